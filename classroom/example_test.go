package classroom_test

import (
	"context"
	"encoding/json"
	"log"
	"os"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/solvers/shop"
)

// A course's own system can grade what it collects.
func Example() {
	assignment, err := classroom.ParseAssignment([]byte(`{
		"format": 1, "title": "Two orders", "problem": "earliness-tardiness",
		"instance": {"problem": "earliness-tardiness", "jobs": [{"duration": 2, "due": 2}, {"duration": 3, "due": 4}]}}`))
	if err != nil {
		log.Fatal(err)
	}
	file, err := json.Marshal(assignment.Submit("s1024", []shop.Operation{
		{Kind: shop.KindJob, Job: "J2", Machine: "M1", Start: 0, End: 3},
		{Kind: shop.KindJob, Job: "J1", Machine: "M1", Start: 3, End: 5},
	}))
	if err != nil {
		log.Fatal(err)
	}
	grades := []classroom.Grade{assignment.Grade(context.Background(), "s1024.json", file)}
	classroom.MarkRepeats(grades)
	if err := classroom.WriteGrades(os.Stdout, grades); err != nil {
		log.Fatal(err)
	}
	// Output:
	// student,valid,objective,best,gap,problem,repeated,expected,matches,file
	// s1024,true,4,1,0.75,,false,,,s1024.json
}
