package acceptance

import (
	"debug/buildinfo"
	"runtime/debug"
	"slices"
	"testing"
)

var plain program

// fulmar returns the path of the command, built with no C compiler.
func fulmar(t *testing.T) string {
	t.Helper()
	return plain.get(t, "fulmar", func(bin string) {
		build := command(t, root(t), "go", "build", "-o", bin, "./cmd/fulmar")
		build.Env = append(build.Env, "CGO_ENABLED=0")
		finish(t, build, 0)
	})
}

func TestBinaryWithoutCgoRunsTheDefaultExampleAnywhere(t *testing.T) {
	alone := command(t, t.TempDir(), fulmar(t), "run", "-n", "4")
	alone.Env = []string{}
	stdout, _ := finish(t, alone, 0)
	contains(t, "the result", stdout, "North Sea farm", "corrective", "is cheapest")

	info, err := buildinfo.ReadFile(alone.Path)
	must(t, err)
	if !slices.Contains(info.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "0"}) {
		t.Errorf("it was built with %v", info.Settings)
	}
}
