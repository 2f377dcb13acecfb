package wombat

import (
	"cmp"
	"strings"
	"time"
)

func (w *writer) writeService(m service, on *assetType) {
	p, start := &w.page, w.years.start()
	m.start = cmp.Or(m.start, w.maintenanceStart)
	first := m.first(start)
	if dates := m.dates(start, first); dates != nil {
		p.set("on", "["+strings.Join(dates, ", ")+"]", "")
	} else {
		p.set("every", number(m.frequency)+map[string]string{"days": "d", "months": "mo", "years": "y"}[m.unit], "")
		if !first.Equal(m.after(start, 1)) {
			p.set("from", measure(float64(first.Unix()-start.Unix())/(24*3600), "d"), first.Format("2 Jan 2006"))
		}
		p.set("clock", when(!m.dated, "operating"), "")
		if m.dated && m.unit != "days" {
			w.lib.note(m.description, "its months or years are of equal length, so it may fall a day or two from WOMBAT's dates")
		}
	}
	w.lib.note("", "a service that falls due while the last is still waiting is missed, where WOMBAT queues both")
	if m.reduction > 0 {
		w.lib.note(m.description, "operation_reduction is dropped; a service costs no output until its work begins")
	}
	w.writeTask(m.task, on)
}

// after returns the time that is n of the service's intervals after t.
func (m service) after(t time.Time, n int) time.Time {
	if m.unit == "days" {
		return time.Unix(t.Unix()+int64(float64(n)*m.frequency*24*3600), 0).UTC()
	}
	month := time.Date(t.Year(), t.Month()+time.Month(n*m.months()), 1, t.Hour(), t.Minute(), 0, 0, time.UTC)
	return month.AddDate(0, 0, min(t.Day(), month.AddDate(0, 1, -1).Day())-1)
}

// months returns the interval of a service that is not counted in days.
func (m service) months() int {
	if m.unit == "years" {
		return 12 * int(m.frequency)
	}
	return int(m.frequency)
}

// first returns when the service first falls due in a run that begins at start.
func (m service) first(start time.Time) time.Time {
	if m.start.IsZero() {
		return m.after(start, 1)
	}
	passed := 0 // intervals that are sure to be over by the start
	if m.dated {
		longest := m.frequency * map[string]float64{"days": 1, "months": 31, "years": 366}[m.unit]
		passed = max(int(float64(start.Unix()-m.start.Unix())/(24*3600)/longest), 0)
	}
	const most = 10_000 // months of 31 days undercount by less than this between any two dates
	for n := passed; n <= 1 || m.dated && n < passed+most; n++ {
		if due := m.after(m.start, n); due.After(start) {
			return due
		}
	}
	return m.after(start, 1)
}

// dates returns the days on which the service falls due in every year of the run, if it has such.
func (m service) dates(start, first time.Time) (dates []string) {
	if !m.dated || m.unit == "days" || 12%m.months() != 0 || !first.Before(m.after(start, 1)) {
		return nil
	}
	for month := first.Month(); month <= time.December; month += time.Month(m.months()) {
		last := time.Date(commonYear, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
		dates = append(dates, dayOf(month, min(m.start.Day(), last)).String())
	}
	return dates
}
