package header

import (
	"strings"
	"sync"
)

// A Concept is a set of classes of words, as a bit mask. A word may belong to several classes.
type Concept uint64

// The concepts.
const (
	Other Concept = 1 << iota // a word that the lexicon lacks
	filler

	Order
	Item
	Task
	Step
	Sequence
	Machine
	Equipment // a kind of machine, which may also be the name of one
	Identifier
	Description
	group
	alternative

	Time
	TimeUnit
	Date
	Run // qualifies a time or a quantity as the one to plan with
	Planned
	Actual
	Total
	Labour
	setup
	teardown
	Process // may name a stage of a flow shop
	cycle
	Per
	Batch
	rate
	Quantity
	Measure // as in "unit of measure"
	size
	capacity

	due
	need
	by
	ship
	release
	earliest
	Start
	End
	priority
	weight
	family
	predecessor

	status
	Done
	Left
	Percentage

	operator
	tool
	lag
	transfer
	efficiency

	Result // a figure of a finished schedule, such as tardiness
	Money
	Audit // when or by whom a record was made
	Party // a customer or a supplier
	Inert // any other word for what cannot affect a schedule
)

// conceptWords lists the squashed words of each concept. Two words that form a term are written as one.
var conceptWords = []struct {
	concept Concept
	words   string
}{
	{filler, `of the in at for to an its is de do da del la le les du des der die das en em im fur zum para
		until till no nb num number current assigned primary main default preferred eligible allowed possible
		immediate capable compatible decimal working business from now`},
	{Order, `order orders ord job jobs wo mo so po os ot fa lot lote los ticket project projekt route routing
		workorder salesorder card ordem ordens pedido orden auftrag commande ordre aufnr zlecenie ordine commessa
		jobnum nof numof traveler traveller`},
	{Item, `item part parts product sku article artikel produto producto produit peca pieza teil model modelo style
		articulo artigo assembly material matnr pn`},
	{Task, "task tasks tarefa tarea tache aufgabe activity activities atividade actividad activite"},
	{Step, `operation operations op ops oper opr opn step steps stage phase process operacao operacion etapa etape
		passo paso fase processo proceso vorgang arbeitsgang schritt avo afo ag vornr operazione`},
	{Sequence, "sequence seq sequencia secuencia folge reihenfolge"},
	{Machine, `machine machines mach mch mc equipment equip resource resources workcenter workcentre workcenters
		workcentres workctr wc wrkctr workstation station workplace workcell maquina maquinas maq recurso
		equipamento equipo posto puesto centrodetrabalho centrodetrabajo maschine maschinen arbeitsplatz anlage
		ressource poste arbpl macchina`},
	{Equipment, `line cell press oven furnace kiln printer reactor tank mixer loom extruder asset device centre center
		centro department dept section area bay room server processor linha linea linie ligne setor sector`},
	{Identifier, `id ids no nr num nbr number numero nummer n code codigo cod ref reference key name nome nombre nom`},
	{Description, `name description desc descr text shorttext title label nome nombre nom descricao descripcion
		bezeichnung beschreibung kurztext libelle designation`},
	{group, "group grp type class category pool kind grupo tipo gruppe typ groupe classe"},
	{alternative, "alt alternate alternative alternatives backup secondary alternativa alternativo ausweich"},

	{Time, `time times duration dur tempo tiempo zeit dauer duree temps duracao duracion durata tijd`},
	{Date, "date dates dt datetime day data fecha datum termin dia timestamp"},
	{Run, `run running runtime processing process proc production prod manufacturing mfg work std standard net
		burst service execution exec cpu producao produccion fabricacao fabricacion processamento procesamiento
		padrao estandar fertigung bearbeitung produktion lauf vorgabe arbeit fabrication gamme traitement trabalho
		trabajo travail system input shop make build produce`},
	{Planned, `planned plan scheduled sched expected estimated est estimate budgeted allotted basic previsto prevista
		planejado planejada planeado planificado programado programada estimado estimada soll geplant geplante
		geplanter prevu prevue`},
	{Actual, "actual act real ist spent worked elapsed logged booked reported realizado reel reelle apontado"},
	{Total, "total totals sum gesamt summe soma suma somme subtotal cumulative"},
	{Labour, "labor labour man personal"},
	{setup, `setup setups changeover makeready rust ruest rusten ruesten reglage setting prep preparation preparacao
		preparacion set su`},
	{teardown, "cip teardown cleanup cleaning cleandown washup abrust abrusten limpeza limpieza nettoyage reinigung"},
	{Process, `prep preparation preparacao preparacion setting cleanup cleaning limpeza limpieza nettoyage reinigung
		drying dry curing cure cooling soak transport shipping dispatch finish secagem secado trocknung sechage
		assembly fabrication cut saw sew mill turn lathe drill grind weld paint pack wash bake mix mould mold cast forge
		polish sand bend punch stamp print bind coat plate test inspect inspection fill fold dye trim glue machining
		laser cnc corte costura solda pintura montagem torno fresa embalagem sagen frasen drehen bohren montage`},
	{cycle, "cycle ciclo takt zyklus ct unitario unitaire each"},
	{Batch, "batch batches charge batelada fornada"},
	{rate, "rate speed throughput output cadence cadencia velocidade velocidad leistung vitesse"},
	{Quantity, `litres liters litros metres meters metros qtyordered quantityordered orderedqty orderedquantity
		numberofbatches noofbatches batchcount numberoflots numberofcycles numberofruns numberofpasses passes
		qty quantity quantities quant pcs pieces units parts sheets copies impressions demand qtd qtde
		quantidade cantidad cant menge anzahl stuck stk quantite qte pecas piezas unidades quantita`},
	{Measure, "unit uom um measure einheit unidade unidad unite"},
	{size, "size tamanho tamano grose groesse taille"},
	{capacity, "capacity capacidade capacidad kapazitat capacite"},

	{due, `due deadline promise promised commit committed prazo plazo vencimento vencimiento prometida prometido
		compromiso fallig frist echeance limite scadenza`},
	{need, `need needed required req reqd requested request wanted want target latest desired must necessario
		necessidade requerido requerida solicitada bedarf wunsch spatester spatestes requis besoin souhaitee`},
	{by, "by on before bis ate"},
	{ship, "ship shipping shipment delivery deliver dispatch despatch entrega embarque liefer versand livraison"},
	{release, `release ready arrival arrive arrives available availability avail eta liberacao chegada disponivel
		liberacion llegada disponible disponibilidade disponibilidad freigabe ankunft verfugbar arrivee disponibilite`},
	{earliest, "earliest notbefore fruhester fruhest"},
	{Start, "start starts starting begin inicio beginn debut"},
	{End, "end ends finish completion complete fim fin termino conclusao ende fertigstellung"},
	{priority, "priority prio pri importance urgency rank prioridade prioridad prioritat priorite"},
	{weight, "weight weighting peso gewicht poids penalty"},
	{family, "family familia familie famille colour color recipe cor farbe couleur"},
	{predecessor, `predecessor predecessors pred preds precedence precedes preceding previous prerequisite
		prerequisites depends dependency dependencies after predecessora precedencia vorganger`},

	{status, "status state estado situacao situacion statut etat zustand stato"},
	{Done, `progress completed complete done finished produced made good yield comp concluida concluido produzida
		produzido feita producida producido completada terminada fertig erledigt gut geliefert realisee produite
		faite avancement`},
	{Left, `remaining remain rem left open balance outstanding togo pending restante restantes saldo falta pendente
		pendiente rest offen offene reste restant`},
	{Percentage, "progress avancement percent percentage pct prozent"},

	{operator, `operator operators worker workers skill skills employee crew staff technician setter fitter assignee
		assignedto manpower headcount operador operario funcionario mitarbeiter bediener werker einrichter operateur`},
	{tool, `tool tools tooling mould mold die fixture jig ferramenta molde herramienta matriz troquel werkzeug outil
		outillage moule`},
	{lag, `wait queue move drying dry curing cure cooling soak lag delay lead leadtime transport transit buffer espera
		fila secagem secado cura liege warte ubergang trocknung attente sechage`},
	{transfer, "transfer overlap sendahead"},
	{efficiency, "efficiency oee eficiencia nutzungsgrad rendement scrap ausschuss"},

	{Result, `tardiness lateness earliness tardy late early overdue flow flowtime turnaround waiting slack ratio
		makespan idle completion atraso retraso retard verspatung`},
	{Money, `price cost costs value revenue margin profit sales fee wage eur usd gbp brl chf preco custo valor precio
		coste costo importe preis kosten wert betrag prix cout valeur montant currency tax vat discount hourly`},
	{Audit, `created creation entered entry modified updated changed printed exported last old original approved author user owner
		planner scheduler buyer salesperson rep manager responsible controller angelegt erstellt geandert criado
		creado cree disponent`},
	{Party, `customer cust client cliente kunde kunden supplier vendor fornecedor proveedor lieferant fournisseur
		account company contact`},
	{Inert, `note notes comment comments remark remarks memo info instruction instructions obs observacao observacoes
		observaciones bemerkung kommentar commentaire drawing dwg zeichnung desenho plano rev revision version serial
		barcode ean invoice quote contract address city country region zip postcode phone email destination carrier
		warehouse location bin site plant werk division brand grade spec specification component bom kg g lb lbs
		ton tons tonnes mm cm width height depth thickness diameter gauge mass gross temperature temp
		pressure voltage year month pallets boxes cartons stock inventory url link source origin terms channel
		packaging row unnamed energy consumption kwh`},
}

var lexicon = sync.OnceValue(func() map[string]Concept {
	concepts := map[string]Concept{}
	for _, entry := range conceptWords {
		for word := range strings.FieldsSeq(entry.words) {
			concepts[word] |= entry.concept
		}
	}
	return concepts
})
