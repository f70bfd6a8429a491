package formats_test

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// describeJobs writes what affects the schedule, as in "A: Saw 3 > Mill 2 running, due 9; B: 4".
func describeJobs(in *shop.Instance) string {
	var jobs []string
	for j := range in.Jobs {
		job := &in.Jobs[j]
		var steps []string
		for i := range job.StepCount() {
			steps = append(steps, describeStep(in, job.Step(i), len(job.Steps) > 0))
		}
		text := job.ID + ": " + strings.Join(steps, " > ")
		if job.Release != 0 || job.ReleaseAt != "" {
			text += ", release " + cmp.Or(job.ReleaseAt, fmt.Sprint(job.Release))
		}
		if job.DueAt != "" || job.Due != 0 && !shop.IsForbidden(job.Due) {
			text += ", due " + cmp.Or(job.DueAt, fmt.Sprint(job.Due))
		}
		if job.Weight != 0 && job.Weight != 1 {
			text += fmt.Sprint(", weight ", job.Weight)
		}
		if len(job.After) > 0 {
			text += ", after " + strings.Join(job.After, "|")
		}
		jobs = append(jobs, text)
	}
	return strings.Join(jobs, "; ")
}

func describeStep(in *shop.Instance, step shop.Step, hasOwnRelease bool) string {
	var modes []string
	for k, duration := range step.EligibleMachines(len(in.Machines)) {
		modes = append(modes, fmt.Sprintf("%s %.6g", in.Machines[k].ID, duration))
	}
	slices.Sort(modes)
	text := strings.Join(modes, "|")
	if len(step.Duration) == 1 {
		text = fmt.Sprintf("%.6g", step.Duration[0])
	}
	if step.Status == shop.StepRunning {
		text += " running"
	}
	if hasOwnRelease && step.Release != 0 {
		text += fmt.Sprint(" from ", step.Release)
	}
	return text
}

// readAnswering reads a table, and gives each question the first of its answers that isTrue accepts.
// It returns the texts of the questions too.
func readAnswering(text string, options formats.Options, isTrue func(reading.Answer) bool) (*formats.Document, []string,
	error) {
	const maxRounds = 8
	var asked []string
	for range maxRounds {
		document, err := formats.Read([]byte(text), options)
		failure, ok := errors.AsType[*reading.Error](err)
		if !ok || len(failure.Questions) == 0 {
			return document, asked, err
		}
		for _, question := range failure.Questions {
			asked = append(asked, question.Text)
			i := slices.IndexFunc(question.Answers, isTrue)
			if i < 0 {
				return nil, asked, fmt.Errorf("no true answer to %+v", question)
			}
			options, _ = options.WithAnswer(question.Answers[i]) // a reader's own answer is valid
		}
	}
	return nil, asked, errors.New("the questions do not end")
}

// TestExportsReadAsExpected reads the tables of testdata/exports. Each has a line "=== name # options", its rows,
// a line "--- jobs" as [describeJobs] writes them and, if it may be asked about, a line "??? answer; answer".
// A saved mapping must then give the same jobs with no question.
func TestExportsReadAsExpected(t *testing.T) {
	paths, _ := filepath.Glob("testdata/exports/*.txt")
	if len(paths) == 0 {
		t.Fatal("testdata/exports is empty")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range strings.Split(string(data), "=== ")[1:] {
			title, rest, _ := strings.Cut(block, "\n")
			name, options, _ := strings.Cut(title, " # ")
			table, rest, _ := strings.Cut(rest, "\n--- ")
			want, answers, _ := strings.Cut(strings.TrimSpace(rest), "\n??? ")
			t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) { checkExport(t, table, options, want, answers) })
		}
	}
}

func checkExport(t *testing.T, table, optionWords, want, answers string) {
	t.Helper()
	isTrue := func(answer reading.Answer) bool {
		return slices.ContainsFunc(strings.Split(answers, "; "), func(text string) bool {
			return text == answer.Value || text == answer.Option+" "+answer.Value
		})
	}
	document, asked, err := readAnswering(table, with(optionWords), isTrue)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("questions: %d", len(asked))
	if got := describeJobs(document.Instance); got != want {
		t.Fatalf("misread as %s\n got %s\nwant %s", document.Reading.Lines(), got, want)
	}
	options := with(optionWords)
	// it changes with each export, so no mapping has it
	if origin, found := strings.CutPrefix(answers, "origin "); found {
		options, _ = options.WithAnswer(reading.Answer{Option: "origin", Value: origin})
	}
	options.Mapping, err = reading.ParseMapping(document.Mapping.JSON())
	if err != nil {
		t.Fatal(err)
	}
	if got := describeJobs(mustRead(t, table, options).Instance); got != want {
		t.Errorf("with its mapping:\n got %s\nwant %s", got, want)
	}
}

func TestARowInAnotherUnitThanItsRateIsAskedAbout(t *testing.T) {
	_, err := formats.Read([]byte("Order,Qty,UoM,Rate (kg/h)\nO1,8,T,2000\nO2,900,KG,300\n"), formats.Options{})
	if questions := reading.DetailsOf(err).Questions; len(questions) != 1 || questions[0].Header != "Rate (kg/h)" {
		t.Errorf("got %v, expected one question about the rate", err)
	}
}

func TestARateAmongUnitTimesIsAskedAbout(t *testing.T) {
	const table = "Order,Qty,Time each,Factor unit\nO1,8,2,Hours/Unit\nO2,9,3,Units/Hour\n"
	_, err := formats.Read([]byte(table), formats.Options{})
	if questions := reading.DetailsOf(err).Questions; len(questions) != 1 || questions[0].Header != "Factor unit" {
		t.Errorf("got %v, expected one question about the units", err)
	}
}
