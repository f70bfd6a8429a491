package shop

// The declarations of the fields that the schemas are made of. Each gives a field's accessor, name, range and
// table headers; the type of its slot gives its text form, JSON form and validation.
var (
	duration = Field{
		access: inStep(func(s *StepFields) slot { return perMachineSlot{&s.Duration} }),
		Name:   "duration", Label: "Duration", Unit: Time, Headers: Headers{
			Usual: `durations processingtime processingtimes processtime proctime processing runtime jobduration
			duracao duracoes tempodeprocessamento tempoprocessamento processamento tempodeexecucao
			duracion tiempodeproceso tiempodeprocesamiento tiempoproceso tiempodeejecucion
			dauer bearbeitungszeit bearbeitungsdauer laufzeit prozesszeit fertigungszeit
			duree tempsdetraitement dureedetraitement tempsoperatoire dureeoperatoire tempsdexecution tempsdusinage tempsdefabrication`,
			Loose: `time tempo dur length hours minutes horas minutos work workload effort runhours machinehours operationtime productiontime
			tiempo zeit stunden minuten aufwand temps heures`,
			Symbols: "p pj pi pij pjk pt",
		}}
	size = Field{
		access: inJob(func(j *Job) slot { return numberSlot{&j.Size} }),
		Name:   "size", Label: "Size", Help: "The room that the job takes", Shape: Number, Unit: Room, Headers: Headers{
			Usual:   "sizes jobsize tamanho tamanhodatarefa tamano grose grosse groesse taille",
			Loose:   "volume load carga dimensao volumen",
			Symbols: "s sj si", Vague: "weight weights peso pesos gewicht poids",
		}}
	release = Field{
		access: inStep(func(s *StepFields) slot { return newTimestampSlot(&s.Release, &s.ReleaseAt) }),
		Name:   "release", Label: "Release", Help: "When the job arrives", Shape: Number, Unit: Time, Edge: DayStart,
		Optional: true, Headers: Headers{
			Usual: `releasedate releasetime ready readytime arrival arrivaltime liberacao datadeliberacao
			tempodeliberacao instantedeliberacao chegada datadechegada releasedates releasetimes arrivaldate readydate
			liberacion fechadeliberacion llegada fechadellegada freigabe freigabedatum freigabetermin freigabezeit ankunft ankunftszeit
			datededisponibilite arrivee datedarrivee`,
			Loose: `available availablefrom earlieststart notbefore materialavailable disponibilidade disponibilidad disponible disponibledesde
			verfugbarab fruhesterstart fruhesterbeginn disponibilite debutauplustot`,
			Symbols: "r rj ri", Vague: anyDate,
		}}
	due = Field{
		access: inJob(func(j *Job) slot { return newTimestampSlot(&j.Due, &j.DueAt) }),
		Name:   "due", Label: "Due", Help: "When the job should end", Shape: Number, Unit: Time, Edge: DayEnd,
		Headers: Headers{
			Usual: `duedate duedates duetime commonduedate prazo prazodeentrega datadeentrega dataentrega datadevida
			fechadeentrega fechaentrega plazo plazodeentrega liefertermin falligkeit faelligkeit falligkeitsdatum fallig falligam
			echeance datedecheance datedue datedelivraison`,
			Loose: `deadline delivery deliverydate dueby dueon promised promiseddate promisedate requiredby requireddate needby neededby shipby shipdate
			entrega vencimento datalimite vencimiento fechadevencimiento fechalimite termin lieferdatum endtermin frist delai livraison datelimite`,
			Symbols: "d dj di dij djk", Vague: anyDate,
		}}
	earlyWeight = Field{
		access: inJob(func(j *Job) slot { return numberSlot{&j.EarlyWeight} }),
		Name:   "early_weight", Label: "Early weight", Help: "The cost of each unit of time early", Shape: Number,
		Optional: true, Default: 1, Headers: Headers{
			Usual: `earlinessweight earlypenalty earlinesspenalty earlycost earlinesscost weightearly
			pesodeantecipacao pesoantecipacao pesodeadiantamento pesoadiantamento custodeantecipacao custodeadiantamento
			penalidadedeantecipacao penalidadeporantecipacao penalidadedeadiantamento penalidadeporadiantamento
			pesodeadelanto penalizacionporadelanto costodeadelanto verfruhungskosten penalitedavance coutdavance`,
			Loose: "early earliness antecipacao adiantamento alpha alphaj alfa α αj αi", Vague: anyWeight,
		}}
	lateWeight = Field{
		access: inJob(func(j *Job) slot { return numberSlot{&j.LateWeight} }),
		Name:   "late_weight", Label: "Late weight", Help: "The cost of each unit of time late", Shape: Number,
		Optional: true, Default: 1, Headers: Headers{
			Usual: `tardinessweight tardyweight latenessweight latepenalty tardinesspenalty latecost
			tardinesscost weightlate pesodeatraso pesodoatraso pesoatraso custodeatraso penalidadedeatraso penalidadeporatraso
			pesoderetraso penalizacionporretraso costoderetraso verspatungskosten verzugskosten penalitederetard coutderetard`,
			Loose: "late tardiness atraso multa beta betaj β βj βi", Vague: anyWeight,
		}}
	wear = Field{
		access: inJob(func(j *Job) slot { return perMachineSlot{&j.Wear} }),
		Name:   "wear", Label: "Wear", Help: "The share of its speed that the machine loses: 0.05 is 5%",
		Shape: OneOrEach, Unit: Ratio, Instead: "slowdown",
		Below: 1, Advice: "; it is a share of the speed, so write 0.05 for 5%",
		Headers: Headers{Usual: "wearrate desgaste taxadedesgaste verschleis verschleiss usure",
			Symbols: "d dj di dij djk", Vague: anyDeterioration},
	}
	slowdown = Field{
		access: inJob(func(j *Job) slot { return perMachineSlot{&j.Slowdown} }),
		Name:   "slowdown", Label: "Slowdown", Help: "The factor by which later jobs take longer", Shape: OneOrEach,
		Unit: Ratio, Instead: "wear",
		Min: 1, Advice: "; it is a factor, so write 1.05 for 5% longer",
		Headers: Headers{Usual: "slowdownfactor delayfactor fatordeatraso fatordelentidao lentidao",
			Vague: anyDeterioration},
	}
	capacity = Field{Name: "capacity", Label: "Capacity", Help: "The total size that one batch can hold", Shape: Number,
		Unit: Room, Min: minPositiveNumber,
		Headers: Headers{Usual: "capacidade capacidad kapazitat kapazitaet capacite"},
	}
	maintenance = Field{
		access: inMachine(func(m *Machine) slot { return optionalNumberSlot{&m.Maintenance} }),
		Name:   "maintenance", Label: "Maintenance", Help: "The time that restores a machine's full speed",
		Shape: Number, Unit: Time, Optional: true}

	weight = Field{
		access: inJob(func(j *Job) slot { return numberSlot{&j.Weight} }),
		Name:   "weight", Label: "Weight", Help: "How much the job counts, beside the others", Shape: Number,
		Optional: true, Default: 1,
		Headers: Headers{Vague: anyWeight}, // it is in doubt only beside other weights
	}
	family = Field{
		access: inStep(func(s *StepFields) slot { return textSlot{&s.Family} }),
		Name:   "family", Label: "Family", Help: "A machine needs a setup between jobs of different families",
		Shape: Text, Optional: true, Headers: Headers{
			Usual: "familia familie famille setupfamily",
			Loose: "colour color material recipe productfamily cor receita receta farbe werkstoff rezept couleur matiere materiau recette",
		}}
	pin = Field{
		access: inStep(func(s *StepFields) slot { return pinSlot{&s.Pin} }),
		Name:   "pin", Label: "Pin", Help: "The machine that must run it, and perhaps when, as in Mill @ 8",
		Shape: Pinned, Optional: true,
		Headers: Headers{Usual: "pinned pinnedto"},
	}
	after = Field{
		access: inJob(func(j *Job) slot { return namesSlot{&j.After} }),
		Name:   "after", Label: "After", Help: "The jobs that must end before it starts, with | between", Shape: Names,
		Optional: true, Headers: Headers{
			Usual: `predecessor predecessors dependson precededby predecessora predecessoras predecessores depoisde
			predecesor predecesores predecesora predecesoras despuesde vorganger vorgaenger predecesseur predecesseurs apres`,
		}}
	objective = Field{Name: "objective", Label: "Objective", Shape: Weights, Optional: true,
		Help:    "What to minimise: makespan, tardiness, late-jobs, max-tardiness, flow-time or setup, or a sum such as tardiness=10,setup=1",
		Choices: "makespan tardiness late-jobs max-tardiness flow-time setup",
	}
	commonDue = Field{Name: "due", Label: "Due date", Help: "When every job should leave the last machine",
		Shape: Number, Unit: Time, Edge: DayEnd,
		Nullable: true, // under an objective that does not need it
	}
	lineObjective = Field{Name: "objective", Label: "Objective", Shape: Weights, Optional: true,
		Help:    "What to minimise: deviation from the due date, makespan or flow-time",
		Choices: "deviation makespan flow-time",
	}
	setups = Field{Name: "setups", Label: "Setups", Help: "The times to change from one family to another",
		Shape: Tables, Optional: true}
	setupTime = Field{Name: "setup-time", Label: "Setup time", Help: "The time of any change of family", Shape: Number,
		Unit: Time, Optional: true}

	key = Field{
		access: inStep(func(s *StepFields) slot { return textSlot{&s.Key} }),
		Name:   "key", Label: "Key", Help: "The step's number in its source, such as operation 20",
		Shape: Text, Optional: true, OmitEmpty: true,
	}
	setup = Field{
		access: inStep(func(s *StepFields) slot { return numberSlot{&s.Setup} }),
		Name:   "setup", Label: "Setup", Help: "Time added to the changeover before it, whatever ran before",
		Shape: Number, Unit: Time, Optional: true, OmitEmpty: true,
	}
	status = Field{
		access: inStep(func(s *StepFields) slot { return textSlot{(*string)(&s.Status)} }),
		Name:   "status", Label: "Status", Help: "Whether work on it has begun: pending or running",
		Shape: Choice, Choices: "pending running", Optional: true, OmitEmpty: true,
	}

	// generalStepFields are columns both of a parallel job and of a job-shop step.
	generalStepFields = []Field{key, setup, status}

	generalMachineFields = []Field{{
		access: inMachine(func(m *Machine) slot { return textSlot{&m.Group} }),
		Name:   "group", Label: "Group", Help: "Its work centre", Shape: Text, Optional: true,
	}, {
		access: inMachine(func(m *Machine) slot { return textSlot{&m.Family} }),
		Name:   "family", Label: "Family", Help: "What it is set up for at the start", Shape: Text, Optional: true,
		Headers: family.Headers,
	}, {
		access: inMachine(func(m *Machine) slot { return downtimeSlot{&m.Down} }),
		Name:   "down", Label: "Down", Help: "When it cannot work, as in 8 to 12; 2027-01-12", Shape: Intervals,
		Optional: true,
	}, {
		access: inMachine(func(m *Machine) slot { return textSlot{&m.Week} }),
		Name:   "week", Label: "Own shifts", Help: "Its shifts, if they are not the shop's", Shape: Text,
		Optional: true,
	}, {
		access: inMachine(func(m *Machine) slot { return extraShiftsSlot{textSlot{&m.ExtraShifts}} }),
		Name:   "extra_shifts", Label: "Extra shifts", Help: "Its shifts on given dates, " + extraShiftsExample,
		Shape: Text, Optional: true,
	}}
)

const (
	anyWeight        = "weight weights peso pesos gewicht gewichtung poids w wj wi penalty penalidade importance priority prio prioridade prioridad prioritat priorite"
	anyDate          = "date data fecha datum"
	anyDeterioration = "deterioration deteriorationrate deteriorationfactor deterioracao fatordedeterioracao"
)
