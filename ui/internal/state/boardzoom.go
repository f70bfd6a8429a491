package state

// maxZoom is how many times closer than the whole schedule the view may come.
const maxZoom = 1e6

// A Span is a stretch of time.
type Span struct{ From, To float64 }

// Length returns the time from its start to its end.
func (s Span) Length() float64 { return s.To - s.From }

// A Zoom is the time in view. Without a window it fits the whole schedule, however that changes.
type Zoom struct{ Whole, Window Span }

// Fits reports whether the whole schedule is in view.
func (z Zoom) Fits() bool { return z.Window == Span{} }

// Fit returns the view of the whole schedule.
func (z Zoom) Fit() Zoom { return Zoom{Whole: z.Whole} }

// Visible returns the time in view.
func (z Zoom) Visible() Span {
	if z.Fits() {
		return z.Whole
	}
	return z.Window
}

// Scaled comes closer by a factor, and keeps still what lies at a share of the width.
func (z Zoom) Scaled(factor, share float64) Zoom {
	old := z.Visible()
	length := max(old.Length()/factor, z.Whole.Length()/maxZoom)
	return z.showing(old.From+share*(old.Length()-length), length)
}

// Panned looks later by a share of the width.
func (z Zoom) Panned(share float64) Zoom {
	old := z.Visible()
	return z.showing(old.From+share*old.Length(), old.Length())
}

// Including centres the view on a span, unless its middle is in view already.
func (z Zoom) Including(span Span) Zoom {
	old, middle := z.Visible(), (span.From+span.To)/2
	if z.Fits() || old.From <= middle && middle <= old.To {
		return z
	}
	z.Whole.To = max(z.Whole.To, span.To) // an edit may just have made the schedule longer
	return z.showing(middle-old.Length()/2, old.Length())
}

func (z Zoom) showing(from, length float64) Zoom {
	if length >= z.Whole.Length()*(1-1e-9) {
		return z.Fit()
	}
	from = min(max(from, z.Whole.From), z.Whole.To-length)
	return Zoom{z.Whole, Span{from, from + length}}
}
