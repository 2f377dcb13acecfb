package spell

import "testing"

func TestClosest(t *testing.T) {
	keys := []string{"failures", "failure_age", "services", "cost", "life", "x"}
	for word, want := range map[string]string{
		"failuers": "failures", "FAILURES": "failures", "cots": "cost", "failure-age": "failure_age",
		"servcies": "services", "vessel": "", "y": "", "": "",
	} {
		if got, ok := Closest(word, keys); got != want || ok != (want != "") {
			t.Errorf("%q: got %q, %v; want %q", word, got, ok, want)
		}
	}
}

func TestUnknownOffersWhatItCan(t *testing.T) {
	for want, known := range map[string][]string{
		`unknown vessel "cvt"; did you mean "ctv"?`:    {"barge", "ctv"},
		`unknown vessel "cvt"; choose from barge, tug`: {"barge", "tug"},
		`unknown vessel "cvt"; none is defined`:        nil,
	} {
		if got := Unknown("vessel", "cvt", known); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
