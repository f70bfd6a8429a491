package model

import (
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Feature is something that an instance may use, and that a method or bound must implement to be correct on it.
type Feature struct {
	findUse func(*Data) string
}

// Features is the set of features that a method or bound supports. Whatever it does not list is declined, so a new
// feature reaches no specialised code until that code declares it.
type Features []*Feature

// allFeatures holds every feature that [newFeature] has registered.
var allFeatures []*Feature

// newFeature registers a feature. Its findUse describes the first use in an instance, as an object for "does not
// cover", or returns "" if there is none.
func newFeature(findUse Restriction) *Feature {
	feature := &Feature{findUse}
	allFeatures = append(allFeatures, feature)
	return feature
}

// The features of the general shop.
var (
	MachineChoice = newFeature(ForbidSteps("a choice of machines, which %s has", func(_ *Data, step *Step) bool {
		return len(step.Modes) > 1
	}))
	// Changeovers includes the empty table of a machine whose steps have only setups of their own.
	Changeovers = newFeature(forbidMachines("setups, which %s has", func(machine *Machine) bool {
		return machine.Setups != nil
	}))
	StepSetups = newFeature(ForbidSteps("a step's own setup, which %s has", func(_ *Data, step *Step) bool {
		return step.Setup > 0
	}))
	PinnedStarts = newFeature(ForbidSteps("pinned or frozen starts, such as that of %s",
		func(_ *Data, step *Step) bool {
			return step.Fixed
		}))
	Downtime = newFeature(forbidMachines("downtime, which %s has", (*Machine).HasDowntime))
	// JobReleases includes a freeze, which acts as a release of every job.
	JobReleases = newFeature(ForbidSteps("releases, such as that of %s", func(_ *Data, step *Step) bool {
		return step.Release > 0
	}))
	// StepReleases are releases within a routing, later than that of its first step.
	StepReleases = newFeature(ForbidSteps("a step's own release, which %s has", func(d *Data, step *Step) bool {
		return step.Arrival > d.Steps[d.Jobs[step.Job].First].Arrival
	}))
	// Assemblies are precedence arcs between jobs.
	Assemblies = newFeature(ForbidSteps("assemblies, such as %s", func(d *Data, step *Step) bool {
		return len(d.Jobs[step.Job].After) > 0
	}))
	// IndirectPins are pinned starts that the direct changeover from the machine's previous pin would miss.
	IndirectPins = newFeature(findIndirectPin)
)

// A Restriction is a condition that a method puts on the objective or on the shape of an instance. It describes the
// first thing that violates it, or returns "".
type Restriction func(*Data) string

// Supports reports whether the instance d uses only the listed features, and meets the restrictions.
func (supported Features) Supports(d *Data, restrictions ...Restriction) bool {
	return supported.findUnsupported(d, restrictions) == ""
}

// Check is [Features.Supports] as an error, which names the method, what it does not support, and an alternative.
func (supported Features) Check(d *Data, method, alternative string, restrictions ...Restriction) error {
	use := supported.findUnsupported(d, restrictions)
	if use == "" {
		return nil
	}
	return shop.Errorf("method", "%s does not cover %s; use %s", method, use, alternative).WithKind(shop.Unsupported)
}

func (supported Features) findUnsupported(d *Data, restrictions []Restriction) string {
	restrictions = slices.Clone(restrictions)
	for _, feature := range allFeatures {
		if !slices.Contains(supported, feature) {
			restrictions = append(restrictions, feature.findUse)
		}
	}
	for _, findUse := range restrictions {
		if use := findUse(d); use != "" {
			return use
		}
	}
	return ""
}

// ForbidSteps returns the restriction that no step matches. The format takes the name of the first that does.
func ForbidSteps(format string, matches func(d *Data, step *Step) bool) Restriction {
	return func(d *Data) string {
		for s := range d.Steps {
			if matches(d, &d.Steps[s]) {
				return fmt.Sprintf(format, d.Name(s))
			}
		}
		return ""
	}
}

func forbidMachines(format string, matches func(*Machine) bool) Restriction {
	return func(d *Data) string {
		for k := range d.Machines {
			if matches(&d.Machines[k]) {
				return fmt.Sprintf(format, textformat.Quote(d.Instance.Machines[k].ID))
			}
		}
		return ""
	}
}

// OnlyObjective returns the restriction that the objective weighs no other measure.
func OnlyObjective(measure shop.Measure) Restriction {
	return func(d *Data) string {
		goal := d.Instance.Goal()
		if slices.ContainsFunc(goal, func(term shop.Term) bool { return term.Measure != measure && term.Weight > 0 }) {
			return fmt.Sprintf("the objective %s, only %s", goal, measure)
		}
		return ""
	}
}
