// Command psetls is a language server and checker for IFC property files.
package main

import (
	"os"

	"psetls/internal/cli"
)

func main() { os.Exit(cli.Main()) }
