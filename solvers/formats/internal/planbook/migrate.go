package planbook

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/shop"
)

// migrateVersion1 keeps the meaning of a workbook that states no time basis. Its times count working time, and a pin
// outside the shifts stands for the start of the next one.
func (b *Book) migrateVersion1() {
	if b.overrides["begin"] == "" || b.overrides["time_basis"] != "" {
		return
	}
	b.overrides["time_basis"] = string(shop.WorkingTime)
	pinColumn := row(b.plan.Rows[b.header]).index("pin")
	in, err := b.calendarInstance("")
	if pinColumn < 0 || err != nil { // reading the instance reports the error
		return
	}
	in.Calendar.TimeBasis = ""
	var rowIndexes []int
	for index := b.header + 1; index < len(b.plan.Rows); index++ {
		if pin, err := shop.ParsePin(row(b.plan.Rows[index]).at(pinColumn)); err == nil && pin != nil &&
			pin.Start != nil {
			in.Jobs, rowIndexes = append(in.Jobs, shop.Job{Pin: pin, Duration: shop.PerMachine{1}}), append(rowIndexes,
				index)
		}
	}
	in.KeepWorkingTime()
	b.plan.Rows = slices.Clone(b.plan.Rows)
	for j, index := range rowIndexes {
		b.plan.Rows[index] = slices.Clone(b.plan.Rows[index])
		b.plan.Rows[index][pinColumn] = in.Jobs[j].Pin.String()
	}
}

// migrateFreeze reads the freeze from the sheet of measures, which alone has it in version 1.
func (b *Book) migrateFreeze(sheets []jobtable.Sheet) {
	for _, sheet := range sheets {
		if len(sheet.Rows) == 0 || row(sheet.Rows[0]).at(0) != "measure" {
			continue
		}
		for _, cells := range sheet.Rows {
			if row(cells).at(0) == freezeLabel {
				b.freeze, _ = parsePlainNumber(freezeLabel, row(cells).at(1)) // that sheet is only a report
			}
		}
	}
}
