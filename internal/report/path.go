package report

import (
	"os"
	"path/filepath"
)

// checkoutPaths turns the names of files into paths from the root of a CI job's checkout, which is how a service knows them.
type checkoutPaths struct {
	root       string
	last, path string
}

// newCheckoutPaths takes the root from a variable of the environment, or else the current folder.
func newCheckoutPaths(variable string) *checkoutPaths {
	root := os.Getenv(variable)
	if root == "" {
		// Without a current folder, names stay as they are.
		root, _ = os.Getwd()
	}
	return &checkoutPaths{root: root}
}

// of returns the path for a name, with forward slashes. A name outside the checkout stays as it is.
func (c *checkoutPaths) of(name string) string {
	if name != c.last {
		c.last, c.path = name, name
		if absolute, err := filepath.Abs(name); err == nil {
			if relative, err := filepath.Rel(c.root, absolute); err == nil && filepath.IsLocal(relative) {
				c.path = filepath.ToSlash(relative)
			}
		}
	}
	return c.path
}

// The variables in which the services give the root of the checkout.
const (
	gitHubRoot = "GITHUB_WORKSPACE"
	gitLabRoot = "CI_PROJECT_DIR"
)
