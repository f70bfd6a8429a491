package parallel

// A move has two pieces change places. Between machine sequences, the block goes before slot target of the other's
// machineSequence, and the other, which may be empty, before slot back of the block's.
type move struct {
	block, other piece
	target, back int
}

// An edit is a new sequence for a machine sequence: its slots up to keep, and then pieces of any machine sequences.
type edit struct {
	machineSequence *machineSequence
	keep            int
	pieces          [4]piece
	count           int
}

// A piece is the slots of a machine sequence from one up to, but not including, another.
type piece struct {
	machineSequence *machineSequence
	from, to        int
}

func (p piece) slots() []slot { return p.machineSequence.slots[p.from:p.to] }

// begin starts an edit that changes a machine sequence from the given slot on.
func (e *edit) begin(l *machineSequence, from int) { e.machineSequence, e.keep, e.count = l, from-1, 0 }

func (e *edit) add(p piece) {
	e.pieces[e.count] = p
	e.count++
}

// edits returns what a move does to each machine sequence that it changes.
func (m *move) edits(edits *[2]edit) []edit {
	if m.block.machineSequence == m.other.machineSequence {
		return edits[:edits[0].exchange(m.block, m.other)]
	}
	edits[0].replace(m.other, m.block, m.target)
	edits[1].replace(m.block, m.other, m.back)
	return edits[:]
}

// replace takes a piece out of its machine sequence, and puts another machine sequence's before the given slot.
func (e *edit) replace(out, in piece, before int) {
	l := out.machineSequence
	e.begin(l, min(before, out.from))
	if before > out.to {
		e.add(piece{l, out.to, before})
	}
	e.add(in)
	if before < out.from {
		e.add(piece{l, before, out.from})
	}
	e.add(piece{l, max(before, out.to), len(l.slots)})
}

// exchange swaps two pieces of one machine sequence, of which one may be empty. It returns how many machine sequences that changes.
func (e *edit) exchange(p, q piece) int {
	if q.from < p.from {
		p, q = q, p
	}
	if p.to > q.from || p.to == q.from && (p.from == p.to || q.from == q.to) {
		return 0
	}
	l := p.machineSequence
	e.begin(l, p.from)
	e.pieces, e.count = [...]piece{q, {l, p.to, q.from}, p, {l, q.to, len(l.slots)}}, len(e.pieces)
	return 1
}
