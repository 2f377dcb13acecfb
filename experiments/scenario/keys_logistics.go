package scenario

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

func decodeTechnicians(b *Block, t *models.Technicians) {
	positive(b.Key("count", "how many there are").Default("as many as are needed"), Value.Count, &t.Count)
	b.Key("salary", "for each, a year").Default("0").Money(&t.Salary)
	b.Key("hourly_rate", "for each, for an hour of work on an asset").Default("0").Money(&t.HourlyRate)
	positive(b.Key("hours", "the longest working day, travel included; rest follows until 24h after its start").Default("no limit"), Value.Time, &t.Hours)
	b.Key("rota", "all are paid, but only count × work / (work + leave) are on duty").Default("all are on duty").Block(func(b *Block) {
		positive(b.Need("work", "the length of a turn of duty"), Value.Time, &t.Rota.Work)
		b.Need("leave", "and of the leave after it").Time(&t.Rota.Leave)
	})
}

func decodeDispatch(b *Block, d *models.Dispatch) {
	second := func(v Value, first, second string) bool {
		chosen := 0
		v.Default(first).Choice(&chosen, first, second)
		return chosen == 1
	}
	d.Daily = second(b.Key("plan", "whether teams move on as they finish, or boats that commute plan once a day and each team does one job"), "rolling", "daily")
	d.BegunFirst = second(b.Key("begun", "whether a half-done service waits for repairs, or ranks with them"), "yields", "first")
	d.ByValue = second(b.Key("order", "whether the oldest repair goes first, or the one that saves the most revenue for an hour of work"), "oldest", "value")
}

func decodeVessel(b *Block, name string) models.Vessel {
	v := models.Vessel{Name: name, Count: 1}
	b.Key("count", "how many there are, or at most can be hired at once; with 0, tasks use their other vessels").Default("1").Count(&v.Count)
	v.Absent = v.Count == 0
	decodeHire(b, &v)
	b.Key("day_rate", "for each day on hire: one rate, or twelve from January").Default("0").either(isList, func(rates Value) {
		if months := new([12]models.Money); byMonth(rates, Value.Money, months) {
			v.DayRates = months
		}
	}, func(rate Value) { rate.Money(&v.DayRate) })
	b.Key("fuel", "what one vessel's costs an hour, while on hire").Block(func(b *Block) {
		b.Key("sailing", "between port and site").Default("0").Money(&v.Fuel.Sailing)
		b.Key("on_site", "at sea otherwise, towing included").Default("0").Money(&v.Fuel.OnSite)
		b.Key("in_port", "in port, or stowed on its mother").Default("0").Money(&v.Fuel.InPort)
	})
	b.Key("access_cost", "for each asset worked on in a hire, or in a permanent vessel's sailing").Default("0").Money(&v.AccessCost)
	b.Key("crew_day_rate", "for its whole crew, for each day on hire; booked as labour").Default("0").Money(&v.CrewDayRate)
	b.Key("crew_hourly_rate", "for each hour that one of its teams works; booked as labour").Default("0").Money(&v.CrewHourlyRate)

	positive(b.Key("speed", "between port and site, and between assets").Default("travel takes no time"), Value.kmPerHour, &v.Speed)
	positive(b.Key("port_distance", "from its own base to the site").Default("the farm's"), Value.km, &v.PortDistance)
	b.Key("stays_offshore", "it sails out once for a hire, not for each shift").Default("false").Bool(&v.StaysOffshore)
	v.PortCall = block(b.Key("port_call", "one that stays offshore sails home, stays and returns, at intervals"), func(b *Block, c *models.PortCall) {
		b.Need("every", "from one return to the next").Time(&c.Every)
		b.Key("stay", "in port").Default("0").Time(&c.Stay)
	})
	b.Key("mother", "makes it a daughter craft of that offshore vessel, with which it comes and goes").Text(&v.Mother)
	positive(b.Key("passengers", "the technicians that it carries").Default("no limit"), Value.Count, &v.Passengers)
	positive(b.Key("teams", "the jobs that one vessel has going at once").Default("no limit"), Value.Count, &v.Teams)
	b.Key("own_crew", "it uses none of the farm's technicians").Default("false").Bool(&v.OwnCrew)
	b.Key("transfer_time", "to put a team on an asset, and again to take it off").Default("0").Time(&v.TransferTime)
	positive(b.Key("min_work", "the least working time for which a team is sent").Default("1h"), Value.Time, &v.MinWork)

	b.Key("shift", "its hours, from leaving port to being back").Default("round the clock").shift(&v.Shift)
	b.Key("limits", "the worst weather in which it works").limits(&v.Limits)
	v.Closed = optional(b.Key("closed", "the season in which it does not work"), Value.season)
	v.SlowSpeed = block(b.Key("slow", "a seasonal speed limit"), func(b *Block, s *models.SlowSpeed) {
		b.Need("season", "when it applies").season(&s.Season)
		b.Need("speed", "the limit").kmPerHour(&s.Speed)
	})
	v.Towing = block(b.Key("towing", "makes it a tug, which only tows"), func(b *Block, t *models.Towing) {
		b.Need("speed", "with a turbine in tow").kmPerHour(&t.Speed)
		b.Key("unmoor", "to disconnect a turbine").Default("0").Time(&t.Unmoor)
		b.Key("reconnect", "to hook it up again").Default("0").Time(&t.Reconnect)
		b.Key("leaves", "with no charter, it is let go while the turbine is at the quay, and called again to tow it back").Default("false").Bool(&t.Leaves)
	})
	b.Key("emissions", "what one vessel gives off while on hire").Block(func(b *Block) {
		b.Key("sailing", "between port and site").Default("0").scaled(quantity.Emission, 1, &v.Emissions.Sailing)
		b.Key("on_site", "at sea otherwise, towing included").Default("0").scaled(quantity.Emission, 1, &v.Emissions.OnSite)
		b.Key("in_port", "in port").Default("0").scaled(quantity.Emission, 1, &v.Emissions.InPort)
	})
	return v
}

