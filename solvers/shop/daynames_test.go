package shop

import (
	"reflect"
	"testing"
)

func TestWeekTakesDayNamesInFiveLanguages(t *testing.T) {
	for text, english := range map[string]string{
		"Seg-Sex 08:00-16:00; Sáb 8-12":           "Mon-Fri 8-16; Sat 8-12",
		"segunda-feira a quinta-feira 8-16":       "Mon-Thu 8-16",
		"Lun-Mié 8-16; Do 8-12":                   "Mon-Wed 8-16; Sun 8-12",
		"Mo bis Do 8-16; Fr. 8-12; So 22:00-6:00": "Mon-Thu 8-16; Fri 8-12; Sun 22-6",
		"lundi au vendredi 8-16; Di 8-9":          "Mon-Fri 8-16; Sun 8-9",
		"Monday to Friday 8-16":                   "Mon-Fri 8-16",
	} {
		got, err := ParseWeek(text)
		want, _ := ParseWeek(english)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("ParseWeek(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"Mi-Do 8-16", "Seg-Fri 8-16", "Qu 8-16"} {
		if got, err := ParseWeek(text); err == nil {
			t.Errorf("ParseWeek(%q) = %v, want an error", text, got)
		}
	}
}
