// Package state is what the page knows and what a user can do to it, in plain Go. It is in parts, one
// for each thing that a user does. A part's first fields are all that it can reach; [App] wires them.
package state

import (
	"cmp"
	"strings"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/librarystore"
	"github.com/escala-sched/escala/ui/internal/pool"
)

// An App is the whole state of the page: the workbench, and the parts around it.
type App struct {
	*Workspace
	Gallery    *Gallery
	Importer   *Importer
	Library    *Library
	Sharing    *Sharing
	Teaching   *Teaching
	Coursework *Coursework

	place       Screen // as the tab's history has it; empty until that is named
	noticeShown noticeContext
}

// New returns the page as it opens: on a shared link, on what was open last, or on the first sample, solved.
func New(h host.Host, changed func()) *App {
	page := &Page{Problems: solvers.Problems(), Screen: Workbench, Tab: JobsTab, host: h, changed: changed}
	a := &App{Workspace: newWorkspace(page, pool.New(h.Workers))}
	a.Gallery = &Gallery{Page: page, solver: a.Solver, open: a.open}
	a.Importer = &Importer{Page: page, document: a.Document, editor: a.Editor, solver: a.Solver, open: a.open, divert: a.divert}
	a.Library = &Library{
		Page: page, document: a.Document, editor: a.Editor, solver: a.Solver, open: a.open, pasteAtRisk: a.Importer.pasteAtRisk,
		store: librarystore.New(h.Storage, a.Document.json.of),
	}
	a.Sharing = &Sharing{
		Page: page, document: a.Document, editor: a.Editor, open: a.Library.openLinked, amend: a.Library.amendLinked,
		bounder: pool.NewQueue(h.Workers),
	}
	a.Coursework = &Coursework{Page: page, solver: a.Solver}
	a.Teaching = &Teaching{Page: page, document: a.Document, importer: a.Importer, open: a.open, try: a.Coursework.openAssignment}
	page.turned, a.Document.onChange, a.Learning.openSample = a.turn, a.Library.scheduleSave, a.Gallery.OpenSample

	a.Importer.openPlan = a.openPlanWorkbook

	h.Files.Watch(a.Importer.hover, a.drop)
	if h.UndoKeys != nil {
		h.UndoKeys(a.undoKey)
	}
	h.Storage.Watch(a.Library.storageChanged)
	h.Storage.Persisted(page.notePersistence)
	h.Output.OnPrint(a.Exports.printSheet)
	h.Visit.OnFragment(a.followLink)
	h.Visit.OnReturn(a.returnTo)
	h.Visit.OnHide(a.hide)
	a.resume()
	return a
}

// resume opens what was open last, then any link in the address.
func (a *App) resume() {
	last, _ := a.host.Storage.Get(lastOpenKey)
	if sample, ok := strings.CutPrefix(last, samplePrefix); ok {
		a.Gallery.OpenSample(sample)
	} else if _, found := a.Library.store.Get(last); found {
		a.Library.OpenEntry(last)
	}
	if a.Document.Instance == nil {
		notice := a.Notice
		a.Gallery.OpenSample(a.Gallery.firstSample())
		a.Notice = notice
	}
	a.Coursework.resumeAssignment()
	a.followLink()
}

// open replaces the document, unless the new instance is not valid.
func (a *App) open(contents Contents) (err error) {
	if err := solvers.Validate(contents.Instance); err != nil {
		return err
	}
	if contents.Problem, err = solvers.Describe(contents.Instance.Problem); err != nil {
		return err
	}
	contents.Summary = cmp.Or(contents.Summary, contents.Problem.Summary)
	a.Dismiss()
	a.Show(Workbench)
	a.Library.closeDocument()
	a.replace(contents)
	a.Sharing.reset()
	a.Library.trackDocument()
	return nil
}

func (a *App) turn(from Screen) {
	a.Importer.giveUp()
	a.Coursework.passAssignment(from)
	if a.Screen == ClassroomScreen {
		a.Teaching.showClassroom()
	}
}

func (a *App) followLink() {
	switch _, link := a.host.Visit.Address(); {
	case assignmentLink.Marks(link):
		a.Coursework.followAssignmentLink(link)
	case shareLink.Marks(link):
		a.Sharing.follow(link)
	}
}

func (a *App) drop(files []host.File) {
	if a.Screen == ClassroomScreen && (a.Teaching.Grades || len(files) > 2) {
		a.Teaching.takeFiles(files)
	} else {
		a.Importer.drop(files)
	}
}

func (a *App) divert(name string, content []byte) (taken bool, err error) {
	if librarystore.IsArchive(content) {
		return true, a.Library.importLibrary(content)
	}
	return a.Coursework.openCoursework(name, content)
}

// undoKey undoes or redoes on whichever workspace is in view.
func (a *App) undoKey(redo bool) {
	switch front := cmp.Or(a.Coursework.shownDesk(), a.Workspace); {
	case front.Screen != Workbench:
	case redo:
		front.Document.Redo()
	default:
		front.Document.Undo()
	}
	a.changed()
}

// hide saves what is due, and reports whether closing the tab would lose anything.
func (a *App) hide() bool {
	if a.Library.flush(); a.Library.contested {
		a.Library.reclaimReload()
		a.Coursework.reclaimScreen()
	}
	a.changed()
	return a.Library.unsaved() || a.Coursework.atRisk() || a.Teaching.atRisk()
}

// PageTitle names what the page shows, for the browser's tab and history.
func (a *App) PageTitle() string {
	name := map[Screen]string{Workbench: a.Document.Title, GalleryScreen: "New", GeneratorScreen: "Generate", ImportScreen: "Import", LibraryScreen: "Library", ClassroomScreen: "Classroom", HelpScreen: "Help"}[a.Screen]
	if a.Screen == AssignmentScreen {
		name = a.Coursework.Assignment.Title
	}
	return name + " · Escala"
}
