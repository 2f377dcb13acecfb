package cli_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"
)

func TestValidateExitsWith1AndStillPrintsItsTablesWhenAFigureIsMissed(t *testing.T) {
	rough := []byte("time,wind speed (m/s),wave height (m)\n")
	for day := range 365 {
		wave := 3 // so that boats sail on a few days a month
		if day%30 < 3 {
			wave = 1
		}
		rough = fmt.Appendf(rough, "%s 00:00,9,%d\n", time.Date(2015, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), wave)
	}
	file := filepath.Join(t.TempDir(), "rough.csv")
	if err := os.WriteFile(file, rough, 0o666); err != nil {
		t.Fatal(err)
	}
	var stderr bytes.Buffer
	cmd := exec.Command("fulmar", "validate", "dinwoodie2015", "--weather", file)
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if cmd.ProcessState.ExitCode() != 1 || !bytes.Contains(stderr.Bytes(), []byte("dinwoodie2015: Manual resets only")) {
		t.Fatalf("%v, want exit status 1 and the figure's name in:\n%s", err, &stderr)
	}
	for _, line := range []string{`Manual resets only .* MISSED`, `No weather limits .* reproduced`, `Outside their tolerance.*`} {
		if !regexp.MustCompile("(?m)^" + line + "$").Match(stdout) {
			t.Errorf("no line %q in:\n%s", line, stdout)
		}
	}
}
