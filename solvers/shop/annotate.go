package shop

import "github.com/escala-sched/escala/internal/fixedpoint"

// labelOperations copies each step's key and id to its operations, and its family to its job operation.
func (in *Instance) labelOperations(operations []Operation) {
	schema, _ := SchemaOf(in.Problem)
	if !schema.Has(Replanning) {
		return
	}
	findStep := in.indexSteps()
	for i := range operations {
		op := &operations[i]
		ref := findStep(op)
		if ref.Job == nil || len(ref.Job.Steps) > 1 && op.Step == 0 {
			continue
		}
		step := ref.Job.Step(ref.Index)
		op.Key, op.StepID, op.Family = step.Key, step.ID, ""
		if op.Kind == KindJob {
			op.Family = ref.Job.StepFamily(ref.Index)
		}
	}
}

// SummarizeJobs returns the end and lateness of each job that has an operation.
func (in *Instance) SummarizeJobs(operations []Operation) []JobResult {
	schema, _ := SchemaOf(in.Problem)
	_, hasOwnDue := schema.Column("due")
	_, hasCommonDue := schema.Setting("due")
	lastOperation := make(map[string]*Operation, len(in.Jobs))
	for i := range operations {
		op := &operations[i]
		if last := lastOperation[op.Job]; op.Kind == KindJob && (last == nil || op.End >= last.End) {
			lastOperation[op.Job] = op
		}
	}
	results := make([]JobResult, 0, len(lastOperation))
	for j := range in.Jobs {
		job := &in.Jobs[j]
		last := lastOperation[job.ID]
		if last == nil {
			continue
		}
		result := JobResult{ID: job.ID, End: last.End, EndAt: last.EndAt}
		switch {
		case hasOwnDue && !IsForbidden(job.Due):
			result.Lateness = new(fixedpoint.Subtract(last.End, job.Due))
		case hasCommonDue && !IsForbidden(in.Due):
			result.Lateness = new(fixedpoint.Subtract(last.End, in.Due))
		}
		results = append(results, result)
	}
	return results
}
