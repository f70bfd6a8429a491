package shop

import (
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
)

// A Measure is one way to judge a schedule. Below, C is a job's end, and T = max(0, C − due).
type Measure string

// The measures.
const (
	Makespan     Measure = "makespan"      // max C
	Tardiness    Measure = "tardiness"     // Σ weight × T
	LateJobs     Measure = "late-jobs"     // Σ weight, over jobs with T > 0
	MaxTardiness Measure = "max-tardiness" // max T
	FlowTime     Measure = "flow-time"     // Σ weight × (C − release)
	SetupTime    Measure = "setup"         // the total setup time
)

// Deviation is Σ |C − due| from a due date that all jobs share. It is only ever an objective, and none of [Measures].
const Deviation Measure = "deviation"

// Measures returns every measure that a result may report.
func Measures() []Measure {
	return []Measure{Makespan, Tardiness, LateJobs, MaxTardiness, FlowTime, SetupTime}
}

// Label names the measure for people.
func (m Measure) Label() string {
	return map[Measure]string{
		Makespan: "Makespan", Tardiness: "Weighted tardiness", LateJobs: "Weighted late jobs",
		MaxTardiness: "Greatest tardiness", FlowTime: "Weighted flow time", SetupTime: "Setup time",
		Deviation: "Total deviation",
	}[m]
}

// An Objective is a weighted sum of measures.
type Objective []Term

// A Term is one measure of an [Objective].
type Term struct {
	Measure Measure
	Weight  float64
}

// String writes the objective as "tardiness", or as "tardiness=10,setup=1".
func (o Objective) String() string {
	if len(o) == 1 && o[0].Weight == 1 {
		return string(o[0].Measure)
	}
	texts := make([]string, len(o))
	for i, term := range o {
		texts[i] = string(term.Measure) + "=" + formatNumber(term.Weight)
	}
	return strings.Join(texts, ",")
}

// Label names the objective for people.
func (o Objective) Label() string {
	if len(o) == 1 && o[0].Weight == 1 {
		return o[0].Measure.Label()
	}
	texts := make([]string, len(o))
	for i, term := range o {
		texts[i] = strings.TrimPrefix(textformat.Number(term.Weight)+" × "+strings.ToLower(term.Measure.Label()),
			"1 × ")
	}
	label := strings.Join(texts, " + ")
	return strings.ToUpper(label[:min(len(label), 1)]) + label[min(len(label), 1):]
}

// Weight returns the weight of a measure, which is 0 if the objective leaves it out.
func (o Objective) Weight(m Measure) float64 {
	if i := slices.IndexFunc(o, func(term Term) bool { return term.Measure == m }); i >= 0 {
		return o[i].Weight
	}
	return 0
}

// Of returns the objective's value for the measures of a schedule.
func (o Objective) Of(measures map[Measure]float64) (value float64) {
	for _, term := range o {
		value += float64(term.Weight * measures[term.Measure])
	}
	return value
}

func parseObjective(text string, field Field) (o Objective, err error) {
	for _, part := range splitNames(text) {
		name, weight, isWeighted := strings.Cut(part, "=")
		term := Term{Measure(strings.ToLower(strings.TrimSpace(name))), 1}
		if isWeighted {
			if term.Weight, err = parseNumber(weight); err != nil {
				return nil, fmt.Errorf("the weight of %s %w", textformat.Echo(name), err)
			}
		}
		o = append(o, term)
	}
	return o, o.check(field)
}

func (o Objective) check(field Field) error {
	known, total := strings.Fields(field.Choices), 0.0
	for i, term := range o {
		name := string(term.Measure)
		err := (Field{}).Check(term.Weight)
		switch {
		case !slices.Contains(known, name):
			return fmt.Errorf("%s is not an objective of this problem; %s", textformat.Quote(name),
				textformat.Suggest(name, known))
		case slices.ContainsFunc(o[:i], func(other Term) bool { return other.Measure == term.Measure }):
			return fmt.Errorf("%s is given twice", name)
		case err != nil:
			return fmt.Errorf("the weight of %s %w", name, err)
		}
		total += term.Weight
	}
	if len(o) > 0 && total == 0 {
		return fmt.Errorf("needs a weight above 0, but is %s", o)
	}
	return nil
}

// Goal returns the objective that is given or else, where the problem has a choice, its default: on a line the
// deviation, elsewhere the tardiness if any job has a due date, else the makespan. It is nil for any other problem.
func (in *Instance) Goal() Objective {
	schema, _ := SchemaOf(in.Problem)
	_, chooses := schema.Setting("objective")
	switch {
	case !chooses || len(in.Objective) > 0:
		return in.Objective
	case schema.Has(Line):
		return Objective{{Deviation, 1}}
	case slices.ContainsFunc(in.Jobs, func(job Job) bool { return !IsForbidden(job.Due) }):
		return Objective{{Tardiness, 1}}
	}
	return Objective{{Makespan, 1}}
}

// validateLineGoal holds a line to one measure, and to a due date if that measure needs it.
func (in *Instance) validateLineGoal() error {
	goal := in.Goal()
	switch {
	case len(goal) > 1 || len(goal) == 1 && goal[0].Weight != 1:
		return Errorf("objective", "is %s, but the %s problem takes one name, without weights", goal,
			in.Problem).WithKind(Unsupported)
	case goal.Weight(Deviation) > 0 && IsForbidden(in.Due):
		return Errorf("due",
			"is missing; set due to when every job should leave the last machine, or set objective to makespan or flow-time").WithKind(Missing)
	}
	return nil
}

// Measure returns those measures of a schedule that the instance has the data for. Jobs that the schedule
// leaves out count for nothing. Setups count as [Instance.SetupTimes] prices them, listed or not.
func (in *Instance) Measure(operations []Operation) map[Measure]float64 {
	schema, _ := SchemaOf(in.Problem)
	_, ownDue := schema.Column("due")
	_, sharedDue := schema.Setting("due")
	_, weighted := schema.Column("weight")
	ends := make(map[string]float64, len(in.Jobs))
	for i := range operations {
		if op := &operations[i]; op.Kind == KindJob {
			ends[op.Job] = max(ends[op.Job], op.End)
		}
	}
	m := map[Measure]float64{}
	var makespan, flow, tardiness, late, worst float64
	for j := range in.Jobs {
		job, weight, due := &in.Jobs[j], 1.0, Forbidden()
		switch {
		case ownDue:
			due = job.Due
		case sharedDue:
			due = in.Due
		}
		if weighted {
			weight = job.Weight
		}
		if !IsForbidden(due) {
			m[Tardiness] = 0
		}
		if end, isScheduled := ends[job.ID]; isScheduled {
			makespan, flow = max(makespan, end), flow+float64(weight*fixedpoint.Subtract(end, job.Release))
			if by := fixedpoint.Subtract(end, due); by > 0 {
				tardiness, late, worst = tardiness+float64(weight*by), late+weight, max(worst, by)
			}
		}
	}
	if _, hasDue := m[Tardiness]; hasDue {
		m[Tardiness], m[LateJobs], m[MaxTardiness] = tardiness, late, worst
	}
	m[Makespan], m[FlowTime] = makespan, flow
	if in.HasSetups() {
		m[SetupTime] = in.setupTotal(operations)
	}
	return m
}
