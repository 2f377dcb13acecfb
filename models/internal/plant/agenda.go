package plant

import (
	"math/bits"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/wakeup"
)

// An agenda knows which of the farm's clocks is due first, and keeps one event in the queue for that.
// Clocks wait for months, and teams and boats for hours. Keeping the many slow ones apart leaves the
// queue short for the quick ones, which are most of the events.
//
// It is a tournament tree: each node is the earlier of its two children, or the first of equals.
type agenda struct {
	engine *des.Engine
	wear   *wakeup.Call
	clocks []*Clock
	nodes  []agendaNode // the root is at 1, and the clocks are the second half
}

type agendaNode struct {
	at    des.Time // the clock is due no earlier
	clock int
}

func (a *agenda) enrol(c *Clock) int {
	a.clocks = append(a.clocks, c)
	return len(a.clocks) - 1
}

func (a *agenda) reset() {
	if a.nodes == nil {
		a.nodes = make([]agendaNode, 2<<bits.Len(uint(len(a.clocks))))
	}
	for i := range a.nodes {
		a.nodes[i] = agendaNode{at: des.Never}
	}
	a.wear.Reset()
}

// hasten notes that a clock may be due as early as t.
func (a *agenda) hasten(clock int, t des.Time) {
	for i := len(a.nodes)/2 + clock; i > 0 && (t < a.nodes[i].at || t == a.nodes[i].at && clock < a.nodes[i].clock); i >>= 1 {
		a.nodes[i] = agendaNode{t, clock}
	}
	a.wear.By(t)
}

// fire sets off the first clock's timer, unless it has been put off meanwhile, and returns when the next is due.
func (a *agenda) fire() des.Time {
	first := a.first()
	if first.at <= a.engine.Now() {
		a.clocks[first.clock].fire()
		first = a.first()
	}
	return first.at
}

// first corrects the entry at the root until it is one that is right.
func (a *agenda) first() agendaNode {
	nodes := a.nodes
	for root := &nodes[1]; root.at < des.Never; {
		node := agendaNode{a.clocks[root.clock].next(), root.clock}
		if node.at == root.at {
			break
		}
		i := len(nodes)/2 + node.clock
		for nodes[i] = node; i > 1; nodes[i] = node {
			node, i = earlier(node, nodes[i^1], des.Time(i&1)), i>>1
		}
	}
	return nodes[1]
}

// earlier takes no branch, since which it will be is a coin toss. Of equals it is a, unless tie is 1.
func earlier(a, b agendaNode, tie des.Time) agendaNode {
	lead := b.at - a.at
	isB := (lead - tie) >> 63
	return agendaNode{a.at + lead&isB, a.clock + (b.clock-a.clock)&int(isB)}
}
