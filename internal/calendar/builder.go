package calendar

// A Builder makes a [Calendar] from time 0 on. Each method extends it until a given time, and does
// nothing if it already reaches that far. The zero value is ready to use.
type Builder struct {
	segments []segment
	end      int64
	uptime   int64 // during [0, end)
}

// AppendUp makes the calendar up until the given time.
func (b *Builder) AppendUp(until int64) { b.append(segment{}, until) }

// AppendDown makes the calendar down until the given time.
func (b *Builder) AppendDown(until int64) { b.append(segment{down: true}, until) }

// AppendPattern makes the calendar follow a pattern until the given time. Time t of the calendar is
// time t + offset of the pattern, which must not be negative.
func (b *Builder) AppendPattern(pattern *Pattern, offset, until int64) {
	if pattern.uptime == pattern.period {
		b.AppendUp(until)
		return
	}
	b.append(segment{pattern: pattern, offset: offset}, until)
}

func (b *Builder) append(s segment, until int64) {
	if until <= b.end {
		return
	}
	s.Interval, s.uptimeBefore = Interval{b.end, until}, b.uptime
	if s.pattern != nil {
		s.uptimeOffset = s.pattern.Uptime(s.From+s.offset) - s.uptimeBefore
	}
	b.end, b.uptime = until, s.uptime(until)
	last := len(b.segments) - 1
	if last >= 0 && s.pattern == nil && b.segments[last].pattern == nil && b.segments[last].down == s.down {
		b.segments[last].To = until
		return
	}
	b.segments = append(b.segments, s)
}

// Build returns the calendar, which is up after all that was appended. It is nil if it is never down.
func (b *Builder) Build() *Calendar {
	b.AppendUp(Never)
	if b.uptime == Never {
		return nil
	}
	return &Calendar{b.segments}
}

// Without returns a calendar that is also down during the given intervals, which are as [Merge] returns them.
func (c *Calendar) Without(downtimes []Interval) *Calendar {
	if len(downtimes) == 0 {
		return c
	}
	segments := []segment{{To: Never}}
	if c != nil {
		segments = c.segments
	}
	var b Builder
	for _, s := range segments {
		for ; len(downtimes) > 0 && downtimes[0].From < s.To; downtimes = downtimes[1:] {
			b.append(s, downtimes[0].From)
			b.AppendDown(downtimes[0].To)
		}
		b.append(s, s.To)
	}
	return b.Build()
}

// Resolution returns the greatest common divisor of the times that define the calendar, or 0 for nil.
func (c *Calendar) Resolution() (divisor int64) {
	if c == nil {
		return 0
	}
	var previous *Pattern
	for _, s := range c.segments {
		divisor = gcd(gcd(divisor, s.From), max(s.offset, -s.offset))
		if s.pattern == nil || s.pattern == previous {
			continue
		}
		previous, divisor = s.pattern, gcd(divisor, s.pattern.period)
		for _, shift := range s.pattern.shifts {
			divisor = gcd(gcd(divisor, shift.From), shift.To)
		}
	}
	return divisor
}

func gcd(a, b int64) int64 {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}

// A Converter changes the unit of calendars. What they shared before, they share afterwards.
type Converter struct {
	convert   func(int64) int64
	calendars map[*Calendar]*Calendar
	patterns  map[*Pattern]*Pattern
}

// NewConverter returns a converter that multiplies each time by numerator/denominator. The denominator
// must divide the [Calendar.Resolution] of each calendar that it converts.
func NewConverter(numerator, denominator int64) *Converter {
	return &Converter{
		convert:   func(t int64) int64 { return t / denominator * numerator },
		calendars: map[*Calendar]*Calendar{},
		patterns:  map[*Pattern]*Pattern{},
	}
}

// Convert returns the calendar in the new unit.
func (v *Converter) Convert(c *Calendar) *Calendar {
	if c == nil || v.calendars[c] != nil {
		return v.calendars[c]
	}
	b := Builder{segments: make([]segment, 0, len(c.segments))}
	for _, s := range c.segments[:len(c.segments)-1] {
		converted := segment{down: s.down, pattern: v.convertPattern(s.pattern), offset: v.convert(s.offset)}
		b.append(converted, v.convert(s.To))
	}
	v.calendars[c] = b.Build()
	return v.calendars[c]
}

func (v *Converter) convertPattern(p *Pattern) *Pattern {
	if p == nil || v.patterns[p] != nil {
		return v.patterns[p]
	}
	converted := &Pattern{period: v.convert(p.period), uptime: v.convert(p.uptime)}
	converted.shifts = make([]shift, len(p.shifts))
	for i, s := range p.shifts {
		converted.shifts[i] = shift{Interval{v.convert(s.From), v.convert(s.To)}, v.convert(s.uptimeBefore)}
	}
	v.patterns[p] = converted
	return converted
}
