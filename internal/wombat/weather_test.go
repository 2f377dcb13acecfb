package wombat_test

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/wombat"
)

func TestSuppliedWeatherWithoutWavesIsRefused(t *testing.T) {
	folder := t.TempDir()
	put("mine.csv", hourly("time,ws_100m (kn)", 2015, 2015, func(time.Time) string { return "18" }))(t, folder)
	if _, err := wombat.Import(edited(t), filepath.Join(folder, "mine.csv")); err == nil || !strings.Contains(err.Error(), "wave") {
		t.Errorf("the error is %v", err)
	}
}
