package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"psetls/internal/lsp"
)

func newServe() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the language server",
		Long: `Serve speaks the Language Server Protocol on standard input and output, and logs
to standard error. An editor starts it; you need not.`,
		Args: arguments(cobra.NoArgs),
		RunE: func(cmd *cobra.Command, _ []string) error {
			err := lsp.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr(), Version)
			if errors.Is(err, lsp.ErrNoShutdown) {
				// The protocol prescribes status 1 here.
				fmt.Fprintln(cmd.ErrOrStderr(), "psetls:", err)
				return errFindings
			}
			return err
		},
	}
	cmd.Flags().Bool("stdio", true, "use standard input and output, which is the only way")
	return cmd
}
