// Package version names this build of Fulmar, and the platform whose arithmetic it uses.
package version

import "runtime/debug"

const (
	release = "0.1.2"
	module  = "github.com/fulmar-sim/fulmar"
)

// String returns the release, with the commit where the build has recorded it.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == module {
		return release + commit(info)
	}
	return release
}

// Program is [String], and also names a user's program that has Fulmar in it. Work is shared only
// between processes that agree on it, since extensions are as much a part of the model as the rest.
func Program() string {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Path == module || info.Main.Path == "" {
		return String()
	}
	return release + " in " + info.Main.Path + commit(info)
}

func commit(info *debug.BuildInfo) (suffix string) {
	if revision := setting(info, "vcs.revision"); revision != "" {
		suffix = "+" + revision[:min(len(revision), 12)]
	}
	if setting(info, "vcs.modified") == "true" {
		suffix += ".modified"
	}
	return suffix
}

func setting(info *debug.BuildInfo, key string) string {
	for _, s := range info.Settings {
		if s.Key == key {
			return s.Value
		}
	}
	return ""
}
