package join

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

var (
	outOfServiceWords = notation.SetOf(`down broken breakdown maintenance repair offline inactive unavailable retired
		disabled stopped out fault parada parado manutencao quebrada inativa inativo averiada mantenimiento inactiva
		inactivo defekt wartung gesperrt inaktiv storung panne arret inactif indisponible`)
	availabilityWords = notation.SetOf("available online operational disponivel disponible verfugbar")
)

// isOutOfService reports whether a cell of the column with the given title says that its machine cannot work.
func isOutOfService(title, cell string) bool {
	switch {
	case !header.IsFlag(cell):
		return outOfServiceWords.Within(cell)
	case availabilityWords.Within(title):
		return !header.IsYes(cell)
	case outOfServiceWords.Within(title):
		return header.IsYes(cell)
	}
	return header.ParseFlagKind(title).Excludes(cell)
}

// hasMachineOutOfService reports whether the column at index marks some machine as out of service.
func hasMachineOutOfService(table *grid.Table, body []grid.Row, index int) bool {
	title := table.Header().At(index)
	return slices.ContainsFunc(body, func(row grid.Row) bool { return isOutOfService(title, row.At(index)) })
}
