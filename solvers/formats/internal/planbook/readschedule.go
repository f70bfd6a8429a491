package planbook

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// Schedule returns the operations that were written, as the plan's rows have since changed them.
func (b *Book) Schedule() (*shop.Result, error) {
	var written []shop.Operation
	for i := 1; i < len(b.operations.Rows); i++ {
		op, err := readOperation(b.operations.Rows[0], b.operations.Rows[i])
		if err != nil {
			return nil, faultAt(b.operations.Name, i+1, err)
		}
		written = append(written, op)
	}
	operations, err := b.amend(written)
	if err != nil {
		return nil, err
	}
	return &shop.Result{
		Format: shop.Format, Operations: operations, Freeze: b.freeze, ReplanState: b.state,
		TimeBasis: shop.TimeBasis(b.overrides["time_basis"]),
	}, nil
}

// restoreSeconds undoes a spreadsheet's rounding of an exact time, such as a third of an hour, to 15 digits.
func restoreSeconds(time float64) float64 {
	if exact := fixedpoint.Round(time); math.Abs(exact-time) <= 1e-14*time {
		return exact
	}
	return time
}

// readOperation undoes a row of [layout.operationsSheet].
func readOperation(header, cells row) (shop.Operation, error) {
	start, startErr := shop.ParseTimestamp(cells.at(3))
	end, endErr := shop.ParseTimestamp(cells.at(4))
	batch, batchErr := strconv.Atoi(cmp.Or(cells.at(5), "0"))
	step, stepErr := strconv.Atoi(cmp.Or(cells.at(6), "0"))
	if cmp.Or(startErr, endErr, batchErr, stepErr) != nil || start.Date+end.Date != "" {
		return shop.Operation{}, shop.Errorf("", "is not as Escala wrote it; change the schedule on %q instead", planName)
	}
	named := func(name string) string { return cells.at(header.index(name)) }
	return shop.Operation{
		Kind: shop.Kind(cells.at(0)), Job: cells.at(1), Machine: cells.at(2), Start: restoreSeconds(start.Time), End: restoreSeconds(end.Time),
		Batch: batch, Step: step, StartAt: timed(named("start_at")), EndAt: timed(named("end_at")),
		StepID: named("step_name"), Key: named("key"), Family: named("family"),
	}, nil
}

// timed gives a date its time of day, which a worksheet leaves out at midnight.
func timed(cell string) string {
	if cell = asISO(cell); len(cell) == len(time.DateOnly) && strings.Count(cell, "-") == 2 {
		return cell + "T00:00"
	}
	return cell
}

// A planned is what a row of the plan says of its task.
type planned struct {
	line                       int
	task                       task
	machine, batch, start, end string
}

// findTasks returns the task of each row below the plan's header. Steps count in the order of their numbers, as in
// the instance.
func (b *Book) findTasks() []task {
	header, body := row(b.plan.Rows[b.header]), b.plan.Rows[b.header+1:]
	idColumn, stepColumn := header.index("id"), header.index("step")
	schema, _ := shop.SchemaOf(b.shop.Problem) // readShop has checked it
	tasks, numbers, numbersByJob := make([]task, len(body)), make([]float64, len(body)), map[string][]float64{}
	job := ""
	for index := range body {
		cells := b.tidy(body[index])
		job = cmp.Or(cells.at(idColumn), job)
		number, isStep := notation.ParseNumber(cells.at(stepColumn))
		tasks[index].job, numbers[index] = job, number.Value
		if isStep && schema.Has(shop.Steps) {
			numbersByJob[job] = append(numbersByJob[job], number.Value)
		}
	}
	for job, list := range numbersByJob {
		slices.Sort(list)
		numbersByJob[job] = slices.Compact(list)
	}
	for index := range tasks {
		if position, found := slices.BinarySearch(numbersByJob[tasks[index].job], numbers[index]); found {
			tasks[index].step = position + 1
		}
	}
	return tasks
}

