// Package milp holds mixed-integer linear models, writes them as LP and MPS files, and says what an
// engine that solves them must do. The engines are in the packages cbc and highs.
package milp

// A Model minimises the sum of its variables times their costs. Every variable is at least 0.
//
// Names are a family and positions, such as x_3_1, and hold no user's text, so every reader takes them.
type Model struct {
	Name      string
	Notes     []string // comment lines for the head of a file, such as what x means
	Variables []Variable
	Rows      []Row
}

// A Var is the index of a variable in its model.
type Var int32

// A Variable is one column of a model.
type Variable struct {
	Name    string
	Upper   float64 // +Inf if there is none
	Cost    float64
	Integer bool
}

// A Term is a variable times a coefficient.
type Term struct {
	Var         Var
	Coefficient float64
}

// A Sense relates a row's terms to its right-hand side.
type Sense string

// The senses of a row.
const (
	AtMost  Sense = "<="
	Equal   Sense = "="
	AtLeast Sense = ">="
)

// A Row is one constraint. Its terms are in order of variable, each at most once.
type Row struct {
	Name  string
	Terms []Term
	Sense Sense
	Value float64
}

// A Size counts the parts of a model.
type Size struct {
	Variables int64 `json:"variables"`
	Rows      int64 `json:"rows"`
	Terms     int64 `json:"terms"`
}

// Total is the measure by which a model is too large.
func (s Size) Total() int64 { return s.Variables + s.Rows + s.Terms }

// Size returns the model's size.
func (m *Model) Size() Size {
	size := Size{Variables: int64(len(m.Variables)), Rows: int64(len(m.Rows))}
	for _, row := range m.Rows {
		size.Terms += int64(len(row.Terms))
	}
	return size
}
