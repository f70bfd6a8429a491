package state

import "strings"

// maxDetail keeps a notice readable, and within Vugu's render buffer.
const maxDetail = 2000

// A Notice is the one message that the page shows. The zero value is none.
type Notice struct {
	Title, Detail string
	Failure       bool // what the user asked for did not happen
}

// Dismiss takes the notice away.
func (p *Page) Dismiss() { p.Notice, p.noticeCause = Notice{}, noticeCause{} }

func (p *Page) fail(title string, err error) {
	p.Dismiss()
	p.Notice = Notice{Title: title, Detail: clip(err.Error()), Failure: true}
}

func (p *Page) warn(title string, warnings []string) {
	p.Dismiss()
	p.Notice = Notice{Title: title, Detail: clip(strings.Join(warnings, "\n"))}
}

// A noticeCause tells when a notice no longer applies.
type noticeCause struct {
	notice     Notice
	isResolved func() bool
}

// A noticeContext is the state of the page in which a notice was first shown.
type noticeContext struct {
	notice    Notice
	screen    Screen
	editCount int
}

// dismissWhen has the present notice dismissed as soon as isResolved reports true.
func (p *Page) dismissWhen(isResolved func() bool) { p.noticeCause = noticeCause{p.Notice, isResolved} }

// expireNotice dismisses a notice whose cause is resolved. A failure with no such test is dismissed once
// the user has gone on to an edit or another screen.
func (a *App) expireNotice() {
	context := noticeContext{a.Notice, a.Screen, a.Document.history.editCount}
	isExpired := a.Notice.Failure && a.noticeShown.notice == a.Notice && a.noticeShown != context
	if a.noticeCause.isResolved != nil && a.noticeCause.notice == a.Notice {
		isExpired = a.noticeCause.isResolved()
	}
	a.noticeShown = context
	if isExpired {
		a.Notice, a.noticeCause, a.noticeShown = Notice{}, noticeCause{}, noticeContext{}
		a.changed()
	}
}

func clip(text string) string {
	if len(text) <= maxDetail {
		return text
	}
	return strings.ToValidUTF8(text[:maxDetail], "") + "…"
}
