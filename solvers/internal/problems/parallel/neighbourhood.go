package parallel

// A neighbourhood is one kind of move. Each takes a block of jobs and aims it at a place.
type neighbourhood struct {
	action   action
	size     size
	aim      aim
	across   bool    // to another machine
	snug     bool    // into the gap near that place which adds the least setup time
	critical bool    // from the machine sequence that sets the maximum
	weight   float64 // its claim on the steps, beside what it gains
}

type action uint8

const (
	insert action = iota // Or-opt (Or, 1976)
	swap                 // with a block at that place: CROSS exchange (Taillard and others, 1997)
	trade                // with any job of that machine, which is then aimed as well
	tails                // 2-opt* (Potvin and Rousseau, 1995): two machines exchange all that follows
	sift                 // any move of the job that a sieve leaves
)

type size uint8

const (
	single    size = iota
	short          // up to shortBlock jobs
	long           // up to longBlock
	familyRun      // the jobs of one family that stand together, or those at either end of them
)

type aim uint8

const (
	nearby   aim = iota // about the time that the block has now
	anywhere            // at any scale of distance
	onTime              // about the last place where it is not late
)

// A sieve's moves go further than their gains show, where few jobs share a family.
// Rotations are worth the more, the more jobs a machine sequence has.
const rotationWeight, tradeWeight = 0.25, 30

// neighbourhoods returns the kinds of move that make sense for an instance.
func (s *schedule) neighbourhoods() (all []neighbourhood) {
	var setups, choice bool
	for k := range s.machineSequences {
		setups = setups || s.machineSequences[k].setups != nil
	}
	for _, choices := range s.choices {
		choice = choice || len(choices) > 1
	}
	p := &s.Prices
	runs, dated, maximum := setups && s.Families <= len(s.jobs), p.Tardiness+p.Late+p.MaxTardiness > 0, p.Makespan+p.MaxTardiness > 0
	for _, n := range []neighbourhood{
		{action: insert}, {action: insert, aim: anywhere}, {action: insert, aim: onTime},
		{action: insert, aim: anywhere, snug: true}, {action: insert, size: short, snug: true}, {action: insert, size: long, aim: anywhere, snug: true},
		{action: insert, size: familyRun}, {action: insert, size: familyRun, aim: anywhere, snug: true},
		{action: swap}, {action: swap, aim: anywhere}, {action: swap, size: short}, {action: swap, size: short, aim: anywhere}, {action: swap, size: familyRun},
		{action: trade}, {action: sift}, {action: trade, aim: onTime}, {action: tails},
		{action: insert, snug: setups, critical: true}, {action: sift, critical: true}, {action: swap, critical: true},
	} {
		if (n.snug || n.action == sift) && !setups || n.size == familyRun && !runs || n.aim == onTime && !dated || n.critical && (!maximum || !choice) {
			continue
		}
		across := n
		n.weight, across.weight, across.across = 1, 1, true
		if n.action == sift {
			variety := min(float64(s.Families)/float64(len(s.jobs)), 1)
			variety *= variety
			n.weight = max(variety*min(float64(len(s.jobs)/len(s.machineSequences)+1), rotationGaps)*rotationWeight, 1)
			across.weight = max(variety*tradeWeight, 1)
		}
		if n.action != trade && n.action != tails {
			all = append(all, n)
		}
		if choice {
			all = append(all, across)
		}
	}
	return all
}
