package cli

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/leftout"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/report"
)

// mergeStored hands over a study that another version finished. Its command cannot be replayed, as
// that would ask today's model.
func (t *tool) mergeStored(cmd *cobra.Command, shards checkpoint.Shards, asJSON bool, out string) (err error) {
	study := shards[0].Study
	s, err := t.loader.Skim(study.Scenario.Name, []byte(study.Scenario.YAML))
	if err != nil {
		return err
	}
	stored := checkpoint.Stored{Shards: shards, Scenario: s, Sketches: t.sketches(study, s)}
	p, outcome, err := storedProduct(cmd, stored)
	if err != nil {
		return err
	}
	if out != "" {
		keeper := &checkpoint.Keeper{Folder: out, Results: resultFiles, Note: func(string, ...any) {}}
		defer func() { err = errors.Join(err, keeper.Close()) }()
		if err := keeper.Copy(cmd.Context(), shards); err != nil {
			return err
		}
		// What is there may be the other version's own, and have more in it than this one can give.
		err = output.WriteFiles(out, slices.DeleteFunc(p.saved(), func(f output.File) bool {
			_, err := os.Lstat(filepath.Join(out, f.Name))
			return err == nil
		}))
	}
	return errors.Join(err, p.deliver(cmd, asJSON, ""), outcome)
}

// sketches yields the outline that a saved command line asks for. A range was stepped in the unit of its high
// end unless the model rejected that, which cannot be asked; so each is then tried in that of its low end.
func (t *tool) sketches(study checkpoint.Study, s *scenario.Scenario) iter.Seq2[*experiments.Outline, error] {
	return func(yield func(*experiments.Outline, error) bool) {
		options, vary, err := t.recallOptions(study)
		if err != nil {
			yield(nil, err)
			return
		}
		readings := []varyFlags{vary}
		for i, flag := range vary {
			if other := inLowUnit(s, flag); other != flag {
				readings = append(readings, slices.Replace(slices.Clone(vary), i, i+1, other))
			}
		}
		for _, flags := range readings {
			var o *experiments.Outline
			axes, err := flags.axes(s)
			if err == nil {
				o, err = experiments.NewOutline(s, axes, options)
			}
			if !yield(o, err) {
				return
			}
		}
	}
}

func (t *tool) recallOptions(study checkpoint.Study) (options experiments.Options, vary varyFlags, err error) {
	recalled := &tool{loader: t.loader}
	cmd, err := recalled.recall(study)
	if err != nil {
		return options, nil, err
	}
	vary, _ = cmd.Flags().GetStringArray("vary") // a run has none
	options, err = recalled.studies[cmd].resolve(cmd)
	return options, vary, err
}

// storedProduct returns a stored study's product, and the error with which its command ended.
func storedProduct(cmd *cobra.Command, stored checkpoint.Stored) (p product, outcome, err error) {
	var (
		ctx, s, study = cmd.Context(), stored.Scenario, stored.Shards[0].Study
		command       = reportCommand(study, s)
		header        experiments.Header
	)
	switch study.Command {
	case "run":
		r, err := stored.Run(ctx)
		if err != nil {
			return p, nil, err
		}
		if !slices.Contains(r.LeftOut, leftout.Replay) {
			r.LeftOut = append(r.LeftOut, leftout.Replay)
		}
		p, header = runProduct(cmd, s, r).with(report.Run(ctx, s, r, command)), r.Header
	case "sweep":
		r, err := stored.Sweep(ctx)
		if err != nil {
			return p, nil, err
		}
		noteImpreciseSweep(cmd, r)
		if p, header = sweepProduct(r).with(report.Sweep(s, r, command)), r.Header; !output.HasReplications(r) {
			p = p.withSavedReplications(cmd, stored, output.SweepReplications(r))
		}
	case "optimize":
		r, err := stored.Optimum()
		if err != nil {
			return p, nil, err
		}
		noteImprecise(cmd, r.Imprecise, output.OptimumWarnings(r))
		p, header = optimumProduct(r).with(report.Optimum(s, r, command)), r.Header
		if p = p.withSavedReplications(cmd, stored, output.OptimumReplications(r)); !r.Best.Feasible {
			outcome = errInfeasible
		}
	case "sensitivity":
		r, err := stored.Sensitivity()
		if err != nil {
			return p, nil, err
		}
		noteImprecise(cmd, r.Imprecise, output.SensitivityWarnings(r))
		p, header = sensitivityProduct(r).with(report.Sensitivity(s, r, command)), r.Header
	default:
		return p, nil, badInput("the saved command, %q, is not a study that this version knows; merge with fulmar %s", study.Command, study.Version)
	}
	table := p.text
	p.text = func(w io.Writer) error {
		return errors.Join(output.Text(strings.Join(report.Provenance(header), "\n")+"\n\n")(w), table(w))
	}
	return p, outcome, nil
}

// withSavedReplications passes on the study's own replications.csv, if it has all its rows, for a result that
// lacks their values.
func (p product) withSavedReplications(cmd *cobra.Command, stored checkpoint.Stored, rows int) product {
	const name = "replications.csv"
	p.files = slices.DeleteFunc(p.files, func(f output.File) bool { return f.Name == name })
	data, err := stored.File(name)
	if err == nil {
		err = checkRows(data, rows)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		note(cmd, "the study has no %s, so none is passed on; no figure depends on it", name)
	case err != nil:
		note(cmd, "the study's %s is not passed on, as it is damaged: %v; no figure depends on it", name, err)
	default:
		p.files = append(p.files, output.File{Name: name, Write: output.Text(string(data))})
	}
	return p
}

func checkRows(data []byte, want int) error {
	reader, rows := csv.NewReader(bytes.NewReader(data)), 0
	for reader.ReuseRecord = true; ; rows++ {
		if _, err := reader.Read(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
	}
	if rows = max(rows-1, 0); rows != want {
		return fmt.Errorf("it has %d of %d rows", rows, want)
	}
	if !bytes.HasSuffix(data, []byte("\n")) {
		return errors.New("its last line is cut short")
	}
	return nil
}
