package checkpoint

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

const maxShards = 10_000

// A Shard is one of several equal shares of a study's batches. The zero value is the whole study.
type Shard struct {
	Number int `json:"number"` // from 1
	Of     int `json:"of"`
}

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	number, of, _ := strings.Cut(text, "/")
	var s Shard
	s.Number, _ = strconv.Atoi(number) // what is not a number is out of range
	s.Of, _ = strconv.Atoi(of)
	if s.Of == 0 || !s.sound() {
		return Shard{}, fmt.Errorf("write it as I/N, such as 2/8, with I from 1 to N and N up to %d", maxShards)
	}
	return s, nil
}

func (s Shard) sound() bool {
	return s == Shard{} || 1 <= s.Number && s.Number <= s.Of && s.Of <= maxShards
}

func (s Shard) String() string {
	if s == (Shard{}) {
		return "the whole study"
	}
	return fmt.Sprintf("%d/%d", s.Number, s.Of)
}

// Plan returns the shard's batches, and simulates nothing. study must run with the options that it is
// given, and its batches must not depend on what they measure.
func (s Shard) Plan(options experiments.Options, study func(experiments.Options) error) ([]experiments.Batch, error) {
	p := &planner{shard: s}
	options.Executor, options.Progress = p, func(at experiments.Progress) { p.total = at.Total }
	if err := study(options); !errors.Is(err, errPlanned) {
		return nil, err
	}
	return p.share, nil
}

var errPlanned = errors.New("all the batches are known")

// A planner deals a study's batches round the shards like cards, so that each gets its share of the
// slow policies and points.
type planner struct {
	shard       Shard
	share       []experiments.Batch
	dealt       int
	seen, total int // replications
}

func (p *planner) Execute(_ context.Context, _ *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	for _, b := range batches {
		if p.dealt%p.shard.Of == p.shard.Number-1 {
			p.share = append(p.share, b)
		}
		p.dealt, p.seen = p.dealt+1, p.seen+b.To-b.From
	}
	if p.seen >= p.total {
		return errPlanned
	}
	for i, b := range batches { // blanks, which bring on a long sweep's next round
		if err := deliver(i, &experiments.Sample{Metrics: []string{"blank"}, Values: make([]float64, b.To-b.From)}); err != nil {
			return err
		}
	}
	return nil
}
