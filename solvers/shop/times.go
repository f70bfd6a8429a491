package shop

// A TimestampRef points to one timestamp within an instance.
type TimestampRef struct {
	Time *float64 // [Forbidden] for a due date that is absent
	Date *string  // empty if the timestamp is given as a number
	Edge Edge
}

// VisitTimestamps calls visit for each point in time that the instance has a field for.
func (in *Instance) VisitTimestamps(visit func(TimestampRef)) {
	in.visitShopTimestamps(visit)
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.visitTimestamps(func(_ *Field, _ int, t TimestampRef) { visit(t) })
		job.visitPinStarts(func(start *Timestamp) { visit(TimestampRef{&start.Time, &start.Date, DayStart}) })
	}
}

// visitShopTimestamps calls visit for the common due date and the machines' downtime.
func (in *Instance) visitShopTimestamps(visit func(TimestampRef)) {
	visitTimestamp := func(t *Timestamp, edge Edge) { visit(TimestampRef{&t.Time, &t.Date, edge}) }
	visit(TimestampRef{&in.Due, &in.DueAt, DayEnd})
	for _, machine := range in.Machines {
		for i := 0; machine.Down != nil && i < len(*machine.Down); i++ {
			visitTimestamp(&(*machine.Down)[i].From, DayStart)
			visitTimestamp(&(*machine.Down)[i].To, DayEnd)
		}
	}
}

func (j *Job) visitPinStarts(visit func(*Timestamp)) {
	for i := range j.StepCount() {
		if pin := j.StepFieldsAt(i).Pin; pin != nil && pin.Start != nil {
			visit(pin.Start)
		}
	}
}

// visitTimes calls visit for each timestamp and each length of time.
func (in *Instance) visitTimes(visit func(*float64)) {
	in.visitShopTimestamps(func(t TimestampRef) { visit(t.Time) })
	for _, machine := range in.Machines {
		if machine.Maintenance != nil {
			visit(machine.Maintenance)
		}
	}
	for _, table := range in.Setups {
		if table.Time != nil {
			visit(table.Time)
		}
		for _, row := range table.Times {
			visitEach(row, visit)
		}
	}
	for j := range in.Jobs {
		in.Jobs[j].VisitTimes(visit)
	}
}

// VisitTimes calls visit for each timestamp and each length of time in the job and its steps.
// A value may be [Forbidden].
func (j *Job) VisitTimes(visit func(*float64)) {
	for _, field := range jobFields {
		if field.Unit == Time {
			j.visitSlots(field, func(_ int, s slot) { s.(numericSlot).visitNumbers(visit) })
		}
	}
	for i := range j.Steps {
		for m := range j.Steps[i].Modes {
			visit(&j.Steps[i].Modes[m].Duration)
		}
	}
	j.visitPinStarts(func(start *Timestamp) { visit(&start.Time) })
}

// visitSlots calls visit with the field's slot in the job, as step 0, and then in each step, numbered from 1.
func (j *Job) visitSlots(field *Field, visit func(step int, s slot)) {
	visit(0, field.slotInJob(j))
	for i := 0; field.isStepField() && i < len(j.Steps); i++ {
		visit(i+1, field.slotInStep(&j.Steps[i].StepFields))
	}
}

// visitTimestamps calls visit for each declared timestamp of the job and its steps, numbered as in visitSlots.
func (j *Job) visitTimestamps(visit func(field *Field, step int, t TimestampRef)) {
	for _, field := range jobFields {
		if field.Edge == "" {
			continue
		}
		j.visitSlots(field, func(step int, s slot) {
			if timestamp, ok := s.(timestampSlot); ok {
				visit(field, step, TimestampRef{timestamp.value, timestamp.date, field.Edge})
			}
		})
	}
}
