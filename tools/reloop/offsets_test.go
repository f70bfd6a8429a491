package main

import (
	"bytes"
	"slices"
	"testing"
)

func TestFoldOffsets(t *testing.T) {
	const opF64Load, opI64Load, opI64Store, opI32Store = 0x2b, 0x29, 0x37, 0x36
	addressOf := func(constant ...byte) []byte {
		return slices.Concat([]byte{opLocalGet, 2, opI64Const}, constant, []byte{opI64Add, opI32WrapI64})
	}
	for name, test := range map[string]struct {
		address, access []byte
		want            []byte // nil if the code must not change
	}{
		"load": {
			addressOf(16), []byte{opF64Load, 3, 8},
			[]byte{opLocalGet, 2, opI32WrapI64, opF64Load, 3, 24},
		},
		"store of a loaded value": {
			addressOf(16), []byte{opLocalGet, 1, opI64Load, 3, 40, opI64Store, 3, 0},
			[]byte{opLocalGet, 2, opI32WrapI64, opLocalGet, 1, opI64Load, 3, 40, opI64Store, 3, 16},
		},
		"store to the stack": {
			[]byte{opLocalGet, 1, opI64ExtendI32U, opI64Const, 8, opI64Add, opI32WrapI64},
			[]byte{opI64Const, 5, opI64Store, 3, 0},
			[]byte{opLocalGet, 1, opI64Const, 5, opI64Store, 3, 8},
		},
		"negative constant":           {addressOf(0x78), []byte{opF64Load, 3, 0}, nil},
		"constant past the zero page": {addressOf(0x80, 0x20), []byte{opF64Load, 3, 0}, nil},
		"sum past the zero page":      {addressOf(0xff, 0x1f), []byte{opF64Load, 3, 1}, nil},
		"sum is the stored value":     {addressOf(16), []byte{opI32Store, 2, 0}, nil},
		"store to another address":    {addressOf(16), []byte{opLocalGet, 1, opLocalGet, 3, opI64Store, 3, 0}, nil},
	} {
		body := slices.Concat([]byte{0}, test.address, test.access, []byte{opEnd})
		want := body
		if test.want != nil {
			want = slices.Concat([]byte{0}, test.want, []byte{opEnd})
		}
		got, ok := foldOffsets(body)
		if !ok || !bytes.Equal(got, want) {
			t.Errorf("%s: got %x, want %x", name, got, want)
		}
	}
}
