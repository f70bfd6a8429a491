//go:build toy

package timing

import "github.com/escala-sched/escala/solvers/internal/problems/general/model"

func init() { arrivalDelays = append(arrivalDelays, (*model.Data).QueueTime) }
