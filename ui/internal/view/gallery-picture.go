package view

import "github.com/escala-sched/escala/solvers/shop"

// GalleryPicture is a chart in miniature, of the shape that a problem's schedules have.
type GalleryPicture struct{ Schema shop.Schema }

// A tile is a rectangle on a canvas of 240 by 72. Its paint is a class of the chart, or of gallery.css.
type tile struct {
	paint               string
	x, y, width, height int
}

func (c *GalleryPicture) tiles() []tile {
	const job, deep, late, rest, mark = "gantt-job", "gantt-on-time", "gantt-late", "gantt-maintenance", "gantt-muted"
	bar := func(paint string, machineIndex, from, to int) tile {
		return tile{paint, from, 5 + 22*machineIndex, to - from - 2, 18}
	}
	line := func(x int) tile { return tile{mark, x, 0, 1, 72} }
	for _, layer := range c.Schema.Layers { // the lowest that has a picture gives it
		switch layer {
		case shop.LayerBatches:
			return []tile{
				{"gallery-frame", 1, 2, 92, 32}, {job, 4, 5, 86, 14}, {job, 4, 21, 62, 10},
				{"gallery-frame", 98, 2, 76, 32}, {deep, 101, 5, 70, 8}, {deep, 101, 15, 58, 7}, {deep, 101, 24, 44, 7},
				{"gallery-frame", 179, 2, 60, 32}, {job, 182, 5, 54, 26},
				{"gallery-frame", 1, 39, 126, 32}, {late, 4, 42, 120, 9}, {late, 4, 53, 98, 15},
				{"gallery-frame", 132, 39, 100, 32}, {job, 135, 42, 94, 16}, {job, 135, 60, 72, 8},
			}
		case shop.LayerWear:
			return []tile{
				bar(job, 0, 0, 40), bar(job, 0, 40, 82), bar(late, 0, 80, 96), bar(rest, 0, 96, 118), bar(job, 0, 118, 170), bar(job, 0, 170, 222), bar(late, 0, 220, 240),
				bar(job, 1, 0, 62), bar(job, 1, 62, 116), bar(late, 1, 114, 140), bar(rest, 1, 140, 162), bar(job, 1, 162, 234),
				bar(job, 2, 0, 50), bar(job, 2, 50, 100), bar(late, 2, 98, 114), bar(job, 2, 114, 190), bar(late, 2, 188, 230),
			}
		case shop.LayerJobColours:
			if c.Schema.Has(shop.Steps) {
				return []tile{
					bar(job, 0, 0, 56), bar(deep, 0, 72, 130), bar(late, 0, 150, 240),
					bar(late, 1, 0, 48), bar(job, 1, 56, 130), bar(deep, 1, 130, 204),
					bar(deep, 2, 0, 72), bar(late, 2, 72, 150), bar(job, 2, 150, 222),
				}
			}
			return []tile{
				bar(job, 0, 0, 40), bar(late, 0, 40, 92), bar(deep, 0, 92, 128),
				bar(job, 1, 40, 96), bar(late, 1, 96, 136), bar(deep, 1, 136, 186),
				bar(job, 2, 96, 140), bar(late, 2, 140, 192), bar(deep, 2, 192, 240), line(190),
			}
		case shop.LayerFamilyColours:
			return []tile{
				bar(job, 0, 0, 48), bar(job, 0, 48, 92), bar(rest, 0, 92, 102), bar(deep, 0, 102, 168), bar(deep, 0, 168, 226),
				bar(late, 1, 0, 70), bar(rest, 1, 70, 84), bar(job, 1, 84, 140), bar(job, 1, 140, 240),
				bar(deep, 2, 0, 58), bar(deep, 2, 58, 124), bar(rest, 2, 124, 134), bar(late, 2, 134, 210),
			}
		case shop.LayerFactories:
			return []tile{
				{"gallery-frame", 1, 2, 238, 32}, {job, 4, 5, 84, 12}, {job, 90, 5, 58, 12}, {job, 150, 5, 78, 12}, {job, 4, 19, 122, 12}, {job, 128, 19, 108, 12},
				{"gallery-frame", 1, 39, 238, 32}, {deep, 4, 42, 52, 12}, {deep, 58, 42, 104, 12}, {deep, 164, 42, 66, 12}, {deep, 4, 56, 96, 12}, {deep, 102, 56, 120, 12},
			}
		}
	}
	return []tile{
		bar(job, 0, 0, 52), bar(deep, 0, 52, 122), bar(deep, 0, 140, 202),
		bar(deep, 1, 14, 72), bar(job, 1, 72, 108), bar(late, 1, 108, 176), bar(late, 1, 176, 240),
		bar(job, 2, 30, 96), bar(deep, 2, 132, 202), line(70), line(120), line(200),
	}
}
