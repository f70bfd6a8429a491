package solvers_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/delays"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// An exportStyle is how a shop's system reports progress.
type exportStyle int

const (
	withStatus     exportStyle = iota // every row stays, with a status and the hours left
	openRows                          // finished rows leave, and durations stay as they were
	remainingHours                    // finished rows leave, and durations are what is left
	exportStyleCount
)

var simulatedMachines = []string{"Saw", "Mill", "Lathe", "Bench"}

type simulatedStep struct {
	key              int
	machine          string
	hours, hoursLeft int
	hasBegun         bool
}

type simulatedOrder struct {
	id, family string
	due        time.Time
	steps      []*simulatedStep
}

// openSteps returns the steps that are not finished.
func (o *simulatedOrder) openSteps() []*simulatedStep {
	return slices.DeleteFunc(slices.Clone(o.steps), func(s *simulatedStep) bool { return s.hoursLeft == 0 })
}

// A simulatedShop is the reality that a plan is made for, and that departs from it.
type simulatedShop struct {
	random  *rand.Rand
	monday  time.Time
	orders  []*simulatedOrder
	running map[string]*simulatedStep // by machine
}

func (s *simulatedShop) newStep(key int) *simulatedStep {
	hours := 1 + s.random.IntN(9)
	machine := simulatedMachines[s.random.IntN(len(simulatedMachines))]
	return &simulatedStep{key: key, machine: machine, hours: hours, hoursLeft: hours}
}

// changeOrders adds orders, and scraps, extends, reroutes or cancels some of the others.
func (s *simulatedShop) changeOrders() {
	for _, order := range s.orders {
		open := order.openSteps()
		if len(open) == 0 {
			continue
		}
		last := open[len(open)-1]
		switch s.random.IntN(10) {
		case 0, 1: // scrap: the order starts again, or is cancelled
			isCancelled := s.random.IntN(3) == 0
			for _, step := range order.steps {
				step.hoursLeft, step.hasBegun = step.hours, false
				if isCancelled {
					step.hoursLeft = 0
				}
			}
		case 2:
			last.hours, last.hoursLeft = last.hours+3, last.hoursLeft+3
		case 3:
			hasRework := slices.ContainsFunc(order.steps, func(step *simulatedStep) bool { return step.key%10 != 0 })
			if !last.hasBegun && !hasRework {
				order.steps = slices.Insert(order.steps, len(order.steps)-1, s.newStep(last.key-5))
			}
		case 4:
			if !last.hasBegun {
				last.machine = simulatedMachines[s.random.IntN(len(simulatedMachines))]
			}
		}
	}
	for range 8 + s.random.IntN(4) {
		order := &simulatedOrder{
			id: "WO-" + strconv.Itoa(len(s.orders)+1), family: []string{"oak", "ash", "elm"}[s.random.IntN(3)],
			due: s.monday.AddDate(0, 0, 2+s.random.IntN(12)),
		}
		for i := range 2 + s.random.IntN(3) {
			order.steps = append(order.steps, s.newStep(10*(i+1)))
		}
		s.orders = append(s.orders, order)
	}
}

// export writes the shop's orders as a job table.
func (s *simulatedShop) export(style exportStyle) []byte {
	table := []byte("Order,Op,Machine,Hours,Family,Due")
	if style == withStatus {
		table = append(table, ",Status,Hours left"...)
	}
	for _, order := range s.orders {
		for _, step := range order.steps {
			hours, progress := step.hours, ""
			switch {
			case style == withStatus && step.hoursLeft == 0:
				progress = ",Finished,0"
			case style == withStatus && step.hasBegun:
				progress = ",In progress," + strconv.Itoa(step.hoursLeft)
			case style == withStatus:
				progress = ",Not started," + strconv.Itoa(step.hoursLeft)
			case step.hoursLeft == 0:
				continue
			case style == remainingHours:
				hours = step.hoursLeft
			}
			table = fmt.Appendf(table, "\n%s,%d,%s,%d,%s,%s%s",
				order.id, step.key, step.machine, hours, order.family, order.due.Format(time.DateOnly), progress)
		}
	}
	return table
}

// workWeek runs the shop for 40 hours. Each machine takes the first ready step in the plan's order, and
// loses one hour in five.
func (s *simulatedShop) workWeek(plan *shop.Result) {
	for range 40 {
		for _, op := range plan.Operations {
			order := s.orders[slices.IndexFunc(s.orders, func(o *simulatedOrder) bool { return o.id == op.Job })]
			open, current := order.openSteps(), s.running[op.Machine]
			isFree := current == nil || current.hoursLeft == 0 || !current.hasBegun || current.machine != op.Machine
			if isFree && len(open) > 0 && strconv.Itoa(open[0].key) == op.Key {
				s.running[op.Machine], open[0].hasBegun = open[0], true
			}
		}
		for _, machine := range simulatedMachines {
			step := s.running[machine]
			if s.random.IntN(5) > 0 && step != nil && step.hasBegun && step.machine == machine && step.hoursLeft > 0 {
				step.hoursLeft--
			}
		}
	}
	s.monday = s.monday.AddDate(0, 0, 7)
}

