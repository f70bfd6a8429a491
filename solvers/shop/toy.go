//go:build toy

package shop

// QueueTime is the field of the example constraint in docs/architecture.md: the time that a step must wait
// after it is released and its predecessors have ended.
const QueueTime = "queue_time"

// QueueTimeTooShort is the rule that a step violates if it waits for less than its [QueueTime].
const QueueTimeTooShort Rule = "queue-time-too-short"

func init() {
	registerStepField(Field{
		Name: QueueTime, Label: "Queue time", Help: "How long the step waits after its job has arrived",
		Shape: Number, Unit: Time, Headers: Headers{Usual: "quarantine"},
	})
	sentences[QueueTimeTooShort] = "$name$on starts at $start, before its queue time ends at $wanted"
}

// registerStepField adds a numeric column, stored in [StepFields.Own], to parallel jobs and job-shop steps.
// A field outside a build tag is listed in generalStepFields instead.
func registerStepField(field Field) {
	field.Optional, field.OmitEmpty = true, true
	for i := range schemas {
		schema := &schemas[i]
		switch {
		case schema.Has(Steps):
			schema.StepColumns = append(schema.StepColumns, field)
		case schema.Has(Replanning):
			schema.Columns = append(schema.Columns, field)
		}
		indexFields(*schema)
	}
}
