package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// argumentsKey is the context key of the command's arguments, from which a corrected command is made.
type argumentsKey struct{}

// listOptions are the flags whose value is a list that an answer extends.
var listOptions = []string{"skip", "keep", "status"}

// readAsking reads a file. At a terminal it prompts for the answer to each question, and reads again.
func (f *readFlags) readAsking(cmd *cobra.Command, path string, data []byte,
	options formats.Options) (*formats.Document, error) {
	var given []reading.Answer
	input := bufio.NewScanner(cmd.InOrStdin())
	for {
		document, err := formats.ReadAt(data, options, f.replanAt)
		if err == nil && len(given) > 0 {
			notef(cmd, "escala: to give these answers again, add --save-mapping FILE, or run:")
			notef(cmd, "  %s", correctCommand(cmd, given))
		}
		if err == nil {
			return document, nil
		}
		failure, hasCauses := errors.AsType[*reading.Error](err)
		if !hasCauses {
			return nil, withFlag(err, data, options)
		}
		if len(failure.Questions) == 0 || path == standardStream || !isInteractive(cmd) {
			return nil, describeFailure(cmd, failure, given, data, options)
		}
		for _, question := range failure.Questions {
			answer, answered := prompt(input, cmd.ErrOrStderr(), question)
			if !answered {
				return nil, describeFailure(cmd, failure, given, data, options)
			}
			options, err = options.WithAnswer(answer)
			if err != nil {
				return nil, err
			}
			given = append(given, answer)
		}
	}
}

func isInteractive(cmd *cobra.Command) bool {
	isTerminal := func(stream any) bool {
		file, ok := stream.(*os.File)
		return ok && term.IsTerminal(int(file.Fd()))
	}
	return isTerminal(cmd.InOrStdin()) && isTerminal(cmd.ErrOrStderr())
}

// prompt asks until it reads the number of an answer. It reports false at the end of the input.
func prompt(input *bufio.Scanner, output io.Writer, question reading.Question) (reading.Answer, bool) {
	text := "\n" + question.Text + formatSamples(question)
	for i, answer := range question.Answers {
		text += fmt.Sprintf("\n  %d  %s", i+1, answer.Label)
	}
	for {
		_, _ = fmt.Fprintf(output, "%s\nAnswer (1-%d): ", text, len(question.Answers)) // a terminal accepts output
		if !input.Scan() {
			return reading.Answer{}, false
		}
		number, err := strconv.Atoi(strings.TrimSpace(input.Text()))
		if err == nil && number >= 1 && number <= len(question.Answers) {
			return question.Answers[number-1], true
		}
		text = "That is not the number of an answer."
	}
}

func formatSamples(question reading.Question) string {
	if len(question.Samples) == 0 {
		return ""
	}
	return "\n  Values: " + strings.Join(question.Samples, "; ")
}

// describeFailure lists every question with its answers as flags, every invalid cell, and the command with the first
// answer to each question.
func describeFailure(cmd *cobra.Command, failure *reading.Error, given []reading.Answer, data []byte,
	options formats.Options) error {
	var paragraphs []string
	for i, cause := range failure.Causes {
		text := withFlag(cause, data, options).Error()
		if i < len(failure.Questions) {
			question := failure.Questions[i]
			text += formatSamples(question)
			for _, answer := range question.Answers {
				text += fmt.Sprintf("\n    --%s %s  (%s)", flagName(answer.Option), shellWord(answer.Value),
					answer.Label)
			}
			given = append(given, question.Answers[0])
		}
		paragraphs = append(paragraphs, text)
	}
	if len(failure.Questions) > 0 {
		paragraphs = append(paragraphs, "With the first answer to each question, the command is:\n  "+
			correctCommand(cmd, given))
	}
	return &multilineError{strings.Split(strings.Join(paragraphs, "\n"), "\n")}
}

// A multilineError has further lines, which [Run] prints under its message.
type multilineError struct{ lines []string }

func (e *multilineError) Error() string { return e.lines[0] }

// correctCommand returns the command that was run, with a flag for each answer.
func correctCommand(cmd *cobra.Command, answers []reading.Answer) string {
	words := []string{"escala"}
	arguments, _ := cmd.Context().Value(argumentsKey{}).([]string)
	for _, argument := range arguments {
		words = append(words, shellWord(argument))
	}
	for _, answer := range answers {
		if !slices.Contains(listOptions, answer.Option) {
			words = append(words, "--"+flagName(answer.Option), shellWord(answer.Value))
		}
	}
	for _, name := range listOptions {
		var items []string
		for _, answer := range answers {
			if answer.Option == name {
				items = append(items, answer.Value)
			}
		}
		if len(items) > 0 { // a repeated flag replaces the earlier one, so it carries that one's items too
			list := strings.TrimPrefix(cmd.Flags().Lookup(name).Value.String()+","+strings.Join(items, ","), ",")
			words = append(words, "--"+name, shellWord(list))
		}
	}
	return strings.Join(words, " ")
}

// addMappingAndMethod gives the options the file of --mapping, and the scope of --method.
func (f *readFlags) addMappingAndMethod(cmd *cobra.Command, options *formats.Options) error {
	if flag := cmd.Flags().Lookup("method"); flag != nil && flag.Changed {
		options.Method.Name = flag.Value.String()
		options.Method.Problems, options.Method.Objective = solvers.MethodScope(options.Method.Name)
	}
	if f.mapping == "" {
		return nil
	}
	data, err := readFile(cmd, f.mapping)
	if err == nil {
		options.Mapping, err = reading.ParseMapping(data)
	}
	return inFile(f.mapping, err)
}

// saveMapping writes the file of --save-mapping, if that flag is set.
func (f *readFlags) saveMapping(document *formats.Document) error {
	switch {
	case f.mappingOutput == "":
		return nil
	case document.Mapping == nil:
		return errors.New("--save-mapping: the file is not a job table, so it has no mapping")
	}
	//nolint:gosec // the umask applies
	if err := os.WriteFile(f.mappingOutput, document.Mapping.JSON(), 0o666); err != nil {
		return fmt.Errorf("--save-mapping: %w", err)
	}
	return nil
}
