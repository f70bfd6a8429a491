// Reloop optimises the WebAssembly modules that Go compiles, in place:
//
//	go run ./tools/reloop [-strict] FILE.wasm...
//
// Go compiles every jump as "set a variable, and branch to a dispatch table at the top of the function", so that a
// goroutine can resume anywhere. An engine then executes an indirect branch for each if and for, and keeps few values
// in registers. Reloop rebuilds each function from its control-flow graph as nested loops and direct branches, and
// keeps dispatch tables only for the points where a goroutine can really resume. It also folds constant offsets into
// loads and stores, which makes a module smaller.
package main

import (
	"errors"
	"flag"
	"log"
	"os"
	"os/exec"
)

// minRewrittenShare detects a change in the compiler's output: most functions have jumps, and so are rewritten.
const minRewrittenShare = 0.25

func main() {
	log.SetFlags(0)
	log.SetPrefix("reloop: ")
	strict := flag.Bool("strict", false, "treat every warning as an error")
	flag.Parse()
	warnf := log.Printf
	if *strict {
		warnf = log.Fatalf
	}
	err := runProbe(func(path string) error {
		_, err := rewriteFile(path)
		return err
	})
	if errors.Is(err, exec.ErrNotFound) {
		warnf("node is not on PATH, so the rewritten code is compared with the original but not executed")
	} else if err != nil {
		warnf("modules left unchanged: %v", err)
		return
	}
	for _, path := range flag.Args() {
		counts, err := rewriteFile(path)
		if err != nil {
			log.Fatalf("%s: %v", path, err)
		}
		if counts.undecoded+counts.rejected > 0 || float64(counts.rewritten) < minRewrittenShare*float64(counts.total) {
			warnf("%s: %d of %d functions rewritten; %d have an unknown opcode, and %d failed the equivalence check",
				path, counts.rewritten, counts.total, counts.undecoded, counts.rejected)
		}
	}
}

func rewriteFile(path string) (functionCounts, error) {
	original, err := os.ReadFile(path)
	if err != nil {
		return functionCounts{}, err
	}
	rewritten, counts, err := rewriteModule(original)
	if err != nil {
		return counts, err
	}
	return counts, os.WriteFile(path, rewritten, 0o644)
}
