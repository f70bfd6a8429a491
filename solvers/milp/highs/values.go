//go:build js && wasm

package highs

import (
	"encoding/binary"
	"errors"
	"math"
	"strings"
	"syscall/js"

	"github.com/escala-sched/escala/internal/jsbytes"
	"github.com/escala-sched/escala/solvers/milp"
)

var errMemory = errors.New("HiGHS ran out of memory; use fewer jobs, or auto, which needs no model")

// floats and ints are the bytes of a typed array, which cross to JavaScript in one copy.
type (
	floats []byte
	ints   []byte
)

func (f *floats) add(x float64) { *f = binary.LittleEndian.AppendUint64(*f, math.Float64bits(x)) }
func (i *ints) add(n int)       { *i = binary.LittleEndian.AppendUint32(*i, uint32(n)) }

func (f *floats) array() js.Value { return typedArray("Float64Array", *f) }
func (i *ints) array() js.Value   { return typedArray("Int32Array", *i) }

func typedArray(class string, data []byte) js.Value {
	return js.Global().Get(class).New(jsbytes.ToJS(data).Get("buffer"))
}

func floatsOf(array js.Value) []float64 {
	data := jsbytes.ToGo(js.Global().Get("Uint8Array").New(array.Get("buffer"), array.Get("byteOffset"), array.Get("byteLength")))
	values := make([]float64, len(data)/8)
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
	}
	return values
}

// count reads a BigInt, which package js cannot.
func count(big js.Value) int64 { return int64(js.Global().Call("Number", big).Float()) }

// integersOf lists the variables that must be whole.
func integersOf(model *milp.Model, relax bool) (integers []int) {
	for v, variable := range model.Variables {
		if variable.Integer && !relax {
			integers = append(integers, v)
		}
	}
	return integers
}

// modelData returns the model as createModel takes it, with its matrix by rows.
func modelData(model *milp.Model, integers []int) map[string]any {
	var costs, uppers, rowLowers, rowUppers, coefficients floats
	var starts, columns ints
	for _, variable := range model.Variables {
		costs.add(variable.Cost)
		uppers.add(variable.Upper)
	}
	terms := 0
	for _, row := range model.Rows {
		lower, upper := row.Value, row.Value
		if row.Sense == milp.AtMost {
			lower = math.Inf(-1)
		}
		if row.Sense == milp.AtLeast {
			upper = math.Inf(1)
		}
		rowLowers.add(lower)
		rowUppers.add(upper)
		starts.add(terms)
		terms += len(row.Terms)
		for _, term := range row.Terms {
			columns.add(int(term.Var))
			coefficients.add(term.Coefficient)
		}
	}
	starts.add(terms)
	width, height := len(model.Variables), len(model.Rows)
	integrality := make(ints, 4*width)
	for _, v := range integers {
		integrality[4*v] = 1
	}
	return map[string]any{
		"numCols": width, "colCost": costs.array(), "colLower": js.Global().Get("Float64Array").New(width), "colUpper": uppers.array(),
		"numRows": height, "rowLower": rowLowers.array(), "rowUpper": rowUppers.array(), "integrality": integrality.array(),
		"matrix": map[string]any{
			"format": "csr", "numCols": width, "numRows": height,
			"starts": starts.array(), "indices": columns.array(), "values": coefficients.array(),
		},
	}
}

// startData returns the integer part of a start, which HiGHS completes by a linear program.
func startData(start []float64, integers []int) map[string]any {
	var indices ints
	var values floats
	for _, v := range integers {
		indices.add(v)
		values.add(start[v])
	}
	return map[string]any{"indices": indices.array(), "values": values.array()}
}

func callback(f func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(args[0])
		return nil
	})
}

// describe puts in words whatever JavaScript has thrown.
func describe(thrown js.Value) string {
	return strings.TrimPrefix(js.Global().Call("String", thrown).String(), "Error: ")
}

// catch, when deferred, turns an exception into an error.
func catch(err *error) {
	switch thrown := recover().(type) {
	case nil:
	case js.Error:
		reason := describe(thrown.Value)
		*err = errors.New("HiGHS failed, perhaps for lack of memory: " + reason)
		if strings.Contains(reason, "alloc") || strings.Contains(reason, "OOM") {
			*err = errMemory
		}
	default:
		panic(thrown)
	}
}
