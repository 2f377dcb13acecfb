package work

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
)

// A Site is one of the plant's assets, with its open orders. It is the asset's [plant.Upkeep].
type Site struct {
	*plant.Asset
	Index  int // the asset's, kept close
	office *Office
	siteState
}

type siteState struct {
	orders []*Order // oldest first
	spell  spell    // an asset takes one team at a time
	berth  berth
	tow    *Order // that it is waiting for or under

	towedFor *Task      // for which it was brought to port,
	towedBy  *books.Log // and by which tug
}

// A spell is one team's stay on one order.
type spell struct {
	order      *Order // nil while the asset has no team
	stops      bool   // the asset is stopped meanwhile
	start, end des.Time
}

// AddSite takes on an asset, which must come in the plant's order.
func (office *Office) AddSite(a *plant.Asset) {
	s := &Site{Asset: a, Index: a.Index, office: office}
	office.sites, a.Upkeep = append(office.sites, s), s
}

// HasTeam reports whether a team is on the asset, or on its way.
func (s *Site) HasTeam() bool { return s.spell.order != nil }

// Free returns when the asset will have no team.
func (s *Site) Free() des.Time {
	if s.HasTeam() {
		return s.spell.end
	}
	return s.office.engine.Now()
}

// Orders yields the asset's open orders, and then its tow.
func (s *Site) Orders(yield func(*Order) bool) {
	for _, o := range s.orders {
		if !yield(o) {
			return
		}
	}
	if s.tow != nil {
		yield(s.tow)
	}
}

// OutputLeft implements [plant.Upkeep].
func (s *Site) OutputLeft() (share float64, why books.Reason) {
	var stopper *Order // the oldest
	share = 1
	for _, o := range s.orders {
		if o.output < 1 {
			share *= o.output
			if o.output == 0 && stopper == nil {
				stopper = o
			}
		}
	}
	if s.berth != onSite {
		share = 0
	}
	switch {
	case s.HasTeam() && s.spell.stops:
		return share, books.Reason{Cause: books.Attended}
	case s.berth == atQuay && s.tow == nil:
		return share, books.Reason{Fleet: s.office.quay.crews[0].Delays}
	case s.berth == atQuay:
		return share, s.tow.waitsFor()
	case stopper == nil:
		return share, books.Reason{Cause: books.ByProcess}
	case stopper.state == parked && s.tow != nil:
		return share, s.tow.waitsFor()
	}
	return share, stopper.waitsFor()
}

func (o *Order) waitsFor() books.Reason {
	switch o.state {
	case awaitingPart:
		return books.Reason{Cause: books.ForPart}
	case queued:
		if len(o.tickets) == 1 {
			return books.Reason{Fleet: o.tickets[0].backlog.Delays}
		}
		return books.Reason{Fleet: o.office.Charterer.Awaited(o).Delays}
	}
	return books.Reason{Cause: books.ForVessel}
}

// AtWork implements [plant.Upkeep].
func (s *Site) AtWork() bool { return s.spell.start <= s.office.engine.Now() && !s.spell.order.IsTow() }
