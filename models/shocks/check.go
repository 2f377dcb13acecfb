package shocks

import "github.com/fulmar-sim/fulmar/models"

func (s Shocks) check(world *models.World) error {
	var faults models.Faults
	path, farm := s.Name, world.Farm()
	if !(s.Critical >= 0 && s.Influential >= 0 && s.Critical+s.Influential <= 1) {
		faults.Add(path, "critical and influential are probabilities, and together at most 1")
	}
	if s.Arrivals == nil {
		faults.Add(path+".arrivals", "is missing")
	} else if err := s.Arrivals.Check(); err != nil {
		faults.Add(path+".arrivals", "%v", err)
	} else if n := s.Arrivals.Expected(farm.WarmUp+farm.Horizon) * (s.Critical + s.Influential) * float64(len(farm.Layout)); n > models.MaxEvents/5 {
		faults.Add(path+".arrivals", "one replication would have about %.2g harmful shocks, past the limit on events; check the unit of the scale or rate", n)
	}
	if len(s.Hits) == 0 {
		faults.Add(path+".hits", "name at least one component")
	}
	for _, name := range s.Hits {
		if p, err := world.Population(name); err != nil {
			faults.Include(path+".hits", err)
		} else if s.Critical > 0 && s.failure(p.Component()) == "" {
			faults.Add(path+".hits", "%q has no such failure for a critical shock to cause; give it one, with rate: 0/y if nothing else does", name)
		}
	}
	s.checkBands(path+".age_increase", &faults)
	return faults.Err()
}

func (s Shocks) checkBands(path string, faults *models.Faults) {
	if s.Influential > 0 && len(s.AgeIncrease) == 0 {
		faults.Add(path, "is missing; say by how much an influential shock ages a part, as in [{by: 0.05}]")
	}
	reached := 0.0
	for i, band := range s.AgeIncrease {
		switch last := i == len(s.AgeIncrease)-1; {
		case !(band.By >= 0 && band.By <= 1000):
			faults.Add(path, "by must be from 0 to 1000")
		case last && band.UpTo != 0 && band.UpTo < 1:
			faults.Add(path, "the last band takes all older parts; leave out its up_to")
		case !last && !(band.UpTo > reached):
			faults.Add(path, "each band but the last needs an up_to above that of the band before")
		}
		reached = band.UpTo
	}
}
