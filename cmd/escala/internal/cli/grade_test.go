package cli

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/escala-sched/escala/classroom"
)

func TestAClassIsSetAndGraded(t *testing.T) {
	inFolder(t)
	if err := os.MkdirAll("in/late", 0o700); err != nil {
		t.Fatal(err)
	}
	save(t, "in/task.json", succeed(t, "assign earliness-tardiness --jobs 5 --method edd"))
	save(t, "ana.json", succeed(t, "generate --assignment in/task.json --student Ana"))
	result := succeed(t, "solve ana.json --method edd --json")
	for file, student := range map[string]string{"in/a.json": "ana", "in/late/b.json": " ANA", "in/c.json": "bo", "in/.hidden": "cy", "in/Thumbs.db": "di"} {
		save(t, file, `{"student": "`+student+`",`+result[1:])
	}
	rows, err := csv.NewReader(strings.NewReader(succeed(t, "grade in/task.json missing.json in two.json"))).ReadAll()
	if err != nil || len(rows) != 6 {
		t.Fatal(rows, err)
	}
	for i, want := range []string{",false,false,,missing.json", "ana,true,true,true,in/a.json", "bo,false,false,false,in/c.json", "ANA,true,true,true,in/late/b.json", ",false,false,,two.json"} {
		row := rows[i+1]
		if got := strings.Join([]string{row[0], row[1], row[6], row[8], filepath.ToSlash(row[9])}, ","); got != want {
			t.Errorf("row %v, want %s", row, want)
		}
	}
	expect(t, rows[1][5], "cannot be read")

	// The page grades one file at a time, and must get the same table.
	task := decode[classroom.Assignment](t, contents(t, "in/task.json"))
	var grades []classroom.Grade
	for _, file := range []string{"in/c.json", "in/a.json"} {
		grades = append(grades, task.Grade(t.Context(), file, []byte(contents(t, file))))
	}
	var want strings.Builder
	err = classroom.WriteGrades(&want, grades)
	if got := succeed(t, "grade in/task.json in/c.json in/a.json"); err != nil || got != want.String() {
		t.Errorf("got %s, want %s (%v)", got, &want, err)
	}
	if got := filepath.ToSlash(succeed(t, "grade in/task.json in/*.json none/*.json")); strings.Count(got, "\n") != 4 {
		t.Errorf("patterns gave %s", got)
	} else {
		expect(t, got, "in/a.json", "in/c.json", "none/*.json")
	}
}

func TestAFixedInstanceIsEveryStudents(t *testing.T) {
	inFolder(t)
	save(t, "task.json", succeed(t, "assign earliness-tardiness --instance two.json --title Two --instructions Go --solver"))
	expect(t, contents(t, "task.json"), `"title": "Two"`, `"instructions": "Go"`, `"solver": true`)
	if got, want := succeed(t, "generate --assignment task.json --student x"), succeed(t, "convert two.json"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestATypedTableIsReadAsTheAssignmentsProblem(t *testing.T) {
	got := escala(t, "assign parallel --instance - --machines 2 --objective makespan --method lpt", "id,duration,due\nA,2,2\nB,3,4\n")
	if in := decode[classroom.Assignment](t, got.stdout).Instance; in.Problem != "parallel" || len(in.Machines) != 2 || in.Goal().Label() != "Makespan" {
		t.Errorf("%+v", got)
	}
}

func TestTheCourseIsSetByNumber(t *testing.T) {
	help := succeed(t, "assign --help")
	for i, ready := range classroom.Course() {
		expect(t, help, ready.Title)
		if set := decode[classroom.Assignment](t, succeed(t, fmt.Sprint("assign --course ", i+1))); set.ID() != ready.ID() || set.Title != ready.Title {
			t.Errorf("got %+v, want %+v", set, ready)
		}
	}
	expect(t, succeed(t, "assign --course 2 --jobs 9 --seed 5 --set max_duration=20"), `"jobs": 9`, `"seed": 5`, `"max_duration": "20"`, `"goal": "max-tardiness"`)
}

func TestClassroomUsageFaults(t *testing.T) {
	inFolder(t)
	save(t, "task.json", succeed(t, "assign batch"))
	for line, want := range map[string]string{
		"assign batch --method auto":                           "not a heuristic",
		"assign batch --instance two.json":                     "the instance is of earliness-tardiness",
		"assign batch --instance two.json --jobs 3":            "--jobs cannot go with --instance",
		"assign batch --jobs 60000":                            "limit",
		"assign --course 99":                                   "must be from 1 to",
		"assign batch --course 1":                              "cannot go with --course",
		"assign parallel --objective makespan":                 "--objective needs --instance",
		"assign parallel --method moore":                       "moore does not cover",
		"assign":                                               "PROBLEM is missing",
		"generate --student x":                                 "needs --assignment",
		"generate --assignment task.json":                      "student: is missing",
		"generate --assignment task.json --student x --seed 2": "--seed cannot go",
		"grade task.json":                                      "SUBMISSION is missing",
		"grade two.json task.json":                             "two.json: this is not an assignment",
		"grade - -":                                            "only one file",
	} {
		if got := escala(t, line, ""); got.status != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v, want %q", line, got, want)
		}
	}
}
