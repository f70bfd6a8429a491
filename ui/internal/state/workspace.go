package state

import (
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/pool"
)

// A Workspace is one document, with the parts that work on it. The workbench is one, and so is each student's desk.
type Workspace struct {
	*Page
	Document   *Document
	Editor     *Editor
	Board      *Board
	Solver     *Solver
	Comparison *Comparison
	Model      *Model
	Learning   *Learning
	Exports    *Exports
	Work       *Work // nil but on a student's desk
}

func newWorkspace(page *Page, workers *pool.Pool) *Workspace {
	document := &Document{}
	editor := &Editor{Page: page, Table: &document.Table, document: document}
	solver := &Solver{Page: page, document: document, editor: editor, Settings: defaultSettings(), pool: workers}
	comparison := &Comparison{Page: page, document: document, solver: solver}
	document.interrupt, document.onRestore, solver.rival = solver.interrupt, editor.followRestore, comparison
	return &Workspace{
		Page: page, Document: document, Editor: editor, Solver: solver, Comparison: comparison,
		Board:    &Board{Page: page, document: document, editor: editor},
		Model:    &Model{Page: page, document: document, solver: solver},
		Learning: &Learning{document: document, settings: &solver.Settings},
		Exports:  &Exports{Page: page, document: document, editor: editor},
	}
}

// replace starts every part afresh on other contents.
func (b *Workspace) replace(contents Contents) {
	b.Solver.pool.Stop()
	b.Solver.Run = Run{}
	if contents.Draft.Rows() == 0 {
		contents.Snapshot = contents.WithPlainTable()
	}
	b.Document.replace(contents)
	b.Editor.reset()
	b.Board.reset()
	b.Solver.resetSettings()
	b.Comparison.reset()
	b.Model.reset()
	switch planned := contents.Problem.Has(shop.Replanning); {
	case b.Work != nil:
	case planned && b.Tab == JobsTab:
		b.Tab = AnswerTab
	case !planned && b.Tab == AnswerTab:
		b.Tab = JobsTab
	}
}
