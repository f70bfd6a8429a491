//go:build !js

package main

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"testing"
)

// buildLoopBody returns a function body with three basic blocks. The first runs setup, the second calls function 0,
// and the third jumps back to the second while local 2 is not 0.
func buildLoopBody(setup ...byte) []byte {
	return slices.Concat([]byte{
		0, opGlobalGet, 0, opLocalSet, stackPointerLocal,
		opBlock, emptyBlockType, opLoop, emptyBlockType,
		opBlock, emptyBlockType, opBlock, emptyBlockType, opBlock, emptyBlockType,
		opLocalGet, counterLocal, opBrTable, 2, 0, 1, 2, opEnd,
	}, setup, []byte{
		opEnd,
		opCall, 0, opGlobalGet, 0, opLocalSet, stackPointerLocal, opBrIf, 2, opEnd,
		opLocalGet, 2, opIf, emptyBlockType, opI32Const, 1, opLocalSet, counterLocal, opBr, 1, opEnd,
		opI32Const, 0, opReturn, opEnd,
		opUnreachable, opEnd, opI32Const, 1, opEnd,
	})
}

func TestRewritingPreservesOutputAndRemovesMostDispatchJumps(t *testing.T) {
	err := runProbe(func(path string) error {
		original, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		rewritten, counts, err := rewriteModule(original)
		dispatchJump := []byte{opLocalSet, counterLocal, opBr}
		before, after := bytes.Count(original, dispatchJump), bytes.Count(rewritten, dispatchJump)
		if after > before/10 || counts.rejected+counts.undecoded > 0 {
			t.Errorf("%d of %d jumps still use a dispatch table; functions: %+v", after, before, counts)
		}
		return errors.Join(err, os.WriteFile(path, rewritten, 0o644))
	})
	if err != nil {
		t.Error(err)
	}
}

func TestProbeDetectsChangedOutput(t *testing.T) {
	err := runProbe(func(path string) error {
		original, err := os.ReadFile(path)
		changed := bytes.ReplaceAll(original, []byte("no panic;"), []byte("NO PANIC;"))
		return errors.Join(err, os.WriteFile(path, changed, 0o644))
	})
	if !errors.Is(err, errProbeDiffers) {
		t.Errorf("got %v, want %v", err, errProbeDiffers)
	}
}

func TestEquivalenceCheckDetectsEveryWrongJump(t *testing.T) {
	original, canReturn := buildLoopBody(opI64Const, 7, opLocalSet, 2), []bool{true}
	f, ok := parseFunction(original, canReturn)
	if !ok {
		t.Fatal("parseFunction rejected the body")
	}
	rewritten := f.emitBody()
	if !areEquivalent(original, rewritten, canReturn) {
		t.Fatal("areEquivalent rejected a correct rewrite")
	}
	_, code, _ := decodeBody(rewritten)
	jumpCount := 0
	for index, i := range code {
		if i.op != opBr && i.op != opBrIf {
			continue
		}
		jumpCount++
		i.encoded[1] ^= 1 // encoded aliases rewritten
		if areEquivalent(original, rewritten, canReturn) {
			t.Errorf("areEquivalent accepted a wrong target for instruction %d", index)
		}
		i.encoded[1] ^= 1
	}
	if jumpCount < 2 {
		t.Errorf("got %d jumps, want at least 2", jumpCount)
	}
}

func TestMalformedModuleIsRejected(t *testing.T) {
	for _, module := range []string{"", "#!/bin/sh", magic + "\x0a\x09\x01", magic + "\x0a\x02\x01\x05"} {
		_, _, err := rewriteModule([]byte(module))
		if !errors.Is(err, errMalformed) {
			t.Errorf("rewriteModule(%q): got %v, want %v", module, err, errMalformed)
		}
	}
}

func TestFunctionWithUnknownOpcodeIsUnchanged(t *testing.T) {
	for _, unknown := range [][]byte{{0xfe, 0x03, 0}, {opSIMD, 0x80, 0x02}} { // atomic.fence, i8x16.relaxed_swizzle
		module := appendSized([]byte(magic+"\x0a"), encodeBodies([][]byte{buildLoopBody(unknown...)}))
		got, counts, err := rewriteModule(module)
		if err != nil || !bytes.Equal(got, module) || counts.undecoded != 1 {
			t.Errorf("opcode %x: got %x, %+v, %v, want the module unchanged", unknown, got, counts, err)
		}
	}
}

func TestFunctionWithSIMDIsRewritten(t *testing.T) {
	// The immediates equal control opcodes, so that a decoder that misreads their length breaks the structure.
	vector := bytes.Repeat([]byte{opEnd}, 16)
	for name, encoded := range map[string][]byte{
		"v128.load":          {opSIMD, 0x00, opIf, 0x80, opEnd},
		"v128.store":         {opSIMD, 0x0b, opIf, opEnd},
		"v128.const":         append([]byte{opSIMD, 0x0c}, vector...),
		"i8x16.shuffle":      append([]byte{opSIMD, 0x0d}, vector...),
		"i8x16.swizzle":      {opSIMD, 0x0e},
		"f64x2.splat":        {opSIMD, 0x14},
		"i8x16.extract_lane": {opSIMD, 0x15, opEnd},
		"f64x2.replace_lane": {opSIMD, 0x22, 1},
		"i8x16.eq":           {opSIMD, 0x23},
		"v128.any_true":      {opSIMD, 0x53},
		"v128.load8_lane":    {opSIMD, 0x54, 0, opEnd, opEnd},
		"v128.store64_lane":  {opSIMD, 0x5b, opLoop, opEnd, 1},
		"v128.load32_zero":   {opSIMD, 0x5c, opBlock, opEnd},
		"v128.load64_zero":   {opSIMD, 0x5d, opLoop, opEnd},
		"i32x4.add":          {opSIMD, 0xae, 0x01},
	} {
		_, code, ok := decodeBody(slices.Concat([]byte{0}, encoded, []byte{opEnd}))
		if !ok || len(code) != 2 || !bytes.Equal(code[0].encoded, encoded) {
			t.Errorf("%s: decoded as %v, want one instruction and an end", name, code)
		}
		bodies := [][]byte{buildLoopBody(encoded...)}
		counts := rewriteBodies(bodies, []bool{true})
		if counts.rewritten != 1 || !bytes.Contains(bodies[0], encoded) {
			t.Errorf("%s: got %+v and body %x, want it rewritten with the instruction intact", name, counts, bodies[0])
		}
	}
}
