package state

import (
	"errors"
	"fmt"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
)

// A Page is what every part is handed: the browser, and the means to turn the page or to tell the user something.
type Page struct {
	Problems []shop.Problem
	Screen   Screen
	Tab      Tab
	Notice   Notice

	host        host.Host
	persistence persistence
	noticeCause noticeCause
	turned      func(from Screen)
	// changed asks for a redraw. The page redraws after each of its own events, so only the host's
	// callbacks need it.
	changed func()
}

func (p *Page) pickFile(use func(name string, content []byte) error) {
	p.host.Files.Pick(func(file host.File) { p.readFile(file, use) })
}

func (p *Page) readFile(file host.File, use func(name string, content []byte) error) {
	done := func(err error) {
		if err != nil {
			p.fail("Could not open "+file.Name, err)
		}
		p.changed()
	}
	if file.Size > formats.MaxBytes { // before it is read: WebAssembly never gives memory back
		done(fmt.Errorf("the file is larger than the page's limit of %d MB", formats.MaxBytes>>20))
		return
	}
	file.Read(func(content []byte, err error) {
		if err != nil {
			done(errors.New("the browser could not read it; it may be a folder, or have been moved"))
			return
		}
		done(use(file.Name, content))
	})
}

func (p *Page) offer(name, mediaType string, content []byte, err error) {
	if err != nil {
		p.fail("Could not save "+name, err)
		return
	}
	p.host.Files.Save(name, mediaType, content)
}