// checkPlan fails unless the plan has exactly the open steps, and none before now.
func (s *simulatedShop) checkPlan(t *testing.T, plan *shop.Result, style exportStyle, now string) {
	t.Helper()
	planned := map[string]shop.Operation{}
	for _, op := range plan.Operations {
		if op.StartAt < now {
			t.Fatalf("at %s: %+v is in the past", now, op)
		}
		if op.Kind == shop.KindJob {
			planned[op.Job+"/"+op.Key] = op
		}
	}
	for _, order := range s.orders {
		for _, step := range order.openSteps() {
			name := order.id + "/" + strconv.Itoa(step.key)
			op, found := planned[name]
			if !found || op.Machine != step.machine || op.End <= op.Start {
				t.Fatalf("at %s: %s is open on %s, but planned as %+v", now, name, step.machine, op)
			}
			if style == withStatus && step.hasBegun && op.StartAt != now {
				t.Fatalf("at %s: %s is running, but planned as %+v", now, name, op)
			}
			isExact := style == withStatus && plan.TimeBasis == shop.WorkingTime
			if isExact && op.End-op.Start != float64(step.hoursLeft) {
				t.Fatalf("at %s: %s has %d hours left, but is planned as %+v", now, name, step.hoursLeft, op)
			}
			delete(planned, name)
		}
	}
	if len(planned) > 0 {
		t.Fatalf("at %s: finished steps are planned: %v", now, planned)
	}
}

// checkDelays fails unless each order's causes of delay add up to the time in which it is not worked on.
func checkDelays(t *testing.T, in *shop.Instance, plan *shop.Result) {
	t.Helper()
	in, err := solvers.InstanceOf(in, plan)
	if err != nil {
		t.Fatal(err)
	}
	analysis := delays.Analyse(in, plan.Operations, plan.Freeze)
	for _, job := range in.Jobs {
		waiting := plan.Operations[analysis.JobEnd(job.ID)].End
		for _, step := range job.Steps {
			for _, duration := range step.EligibleMachines(len(in.Machines)) {
				waiting -= duration
			}
		}
		explained := 0.0
		for _, delay := range analysis.JobDelays(job.ID) {
			explained += delay.Time
		}
		if math.Abs(explained-waiting) > 1e-6 {
			t.Fatalf("at %s: %s waits for %v, but its delays are %v",
				plan.Now, job.ID, waiting, analysis.JobDelays(job.ID))
		}
	}
}

// throughScheduleTable returns a plan as it is read back from its CSV.
func throughScheduleTable(t *testing.T, in *shop.Instance, plan *shop.Result) *shop.Result {
	t.Helper()
	in, err := solvers.InstanceOf(in, plan)
	var table bytes.Buffer
	if err == nil {
		err = formats.WriteSchedule(&table, in, plan)
	}
	if err == nil {
		plan, err = formats.ReadSchedule(table.Bytes())
	}
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestEightWeeksOfReplanning(t *testing.T) {
	for seed := range uint64(4 * exportStyleCount) {
		style, basis := exportStyle(seed)%exportStyleCount, []string{"working", "elapsed"}[seed%2]
		t.Run(fmt.Sprintf("seed=%d", seed), func(t *testing.T) {
			s := &simulatedShop{
				random: rand.New(rand.NewPCG(seed, 0)), monday: time.Date(2027, 1, 11, 8, 0, 0, 0, time.UTC),
				running: map[string]*simulatedStep{},
			}
			overrides := shop.Overrides{"week": "Mon-Fri 08:00-16:00", "setup-time": "0.5", "time_basis": basis}
			if seed >= 2*uint64(exportStyleCount) { // the others leave begin to default to now
				overrides["begin"] = "2027-01-11T08:00"
			}
			var previous *shop.Result
			for week := range 8 {
				s.changeOrders()
				now := s.monday.Format("2006-01-02T15:04")
				document, err := formats.ReadAt(s.export(style), formats.Options{Overrides: overrides}, now)
				if err != nil {
					t.Fatalf("at %s: %v", now, err)
				}
				var options solvers.Options
				if week > 0 && s.random.IntN(2) == 0 {
					options.Freeze = &shop.Timestamp{Date: strings.Replace(now, "T08", "T14", 1)}
				}
				plan, _ := replan(t, document.Instance, previous, now, options)
				s.checkPlan(t, plan, style, now)
				checkDelays(t, document.Instance, plan)
				s.workWeek(plan)
				previous = plan
				if week%2 == 1 {
					previous = throughScheduleTable(t, document.Instance, plan)
				}
			}
		})
	}
}
