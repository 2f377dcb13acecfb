package cli

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"runtime/pprof"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/internal/disk"
)

// profiles are the pprof profiles that have been asked for.
type profiles struct {
	cpuPath, memoryPath string
	cpu                 bytes.Buffer
	running             bool
}

func (p *profiles) register(root *cobra.Command) {
	root.PersistentFlags().StringVar(&p.cpuPath, "cpuprofile", "", "write a CPU profile to this `file`, for go tool pprof")
	root.PersistentFlags().StringVar(&p.memoryPath, "memprofile", "", "write a profile of allocations to this `file`")
}

func (p *profiles) start() error {
	p.running = true
	if p.cpuPath == "" {
		return nil
	}
	return pprof.StartCPUProfile(&p.cpu)
}

// cancel ends profiling and writes nothing.
func (p *profiles) cancel() {
	pprof.StopCPUProfile()
	p.running = false
}

func (p *profiles) stop() (err error) {
	if p.running && p.cpuPath != "" {
		pprof.StopCPUProfile()
		err = disk.Write(p.cpuPath, func(w io.Writer) error {
			_, err := p.cpu.WriteTo(w)
			return err
		})
	}
	if p.running && p.memoryPath != "" {
		runtime.GC() // the profile is as of the last collection
		err = errors.Join(err, disk.Write(p.memoryPath, func(w io.Writer) error { return pprof.Lookup("allocs").WriteTo(w, 0) }))
	}
	return err
}
