package state

// Back and Forward move between the screens. Each is a place in the tab's history.

// Drawn says that the screen is now shown. If it is another than before, Back will lead from it.
func (a *App) Drawn() {
	switch from := a.place; from {
	case a.Screen:
	case "", ImportScreen: // an import that is over leaves nothing to come back to
		a.host.Visit.Rename(string(a.Screen))
	default:
		a.host.Visit.Enter(string(a.Screen))
	}
	a.place = a.Screen
	a.expireNotice()
}

// returnTo shows a screen of the history. If that has nothing to show any more, its place takes the present one.
func (a *App) returnTo(place string) {
	a.place = ""
	if place != "" { // otherwise the user has followed the link anew
		a.Library.reopenEditedLink()
	}
	if screen := Screen(place); screen != a.Screen && a.canShow(screen) {
		a.Dismiss()
		a.Show(screen)
	}
	a.changed()
}

func (a *App) canShow(screen Screen) bool {
	return map[Screen]bool{
		Workbench: true, GalleryScreen: true, LibraryScreen: true, ClassroomScreen: true, HelpScreen: true,
		GeneratorScreen: a.Gallery.Generator.Problem.Problem != "", AssignmentScreen: a.Coursework.Assignment != nil,
	}[screen]
}
