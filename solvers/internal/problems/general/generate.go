package general

import (
	"math"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// GeneratorParameters returns a problem's own parameters, and then those of [Durations] and [Furnish].
func GeneratorParameters(own ...shop.Parameter) []shop.Parameter {
	const longest, mostFamilies = 10_000, 1000 // keep every time exact, and the setup table within its limit
	objectives := []string{"default", mixedObjective}
	for _, measure := range shop.Measures() {
		objectives = append(objectives, string(measure))
	}
	return append(own, []shop.Parameter{
		{Name: "min_duration", Default: "1", Max: longest, Whole: true, Help: "The shortest duration"},
		{Name: "max_duration", Default: "99", Max: longest, Whole: true, Help: "The longest duration"},
		problem.Switch("due_dates", false, "Whether jobs have due dates"),
		{Name: "tardiness", Default: "0.4", Max: 1, Help: "The tardiness factor: how far the mean due date falls short of the estimated makespan, as a share of it"},
		{Name: "due_range", Default: "0.6", Max: 2, Help: "How widely due dates spread, as a share of the estimated makespan"},
		{Name: "release_range", Default: "0", Max: 2, Help: "The latest release, as a share of the estimated makespan"},
		{Name: "max_weight", Default: "1", Min: 1, Max: 100, Whole: true, Help: "The greatest weight"},
		{Name: "families", Default: "0", Max: mostFamilies, Whole: true, Help: "How many families there are; 0 for no setups"},
		{Name: "max_setup", Default: "50", Min: 1, Max: longest, Whole: true, Help: "The longest setup between two families"},
		{Name: "stops", Default: "0", Max: 100, Whole: true, Help: "The most intervals of downtime on a machine"},
		{Name: "pinned", Default: "0", Max: 1, Help: "The share of jobs whose first step is pinned"},
		problem.Switch("calendar", false, "Whether times are minutes on a calendar of two shifts, five days a week"),
		{Name: "goal", Default: "default", Choices: objectives, Help: "The objective; mixed is 10 × tardiness + setup"},
	}...)
}

const mixedObjective = "mixed"

// Durations returns the range of a recipe's durations.
func Durations(values problem.Values) (low, high int, err error) {
	if low, high = values.Int("min_duration"), values.Int("max_duration"); low > high {
		err = shop.Errorf("min_duration", "is %d, but must not be above max_duration, which is %d", low, high)
	}
	return low, high, err
}

// Furnish adds all else that a recipe asks for to jobs that have only their durations and precedences.
func Furnish(in *shop.Instance, values problem.Values, rand *search.Rand) {
	f := furnisher{in, values, rand}
	f.drawFamilies()
	lengths, span := f.estimate()
	f.drawDates(lengths, span)
	f.drawStops(span)
	f.drawPins()
	if values.Bool("calendar") {
		in.Calendar = &shop.Calendar{Begin: "2027-01-11T06:00", Unit: "minute", Week: "Mon-Fri 06:00-22:00"}
	}
	switch goal := values["goal"]; {
	case goal == mixedObjective:
		in.Objective = shop.Objective{{Measure: shop.Tardiness, Weight: 10}, {Measure: shop.SetupTime, Weight: 1}}
	case slices.Contains(shop.Measures(), shop.Measure(goal)):
		in.Objective = shop.Objective{{Measure: shop.Measure(goal), Weight: 1}}
	}
}

type furnisher struct {
	in     *shop.Instance
	values problem.Values
	*search.Rand
}

func (f furnisher) drawFamilies() {
	count, longest := f.values.Int("families"), f.values.Int("max_setup")
	if count == 0 {
		return
	}
	table := shop.SetupTable{Times: make([][]float64, count)}
	for from := range count {
		table.Families, table.Times[from] = append(table.Families, "F"+strconv.Itoa(from+1)), make([]float64, count)
		for to := range count {
			if from != to {
				table.Times[from][to] = float64(f.Between(1, longest))
			}
		}
	}
	f.in.Setups = []shop.SetupTable{table}
	for j := range f.in.Jobs {
		f.in.Jobs[j].Family = table.Families[f.Intn(count)]
	}
}

// estimate returns each job's least length, and about the makespan of a good schedule.
func (f furnisher) estimate() (lengths []float64, span float64) {
	const setupShare = 8 // a good schedule spends about an eighth of the longest setup on each step
	lengths = make([]float64, len(f.in.Jobs))
	for j := range f.in.Jobs {
		for i := range f.in.Jobs[j].StepCount() {
			if lengths[j] += slices.Min(f.in.Jobs[j].Step(i).Duration); f.values.Int("families") > 1 {
				span += float64(f.values.Int("max_setup") / setupShare)
			}
		}
		span += lengths[j]
	}
	return lengths, span/float64(len(f.in.Machines)) + slices.Min(lengths)
}

// drawDates follows Potts and Van Wassenhove (1982), but leaves each job the time to be done alone.
func (f furnisher) drawDates(lengths []float64, span float64) {
	mean, spread, latest := 1-f.values.Float("tardiness"), f.values.Float("due_range"), float64(f.values.Float("release_range")*span)
	heaviest, dated := f.values.Int("max_weight"), f.values.Bool("due_dates")
	for j := range f.in.Jobs {
		job := &f.in.Jobs[j]
		job.Weight, job.Release, job.Due = float64(f.Between(1, heaviest)), math.Floor(f.Float()*latest), shop.Forbidden()
		if share := mean + float64(spread*(f.Float()-0.5)); dated {
			job.Due = max(math.Round(share*span), job.Release+lengths[j])
		}
	}
}

// drawStops puts each stop, up to one longest duration long, in a part of the horizon of its own.
func (f furnisher) drawStops(span float64) {
	for k := range f.in.Machines {
		count := f.Between(0, f.values.Int("stops"))
		var down shop.Downtime
		for i := range count {
			from := math.Floor((float64(i) + f.Float()) * span / float64(count))
			to := from + float64(1+f.Intn(max(f.values.Int("max_duration"), 1)))
			down = append(down, shop.Interval{From: shop.Timestamp{Time: from}, To: shop.Timestamp{Time: to}})
		}
		if count > 0 {
			f.in.Machines[k].Down = &down
		}
	}
}

// drawPins holds first steps to their fastest machines, and at most one on each machine to its release too.
func (f furnisher) drawPins() {
	share, taken := f.values.Float("pinned"), make([]bool, len(f.in.Machines))
	for j := range f.in.Jobs {
		if f.Float() >= share {
			continue
		}
		job := &f.in.Jobs[j]
		durations, k := job.Step(0).Duration, f.Intn(len(f.in.Machines))
		for least := slices.Min(durations); durations.On(k) > least; {
			k = (k + 1) % len(f.in.Machines)
		}
		pin := &shop.Pin{Machine: f.in.Machines[k].ID}
		if !taken[k] && len(job.After) == 0 {
			pin.Start, taken[k] = &shop.Timestamp{Time: job.Release}, true
		}
		if len(job.Steps) > 0 {
			job.Steps[0].Pin = pin
		} else {
			job.Pin = pin
		}
	}
}
