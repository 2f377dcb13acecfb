// Package replay turns one replication into a piece of HTML that plays it back: a map of the farm,
// the weather, and the story of each stop.
//
// The piece holds its own style, script and data, and asks for nothing else. The package opens no file.
package replay

import (
	"bytes"
	"compress/gzip"
	"context"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"html/template"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

//go:embed assets
var assets embed.FS

// limits bound a replay's size, whatever the farm: it ends at whichever comes first.
type limits struct {
	span    des.Time
	changes int
}

func usualLimits() limits { return limits{span: 30 * des.Year, changes: 250_000} }

// Fragment plays a replication, exactly as a study does, and returns its replay as one element for
// the body of a page. The same arguments give the same bytes.
func Fragment(ctx context.Context, s *scenario.Scenario, policy string, seed uint64, replication int) (template.HTML, error) {
	st, err := tell(ctx, s, policy, seed, replication, usualLimits())
	if err != nil {
		return "", err
	}
	return st.render()
}

func tell(ctx context.Context, s *scenario.Scenario, policy string, seed uint64, replication int, most limits) (*story, error) {
	drawn, err := s.Draw(seed, replication)
	if err != nil {
		return nil, err
	}
	playing, stop := context.WithCancel(ctx)
	defer stop()
	r := newRecorder(drawn.Model.Farm(), most, stop)
	simulation, err := experiments.Trace(playing, s, policy, seed, replication, r.take)
	if enough := errors.Is(err, context.Canceled) && ctx.Err() == nil; err != nil && !enough {
		return nil, err
	}
	if r.whole() {
		// The last record may come long before the end, where only the outcome has the totals.
		simulation.Trace(nil)
		outcome, err := simulation.Run(ctx, seed, replication)
		if err != nil {
			return nil, err
		}
		r.closeTotals(outcome)
	}
	st := r.finish(simulation)
	st.Currency, st.policy, st.seed, st.replication = s.Currency, policy, seed, replication
	return st, nil
}

func (st *story) render() (template.HTML, error) {
	data, err := st.pack()
	if err != nil {
		return "", err
	}
	page, err := template.ParseFS(assets, "assets/replay.html")
	if err != nil {
		return "", err
	}
	var html strings.Builder
	err = page.Execute(&html, struct {
		Policy, Shortened, Data string
		Seed                    uint64
		Replication             int
		Style                   template.CSS
		Script                  template.JS
	}{
		Policy: st.policy, Shortened: st.shortened, Data: data, Seed: st.seed, Replication: st.replication,
		Style:  template.CSS(source("replay.css")),
		Script: template.JS(source("story.js", "words.js", "canvas.js", "map.js", "charts.js", "stops.js", "player.js")),
	})
	return template.HTML(html.String()), err
}

// pack returns the story as JSON, gzipped, in the base64 alphabet that HTML leaves unescaped.
func (st *story) pack() (string, error) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	if err := errors.Join(json.NewEncoder(zipper).Encode(st), zipper.Close()); err != nil {
		return "", err
	}
	return base64.RawURLEncoding.EncodeToString(packed.Bytes()), nil
}

func source(names ...string) string {
	var text strings.Builder
	for _, name := range names {
		file, _ := assets.ReadFile("assets/" + name) // embedded, and the browser tests need every one
		text.Write(file)
	}
	return text.String()
}
