package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/input/wombat"
	"github.com/fulmar-sim/fulmar/internal/output"
)

func importCommand() *cobra.Command {
	var (
		out, weather string
		force        bool
	)
	cmd := &cobra.Command{
		Use:   "import CONFIG --out DIR",
		Short: "Translate a WOMBAT library into a scenario",
		Long: "Import reads a WOMBAT main config and the library around it, and writes DIR/scenario.yaml with its\n" +
			"data files. It lists whatever it dropped or approximated, here and at the top of the scenario.",
		Example: "  fulmar import library/project/config/base.yaml --out base\n  fulmar run base/scenario.yaml",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().StringVar(&out, "out", "", "write the scenario and its data files into this `folder`")
	cmd.Flags().StringVar(&weather, "weather", "", "use the weather in this `file` instead of the library's")
	cmd.Flags().BoolVar(&force, "force", false, "replace files in the folder that differ")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("out"), cmd.MarkFlagDirname("out")))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if info, err := os.Stat(out); out == "" || err == nil && !info.IsDir() {
			return badInput("--out %q is not a folder; name one, which need not exist yet", out)
		}
		translation, err := wombat.Import(args[0], weather)
		if err != nil {
			return err
		}
		if err := writeNew(out, translation.Files, force); err != nil {
			return err
		}
		for _, text := range translation.Notes {
			note(cmd, "%s", text)
		}
		path := filepath.Join(out, wombat.ScenarioName)
		next := "fulmar run " + path
		if !translation.HasWeather {
			next += " --weather FILE"
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s and %s. Next: %s\n", path, display.Plural(len(translation.Files)-1, "data file"), next)
		return err
	}
	return cmd
}

// writeNew writes files into a folder. Unless forced, it writes none if any would replace a different one.
func writeNew(folder string, files []scenario.File, force bool) error {
	var (
		pending []output.File
		clashes []string
	)
	for _, file := range files {
		path := filepath.Join(folder, file.Name)
		info, err := os.Stat(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if err == nil && info.Size() == int64(len(file.Data)) && holds(path, file.Data) {
			continue
		}
		if err == nil {
			clashes = append(clashes, file.Name)
		}
		pending = append(pending, output.File{Name: file.Name, Write: func(w io.Writer) error {
			_, err := w.Write(file.Data)
			return err
		}})
	}
	if len(clashes) > 0 && !force {
		return badInput("%s already has a different %s, so nothing was written; choose another folder, or add --force", folder, strings.Join(clashes, " and "))
	}
	return output.WriteFiles(folder, pending)
}

func holds(path string, data []byte) bool {
	old, err := os.ReadFile(path)
	return err == nil && bytes.Equal(old, data)
}
