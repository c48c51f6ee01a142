package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/explain"
	"psetls/internal/workspace"
)

type explainOptions struct {
	format    choiceFlag
	schema    schemaFlag
	languages []string
}

func newExplain() *cobra.Command {
	options := explainOptions{format: choiceFlag{choices: []string{"text", "json"}}}
	cmd := &cobra.Command{
		Use:   "explain NAME",
		Short: "Explain a set, property, class or rule",
		Long: `Explain describes a set, a Set.Property, a class, an enumeration or a rule code.
Given any other word, in any language, it lists the properties that match. The nearest psetls.toml
gives the schema, the languages and the team's own sets.`,
		Example: `  psetls explain Pset_DoorCommon
  psetls explain Pset_DoorCommon.FireRating --lang de,en
  psetls explain IfcStair --schema IFC4
  psetls explain not-applicable
  psetls explain Rauchschutz`,
		Args: arguments(cobra.MinimumNArgs(1)),
		RunE: func(cmd *cobra.Command, words []string) error { return options.run(cmd, strings.Join(words, " ")) },
	}
	flags := cmd.Flags()
	flags.Var(&options.format, "format", "the output's format: "+options.format.list())
	flags.Var(&options.schema, "schema", "the schema: IFC2X3, IFC4 or IFC4X3 (the default)")
	flags.StringSliceVar(&options.languages, "lang", nil, "the languages to show, in order, as `tags` such as de,en (default: all, yours first)")
	return cmd
}

func (o *explainOptions) run(cmd *cobra.Command, name string) error {
	library := defs.NewLibrary(defs.InstallDir())
	if err := library.Err(); err != nil {
		printError(cmd.ErrOrStderr(), err)
	}
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	rules := new(workspace.Workspace).Snapshot(workspace.Settings{Schema: o.schema.schema}).Rules(dir)
	// The standard can still be explained, so faults only warn.
	printFaults(cmd.ErrOrStderr(), rules.Faults)
	reader := describe.Reader{Library: library, Languages: o.languages, Locale: locale}
	if len(reader.Languages) == 0 {
		reader.Languages = rules.Languages
	}
	catalogue := analysis.Catalogue{Schema: rules.Schema, Own: rules.Team(rules.Schema).Sets}

	explanation, err := explain.Explain(catalogue, reader, name)
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	if o.format.String() == "json" {
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(explanation)
	}
	_, err = fmt.Fprintln(out, explanation.Plain(terminalWidth(out)))
	return err
}
