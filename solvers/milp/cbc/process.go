package cbc

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/escala-sched/escala/solvers/milp"
)

const (
	// grace is how long cbc gets to write its best solution once it has been told to stop.
	grace = 5 * time.Second
	// beat is the longest wait between two reports of progress.
	beat = 250 * time.Millisecond
)

// run runs a command line to its end, or until the context is done, and reads what it prints into the log.
func run(ctx context.Context, folder string, words []string, log *log, progress func(milp.Outcome)) error {
	// Into a pipe, cbc prints 4 KB at a time. Where it exists, stdbuf makes that a line, and then becomes cbc.
	stdbuf, err := exec.LookPath("stdbuf")
	live := err == nil && runtime.GOOS == "linux"
	if live {
		words = append([]string{stdbuf, "-oL"}, words...)
	}
	lifetime, kill := context.WithCancel(context.WithoutCancel(ctx))
	defer kill()
	command := exec.CommandContext(lifetime, words[0], words[1:]...)
	command.Dir, command.WaitDelay, command.SysProcAttr = folder, beat, dieWithParent()
	runtime.LockOSThread() // to Linux, the parent is the thread
	defer runtime.UnlockOSThread()
	lines, ended, err := start(command)
	if err != nil {
		return err
	}
	pulse := time.NewTicker(beat)
	defer pulse.Stop()
	for stop := ctx.Done(); ; {
		select {
		case line, more := <-lines:
			if !more {
				return <-ended
			}
			if !log.read(line) {
				continue
			}
		case <-stop:
			stop = nil
			if live && !log.found { // there is nothing to wait for
				kill()
			}
			// Windows cannot send this, but there the console's Ctrl-C and the time limit reach cbc without it.
			_ = command.Process.Signal(os.Interrupt)
			time.AfterFunc(grace, kill)
		case <-pulse.C:
		}
		if progress != nil {
			progress(log.Outcome)
		}
	}
}

// start returns the lines that the command prints and, after the last, how it ended.
func start(command *exec.Cmd) (<-chan string, <-chan error, error) {
	output, sink := io.Pipe()
	command.Stdout, command.Stderr = sink, sink
	if err := command.Start(); err != nil {
		return nil, nil, err
	}
	lines, ended := make(chan string), make(chan error, 1)
	go func() { ended <- errors.Join(command.Wait(), sink.Close()) }()
	go func() {
		defer close(lines)
		for scanner := bufio.NewScanner(output); scanner.Scan(); {
			lines <- scanner.Text()
		}
		_, _ = io.Copy(io.Discard, output) // the rest, after a line too long to scan
	}()
	return lines, ended, nil
}
