//go:build !js

package solvertest

import (
	"testing"

	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/milp/cbc"
)

// Engine returns the engine of this platform.
func Engine(testing.TB) milp.Engine { return cbc.Engine{} }
