package anneal

import "github.com/escala-sched/escala/solvers/internal/problems/general/model"

// A penalty is what the annealer charges a job for its end. It is the job's cost, smoothed where the cost
// is flat: a late job pays part of its price by degrees, and every job pays a little for nearing a maximum.
type penalty struct {
	due, rampEnd, crest int64
	flow, tardy, ramp   float64 // slopes: always, after due, and from due to rampEnd
	jump, nearing       float64 // at due; and the slope after crest
}

func (p *penalty) at(end int64) float64 {
	value := float64(p.flow*float64(end)) + float64(p.nearing*float64(max(end-p.crest, 0)))
	if end > p.due {
		value += p.jump + float64(p.tardy*float64(end-p.due)) + float64(p.ramp*float64(min(end, p.rampEnd)-p.due))
	}
	return value
}

// slope returns what the job would save by ending one tick sooner.
func (p *penalty) slope(end int64) float64 {
	slope := p.flow
	if end > p.crest {
		slope += p.nearing
	}
	if end > p.due {
		if slope += p.tardy; end <= p.rampEnd {
			slope += p.ramp
		}
	}
	return slope
}

// The smoothing. Lengths are in mean durations.
const (
	rampShare, rampLength       = 0.3, 4 // of a late job's price; enough to draw a job that is nearly on time
	nearingShare, nearingLength = 0.2, 2 // of a maximum's price; enough to keep the jobs behind the last one moving
)

// setPenalties places the crests just below the present maxima.
func (a *annealer) setPenalties() {
	prices, peak := a.Prices, a.peaks()
	for j, job := range a.Jobs {
		ramp := max(int64(rampLength*a.meanDuration), 1)
		late := float64(job.Weight * prices.Late)
		p := penalty{
			due: job.Due, rampEnd: job.Due + ramp, crest: model.Never, flow: job.Weight * prices.Flow, tardy: job.Weight * prices.Tardiness,
			ramp: late * rampShare / float64(ramp), jump: late * (1 - rampShare), nearing: (prices.Makespan + prices.MaxTardiness) * nearingShare,
		}
		if prices.Makespan > 0 {
			p.crest = peak.end
		}
		if prices.MaxTardiness > 0 {
			p.crest = min(p.crest, job.Due+peak.tardiness)
		}
		p.crest -= int64(nearingLength * a.meanDuration)
		a.penalties[j] = p
	}
	a.reprice(int32(len(a.slots)) - 1)
}

// peaks are the makespan and the greatest tardiness, with the last steps that set them.
type peaks struct {
	end, tardiness   int64
	latest, tardiest int32
}

func (a *annealer) peaks() peaks {
	p := peaks{latest: none, tardiest: none}
	if a.Prices.Makespan+a.Prices.MaxTardiness == 0 {
		return p
	}
	for j := range a.Jobs {
		job := &a.Jobs[j]
		end := a.tasks[job.Last].end
		if end > p.end {
			p.end, p.latest = end, int32(job.Last)
		}
		if end-job.Due > p.tardiness {
			p.tardiness, p.tardiest = end-job.Due, int32(job.Last)
		}
	}
	a.effort += 2 * len(a.Jobs)
	return p
}

func (a *annealer) peakCost(p peaks) float64 {
	return float64(a.Prices.Makespan*float64(p.end)) + float64(a.Prices.MaxTardiness*float64(p.tardiness))
}

// peakSlope returns what the maxima grow by for each tick that step s ends later.
func (a *annealer) peakSlope(s int32) (slope float64) {
	if s == a.peak.latest {
		slope = a.Prices.Makespan
	}
	if s == a.peak.tardiest {
		slope += a.Prices.MaxTardiness
	}
	return slope
}
