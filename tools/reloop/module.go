package main

import (
	"bytes"
	"errors"
	"slices"
)

const (
	magic         = "\x00asm\x01\x00\x00\x00"
	importSection = 2
	codeSection   = 10
)

var errMalformed = errors.New("malformed or truncated WebAssembly module")

// functionCounts classifies a module's functions. A function without jumps needs no rewriting.
type functionCounts struct {
	total, rewritten int
	undecoded        int // contain an unknown opcode
	rejected         int // failed the equivalence check
}

// rewriteModule replaces only the function bodies. Go's stack traces stay valid, because its program counters
// index resume points, not bytes.
func rewriteModule(module []byte) ([]byte, functionCounts, error) {
	var counts functionCounts
	sections, hasMagic := bytes.CutPrefix(module, []byte(magic))
	in := reader{remaining: sections, failed: !hasMagic}
	out := []byte(magic)
	importCount := 0
	for in.hasMore() {
		id := in.readNumber()
		content := in.readSized()
		section := reader{remaining: content}
		switch id {
		case importSection:
			importCount = section.readNumber() // Go imports only functions, whose indices precede those of its own
		case codeSection:
			bodies := readBodies(&section)
			counts = rewriteBodies(bodies, findReturningFunctions(bodies, importCount))
			content = encodeBodies(bodies)
		}
		in.failed = in.failed || section.failed
		out = appendSized(appendNumber(out, id), content)
	}
	if in.failed {
		return nil, counts, errMalformed
	}
	return out, counts, nil
}

func readBodies(section *reader) (bodies [][]byte) {
	bodyCount := section.readNumber()
	for section.hasMore() {
		bodies = append(bodies, section.readSized())
	}
	section.failed = section.failed || len(bodies) != bodyCount
	return bodies
}

func encodeBodies(bodies [][]byte) []byte {
	out := appendNumber(nil, len(bodies))
	for _, body := range bodies {
		out = appendSized(out, body)
	}
	return out
}

// findReturningFunctions reports, by function index, whether a function may return. One without a return instruction,
// such as the panic of a bounds check, can only unwind the stack.
func findReturningFunctions(bodies [][]byte, importCount int) []bool {
	canReturn := slices.Repeat([]bool{true}, importCount)
	for _, body := range bodies {
		_, code, ok := decodeBody(body)
		hasReturn := slices.ContainsFunc(code, func(i instruction) bool { return i.op == opReturn })
		canReturn = append(canReturn, hasReturn || !ok)
	}
	return canReturn
}

// rewriteBodies replaces each element of bodies by its optimised form.
func rewriteBodies(bodies [][]byte, canReturn []bool) functionCounts {
	counts := functionCounts{total: len(bodies)}
	for index, body := range bodies {
		body, ok := foldOffsets(body)
		if !ok {
			counts.undecoded++
			continue
		}
		bodies[index] = body
		f, ok := parseFunction(body, canReturn)
		if !ok {
			continue
		}
		rewritten := f.emitBody()
		if !areEquivalent(body, rewritten, canReturn) {
			counts.rejected++
			continue
		}
		bodies[index] = rewritten
		counts.rewritten++
	}
	return counts
}
