package state

import (
	"encoding/json"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/markbook"
)

// Teaching is the Classroom screen: an assignment being set, and submissions being graded.
type Teaching struct {
	*Page
	document *Document
	importer *Importer
	open     func(Contents) error
	try      func(*classroom.Assignment)

	Grades  bool // the screen shows grading, and not setting
	Form    AssignmentForm
	Handout Handout
	Grading Grading
	Ready   []*classroom.Assignment // the course
	// Fetching says that the teacher has gone to the workbench for the form's fixed instance.
	Fetching bool

	Kept             []markbook.Entry // the teacher's drafts and set assignments
	SubmissionCounts map[string]int
	Editing          markbook.Entry // the one in the form
	Deleted          []Deletion

	starters []*classroom.Assignment // one for each problem
	book     *markbook.Book          // nil until the screen is shown
}

// An AssignmentForm is an assignment as the teacher typed it.
type AssignmentForm struct {
	Title, Instructions string
	Method              string // empty for the best schedule
	Solver              bool
	Recipe              RecipeForm     // its problem is the assignment's, with a fixed instance too
	Fixed               *shop.Instance // if set, all students get it
}

// A Handout is the form, made into what students get. Any edit takes it away.
type Handout struct {
	Assignment *classroom.Assignment
	Link       string
	LinkFault  string // why there is only a file
	Copied     bool
}

// StartAssignment begins a new assignment from one of the course, with a fresh seed, or with nil from nothing.
func (t *Teaching) StartAssignment(ready *classroom.Assignment) {
	if t.leaveForm(); ready != nil {
		f := &t.Form
		t.chooseProblem(ready.Problem)
		f.Title, f.Instructions, f.Method, f.Solver = ready.Title, ready.Instructions, ready.Method, ready.Solver
		f.Recipe.adopt(ready.Recipe)
	}
	t.Editing = t.book.Put(markbook.Entry{Form: t.Form.stored(), Untouched: true})
	t.bookChanged()
}

func (t *Teaching) resetForm() {
	t.Form = AssignmentForm{Recipe: RecipeForm{Seed: strconv.FormatUint(rand.Uint64()&shop.MaxSeed, 10)}}
	t.chooseProblem(t.Problems[0].Problem)
}

// SetAssignmentProblem changes the form's problem, which gives up a fixed instance.
func (t *Teaching) SetAssignmentProblem(name string) {
	t.Form.Fixed = nil
	t.chooseProblem(name)
}

// chooseProblem starts from the problem's ready recipe, since presets are too large to work by hand.
func (t *Teaching) chooseProblem(name string) {
	f := &t.Form
	i := slices.IndexFunc(t.Problems, func(p shop.Problem) bool { return p.Problem == name })
	if i < 0 || f.Recipe.Problem.Problem == name {
		return
	}
	f.Method, f.Recipe.Problem = "", t.Problems[i]
	f.Recipe.Choose(t.Problems[i].Presets[0].Name)
	for _, ready := range t.starters {
		if ready.Problem == name {
			f.Recipe.adopt(ready.Recipe)
		}
	}
}

func (f *RecipeForm) adopt(recipe *classroom.Recipe) {
	f.Choose(f.Problem.Presets[0].Name)
	f.Jobs, f.Machines = strconv.Itoa(recipe.Jobs), strconv.Itoa(recipe.Machines)
	maps.Copy(f.Values, recipe.Set)
}

// Heuristics returns the methods that the task can name.
func (f *AssignmentForm) Heuristics() []shop.Method {
	names, _ := classroom.Heuristics(f.Recipe.Problem.Problem) // the problem is one of the page's
	return slices.DeleteFunc(slices.Clone(f.Recipe.Problem.Methods), func(m shop.Method) bool { return !slices.Contains(names, m.Name) })
}

func (f *AssignmentForm) build() (*classroom.Assignment, error) {
	built := &classroom.Assignment{
		Format: classroom.Format, Title: strings.TrimSpace(f.Title), Instructions: strings.TrimSpace(f.Instructions),
		Problem: f.Recipe.Problem.Problem, Method: f.Method, Solver: f.Solver, Instance: f.Fixed,
	}
	if built.Title == "" {
		return nil, shop.Errorf("title", "is missing; give the assignment one")
	}
	if f.Fixed == nil {
		recipe, err := f.Recipe.recipe()
		if err != nil {
			return nil, err
		}
		if built.Recipe, err = classroom.NewRecipe(built.Problem, recipe); err != nil {
			return nil, err
		}
	}
	return built, built.Validate()
}

// SetAssignment makes the form into a link and a file.
func (t *Teaching) SetAssignment() {
	t.Dismiss()
	built, err := t.Form.build()
	if err != nil {
		t.fail("Could not set the assignment", err)
		return
	}
	t.keepSet(built)
	t.handOut(built)
}

func (t *Teaching) handOut(built *classroom.Assignment) {
	t.Handout = Handout{Assignment: built}
	content, err := json.Marshal(built)
	if err != nil {
		t.Handout.LinkFault = err.Error()
		return
	}
	assignmentLink.Encode(t.host.Compressor, content, func(packed string, err error) {
		defer t.changed()
		switch base, _ := t.host.Visit.Address(); {
		case t.Handout.Assignment != built:
		case err != nil:
			t.Handout.LinkFault = err.Error()
		default:
			t.Handout.Link = base + "#" + packed
		}
	})
}

// CopyAssignmentLink puts the handout's link on the clipboard.
func (t *Teaching) CopyAssignmentLink() {
	t.host.Output.Copy(t.Handout.Link, func(err error) {
		if t.Handout.Copied = err == nil; err != nil {
			t.warn("The browser did not allow copying", []string{"Select the link, and copy it yourself."})
		}
		t.changed()
	})
}

// SaveAssignment offers the handout's file.
func (t *Teaching) SaveAssignment() {
	if set := t.Handout.Assignment; set != nil {
		content, err := json.MarshalIndent(set, "", "  ")
		t.offer(fileName(set.Title, ".assignment.json"), jsonType, append(content, '\n'), err)
	}
}

// TryAssignment opens the handout as a student would.
func (t *Teaching) TryAssignment() {
	if set := t.Handout.Assignment; set != nil {
		t.try(set)
	}
}
