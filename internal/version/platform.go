package version

import (
	"runtime"
	"runtime/debug"
	"strings"

	"golang.org/x/sys/cpu"
)

// Platform names all that can change the last bit of a result, such as "linux/amd64/v1+fma go1.26.0".
// The compiler fuses a multiplication with an addition on some architectures and levels, and on
// amd64 math.Exp does so if the processor can.
func Platform() string {
	name := runtime.GOOS + "/" + runtime.GOARCH
	if info, ok := debug.ReadBuildInfo(); ok {
		if level := setting(info, "GO"+strings.ToUpper(runtime.GOARCH)); level != "" {
			name += "/" + level
		}
	}
	if cpu.X86.HasAVX && cpu.X86.HasFMA {
		name += "+fma"
	}
	return name + " " + runtime.Version()
}
