// Package benchmark reads the text files in which the literature publishes its instances.
package benchmark

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Options say what a benchmark file does not.
type Options struct {
	Index     int // of one instance among several, from 1
	Jobs      int // in each instance, where the file does not say
	Set       map[string]string
	Companion []byte // the second file, where a format has two
	Overrides shop.Overrides
}

// A Format is one way in which the literature publishes instances. Package formats explains the exported fields.
type Format struct {
	Name, Title         string
	Options, Parameters []string

	problem string
	// list finds the instances of a file that may hold several; nil where a file holds one.
	list func(*reader) []entry
	// read fills the reader's instance, from the place where that starts.
	read func(*reader)
}

// An entry is one instance of a file.
type entry struct {
	start          scanner
	jobs, machines int
}

// The names of the formats.
const (
	tanaka     = "tanaka"
	orlibWT    = "orlib-wt"
	orlibSch   = "orlib-sch"
	taillard   = "taillard"
	mendesIori = "mendes-iori"
	trindade   = "trindade"
	jsplib     = "jsplib"
	fjsplib    = "fjsplib"
)

// Formats describes every format.
func Formats() []Format {
	return []Format{
		{
			Name: tanaka, Title: "Tanaka", problem: "earliness-tardiness",
			Options: []string{"machines", "idle"}, read: readTanaka,
		},
		{
			Name: orlibWT, Title: "OR-Library, weighted tardiness", problem: "earliness-tardiness",
			Options: []string{"jobs", "machines", "idle"}, list: listWeightedTardiness, read: readWeightedTardiness,
		},
		{
			Name: orlibSch, Title: "OR-Library, common due date", problem: "earliness-tardiness", Parameters: []string{"h"},
			Options: []string{"set", "machines", "idle"}, list: listCommonDue, read: readCommonDue,
		},
		{
			Name: taillard, Title: "Taillard", problem: "flow-shop", Parameters: []string{"class"},
			Options: []string{"due", "objective"}, list: listTaillard, read: readTaillard,
		},
		{
			Name: mendesIori, Title: "Mendes and Iori", problem: "deterioration",
			Options: []string{"maintenance"}, read: readMendesIori,
		},
		{
			Name: trindade, Title: "Trindade", problem: "batch",
			Options: []string{"capacity", "machines"}, read: readTrindade,
		},
		{
			Name: jsplib, Title: "JSPLIB, job shop", problem: "job-shop",
			Options: []string{"objective"}, list: listJobShops, read: readJobShop,
		},
		{
			Name: fjsplib, Title: "FJSPLIB, flexible job shop", problem: "job-shop",
			Options: []string{"objective"}, read: readFlexibleJobShop,
		},
	}
}

// Names returns the names of the formats.
func Names() []string {
	var names []string
	for _, l := range Formats() {
		names = append(names, l.Name)
	}
	return names
}

// Choices returns a label for each instance of a file that holds several, and else nil.
func Choices(text []byte, format string, options Options) []string {
	r, err := newReader(text, format, options)
	if err != nil || r.format.list == nil {
		return nil
	}
	entries := r.format.list(r)
	if r.err != nil || len(entries) < 2 {
		return nil
	}
	labels := make([]string, len(entries))
	for i, e := range entries {
		labels[i] = fmt.Sprintf("Instance %d: %s", i+1, size(e.jobs, e.machines))
	}
	return labels
}

// Read reads and validates one instance of a file in the named format.
func Read(text []byte, format string, options Options) (in *shop.Instance, warnings []shop.Warning, err error) {
	r, err := newReader(text, format, options)
	if err != nil {
		return nil, nil, err
	}
	for _, step := range []func(*reader){checkOptions, choose, r.format.read, complete} {
		if step(r); r.err != nil {
			return nil, nil, r.err
		}
	}
	return r.in, r.warnings, nil
}

func checkOptions(r *reader) {
	for _, name := range slices.Sorted(maps.Keys(r.options.Set)) {
		if !slices.Contains(r.format.Parameters, name) {
			r.keep(shop.Errorf("set", "%s is not a parameter of the %s format", textformat.Quote(name), r.format.Name).WithKind(shop.Unknown))
		}
	}
	problem := r.override("problem")
	if problem != "" && problem != r.format.problem && !r.isFlowShopInPairs() {
		r.refusef("problem", "is %s, but the %s format holds the %s problem", textformat.Quote(problem), r.format.Name, r.format.problem)
	}
}

// choose moves the reader to the instance that the options name.
func choose(r *reader) {
	entries := []entry{{start: r.scanner}}
	if r.format.list != nil {
		entries = r.format.list(r)
	}
	switch index := r.options.Index; {
	case r.err != nil:
	case index == 0 && len(entries) > 1:
		r.keep(shop.Errorf("index", "the file holds %d instances; choose one, from 1 to %[1]d", len(entries)).WithKind(shop.Ambiguous))
	case index < 0 || index > len(entries):
		r.refusef("index", "is %d, but the file's instances count from 1 to %d", index, len(entries))
	default:
		r.chosen = entries[max(index, 1)-1]
		r.scanner = r.chosen.start
	}
}

func complete(r *reader) {
	if jobs := r.options.Jobs; jobs != 0 && jobs != len(r.in.Jobs) {
		r.refusef("jobs", "is %d, but the file says %d", jobs, len(r.in.Jobs))
		return
	}
	r.err = r.in.Complete(r.options.Overrides)
}

func (r *reader) override(name string) string { return strings.TrimSpace(r.options.Overrides[name]) }

// parameter returns the format's parameter, which runs from 0 to most, and whether it is given.
func (r *reader) parameter(most float64) (float64, bool) {
	text, given := r.options.Set[r.format.Parameters[0]]
	if !given {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(value) || value < 0 || value > most {
		r.refusef("set", "%s must be a number from 0 to %v, but is %s", r.format.Parameters[0], most, textformat.Quote(text))
		return 0, true
	}
	return value, true
}
