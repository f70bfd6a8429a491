// Slim makes the WebAssembly that Go compiles about a fifth smaller once it is compressed:
//
//	go run ./tools/slim [-strict] FILE.wasm...
//
// It clears the tables of file names, line numbers and inlined calls, so that a stack trace names only functions.
// It also merges the data segments, of which the linker emits up to 100,000, into one.
package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"flag"
	"go/version"
	"log"
	"math"
	"os"
	"runtime"
)

// supportedGoVersion is the release whose runtime layout lines.go describes. Check those offsets before changing it:
// a wrong one corrupts the module.
const supportedGoVersion = "go1.27"

const (
	magic         = "\x00asm\x01\x00\x00\x00"
	dataSection   = 11
	segmentHeader = "\x00\x41" // an active segment, whose address is an i32.const
	opEnd         = 0x0b
)

var errMalformed = errors.New("malformed WebAssembly module, or not one that Go compiled")

func main() {
	log.SetFlags(0)
	log.SetPrefix("slim: ")
	strict := flag.Bool("strict", false, "fail if the Go version is unsupported, instead of leaving the modules unchanged")
	flag.Parse()
	if version.Lang(runtime.Version()) != supportedGoVersion {
		log.Printf("modules left unchanged: the Go version is %s, expected %s", runtime.Version(), supportedGoVersion)
		if *strict {
			os.Exit(1)
		}
		return
	}
	for _, path := range flag.Args() {
		if err := slimFile(path); err != nil {
			log.Fatalf("%s: %v", path, err)
		}
	}
}

func slimFile(path string) error {
	module, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	module, err = slimModule(module)
	if err != nil {
		return err
	}
	return os.WriteFile(path, module, 0o644)
}

func slimModule(module []byte) ([]byte, error) {
	rest, ok := bytes.CutPrefix(module, []byte(magic))
	if !ok {
		return nil, errMalformed
	}
	in, out := bytes.NewBuffer(rest), []byte(magic)
	for in.Len() > 0 {
		id := in.Next(1)[0]
		content, err := readSized(in)
		if err == nil && id == dataSection {
			content, err = slimDataSection(content)
		}
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, id), content)
	}
	return out, nil
}

func slimDataSection(section []byte) ([]byte, error) {
	in := bytes.NewBuffer(section)
	count, err := binary.ReadUvarint(in)
	if err != nil {
		return nil, errMalformed
	}
	var image memory
	for range count {
		header := string(in.Next(len(segmentHeader)))
		address, err := binary.ReadUvarint(in)
		terminator := in.Next(1)
		if err != nil || header != segmentHeader || address > math.MaxInt32 || !bytes.Equal(terminator, []byte{opEnd}) {
			return nil, errMalformed
		}
		content, err := readSized(in)
		if err != nil {
			return nil, err
		}
		image = append(image, make([]byte, max(int(address)+len(content)-len(image), 0))...)
		copy(image[address:], content)
	}
	if err := image.clearLineTables(); err != nil {
		return nil, err
	}
	return appendSized(append([]byte("\x01"+segmentHeader), 0, opEnd), image), nil // one segment, at address 0
}

// readSized reads a length-prefixed byte string.
func readSized(in *bytes.Buffer) ([]byte, error) {
	size, err := binary.ReadUvarint(in)
	if err != nil || size > uint64(in.Len()) {
		return nil, errMalformed
	}
	return in.Next(int(size)), nil
}

func appendSized(out, content []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(content))), content...)
}
