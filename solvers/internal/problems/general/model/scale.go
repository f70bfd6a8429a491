package model

// IsMakespan reports whether the makespan is the only measure with a price.
func (p Prices) IsMakespan() bool {
	return p.Makespan > 0 && p.MaxTardiness+p.Setup+p.Tardiness+p.Late+p.Flow == 0
}

// MeanDuration returns the mean of the steps' shortest durations in ticks, and at least 1.
func (d *Data) MeanDuration() (mean float64) {
	for s := range d.Steps {
		mean += float64(d.Steps[s].Shortest()) / float64(len(d.Steps))
	}
	return max(mean, 1)
}

// TypicalDelayCost returns what a job of mean weight pays for a delay of one mean duration, and at least 1. It is the
// unit of temperature for annealing.
func (d *Data) TypicalDelayCost() float64 {
	const peakShare = 0.2        // of such a delay that reaches a maximum over all jobs
	const lateProbability = 0.06 // that such a delay makes a job late
	p, weight := d.Prices, 0.0
	for _, job := range d.Jobs {
		weight += job.Weight / float64(len(d.Jobs))
	}
	perTick := float64(weight*(p.Flow+p.Tardiness)) + float64(peakShare*(p.Makespan+p.MaxTardiness+p.Setup))
	return max(float64(d.MeanDuration()*perTick)+float64(lateProbability*weight*p.Late), 1)
}
