package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/disk"
)

// fileFlags are the flags that name one file to be written.
var fileFlags = []string{"trace", "cpuprofile", "memprofile"}

// checkTargets refuses, before any work, an output that could not be written or would destroy an
// input. Taking --trace for a switch, as in "run --trace farm.yaml", is an easy slip.
func checkTargets(cmd *cobra.Command, args []string) error {
	out, _ := given(cmd, "out")
	weather, _ := given(cmd, "weather")
	for _, flag := range append(slices.Clone(fileFlags), "out") {
		path, ok := given(cmd, flag)
		isInput := func(input string) bool { return sameFile(path, input) }
		switch folder := filepath.Dir(path); {
		case !ok:
		case path == "":
			return badInput("--%s is empty; give it a name, or leave it out", flag)
		case flag == "out":
		case slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(path))) || slices.ContainsFunc(args, isInput) || isInput(weather):
			return badInput("--%s names the file to write, and would overwrite %s; give it another name", flag, path)
		case out != "" && (folder == filepath.Clean(out) || sameFile(folder, out)):
			if slices.Contains(resultFiles, filepath.Base(path)) {
				return badInput("--%s %s: --out writes a file of that name; give it another", flag, path)
			}
		case !sameFile(folder, folder):
			return badInput("--%s %s: there is no folder %s", flag, path, folder)
		}
	}
	return nil
}

// checkDataFiles refuses an output that is one of the scenario's data files.
func checkDataFiles(cmd *cobra.Command, s *scenario.Scenario) error {
	for _, flag := range fileFlags {
		path, _ := given(cmd, flag)
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		for _, file := range s.Files() {
			if data, err := disk.Read(path, int64(len(file.Data))); err == nil && bytes.Equal(data, file.Data) {
				return badInput("--%s names the file to write, and would overwrite %s; give it another name", flag, path)
			}
		}
	}
	return nil
}

func given(cmd *cobra.Command, name string) (value string, ok bool) {
	if flag := cmd.Flags().Lookup(name); flag != nil && flag.Changed {
		return flag.Value.String(), true
	}
	return "", false
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}
