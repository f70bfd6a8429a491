package header

import "slices"

// A QuantityUnit is a unit in which a quantity is measured. The zero value stands for none.
type QuantityUnit struct {
	Dimension string
	Factor    float64 // in pieces, kilograms, metres or litres
}

// PieceCount is the dimension of a quantity that is counted.
const PieceCount = "count"

var quantityUnits = invert(map[QuantityUnit]string{
	{PieceCount, 1000}:   "000 1000 thousand thousands milheiro milheiros tausend milliers",
	{"mass", 0.001}:      "g grams",
	{"mass", 0.45359237}: "lb lbs pounds",
	{"mass", 1}:          "kg kgs kilograms",
	{"mass", 1000}:       "t ton tons tonne tonnes tonnen tonelada toneladas",
	{"length", 0.001}:    "mm",
	{"length", 0.01}:     "cm",
	{"length", 0.3048}:   "ft feet",
	{"length", 0.9144}:   "yd yards",
	{"length", 1}:        "m metre metres meter meters metro metros",
	{"length", 1000}:     "km",
	{"volume", 0.001}:    "ml",
	{"volume", 1}:        "l litre litres liter liters litro litros",
	{"volume", 100}:      "hl",
})

// ParseQuantityUnits returns the units that a header names before and after its "per", as in "t/h" and "min per kg".
func ParseQuantityUnits(text string) (numerator, denominator QuantityUnit) {
	words := splitWords(text)
	perIndex := slices.IndexFunc(words, func(word string) bool { return word == "/" || perWords[word] })
	for i, word := range words {
		unit, isUnit := quantityUnits[word]
		switch {
		case !isUnit:
		case perIndex < 0 || i < perIndex:
			numerator = unit
		default:
			denominator = unit
		}
	}
	return numerator, denominator
}
