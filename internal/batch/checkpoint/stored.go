package checkpoint

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/leftout"
	"github.com/fulmar-sim/fulmar/internal/request"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// ResultName is the file, beside the checkpoint, in which a whole study leaves its result.
const ResultName = "result.json"

// Stored is a finished study of another version. Its figures come from the result that it saved or,
// failing that, from its batches. No model is compiled or played for them, and no data file is read.
type Stored struct {
	Shards   Shards
	Scenario *scenario.Scenario // skimmed
	// Sketches yields each [experiments.NewOutline] that the study's flags may have meant, for a checkpoint
	// that has no outline.
	Sketches iter.Seq2[*experiments.Outline, error]
}

// Run returns the result of a run, with the values of its replications.
func (s Stored) Run(ctx context.Context) (*experiments.Result, error) {
	made, leftOut, err := assemble(ctx, s, (*experiments.Outline).Run)
	if err != nil {
		return nil, err
	}
	r := new(experiments.Result)
	found, err := s.readResult(r, &r.Header, func() bool { return r.Restore(made) == nil })
	if !found {
		r = made
		s.label(&r.Header, leftOut)
	}
	return r, err
}

// Sweep returns the result of a sweep. One that was saved has no values of its replications.
func (s Stored) Sweep(ctx context.Context) (*experiments.SweepResult, error) {
	made, leftOut, unmade := assemble(ctx, s, (*experiments.Outline).Sweep)
	r := new(experiments.SweepResult)
	found, err := s.readResult(r, &r.Header, func() bool {
		at, isCheapest := r.Cheapest.Point, func(p experiments.PolicyResult) bool { return p.Name == r.Cheapest.Policy }
		asLong := func(p, q experiments.Point) bool { return p.Replications == q.Replications }
		return 0 <= at && at < len(r.Points) && slices.ContainsFunc(r.Points[at].Policies, isCheapest) &&
			(unmade != nil || r.Seed == made.Seed && slices.EqualFunc(r.Points, made.Points, asLong))
	})
	if found {
		return r, err
	}
	if unmade == nil {
		s.label(&made.Header, leftOut)
	}
	return made, unmade
}

// Optimum returns the result of a search, with no values of its replications.
func (s Stored) Optimum() (*experiments.Optimum, error) {
	r := new(experiments.Optimum)
	return r, s.needResult(r, &r.Header, func() bool { return len(r.Objectives) > 0 && len(r.Variables) > 0 })
}

// Sensitivity returns the result of a sensitivity analysis.
func (s Stored) Sensitivity() (*experiments.SensitivityResult, error) {
	r := new(experiments.SensitivityResult)
	return r, s.needResult(r, &r.Header, func() bool {
		lacksIndices := func(i experiments.Influence) bool { return r.Samples != 0 && (i.First == nil || i.Total == nil) }
		return len(r.Influences) > 0 && !slices.ContainsFunc(r.Influences, lacksIndices)
	})
}

// File returns one of the files that a whole study wrote. Shards have none.
func (s Stored) File(name string) ([]byte, error) {
	if s.Shards[0].Shard != (Shard{}) {
		return nil, fs.ErrNotExist
	}
	return os.ReadFile(filepath.Join(s.Shards[0].folder, name))
}

// readResult reads the saved result, whose header is h, and reports whether there is such a file.
func (s Stored) readResult(result any, h *experiments.Header, sound func() bool) (found bool, err error) {
	data, err := s.File(ResultName)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err == nil {
		err = decodeWhole(data, result)
	}
	want := *h
	s.label(&want, nil)
	switch {
	case err != nil:
	case h.Format > experiments.Format:
		err = fmt.Errorf("it is in format %d, and this version reads up to format %d", h.Format, experiments.Format)
	case h.Study != want.Study || !sameRelease(h.Version, want.Version) || h.Inputs.YAML != want.Inputs.YAML || !sound():
		err = errors.New("it is not the result of the checkpoint beside it")
	}
	if err != nil {
		first := s.Shards[0]
		return true, request.Refuse("%s: %v; put back the one that fulmar %s wrote, or merge with that version", filepath.Join(first.folder, ResultName), err, first.Version)
	}
	if h.ReportedBy == "" && strings.HasPrefix(h.Version, "0.1.0") {
		h.LeftOut = []string{leftout.PoolError, leftout.RareCheck}
	}
	h.ReportedBy = want.ReportedBy
	return true, nil
}

// needResult is for a study that chose its batches as it went, by rules that only its own version has.
func (s Stored) needResult(result any, h *experiments.Header, sound func() bool) error {
	found, err := s.readResult(result, h, sound)
	if first := s.Shards[0]; !found {
		return request.Refuse("%s holds %v, but has lost its %s; only that version can make it again, with fulmar merge %[1]s --out %[1]s", first.folder, first, ResultName)
	}
	return err
}

// decodeWhole refuses what a later version has added, as passing over it might change a figure.
func decodeWhole(data []byte, target any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(target)
}

// sameRelease compares the version of a result with that of a checkpoint, which also names a user's program.
func sameRelease(result, program string) bool {
	return program == result || strings.HasPrefix(program, result+" ")
}

// label fills in what the checkpoint knows of a header.
func (s Stored) label(h *experiments.Header, leftOut []string) {
	study := s.Shards[0].Study
	h.Format, h.Study, h.Version, h.Scenario = experiments.Format, study.Command, study.Version, study.Scenario.Name
	h.Inputs, h.ReportedBy, h.LeftOut = experiments.Inputs{YAML: study.Scenario.YAML}, version.Program(), leftOut
	for _, file := range study.Scenario.Files {
		h.Inputs.Files = append(h.Inputs.Files, experiments.InputFile(file))
	}
}

// assemble makes a result from the batches, and says what it lacks. It fails unless every batch has a place in it.
func assemble[R any](ctx context.Context, s Stored, build func(*experiments.Outline, context.Context, experiments.Archive) (*R, error)) (result *R, leftOut []string, err error) {
	a := newArchive(s.Shards)
	o, leftOut, err := s.outline(ctx, a)
	if err == nil {
		result, err = build(o, ctx, a.sample)
	}
	if err == nil && len(a.unread) > 0 {
		err = fmt.Errorf("it has no place for %s of the saved batches", display.Count(len(a.unread)))
	}
	if first := s.Shards[0]; err != nil && ctx.Err() == nil {
		err = request.Refuse("%s holds %v. This version cannot make its result: %v; merge with the version that ran it", first.folder, first, err)
	}
	return result, append(leftOut, leftout.RareCheck), err
}
