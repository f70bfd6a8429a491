package chart

import "github.com/escala-sched/escala/internal/svg"

func diamond(path svg.Path, x, y float64) svg.Path {
	const r = markRadius
	return path.To('M', x-r, y).To('l', r, -r, r, r, -r, r).To('z')
}

func column(path svg.Path, x, y, width, height float64) svg.Path {
	return path.To('M', x, y).To('h', width).To('v', height).To('h', -width).To('z')
}

// triangle adds one that points at a place: from below, or from above if its height is negative.
func triangle(path svg.Path, x, y, height float64) svg.Path {
	return path.To('M', x, y).To('l', markRadius, height).To('h', -2*markRadius).To('z')
}

func disc(path svg.Path, x, y, r float64) svg.Path {
	return path.To('M', x-r, y).To('a', r, r, 0, 0, 1, 2*r, 0, r, r, 0, 0, 1, -2*r, 0).To('z')
}

func cross(path svg.Path, x, y, r float64) svg.Path {
	return path.To('M', x-r, y-r).To('l', 2*r, 2*r).To('m', 0, -2*r).To('l', -2*r, 2*r)
}

// corner adds a triangle that fills a top right corner.
func corner(path svg.Path, x, y, size float64) svg.Path {
	return path.To('M', x, y).To('v', size).To('l', -size, -size).To('z')
}

// curve adds a line that leaves one place and reaches another upright, as from chart row to chart row.
func curve(path svg.Path, x1, y1, x2, y2 float64) svg.Path {
	return path.To('M', x1, y1).To('C', x1, (y1+y2)/2, x2, (y1+y2)/2, x2, y2)
}

func (at box) outline(path svg.Path) svg.Path { return column(path, at.x, at.y, at.width, at.height) }
