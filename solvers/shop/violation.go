package shop

import (
	"math"
	"os"
	"strconv"

	"github.com/escala-sched/escala/internal/textformat"
)

// A Rule is the kind of a [Violation]. Programs may rely on its text, and must allow for new ones.
type Rule string

// The rules that a schedule can break. Each has its sentence in [sentences].
const (
	UnknownKind       Rule = "unknown-kind"
	UnsupportedKind   Rule = "unsupported-kind"
	UnknownJob        Rule = "unknown-job"
	UnknownMachine    Rule = "unknown-machine"
	UnusableTime      Rule = "unusable-time"
	Unscheduled       Rule = "unscheduled"
	ScheduledAgain    Rule = "scheduled-again"
	Ineligible        Rule = "ineligible"
	BeforeZero        Rule = "before-zero"
	BeforeRelease     Rule = "before-release"
	BeforePrevious    Rule = "before-previous"
	Overlap           Rule = "overlap"
	Overtaking        Rule = "overtaking"
	IdleTime          Rule = "idle-time"
	WrongLength       Rule = "wrong-length"
	WrongWornLength   Rule = "wrong-worn-length"
	WrongBatchLength  Rule = "wrong-batch-length"
	NoBatch           Rule = "no-batch"
	ApartFromBatch    Rule = "apart-from-batch"
	OverCapacity      Rule = "over-capacity"
	MixedFamilies     Rule = "mixed-families"
	NoSuchMaintenance Rule = "no-such-maintenance"
	UnknownStep       Rule = "unknown-step"
	BeforePredecessor Rule = "before-predecessor"
	OffPinnedMachine  Rule = "off-pinned-machine"
	OffPinnedStart    Rule = "off-pinned-start"
	NoRoomForSetup    Rule = "no-room-for-setup"
	WrongUptime       Rule = "wrong-uptime"
)

// sentences word each rule, in the terms of [Violation.term].
var sentences = map[Rule]string{
	UnknownKind:       "$name$on is of kind $what, which is not job, maintenance or setup",
	UnsupportedKind:   "$name$on has no place in this problem",
	UnknownJob:        "$name$on is not a job of this instance",
	UnknownMachine:    "$name$on names a machine that this instance does not have",
	UnusableTime:      "$name$on has a start or end that is no usable time",
	Unscheduled:       "$name is not scheduled$on",
	ScheduledAgain:    "$name is scheduled $found times$on",
	Ineligible:        "$name$on is on a machine that cannot run it",
	BeforeZero:        "$name$on starts at $start, before time 0",
	BeforeRelease:     "$name$on starts at $start, before its release at $wanted",
	BeforePrevious:    "$name$on starts at $start, before it leaves $otherMachine at $otherEnd",
	Overlap:           "$name$on starts at $start and overlaps $other, which ends at $otherEnd",
	Overtaking:        "$name$on overtakes $other, but the jobs must keep one order on every machine",
	IdleTime:          "$name$on starts at $start, but the machine is free from $wanted and may not stand idle",
	WrongLength:       "$name$on lasts $found, but should last $wanted",
	WrongWornLength:   "$name$on lasts $found, but should last $wanted: it takes $duration at full speed, and the machine is worn to $speed of that speed",
	WrongBatchLength:  "$name$on lasts $found, but should last $wanted, as its longest $other does",
	NoBatch:           "$name$on is in no batch; batches are numbered from 1",
	ApartFromBatch:    "$name$on runs from $start to $end, but the rest of $other runs from $otherStart to $otherEnd",
	OverCapacity:      "$name$on holds a size of $found, above the capacity of $wanted",
	MixedFamilies:     "$name$on shares a batch with $other, which is of another family",
	NoSuchMaintenance: "$name$on starts at $start, but that machine has no maintenance",
	UnknownStep:       "$name$on is not a step of that job",
	BeforePredecessor: "$name$on starts at $start, before $other ends at $otherEnd",
	OffPinnedMachine:  "$name$on is pinned to $otherMachine",
	OffPinnedStart:    "$name$on starts at $start, but is pinned to start at $wanted",
	NoRoomForSetup:    "$name$on needs a setup of $wanted, but the machine has only $found before it starts at $start",
	WrongUptime:       "$name$on has the machine working for $found, but needs $wanted",
}

// A Violation is one broken rule. What does not apply to its kind is zero, and JSON leaves zeros out.
type Violation struct {
	Kind Rule `json:"kind"`
	Subject
	Other    Subject `json:"other,omitzero"`     // what the subject conflicts with
	Found    float64 `json:"found,omitempty"`    // the length, size or count in the schedule
	Wanted   float64 `json:"wanted,omitempty"`   // the length, limit or earliest time that the rule sets
	Duration float64 `json:"duration,omitempty"` // on a worn machine: the job's length at full speed,
	Speed    float64 `json:"speed,omitempty"`    // and the share of that speed which is left
}

// A Subject is the part of a schedule that a violation is about.
type Subject struct {
	What    Kind    `json:"what"` // the operation's kind, or [WholeBatch]
	Job     string  `json:"job,omitempty"`
	Step    int     `json:"step,omitempty"` // from 1, where a job has a route of its own
	Machine string  `json:"machine,omitempty"`
	Batch   int     `json:"batch,omitempty"`
	Start   float64 `json:"start,omitempty"`
	End     float64 `json:"end,omitempty"`
}

// WholeBatch marks a [Subject] that is all the operations of a batch.
const WholeBatch Kind = "batch"

// String words the violation, as in `job "J1" on "M2" lasts 3, but should last 4`.
func (v Violation) String() string { return os.Expand(sentences[v.Kind], v.term) }

func (v Violation) term(name string) string {
	switch name {
	case "name":
		return v.name()
	case "on":
		if v.Machine == "" && (v.Kind == Unscheduled || v.Kind == ScheduledAgain) { // of the whole shop
			return ""
		}
		return " on " + textformat.Quote(v.Machine)
	case "what":
		return textformat.Quote(string(v.What))
	case "other":
		return v.Other.name()
	case "otherMachine":
		return textformat.Quote(v.Other.Machine)
	case "speed":
		return strconv.FormatFloat(100*v.Speed, 'g', 6, 64) + "%"
	}
	number, known := map[string]float64{
		"start": v.Start, "end": v.End, "otherStart": v.Other.Start, "otherEnd": v.Other.End,
		"found": v.Found, "wanted": v.Wanted, "duration": v.Duration,
	}[name]
	if !known {
		return "$" + name
	}
	return strconv.FormatFloat(math.Round(number*1e6)/1e6, 'f', -1, 64)
}

func (s Subject) name() string {
	switch {
	case s.What == KindMaintenance:
		return "the maintenance"
	case s.What == KindSetup:
		return "the setup for job " + textformat.Quote(s.Job)
	case s.What == WholeBatch && s.Job == "":
		return "batch " + strconv.Itoa(s.Batch)
	case s.Step > 0:
		return "step " + strconv.Itoa(s.Step) + " of job " + textformat.Quote(s.Job)
	}
	return "job " + textformat.Quote(s.Job)
}
