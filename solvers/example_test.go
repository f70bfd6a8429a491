package solvers_test

import (
	"context"
	"fmt"
	"log"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

func ExampleSolve() {
	in, err := shop.ParseInstance([]byte(`{"problem": "earliness-tardiness", "idle": true, "jobs": [
		{"id": "Stairs", "duration": 4, "due": 10, "late_weight": 5},
		{"id": "Doors", "duration": 3, "due": 8}
	]}`), nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := solvers.Solve(context.Background(), in, solvers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective)
	for _, op := range result.Operations {
		fmt.Println(op.Job, op.Machine, op.Start, op.End)
	}
	// Output:
	// optimal 2
	// Doors M1 3 6
	// Stairs M1 6 10
}

func ExampleCheck() {
	in := &shop.Instance{Problem: "batch", Machines: shop.NumberedMachines(1), Capacity: 10, Jobs: []shop.Job{
		{ID: "Boards", Duration: shop.PerMachine{5}, Size: 6},
		{ID: "Relays", Duration: shop.PerMachine{3}, Size: 4},
	}}
	report, err := solvers.Check(in, []shop.Operation{{Kind: shop.KindJob, Job: "Boards", Machine: "M1", End: 5, Batch: 1}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Valid, report.Violations)
	// Output: false [job "Relays" is not scheduled]
}

func ExampleGenerate() {
	in, err := solvers.Generate("flow-shop", solvers.Recipe{Jobs: 8, Machines: 3, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	// A work budget, unlike a time limit, gives the same schedule on every machine.
	result, err := solvers.Solve(context.Background(), in, solvers.Options{Seed: 1, Work: 1_000_000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Operations), "operations,", result.Status)
	// Output: 24 operations, optimal
}
