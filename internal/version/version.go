// Package version names this build of Fulmar.
package version

import "runtime/debug"

const (
	release = "0.1.0"
	module  = "github.com/fulmar-sim/fulmar"
)

// String returns the release, with the commit where the build has recorded it.
func String() string {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Path != module {
		return release
	}
	name := release
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			name += "+" + setting.Value[:min(len(setting.Value), 12)]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			name += ".modified"
		}
	}
	return name
}