func decodeHire(b *Block, v *models.Vessel) {
	choose(b.Need("hire", "when the farm has it: permanent, on-request or campaign"), &v.Hire, "permanent", "on-request", "campaign")
	b.Key("lead_time", "from a call to the start of the hire; a distribution is drawn for each call").Default("0").leadTime(&v.Terms)
	b.Key("dispatch_cost", "for each call or campaign, or each sailing of a permanent vessel").Default("0").Money(&v.Terms.DispatchCost)
	v.Expedited = block(b.Key("expedited", "the terms of an urgent call"), func(b *Block, t *models.Terms) {
		*t = v.Terms
		b.Key("lead_time", "from an urgent call to the start of the hire").Default("the ordinary one").leadTime(t)
		b.Key("dispatch_cost", "for an urgent call").Default("the ordinary one").Money(&t.DispatchCost)
	})
	positive(b.Key("charter", "how long a called vessel stays").Default("until its work is done"), Value.Time, &v.Charter)
	b.Key("extend", "how much longer it may stay, at its day rate, while work that would call it waits").Default("0").Time(&v.Extend)
	b.Key("call_at", "holds a call back until either threshold is met").Default("the first order calls").Block(func(b *Block) {
		positive(b.Key("backlog", "the orders that need it"), Value.Count, &v.CallAt.Backlog)
		positive(b.Key("lost_output", "the share of the farm's capacity that is out"), Value.Number, &v.CallAt.LostOutput)
	})
	b.Key("campaigns", "the seasons for which a campaign vessel comes each year").List(func(item Value) {
		var s models.Season
		item.season(&s)
		v.Campaigns = append(v.Campaigns, s)
	})
}

func (v Value) leadTime(t *models.Terms) {
	var lead life.Distribution
	v.Distribution(&lead)
	if constant, ok := lead.(life.Constant); ok {
		t.LeadTime, t.LeadTimes = constant.Mean(), nil
	} else if lead != nil {
		t.LeadTime, t.LeadTimes = 0, lead
	}
}

func decodePort(b *Block, p *models.Port) {
	positive(b.Key("distance", "from the site").Default("the farm's port_distance"), Value.km, &p.Distance)
	positive(b.Key("slots", "the turbines at the quay, or being fetched to it, at once").Default("no limit"), Value.Count, &p.Slots)
	positive(b.Key("crews", "the jobs that go on at once").Default("no limit"), Value.Count, &p.Crews)
	b.Key("shift", "the crews' hours").Default("round the clock").shift(&p.Shift)
	b.Key("annual_fee", "for having the port").Default("0").Money(&p.AnnualFee)
	b.Key("daily_fee", "for each turbine at the quay").Default("0").Money(&p.DailyFee)
	b.Key("crew_hourly_rate", "for each hour that one crew works").Default("0").Money(&p.CrewHourlyRate)
}

func decodeSpare(b *Block, name string) models.Spare {
	s := models.Spare{Name: name}
	b.Key("stock", "how many are on the shelf at the start").Default("0").Count(&s.Stock)
	s.ReorderAt = optional(b.Key("reorder_at", "more are ordered when those unclaimed, on the shelf or on order, fall to this").Default("one for each used"), Value.Count)
	positive(b.Key("batch", "how many are ordered at once").Default("1"), Value.Count, &s.Batch)
	b.Need("lead_time", "from ordering to delivery").Time(&s.LeadTime)
	b.Key("holding_cost", "for each on the shelf, a year").Default("0").Money(&s.HoldingCost)
	return s
}

func (v Value) shift(target *models.Shift) {
	if text, ok := v.text("hours, as 07:00-19:00"); ok {
		if start, end, err := quantity.ParseShift(text); v.ok(err) {
			*target = models.Shift{Start: des.Time(start.Milliseconds()), End: des.Time(end.Milliseconds())}
		}
	}
}

func (v Value) season(target *models.Season) {
	if text, ok := v.text("a season, as May to September or 15 Nov to 28 Feb"); ok {
		if first, last, err := quantity.ParseSeason(text); v.ok(err) {
			*target = models.Season{From: models.Date(first), To: models.Date(last)}
		}
	}
}

func (v Value) date(target *models.Date) {
	if text, ok := v.text("a date, as April or 15 April"); ok {
		if first, _, err := quantity.ParseDays(text); v.ok(err) {
			*target = models.Date(first)
		}
	}
}
