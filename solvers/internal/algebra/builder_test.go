package algebra

import (
	"reflect"
	"testing"

	"github.com/escala-sched/escala/solvers/milp"
)

func TestARowMergesAndSortsItsTerms(t *testing.T) {
	m := Extend(new(milp.Model))
	x, y, z := m.Binary("x", 0, 9), m.Continuous("y"), m.Integer(3, "z", 1)
	m.Row("mixed", 2).Plus(2, z, y, x).Minus(2, y).Plus(0.5, x).AtMost(4)
	terms := []milp.Term{{Var: x, Coefficient: 2.5}, {Var: z, Coefficient: 2}}
	if want := []milp.Row{{Name: "mixed_3", Terms: terms, Sense: milp.AtMost, Value: 4}}; !reflect.DeepEqual(m.Rows, want) {
		t.Errorf("got %+v", m.Rows)
	}
	if m.Variables[x].Name != "x_1_10" || m.Size() != (milp.Size{Variables: 3, Rows: 1, Terms: 2}) {
		t.Errorf("got %+v of size %+v", m.Variables, m.Size())
	}
}

func TestAnEmptyRowStaysOnlyIfItCannotHold(t *testing.T) {
	for value, want := range map[float64][]milp.Sense{-1: {milp.AtMost, milp.Equal}, 0: nil, 1: {milp.Equal, milp.AtLeast}} {
		m := Extend(new(milp.Model))
		m.Row("a").AtMost(value)
		m.Row("b").Equal(value)
		m.Row("c").AtLeast(value)
		var got []milp.Sense
		for _, row := range m.Rows {
			got = append(got, row.Sense)
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("against %v, kept %v", value, got)
		}
	}
}

func TestBuildingEndsAtTheFirstRefusal(t *testing.T) {
	added := 0
	model := Build(func() bool { return added < 2*partsPerPoll }, func(b *Builder) {
		for ; added < 10*partsPerPoll; added++ {
			b.Binary("x", added)
		}
	})
	if model != nil || added > 3*partsPerPoll {
		t.Errorf("added %d variables", added)
	}
}

func TestBuildHidesNoOtherPanic(t *testing.T) {
	defer func() {
		if thrown := recover(); thrown != "bug" {
			t.Errorf("recovered %v", thrown)
		}
	}()
	Build(func() bool { return true }, func(*Builder) { panic("bug") })
}
