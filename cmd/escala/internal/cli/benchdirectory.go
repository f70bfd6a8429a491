package cli

import (
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// A folder reads the instances of a bench. One of several in a file goes by a name such as wt40#2.txt.
type folder struct {
	cmd     *cobra.Command
	reading *readFlags
	options formats.Options
	set     map[string]string
	parts   map[string]part
	stderr  sync.Mutex // instances load in parallel
}

// A part is one instance of a file that holds several.
type part struct {
	path  string
	index int
}

// instances names every instance of the files or, given --index, that one of each file of several.
func (f *folder) instances(paths []string) []string {
	f.parts = map[string]part{}
	var names []string
	for _, path := range paths {
		data, _ := readFile(f.cmd, path) // a fault comes again when the file is loaded, and is a row
		count := len(formats.Inspect(data, f.options).Choices)
		if count < 2 {
			names = append(names, path)
			continue
		}
		first, last := 1, count
		if f.options.Index > 0 {
			first, last = f.options.Index, f.options.Index
		}
		for index, extension := first, filepath.Ext(path); index <= last; index++ {
			name := fmt.Sprintf("%s#%d%s", strings.TrimSuffix(path, extension), index, extension)
			names, f.parts[name] = append(names, name), part{path, index}
		}
	}
	return names
}

func (f *folder) load(name string) (*shop.Instance, error) {
	source, ok := f.parts[name]
	if !ok {
		source.path = name
	}
	options := f.options
	options.Index = source.index
	document, _, err := f.reading.read(f.cmd, source.path, options, f.set)
	if err != nil {
		return nil, err
	}
	f.stderr.Lock()
	defer f.stderr.Unlock()
	warn(f.cmd, name, document.Warnings)
	return document.Instance, nil
}
