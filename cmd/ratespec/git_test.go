package main

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

// gitEnvironment keeps git from the user's settings, and from any repository above dir.
func gitEnvironment(dir string) map[string]string {
	return map[string]string{
		"GIT_CONFIG_GLOBAL": os.DevNull, "GIT_CONFIG_NOSYSTEM": "1", "GIT_CEILING_DIRECTORIES": dir,
		"GIT_AUTHOR_NAME": "Test", "GIT_AUTHOR_EMAIL": "test@example.com", "GIT_COMMITTER_NAME": "Test", "GIT_COMMITTER_EMAIL": "test@example.com",
	}
}

func TestGitScripts(t *testing.T) {
	testenv.Git(t)
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/git",
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"status": status},
		Setup: func(env *testscript.Env) error {
			for name, value := range gitEnvironment(env.WorkDir) {
				env.Setenv(name, value)
			}
			return nil
		},
	})
}
