// This program uses what slim must preserve: stack growth, garbage collection, recover and function names in a trace.
package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

type node struct{ next *node }

func buildList(length int) *node {
	if length == 0 {
		runtime.GC()
		return nil
	}
	head := &node{}
	head.next = buildList(length - 1)
	return head
}

type guard struct{ name string }

func (g guard) printPanic() {
	fmt.Println(g.name, recover(), strings.Contains(string(debug.Stack()), "main.indexOutOfRange"))
}

func indexOutOfRange(numbers []int) int {
	defer guard{"recovered"}.printPanic()
	return numbers[1]
}

func main() {
	length := 0
	for n := buildList(5000); n != nil; n = n.next {
		length++
	}
	indexOutOfRange(nil)
	_, _, line, _ := runtime.Caller(0)
	fmt.Println(length, line)
}
