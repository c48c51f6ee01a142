package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/official"
)

func newDocs() *cobra.Command {
	docs := &cobra.Command{
		Use:   "docs",
		Short: "Manage the official descriptions",
		Args:  arguments(cobra.NoArgs),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return usageError(cmd, errors.New("expected `psetls docs install`"))
		},
	}
	docs.AddCommand(&cobra.Command{
		Use:   "install [SOURCE]",
		Short: "Install the official descriptions and translations",
		Long: `Install stores buildingSMART's own descriptions for this user. Hover, completion
and explain then prefer them to the built-in summaries.

SOURCE is a folder or zip of PSD XML files, or the address of one. Without it
they are downloaded from buildingSMART. No other command uses the network.`,
		Example: "  psetls docs install\n  psetls docs install annex-a-psd.zip",
		Args:    arguments(cobra.MaximumNArgs(1)),
		RunE:    func(cmd *cobra.Command, args []string) error { return installDocs(cmd, cmp.Or(args...)) },
	})
	return docs
}

func installDocs(cmd *cobra.Command, source string) error {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
	defer stop()
	bar := newProgress(cmd.ErrOrStderr())
	summary, err := official.Install(ctx, source, defs.InstallDir(), bar.report)
	bar.clear()
	if err != nil {
		return err
	}
	for _, warning := range summary.Warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "psetls: warning:", describe.OneLine(warning))
	}
	out := cmd.OutOrStdout()
	fmt.Fprintln(out, "Installed the official texts in", summary.Path)
	for _, schema := range summary.Schemas {
		var counts []string
		for _, language := range slices.Sorted(maps.Keys(schema.Descriptions)) {
			counts = append(counts, fmt.Sprint(describe.Visible(language), " ", schema.Descriptions[language]))
		}
		fmt.Fprintf(out, "  %s: %s; descriptions: %s\n", schema.Name, describe.Count(schema.Sets, "set"), strings.Join(counts, ", "))
	}
	for _, name := range summary.Kept {
		fmt.Fprintf(out, "  %s: kept from before\n", name)
	}
	return nil
}
