package permutation

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// maxSetupCells limits the table of setups by pair of jobs and stage.
const maxSetupCells = 1 << 21

// A line times a permutation one job at a time. Each step goes to the end of the machine on which it ends first.
//
// The state between two jobs is a row of integers. On a dense line, where every job has the same single machine at each
// stage and none has downtime, it holds when each stage is free. Otherwise it holds when each machine is free, and then
// the family that each is set up for.
type line struct {
	*model.Data
	isDense      bool
	stageCount   int // of a dense line
	rowLength    int
	effortPerJob int

	durations []int64 // of a dense line, by step
	setups    []int64 // of a dense line, by previous job + 1, job and stage; one row of zeros if there are none
}

func newLine(d *model.Data) *line {
	l := &line{Data: d, isDense: true, stageCount: d.Jobs[0].Last + 1, rowLength: 2 * len(d.Machines)}
	hasSetups, modeCount := false, 0
	usedMachines := map[int]bool{}
	for s, step := range d.Steps {
		job, machine := &d.Jobs[step.Job], step.Modes[0].Machine
		l.isDense = l.isDense && len(step.Modes) == 1 && job.Last-job.First+1 == l.stageCount &&
			machine == d.Steps[s-job.First].Modes[0].Machine && !d.Machines[machine].HasDowntime() &&
			step.Release <= d.Steps[job.First].Release
		hasSetups = hasSetups || d.Machines[machine].Setups != nil
		modeCount += len(step.Modes)
		usedMachines[machine] = true
		l.durations = append(l.durations, step.Modes[0].Duration)
	}
	fitsTable := !hasSetups || len(d.Jobs)*len(d.Steps) <= maxSetupCells
	l.isDense = l.isDense && len(usedMachines) == l.stageCount && fitsTable
	l.effortPerJob = 20 + l.rowLength/2 + 10*modeCount/len(d.Jobs)
	if !l.isDense {
		return l
	}
	l.rowLength, l.effortPerJob = l.stageCount, 14+3*l.stageCount/2
	l.setups = make([]int64, l.stageCount)
	if hasSetups {
		l.tabulateSetups()
	}
	return l
}

func (l *line) tabulateSetups() {
	l.setups = make([]int64, 0, (len(l.Jobs)+1)*len(l.Steps))
	for previous := noJob; previous < len(l.Jobs); previous++ {
		for s := range l.Steps {
			machine := &l.Machines[l.Steps[s].Modes[0].Machine]
			family := machine.Family
			if previous != noJob {
				family = l.Steps[l.Jobs[previous].First+s%l.stageCount].Family
			}
			l.setups = append(l.setups, machine.SetupTime(family, &l.Steps[s]))
		}
	}
}

// noJob stands for the job before the first.
const noJob = -1

// durationsOf returns a job's duration at each stage of a dense line.
func (l *line) durationsOf(job int) []int64 { return l.durations[job*l.stageCount:][:l.stageCount] }

// setupsBetween returns the setup between two jobs at each stage of a dense line.
func (l *line) setupsBetween(previous, job int) []int64 {
	if len(l.setups) == l.stageCount {
		return l.setups
	}
	return l.setups[((previous+1)*len(l.Jobs)+job)*l.stageCount:][:l.stageCount]
}

// initialRow returns the state before the first job.
func (l *line) initialRow() []int64 {
	row := make([]int64, l.rowLength)
	for k := 0; !l.isDense && k < len(l.Machines); k++ {
		row[len(l.Machines)+k] = int64(l.Machines[k].Family)
	}
	return row
}

// appendJob sets row to the state after job, which follows the job previous and the state before. It returns the job's
// end and the time of its setups. Unless sequences is nil, it adds the job's steps to it.
func (l *line) appendJob(row, before []int64, previous, job int, sequences plan.Plan) (end, setupTime int64) {
	if !l.isDense {
		copy(row, before)
		return l.appendSteps(row, &l.Jobs[job], sequences)
	}
	first := job * l.stageCount
	durations := l.durationsOf(job)
	setups := l.setupsBetween(previous, job)[:len(durations)]
	before, row = before[:len(durations)], row[:len(durations)] // spares the loop its bounds checks
	end = l.Steps[first].Release
	for stage, duration := range durations {
		end = max(end, before[stage]+setups[stage]) + duration
		row[stage] = end
		setupTime += setups[stage]
	}
	for s := first; sequences != nil && s < first+l.stageCount; s++ {
		k := l.Steps[s].Modes[0].Machine
		sequences[k] = append(sequences[k], s)
	}
	return end, setupTime
}

func (l *line) appendSteps(row []int64, job *model.Job, sequences plan.Plan) (end, setupTime int64) {
	free, families := row[:len(l.Machines)], row[len(l.Machines):]
	for s := job.First; s <= job.Last; s++ {
		step, ready, best := &l.Steps[s], end, 0
		end = model.Never
		for _, mode := range step.Modes {
			k := mode.Machine
			_, modeEnd := l.Machines[k].Follow(free[k], int(families[k]), step, mode.Duration, ready)
			if modeEnd < end || modeEnd == end && free[k] > free[best] { // a tie leaves the earlier machine free
				end, best = modeEnd, k
			}
		}
		setupTime += l.Machines[best].SetupTime(int(families[best]), step)
		free[best], families[best] = end, int64(step.Family)
		if sequences != nil {
			sequences[best] = append(sequences[best], s)
		}
	}
	return end, setupTime
}

// sequences returns the machine sequences of a permutation.
func (l *line) sequences(order []int) plan.Plan {
	sequences, row, previous := make(plan.Plan, len(l.Machines)), l.initialRow(), noJob
	for _, job := range order {
		l.appendJob(row, row, previous, job, sequences)
		previous = job
	}
	return sequences
}
