package header

import (
	"slices"
	"strings"
	"sync"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Rank says how certainly a header means its field. Of two columns for one field, the lower rank wins.
type Rank int

// The ranks.
const (
	Unknown Rank = iota
	Chosen       // by the user
	Usual
	Loose
	Symbol // may also be a machine's name
	Vague  // always a question
)

// A Meaning lists the fields that a header may name.
type Meaning struct {
	Fields []string
	Rank   Rank
}

// Means returns the meaning of a header that names one field.
func Means(field string, rank Rank) Meaning { return Meaning{[]string{field}, rank} }

// Lookup returns the meaning of a text as a whole, or the zero value.
func Lookup(text string) Meaning { return vocabulary()[notation.Squash(text)] }

// vocabulary maps a squashed header to its meaning. A word has the rank of its least certain field.
var vocabulary = sync.OnceValue(func() map[string]Meaning {
	meanings := map[string]Meaning{}
	add := func(field string, rank Rank, words string) {
		for word := range strings.FieldsSeq(words) {
			if !slices.Contains(meanings[word].Fields, field) {
				meanings[word] = Meaning{append(meanings[word].Fields, field), max(rank, meanings[word].Rank)}
			}
		}
	}
	for _, field := range allFields() {
		add(field.Name, Usual, notation.Squash(field.Name)+" "+field.Headers.Usual)
		add(field.Name, Loose, field.Headers.Loose)
		add(field.Name, Symbol, field.Headers.Symbols)
		add(field.Name, Vague, field.Headers.Vague)
	}
	return meanings
})

// TableFields are the roles of a column that are not fields of a schema, or that a table treats differently.
var TableFields = []shop.Field{
	{Name: reading.ID, Shape: shop.Text, Headers: shop.Headers{
		Usual: "jobid taskid orderid identifier identificador idtarefa iddatarefa identifiant",
		Loose: `job jobs jobname jobno jobnumber task tasks taskname name order orderno ordernumber workorder item part
			product code salesorder productionorder wo tarefa tarefas trabalho nome ordem pedido codigo produto peca
			ordemdeproducao trabajo tarea orden nombre producto pieza ordendetrabajo auftrag auftragsnummer auftragsnr
			fertigungsauftrag aufgabe artikel tache travail commande ordre ordredefabrication nom produit of nof numof`,
		Symbols: "j no n nr",
	}},
	{Name: reading.IDSuffix, Shape: shop.Text},
	{Name: reading.Step, Shape: shop.Text, Headers: shop.Headers{
		Usual: "stepno stepnumber opno operationno operationnumber opseq passo paso schritt etape",
		Loose: `operation op sequence seq stage operacao sequencia etapa operacion secuencia arbeitsgang vorgang
			arbeitsschritt phase`,
	}},
	{Name: reading.StepName, Shape: shop.Text, Headers: shop.Headers{Usual: "operationname"}},
	{Name: reading.Machine, Shape: shop.Text, Headers: shop.Headers{
		Usual: "machineid machinename eligiblemachines allowedmachines maquina maschine",
		Loose: `machines workcentre workcenter workstation resource resources machinegroup maquinas recurso
			centrodetrabalho postodetrabalho centrodetrabajo puestodetrabajo maschinen arbeitsplatz ressource
			postedecharge postedetravail`,
	}},
	{Name: reading.AlternativeMachine, Shape: shop.Names},
	{Name: reading.MachineCapacity, Shape: shop.Number, Headers: shop.Headers{Usual: "jobcapacity paralleljobs"}},
	{Name: reading.Quantity, Shape: shop.Number, Headers: shop.Headers{
		Usual: "qty orderqty orderquantity quantidade qtd qtde cantidad menge stuckzahl quantite qte",
		Loose: "pieces pcs units lotsize pecas unidades piezas stuck anzahl losgrose",
	}},
	{Name: reading.UnitTime, Shape: shop.OneOrEach, Unit: shop.Time, Headers: shop.Headers{
		Usual: `cycletime piecetime tempodeciclo tempounitario tiempodeciclo tiempounitario
			stuckzeit taktzeit zykluszeit tempsdecycle tempsunitaire`,
		Loose: "cycle ciclo",
	}},
	{Name: reading.Rate, Shape: shop.Number, Unit: shop.Time},
	{Name: reading.BatchSize, Shape: shop.Number,
		Headers: shop.Headers{Loose: "cavities cavidades kavitaten empreintes"}},
	{Name: reading.BaseQuantity, Shape: shop.Number, Headers: shop.Headers{
		Usual: "baseqty basisqty basismenge quantidadebase qtdbase qtdebase lotebase cantidadbase quantitedebase",
		Loose: "processqty processquantity",
	}},
	{Name: reading.Setup, Shape: shop.OneOrEach, Unit: shop.Time, Headers: shop.Headers{
		Usual: `setuptime tempodesetup tempodepreparacao tiempodepreparacion rustzeit ruestzeit tempsdereglage
			tempsdepreparation`,
		Loose: "changeover changeovertime makeready",
	}},
	{Name: reading.Teardown, Shape: shop.Number, Unit: shop.Time},
	{Name: reading.TimeUnit, Shape: shop.Names},
	{Name: reading.State, Shape: shop.Names, Headers: shop.Headers{Loose: "state"}},
	{Name: reading.Completed, Shape: shop.Number},
	{Name: reading.Remaining, Shape: shop.Number},
	{Name: reading.StepNote, Shape: shop.Names},
	{Name: reading.Note, Shape: shop.Text, Headers: shop.Headers{
		Usual: `total totals totaltime totalduration tempototal duracaototal sum soma average media notes comment
			comments remarks obs observacao observacoes description descricao customer client cliente
			cost custo price preco index row unnamed0 starttime endtime leadtime`,
	}},
}

// IsTableField reports whether a role is one of [TableFields].
func IsTableField(name string) bool {
	return slices.ContainsFunc(TableFields, func(field shop.Field) bool { return field.Name == name })
}

// Schemas returns one shared copy of [shop.Schemas], which callers must not modify.
var Schemas = sync.OnceValue(shop.Schemas)

// StepPrefix distinguishes a step's own field from a job's field or a table's role of the same name, as in
// "step_family" and "step_setup".
const StepPrefix = "step_"

// JobFields lists the fields of a problem's steps and jobs, each under the name of its role. A field that both a job
// and its steps have is listed under its own name, and again under [StepPrefix] for the step alone.
func JobFields(schema shop.Schema) []shop.Field {
	var fields []shop.Field
	for i, field := range slices.Concat(schema.StepColumns, schema.Columns) {
		_, isJobField := schema.Column(field.Name)
		if field.Name == reading.Setup || isJobField && i < len(schema.StepColumns) {
			field.Name, field.Headers = StepPrefix+field.Name, shop.Headers{}
		}
		if field.Name != reading.State { // which has words of its own
			fields = append(fields, field)
		}
	}
	return fields
}

// allFields lists what a column may hold in any problem: a field of the jobs, a number that all jobs share, or one
// of [TableFields].
var allFields = sync.OnceValue(func() []shop.Field {
	var fields []shop.Field
	for _, schema := range Schemas() {
		fields = append(fields, JobFields(schema)...)
		for _, setting := range schema.Settings {
			if setting.Shape == shop.Number {
				fields = append(fields, setting)
			}
		}
	}
	return append(fields, TableFields...)
})

var fieldsByName = sync.OnceValue(func() map[string]shop.Field {
	fields := map[string]shop.Field{}
	for _, field := range slices.Backward(allFields()) {
		fields[field.Name] = field
	}
	return fields
})

// Field returns a field as the first problem that has it describes it, or the zero value.
func Field(name string) shop.Field { return fieldsByName()[name] }

var perMachineFields = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, field := range allFields() {
		names[field.Name] = names[field.Name] || field.Shape == shop.OneOrEach || field.Shape == shop.Each
	}
	return names
})

// IsPerMachine reports whether a field may differ by machine in some problem.
func IsPerMachine(field string) bool { return perMachineFields()[field] }

// PerMachineField returns the last of the fields that may differ by machine, or "".
func (m Meaning) PerMachineField() string {
	for _, field := range slices.Backward(m.Fields) {
		if IsPerMachine(field) {
			return field
		}
	}
	return ""
}
