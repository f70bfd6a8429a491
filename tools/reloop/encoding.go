package main

import "encoding/binary"

// A reader decodes the WebAssembly binary format. After an error it returns zero values, so that callers need to
// check failed only once.
type reader struct {
	remaining []byte
	failed    bool
}

func (r *reader) hasMore() bool { return len(r.remaining) > 0 && !r.failed }

func (r *reader) readBytes(count int) []byte {
	r.failed = r.failed || count < 0 || count > len(r.remaining)
	if r.failed {
		return nil
	}
	result := r.remaining[:count]
	r.remaining = r.remaining[count:]
	return result
}

// readNumber reads an unsigned LEB128 number. It also reads a signed one, whose value is correct unless it is negative.
func (r *reader) readNumber() (value int) {
	for shift := 0; ; shift += 7 {
		digit := r.readBytes(1)
		if r.failed {
			return 0
		}
		value |= int(digit[0]&0x7f) << shift
		if digit[0] < 0x80 {
			return value
		}
	}
}

// readSized reads a length-prefixed byte string.
func (r *reader) readSized() []byte { return r.readBytes(r.readNumber()) }

func appendNumber(out []byte, value int) []byte { return binary.AppendUvarint(out, uint64(value)) }

func appendSized(out, content []byte) []byte {
	return append(appendNumber(out, len(content)), content...)
}

// appendConstant appends i32.const with a non-negative value. Bit 6 of the last byte is the sign.
func appendConstant(out []byte, value int) []byte {
	out = append(out, opI32Const)
	for ; value >= 0x40; value >>= 7 {
		out = append(out, byte(value)|0x80)
	}
	return append(out, byte(value))
}
