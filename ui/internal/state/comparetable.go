package state

import (
	"bytes"
	"encoding/csv"
	"strconv"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/ui/internal/answer"
)

// Measures are those by which textbooks compare rules. None is weighted.
type Measures struct {
	Makespan    float64
	MeanFlow    float64 // from a job's release to its end
	Tardiness   float64 // in all
	Late        int
	Utilisation float64 // the share of the machines' uptime, until the makespan, in which they run jobs
	Promised    bool    // some job has a due date
}

func measuresOf(schedule Schedule) *Measures {
	in := schedule.Solved
	a := answer.New(schedule, nil)
	m := &Measures{Makespan: a.Done, Tardiness: a.TotalLate, Late: len(a.Late), Promised: a.Promised > 0}
	for _, job := range in.Jobs {
		m.MeanFlow += a.Order(job.ID).End - max(job.Release, 0)
	}
	m.MeanFlow /= float64(len(in.Jobs))
	var busy, up float64
	for k := range in.Machines {
		busy, up = busy+a.Load(k).Busy, up+a.Load(k).Uptime
	}
	if up > 0 {
		m.Utilisation = busy / up
	}
	return m
}

// Measures returns those of an entry's schedule, or nil until its run is over.
func (c *Comparison) Measures(i int) *Measures {
	entry := &c.Entries[i]
	if entry.measures == nil && entry.Result != nil && entry.Stage != EntryRunning {
		entry.measures = measuresOf(c.target.WithResult(*entry.Result))
	}
	return entry.measures
}

// A Standing sums up a method's entries.
type Standing struct {
	Best        int // the entry with the lowest objective or, without any schedule, the first
	Latest      int // the last one that has begun, or the first
	Solved      int // how many have a schedule
	Mean, Worst float64
}

// Standings has one for each method, in their order.
func (c *Comparison) Standings() (standings []Standing) {
	for i, entry := range c.Entries {
		if i == 0 || entry.Name != c.Entries[i-1].Name {
			standings = append(standings, Standing{Best: i, Latest: i})
		}
		s := &standings[len(standings)-1]
		if entry.Stage != EntryWaiting && entry.Stage != EntrySkipped {
			s.Latest = i
		}
		if entry.Result == nil {
			continue
		}
		objective := entry.Result.Objective
		if s.Solved++; s.Solved == 1 || objective < c.Entries[s.Best].Result.Objective {
			s.Best = i
		}
		s.Mean, s.Worst = s.Mean+(objective-s.Mean)/float64(s.Solved), max(s.Worst, objective)
	}
	return standings
}

// SaveTable offers the comparison as CSV, with a row for each run that has a schedule.
func (c *Comparison) SaveTable() {
	rows := [][]string{{"method", "seed", "objective", "bound", "makespan", "mean_flow_time", "tardiness", "late_jobs", "utilisation", "seconds_to_best", "work"}}
	for i, entry := range c.Entries {
		m, r := c.Measures(i), entry.Result
		if m == nil {
			continue
		}
		row := []string{sheet.TextCell(entry.Name), strconv.FormatUint(r.Seed, 10)}
		for _, x := range []float64{r.Objective, r.Bound, m.Makespan, m.MeanFlow, m.Tardiness, float64(m.Late), m.Utilisation, entry.Curve.TimeToBest(), float64(r.Work)} {
			row = append(row, strconv.FormatFloat(x, 'f', -1, 64))
		}
		rows = append(rows, row)
	}
	var table bytes.Buffer
	err := csv.NewWriter(&table).WriteAll(rows)
	c.offer(fileName(c.document.Title, ".comparison.csv"), csvType, table.Bytes(), err)
}
