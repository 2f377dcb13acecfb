package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/disk"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/version"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/internal/batch/validation"
	"github.com/fulmar-sim/fulmar/internal/output"
)

func validateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate [STUDY]",
		Short: "Rerun the published studies beside their published figures",
		Long: "Validate reruns the tables of the published studies on the built-in examples, and exits with 1 if a\n" +
			"required figure is outside its tolerance. To check a scenario of your own, use check.\n" +
			"STUDY is one of " + strings.Join(validation.Studies(), ", ") + "; with none, it is all.",
		Example:   "  fulmar validate\n  fulmar validate li2021 --json\n  fulmar validate dinwoodie2015 --weather fino1.csv",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: validation.Studies(),
	}
	var flags studyFlags
	cmd.Flags().Uint64Var(&flags.options.Seed, "seed", 1, "the seed of all random numbers")
	cmd.Flags().IntVar(&flags.workers, "workers", 0, "how many cores to use (default all); it changes no result")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print the result as JSON")
	cmd.Flags().StringVar(&flags.out, "out", "", "save the result in this `folder`")
	weather := cmd.Flags().String("weather", "", "run the reference farm on the weather in this `file`, not on a synthetic climate")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		common, err := flags.resolve(cmd)
		if err != nil {
			return err
		}
		options := validation.Options{
			Study: strings.Join(args, ""), Seed: common.Seed, Weather: *weather, Executor: experiments.Local{Workers: flags.workers},
			Starting: func(study string) { fmt.Fprintln(cmd.ErrOrStderr(), "running", study) },
			Note:     func(text string) { note(cmd, "%s", text) },
		}
		if err := options.Check(); err != nil {
			if _, missing := os.Stat(options.Study); missing == nil {
				return badInput("%w; to check a scenario file, run: fulmar check %s", err, options.Study)
			}
			return inputError{err}
		}
		if err := claimForValidation(flags.out); err != nil {
			return err
		}
		result, err := validation.Run(cmd.Context(), options)
		if err != nil {
			return err
		}
		p := validationProduct(result).with(validationReport(result, options))
		return errors.Join(p.deliver(cmd, flags.json, flags.out), misses(result))
	}
	return cmd
}

// claimForValidation makes the folder, if one is named, and refuses one that holds results which this version
// could not make again.
func claimForValidation(folder string) error {
	if folder == "" {
		return nil
	}
	var earlier struct{ Study, Version string }
	if data, err := disk.Read(filepath.Join(folder, "result.json"), 1<<24); err == nil && json.Unmarshal(data, &earlier) == nil && earlier.Study == "validate" {
		if earlier.Version != version.String() {
			return badInput("%s holds a validation by fulmar %s; give --out another folder", folder, earlier.Version)
		}
		return nil
	}
	for _, name := range slices.Concat(resultFiles, []string{"checkpoint"}) {
		if _, err := os.Lstat(filepath.Join(folder, name)); err == nil {
			return badInput("%s holds %s of another study; give --out another folder", folder, name)
		}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return badInput("--out: %w", err)
	}
	return nil
}

func validationProduct(r *validation.Result) product {
	return product{text: output.ValidationText(r), json: display.JSON(r), files: output.ValidationFiles(r)}
}

// misses returns the error that names the figures outside their tolerance, or nil if there are none.
func misses(r *validation.Result) error {
	if r.Missed == 0 {
		return nil
	}
	message := "these figures are outside their tolerance:"
	for study, f := range r.Figures() {
		if f.Status == validation.Missed {
			message += "\n  " + study.Name + ": " + f.Name
		}
	}
	return errors.New(message)
}
