package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// replanFlags are the flags that relate a solve to an earlier plan.
type replanFlags struct {
	start, now, freeze string

	previous *shop.Result    // the schedule of --start, once it is loaded
	nowTime  *shop.Timestamp // --now, once it is parsed
}

func (f *replanFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.start, "start", "",
		"begin from the schedule in `RESULT` (JSON, CSV or xlsx), which may be partial or out of date")
	flags.StringVar(&f.now, "now", "",
		"FILE lists what is left to do at this `TIMESTAMP`, from which to plan: a time, a date, today or now")
	flags.StringVar(&f.freeze, "freeze", "",
		"keep what starts before this `TIMESTAMP` in --start, and start nothing else by then: a time, a date or now")
}

// load parses the timestamps and reads the start, into the options and for the reading of the instance.
func (f *replanFlags) load(cmd *cobra.Command, reading *readFlags, options *solvers.Options) (err error) {
	if f.freeze != "" && f.start == "" {
		return errors.New("--freeze needs --start RESULT, the schedule whose beginning it keeps")
	}
	f.now, f.freeze = dateOf(f.now, reading.now), dateOf(f.freeze, reading.now)
	reading.replanAt = f.now
	if f.nowTime, err = parseTimestampFlag("now", f.now); err != nil {
		return err
	}
	if options.Freeze, err = parseTimestampFlag("freeze", f.freeze); err != nil || f.start == "" {
		return err
	}
	if f.previous, err = loadSchedule(cmd, f.start); err != nil {
		return err
	}
	options.Start = append([]shop.Operation{}, f.previous.Operations...) // nil would mean no start
	return nil
}

// parseTimestampFlag returns nil for an empty text.
func parseTimestampFlag(name, text string) (*shop.Timestamp, error) {
	if text == "" {
		return nil, nil
	}
	timestamp, err := shop.ParseTimestamp(text)
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", name, err)
	}
	return &timestamp, nil
}

// adopt takes Now from the schedule of a plan workbook, which also serves as the start unless there is one.
// Without that, its open work would be planned in the past. It does nothing if the schedule is nil.
func (f *replanFlags) adopt(schedule *shop.Result) {
	if schedule != nil {
		f.nowTime, _ = parseTimestampFlag("now", schedule.Now) // the workbook's reader has checked it
		f.previous = cmp.Or(f.previous, schedule)
	}
}

// apply returns the instance to solve, which under --now is the work that is left, and says what was assumed.
func (f *replanFlags) apply(cmd *cobra.Command, in *shop.Instance, options *solvers.Options) (*shop.Instance, error) {
	if f.nowTime == nil {
		ambiguous := solvers.ChangesOf(in, options.Start).Ambiguous
		if len(ambiguous) > 0 {
			warn(cmd, f.start, []string{solvers.Changes{Ambiguous: ambiguous}.String()})
		}
		return in, nil
	}
	replanning, err := solvers.Replan(in, f.previous, *f.nowTime)
	if err != nil {
		return nil, err
	}
	notef(cmd, "escala: at %s:", replanning.State.Now)
	for _, note := range replanning.Notes {
		notef(cmd, "  %s", note.Text)
	}
	*options = replanning.Apply(*options)
	return replanning.Instance, nil
}

// words spells the flags that were given, for a command that replays the solve.
func (f *replanFlags) words() (words []string) {
	for _, flag := range [][2]string{{"--start", f.start}, {"--now", f.now}, {"--freeze", f.freeze}} {
		if flag[1] != "" {
			words = append(words, flag[0], shellWord(flag[1]))
		}
	}
	return words
}
