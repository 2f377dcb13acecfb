package serve

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"strconv"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/output/report"
)

// download returns the handler that sends a file made from the changed scenario.
func (v *Server) download(name, mediaType string, build func(context.Context, *scenario.Scenario) ([]byte, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		variant, problems := v.form.apply(r.PostForm)
		if problems != nil {
			http.Error(w, problems[0].String(), http.StatusUnprocessableEntity)
			return
		}
		content, err := build(r.Context(), variant)
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			http.Error(w, v.tooLong(), http.StatusServiceUnavailable)
		case err != nil:
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		default:
			w.Header().Set("Content-Type", mediaType)
			w.Header().Set("Content-Disposition", `attachment; filename="`+name+`"`)
			_, _ = w.Write(content) // it fails only if the browser has gone
		}
	}
}

func scenarioFile(_ context.Context, variant *scenario.Scenario) ([]byte, error) {
	return variant.YAML(), nil
}

func (v *Server) reportFile(ctx context.Context, variant *scenario.Scenario) ([]byte, error) {
	result, err := v.study(ctx, variant, v.options.Replications)
	if err != nil {
		return nil, err
	}
	command := report.Command{"run", "scenario.yaml"}
	for _, policy := range v.chosen {
		command = append(command, "--policy", policy)
	}
	command = append(command, "--replications", strconv.Itoa(result.Replications), "--seed", strconv.FormatUint(result.Seed, 10), "--out", "results")
	var page bytes.Buffer
	err = report.Run(ctx, variant, result, command).WriteHTML(&page)
	return page.Bytes(), err
}
