package sheet

import "testing"

func TestASignDoesNotSettleAComma(t *testing.T) {
	for cell, ambiguous := range map[string]bool{"120,000": true, "+120,000": true, "-120,000": true, "-0,125": false, "1200,000": false, "1,25": false} {
		if number, err := ParseNumber(cell, false); (err != nil) != ambiguous {
			t.Errorf("%s: got %v, %v", cell, number, err)
		}
	}
}