// plannedRows returns the rows that have a schedule.
func (b *Book) plannedRows() ([]planned, error) {
	header := row(b.plan.Rows[b.header])
	for _, name := range []string{plannedMachine, plannedStart, plannedEnd} {
		if header.index(name) < 0 {
			return nil, faultAt(b.plan.Name, b.header+1, shop.Errorf("", "a schedule needs the column %q", name).WithKind(shop.Missing))
		}
	}
	machine, batch := header.index(plannedMachine), header.index(plannedBatch)
	start, end := header.index(plannedStart), header.index(plannedEnd)
	var rows []planned
	for index, task := range b.findTasks() {
		line := b.header + 2 + index
		cells := b.tidy(b.plan.Rows[line-1])
		if cells.at(machine)+cells.at(start)+cells.at(end) != "" {
			rows = append(rows, planned{line, task, cells.at(machine), cells.at(batch), cells.at(start), cells.at(end)})
		}
	}
	return rows, nil
}

// amend drops the operations that no row has any more. After any change it drops the setups too:
// a schedule may leave those out, and they would no longer fit.
func (b *Book) amend(written []shop.Operation) ([]shop.Operation, error) {
	rows, err := b.plannedRows()
	if err != nil {
		return nil, err
	}
	clock, err := b.clock()
	if err != nil {
		return nil, faultAt(shopName, 0, err)
	}
	operations, added := slices.Clone(written), []shop.Operation{}
	unclaimed := tasksOf(operations)
	for _, p := range rows {
		ops := unclaimed[p.task]
		if delete(unclaimed, p.task); ops == nil {
			added = append(added, shop.Operation{Kind: shop.KindJob, Job: p.task.job, Step: p.task.step})
			ops = []*shop.Operation{&added[len(added)-1]}
		}
		if err := p.apply(ops[0], ops[len(ops)-1], clock); err != nil {
			return nil, faultAt(b.plan.Name, p.line, err)
		}
	}
	changed := len(added)+len(unclaimed) > 0 || !slices.Equal(operations, written)
	return append(slices.DeleteFunc(append([]shop.Operation{}, operations...), func(op shop.Operation) bool {
		return op.Kind == shop.KindSetup && changed || op.Kind == shop.KindJob && unclaimed[task{op.Job, op.Step}] != nil
	}), added...), nil
}

// clock returns the clock of the schedule, whose times count from Now in a re-plan.
func (b *Book) clock() (*shop.Clock, error) {
	now, _ := shop.ParseTimestamp(b.state.Now) // readState has checked it
	in, err := b.calendarInstance(now.Date)
	if err != nil {
		return nil, err
	}
	return in.Clock()
}

// calendarInstance returns an instance with the workbook's machines and calendar, and no jobs. If begin is not empty,
// it replaces the calendar's.
func (b *Book) calendarInstance(begin string) (*shop.Instance, error) {
	in := b.shop
	for _, setting := range shop.CalendarFields() {
		value := b.overrides[setting.Name]
		if setting.Name == "begin" {
			value = cmp.Or(begin, value)
		}
		if err := in.SetText(setting, value); err != nil {
			return nil, err
		}
	}
	return &in, nil
}

// apply sets the start of a task's first operation, and the end of its last.
func (p planned) apply(first, last *shop.Operation, clock *shop.Clock) (err error) {
	if p.machine == "" {
		return shop.Errorf(plannedMachine, "is missing").WithKind(shop.Missing)
	}
	if first == last {
		first.Machine = p.machine
	}
	if first.Batch, err = strconv.Atoi(cmp.Or(p.batch, "0")); err != nil {
		return shop.Errorf(plannedBatch, "must be a whole number, but is %s", textformat.Quote(p.batch))
	}
	return cmp.Or(setTime(&first.Start, &first.StartAt, plannedStart, p.start, clock), setTime(&last.End, &last.EndAt, plannedEnd, p.end, clock))
}

// setTime leaves a time alone whose date is as it was written, since a date is exact only to the second.
func setTime(at *float64, date *string, header, cell string, clock *shop.Clock) error {
	timestamp, err := shop.ParseTimestamp(timed(cell))
	switch {
	case cell == "":
		return shop.Errorf(header, "is missing").WithKind(shop.Missing)
	case err == nil && timestamp.Date != "" && timestamp.Date == *date:
		return nil
	case err == nil && timestamp.Date != "":
		timestamp.Time, err = clock.Parse(timestamp.Date, shop.DayStart)
	}
	if *at, *date = timestamp.Time, timestamp.Date; err != nil {
		return shop.Errorf(header, "%v", err)
	}
	return nil
}
