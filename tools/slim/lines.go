package main

import (
	"bytes"
	"encoding/binary"
)

// Offsets in the runtime's pcHeader, moduledata and _func, in bytes; see its symtab.go and runtime2.go.
const (
	headerMagic         = "\xf1\xff\xff\xff\x00\x00\x01\x08"
	headerFunctionCount = 8  // pcHeader.nfunc
	headerNames         = 32 // pcHeader.funcnameOffset
	headerTables        = 56 // pcHeader.pctabOffset
	headerFunctions     = 64 // pcHeader.pclnOffset

	moduleFuncData = 8 * 43 // moduledata.gofunc

	funcStackTable = 16 // _func.pcsp
	funcFileTable  = 20 // _func.pcfile
	funcLineTable  = 24 // _func.pcln
	funcTableCount = 28 // _func.npcdata
	funcStartLine  = 36
	funcID         = 40
	funcDataCount  = 43
	funcSize       = 44 // the offsets of the pcdata tables follow, and then those of the funcdata

	inlineTableIndex = 2 // among a function's pcdata tables
	inlineTreeIndex  = 3 // among its funcdata
	inlinedCallSize  = 16
	noFuncData       = 1<<32 - 1
)

// A memory is the initial linear memory of a module.
type memory []byte

// readWord reads 32 bits, which is also the size of an address.
func (m memory) readWord(address int) int { return int(binary.LittleEndian.Uint32(m[address:])) }

func (m memory) writeWord(address int, value uint32) {
	binary.LittleEndian.PutUint32(m[address:], value)
}

// A tableCleaner detaches tables from functions. Functions share equal tables, so a table can be cleared only after
// every function has been visited.
type tableCleaner struct {
	memory
	tablesBase, funcDataBase int
	sizes                    map[int]int  // by address: the tables that may be cleared
	retained                 map[int]bool // by address: the tables that some function still needs
}

// clearLineTables removes the file names, line numbers and inlined calls of ordinary functions. Wrappers and the
// runtime's special functions keep theirs, since recover inspects the calls that are inlined in them.
func (m memory) clearLineTables() error {
	header := bytes.Index(m, []byte(headerMagic))
	if header < 0 {
		return errMalformed
	}
	// moduledata starts with pointers to the header and to the function names.
	pointers := binary.LittleEndian.AppendUint64(nil, uint64(header))
	pointers = binary.LittleEndian.AppendUint64(pointers, uint64(header+m.readWord(header+headerNames)))
	moduleData := bytes.Index(m, pointers)
	if moduleData < 0 {
		return errMalformed
	}
	cleaner := tableCleaner{
		memory:       m,
		tablesBase:   header + m.readWord(header+headerTables),
		funcDataBase: m.readWord(moduleData + moduleFuncData),
		sizes:        map[int]int{},
		retained:     map[int]bool{},
	}
	functions := header + m.readWord(header+headerFunctions)
	for i := range m.readWord(header + headerFunctionCount) {
		function := functions + m.readWord(functions+8*i+4)
		isOrdinary := m[function+funcID] == 0
		cleaner.detachInlineTree(function, isOrdinary)
		cleaner.detachTables(function, isOrdinary)
		m.writeWord(function+funcStartLine, 0)
	}
	for address, size := range cleaner.sizes {
		if !cleaner.retained[address] {
			clear(m[address : address+size])
		}
	}
	return nil
}

// detachInlineTree must precede detachTables, because the inline table determines the size of the tree.
func (c *tableCleaner) detachInlineTree(function int, isOrdinary bool) {
	tableCount := c.readWord(function + funcTableCount)
	treeField := function + funcSize + 4*(tableCount+inlineTreeIndex)
	hasFields := tableCount > inlineTableIndex && c.memory[function+funcDataCount] > inlineTreeIndex
	if !hasFields || c.readWord(treeField) == noFuncData {
		return
	}
	_, lastCall := c.scanTable(c.tablesBase + c.readWord(function+funcSize+4*inlineTableIndex))
	tree := c.funcDataBase + c.readWord(treeField)
	c.sizes[tree] = (lastCall + 1) * inlinedCallSize
	if isOrdinary {
		c.writeWord(treeField, noFuncData)
	} else {
		c.retained[tree] = true
	}
}

func (c *tableCleaner) detachTables(function int, isOrdinary bool) {
	fields := []int{funcStackTable, funcFileTable, funcLineTable}
	for index := range c.readWord(function + funcTableCount) {
		fields = append(fields, funcSize+4*index)
	}
	for _, field := range fields {
		offset := c.readWord(function + field)
		if offset == 0 { // the function has no such table
			continue
		}
		table := c.tablesBase + offset
		if isOrdinary && (field == funcFileTable || field == funcLineTable || field == funcSize+4*inlineTableIndex) {
			c.sizes[table], _ = c.scanTable(table)
			c.writeWord(function+field, 0)
		} else {
			c.retained[table] = true
		}
	}
}

// scanTable returns the size in bytes and the maximum value of a table, which is a sequence of pairs of a value delta
// and a program counter delta.
func (m memory) scanTable(table int) (size, maxValue int) {
	value, maxValue := -1, -1
	for size == 0 || m[table+size] != 0 {
		delta, deltaSize := binary.Varint(m[table+size:])
		_, counterSize := binary.Uvarint(m[table+size+deltaSize:])
		size += deltaSize + counterSize
		value += int(delta)
		maxValue = max(maxValue, value)
	}
	return size, maxValue
}
