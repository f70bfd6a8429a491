package course

import "testing"

func TestEverySpellingOfAnIDHasOneKey(t *testing.T) {
	for want, spellings := range map[string][]string{
		"jos\u00e9": {"Jos\u00e9", "Jose\u0301", " JOSE\u0301\u200b"},
		"jose":      {"Jose"},
		"vi\u1ec7t": {"Vi\u1ec7t", "Vie\u0323\u0302t", "Vi\u00ea\u0323t"},
		"\uae40":    {"\uae40", "\u1100\u1175\u11b7"},
		"\u01f0":    {"\u01f0", "J\u030c"},
		"ipek":      {"\u0130pek", "I\u0307pek"},
	} {
		for _, id := range spellings {
			if got := StudentKey(id); got != want {
				t.Errorf("%+q has the key %+q, want %+q", id, got, want)
			}
		}
	}
}
