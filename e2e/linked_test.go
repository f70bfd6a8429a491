package e2e_test

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"testing"
)

// The linker drops unreachable functions, and a module keeps the names of the others for stack traces.
func TestRequiredLibrariesAreLinked(t *testing.T) {
	for modulePath, functionNames := range map[string][]string{
		"../public/build/app.wasm": {
			"github.com/vugu/vugu/domrender.(*JSRenderer).Render",
			"honnef.co/go/js/dom/v2.wrapEvent",
		},
		"../dist/edge/app.wasm": {"github.com/syumai/workers.handleRequest"},
	} {
		t.Run(modulePath[len("../"):], func(t *testing.T) {
			module, err := os.ReadFile(modulePath)
			if errors.Is(err, fs.ErrNotExist) && os.Getenv("ESCALA_TEST_RELEASE") != "required" {
				t.Skip("the module is not built; run ./build.sh build")
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, name := range functionNames {
				if !bytes.Contains(module, []byte(name)) {
					t.Errorf("function %s is not linked", name)
				}
			}
		})
	}
}
