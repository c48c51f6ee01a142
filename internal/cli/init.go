package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

// The starter files take the name of the schema and the class of a door's type.
var starters = map[string]string{
	"toml": `# Values of IFC property sets. In an editor with psetls, completion offers the
# names that fit, and hover explains them.
schema = "%s"

# The unit of bare numbers, by kind. Other kinds are in SI.
[units]
length = "mm"

# A type holds what its elements have in common.
[types.FD30]
class = "%s"
[types.FD30.Pset_DoorCommon]
FireRating = "EI30"
SelfClosing = true

[elements.D-101]
class = "IfcDoor"
type = "FD30"
name = "Stairwell door"
[elements.D-101.Pset_DoorCommon]
IsExternal = false
`,
	"yaml": `# Values of IFC property sets. In an editor with psetls, completion offers the
# names that fit, and hover explains them.
schema: %s

# The unit of bare numbers, by kind. Other kinds are in SI.
units:
  length: mm

# A type holds what its elements have in common.
types:
  FD30:
    class: %s
    Pset_DoorCommon:
      FireRating: EI30
      SelfClosing: true

elements:
  D-101:
    class: IfcDoor
    type: FD30
    name: Stairwell door
    Pset_DoorCommon:
      IsExternal: false
`,
}

const starterConfiguration = `# Applies to the property files in this folder and below, in the editor and in CI.

# The schema of files that name none.
schema = "%s"

# languages = ["de", "en"]           # of the explanations, in order
# definitions = ["defs/acme.toml"]   # your own property sets
# ids = ["requirements/fire.ids"]    # a client's requirements
# exclude = ["archive/**"]

# [rules]
# deprecated = "error"               # error, warning or off
`

type initOptions struct {
	syntax choiceFlag
	schema schemaFlag
	stdout bool
}

func newInit() *cobra.Command {
	options := initOptions{syntax: choiceFlag{choices: []string{"toml", "yaml"}}}
	cmd := &cobra.Command{
		Use:   "init [FOLDER]",
		Short: "Write a starter property file and configuration",
		Long: `Init writes building.pset.toml and psetls.toml into a folder, by default the
current one. It leaves a file that exists as it is.`,
		Example: "  psetls init --syntax yaml --schema IFC4",
		Args:    arguments(cobra.MaximumNArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error {
			return options.run(cmd, cmp.Or(append(args, ".")...))
		},
	}
	flags := cmd.Flags()
	flags.Var(&options.syntax, "syntax", "the property file's syntax: "+options.syntax.list())
	flags.Var(&options.schema, "schema", "the schema: IFC2X3, IFC4 or IFC4X3 (default: that of the nearest psetls.toml, or IFC4X3)")
	flags.BoolVar(&options.stdout, "stdout", false, "print the property file, and write nothing")
	return cmd
}

func (o *initOptions) run(cmd *cobra.Command, dir string) error {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	schema := new(workspace.Workspace).Snapshot(workspace.Settings{Schema: o.schema.schema}).Rules(absolute).Schema
	starter := fmt.Sprintf(starters[o.syntax.String()], schema.Name, schema.Class("IfcDoor").TypeClass.Name)
	if o.stdout {
		_, err := fmt.Fprint(cmd.OutOrStdout(), starter)
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	created := 0
	for _, file := range []struct{ name, text string }{
		{"building.pset." + o.syntax.String(), starter},
		{"psetls.toml", fmt.Sprintf(starterConfiguration, schema.Name)},
	} {
		path := filepath.Join(dir, file.name)
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			fmt.Fprintln(cmd.ErrOrStderr(), "Kept", shownPath(path)+", which exists")
			continue
		}
		if err := textfile.WriteBytes(path, []byte(file.text)); err != nil {
			return err
		}
		fmt.Fprintln(cmd.OutOrStdout(), "Created", shownPath(path))
		created++
	}
	if created == 0 {
		return errors.New("nothing to do: both files exist")
	}
	return nil
}
