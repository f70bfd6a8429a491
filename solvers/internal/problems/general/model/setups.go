package model

import (
	"cmp"

	"github.com/escala-sched/escala/solvers/shop"
)

// NoFamily is what a machine is set up for when its first step needs no setup. No step has it.
const NoFamily = 0

// Setups are the sequence-dependent setup times of one table. The families that it does not list
// share a row, so that many of them take little memory.
type Setups struct {
	rows    []int32 // by family
	width   int32
	times   []int64
	Longest int64
}

// The rows that come before those of the listed families.
const (
	unlistedRow = iota
	noFamilyRow
	firstListedRow
)

// Between returns the time to change from one family to another. The table may be nil.
func (s *Setups) Between(from, to int) int64 {
	if s == nil || from == to && s.rows[to] == unlistedRow {
		return 0
	}
	return s.times[s.rows[from]*s.width+s.rows[to]]
}

// From returns the times from a family, by [Setups.Column], for a loop that reads many. Families that
// are not listed share a column, which holds the time between two of them that differ.
func (s *Setups) From(from int) []int64 {
	if s == nil {
		return noSetups
	}
	return s.times[s.rows[from]*s.width:][:s.width]
}

// Column returns the place of a family in what [Setups.From] returns.
func (s *Setups) Column(to int) int {
	if s == nil {
		return 0
	}
	return int(s.rows[to])
}

var noSetups = []int64{0}

// familyNumbers numbers families from 1, as they are met.
type familyNumbers map[string]int

func (f familyNumbers) of(name string) int {
	if f[name] == NoFamily {
		f[name] = len(f) + 1
	}
	return f[name]
}

func (d *Data) addSetups(families familyNumbers) {
	tables := make([]*Setups, len(d.Instance.Setups))
	for k := range d.Machines {
		t := d.Instance.SetupTableOf(k)
		if t < 0 {
			continue
		}
		if tables[t] == nil {
			tables[t] = d.newSetups(d.Instance.Setups[t], families)
		}
		if tables[t].Longest > 0 {
			d.Machines[k].Setups = tables[t]
		}
	}
	d.addEmptyTables()
}

// addEmptyTables gives a table of zeros to each machine that has no changeovers, but can run a step with a setup of
// its own. A nil table then means that the machine has no setups of either kind.
func (d *Data) addEmptyTables() {
	var empty *Setups
	for s := range d.Steps {
		if d.Steps[s].Setup == 0 {
			continue
		}
		if empty == nil {
			empty = d.newSetups(shop.SetupTable{}, nil)
		}
		for _, mode := range d.Steps[s].Modes {
			machine := &d.Machines[mode.Machine]
			machine.Setups = cmp.Or(machine.Setups, empty)
		}
	}
}

func (d *Data) newSetups(table shop.SetupTable, families familyNumbers) *Setups {
	s := &Setups{rows: make([]int32, d.Families), width: firstListedRow}
	s.rows[NoFamily] = noFamilyRow
	var listed []int // the places in the table of the families in use
	for i, name := range table.Families {
		if family := families[name]; family != NoFamily {
			s.rows[family], listed = s.width, append(listed, i)
			s.width++
		}
	}
	for from := range s.width {
		for to := range s.width {
			time := int64(0)
			switch {
			case from == noFamilyRow || to == noFamilyRow:
			case from >= firstListedRow && to >= firstListedRow:
				time = d.Scale.Ticks(table.Times[listed[from-firstListedRow]][listed[to-firstListedRow]])
			case table.Time != nil:
				time = d.Scale.Ticks(*table.Time)
			}
			s.times, s.Longest = append(s.times, time), max(s.Longest, time)
		}
	}
	return s
}

// Row is equal for two families that every change from or to a third treats alike.
func (s *Setups) Row(family int) int { return int(s.rows[family]) }
