//go:build js && wasm

package ui

import (
	"github.com/vugu/vugu"
	"github.com/vugu/vugu/domrender"

	"github.com/escala-sched/escala/ui/internal/browser"
	"github.com/escala-sched/escala/ui/internal/patch"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/view"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Run shows the page in the index.html that package prerender makes, whose scripts it needs. It returns only if Vugu
// cannot start.
func Run() error {
	var p page
	err := p.resetRenderer()
	if err != nil {
		return err
	}
	p.notifyPainted = browser.AfterPaint(func() { p.root.App.Solver.Painted() })
	p.requestRender = browser.OncePerFrame(p.render)
	browser.OnResize(p.requestRender)
	p.root.App = state.New(browser.Host(), p.requestRender)
	p.requestRender()
	select {} // JavaScript calls back from here on
}

// A page renders the root component into the document.
type page struct {
	root          view.Root
	builder       *vugu.BuildEnv
	trimmer       patch.Trimmer
	renderer      *domrender.JSRenderer
	requestRender func()
	notifyPainted func()

	renderedScreen state.Screen // empty before the first render
	failureCount   int          // of consecutive renders
}

// resetRenderer discards all of Vugu's state, so that the next render starts from an empty mount point.
func (p *page) resetRenderer() (err error) {
	p.trimmer = patch.Trimmer{}
	browser.WithoutEval(func() { p.renderer, err = domrender.New("#app") })
	if err != nil {
		return err
	}
	p.builder, err = vugu.NewBuildEnv(p.renderer.EventEnv())
	return err
}

func (p *page) handleEvent(handle func()) {
	runRecovering(handle)
	p.requestRender()
}

func runRecovering(handle func()) {
	defer webdom.RecoverPanic()
	handle()
}

func (p *page) render() {
	defer func() {
		cause := recover()
		if cause != nil {
			p.handleRenderFailure(cause)
		}
	}()
	app := p.root.App
	if p.renderedScreen == "" {
		browser.ClearMountPoint() // of the prerendered screen
	}
	built := p.builder.RunBuild(&p.root)
	p.trimmer.Trim(built)
	patch.Middleware{Event: p.handleEvent, Populate: runRecovering}.Apply(built)
	err := p.renderer.Render(built)
	if err != nil {
		p.handleRenderFailure(err)
		return
	}
	app.Drawn() // before the title changes, which names the current history entry
	browser.SetTitle(app.PageTitle())
	if p.renderedScreen != "" && p.renderedScreen != app.Screen {
		browser.Arrive()
	}
	p.renderedScreen, p.failureCount = app.Screen, 0
	p.notifyPainted()
}

// handleRenderFailure retries once in full. If the screen fails again it shows the library, from which the user can
// export their work or open other work: a reload would only restore the state that cannot be rendered.
func (p *page) handleRenderFailure(cause any) {
	webdom.ReportFailure(cause)
	// The renderer would replay its buffered instructions, and has no handlers for some of the old elements.
	browser.ClearMountPoint()
	err := p.resetRenderer()
	if err != nil {
		webdom.ReportFailure(err)
		return
	}
	p.failureCount++
	switch p.failureCount {
	case 1:
		p.requestRender()
	case 2:
		p.root.App.Show(state.LibraryScreen)
		p.requestRender()
	}
}
