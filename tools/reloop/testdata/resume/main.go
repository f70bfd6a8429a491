// Resume prints the results of each way in which Go suspends a function and resumes it.
package main

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
)

func main() {
	fmt.Println(switchGoroutines(), growStack(3000), collectGarbage(), pullIterator())
	fmt.Println(runIrreducibleLoop(0), runIrreducibleLoop(1))
	for scenario := range 4 {
		fmt.Println(recoverPanic(scenario), panicAlways(scenario), panicLast(scenario))
	}
}

// switchGoroutines changes goroutines at each depth of a nest of loops.
func switchGoroutines() (sum int) {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
	rows:
		for i := range 9 {
			for j := range 9 {
				if j > i {
					numbers <- -i
					continue rows
				}
				for k := j; k%4 != 3; k++ {
					numbers <- i*j + k
				}
				runtime.Gosched()
			}
		}
	}()
	for number := range numbers {
		sum = (sum*31 + number) % 1_000_003
	}
	return sum
}

// growStack recurses, and so grows its stack, from inside a loop.
func growStack(levels int) (sum int) {
	var frame [40]int
	for i := range frame {
		if frame[i] = i * levels; i == levels%len(frame) && levels > 0 {
			sum += growStack(levels - 1)
		}
		sum += frame[i] % 7
	}
	return sum
}

// runIrreducibleLoop has an irreducible loop, with two entries.
func runIrreducibleLoop(n int) (path []int) {
	if n%2 == 1 {
		goto odd
	}
even:
	n += 3
	runtime.Gosched()
odd:
	if path = append(path, n); n%5 == 0 {
		n++
		goto odd
	}
	if n < 30 {
		goto even
	}
	return path
}

func collectGarbage() (total int) {
	var retained [][]int
	for i := range 2000 {
		if retained = append(retained, make([]int, i)); i%500 == 0 {
			runtime.GC()
		}
	}
	for _, slice := range retained {
		total += len(slice)
	}
	return total
}

func pullIterator() (pairs [][2]int) {
	next, stop := iter.Pull(slices.Values([]int{5, 7, 11}))
	defer stop()
	for left := range slices.Values([]int{1, 2, 3, 4}) {
		right, ok := next()
		if !ok {
			return pairs
		}
		pairs = append(pairs, [2]int{left, right})
	}
	return nil
}

func recoverPanic(scenario int) (report string) {
	var nilArray *[3]int
	for i := range 3 {
		defer func() {
			_, _, line, _ := runtime.Caller(0)
			report += fmt.Sprint(i, recover(), line, ";")
		}()
		switch scenario * i {
		case 1:
			report += fmt.Sprint(nilArray[i])
		case 2:
			report += fmt.Sprint(make([]int, i)[scenario])
		case 6:
			panic(scenario)
		}
	}
	return "no panic;"
}

// panicAlways returns only through recover.
//
//go:noinline
func panicAlways(count int) (recovered int) {
	for range count + 1 {
		defer func() {
			if recover() != nil {
				recovered++
			}
		}()
	}
	panic(count)
}

// panicLast has an open-coded defer, whose recovery code follows the last basic block.
//
//go:noinline
func panicLast(count int) (sum int) {
	defer func() { sum += recover().(int) }()
	for i := range count {
		sum += i
	}
	panic(count)
}
