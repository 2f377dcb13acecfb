package main

import (
	"os"
	"runtime"
	"testing"
)

var (
	run   = []string{"run", "farm.yaml", "-n", "100", "--json"}
	sweep = []string{"sweep", "farm.yaml", "--vary", "farm.turbines=1..3", "-n", "40", "--json"}
)

func TestAKilledSweepResumes(t *testing.T) {
	s, command := newSite(t), with(sweep, "--out", "results")
	first := s.start(100, with(command, "--workers", "1")...)
	first.await("stalled")

	intruder := s.start(never, command...)
	intruder.end(2)
	intruder.await("another fulmar is working in results")

	first.kill()
	early := s.start(never, "merge", "results")
	early.end(2)
	early.await("unfinished, with 96 replications saved")

	second := s.start(145+2, command...) // it checks a replication of each policy, and has 144 to run
	second.await("resuming from the 96 replications")
	second.sameAsLocal("results", sweep)
}

func TestAnInterruptedRunResumes(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl-C")
	}
	s, study := newSite(t), []string{"run", "farm.yaml", "--precision", "0.01%", "-n", "3000"}
	first := s.start(200, with(study, "--out", "results", "--workers", "1")...)
	first.await("stalled")
	s.check(first.cmd.Process.Signal(os.Interrupt))
	s.check(first.release.Close())
	<-first.ended
	if first.cmd.ProcessState.ExitCode() != 0 { // on a starved machine the study may finish before the signal is seen
		first.end(1)
		first.await("the same command resumes the study")
	}
	second := s.start(never, with(study, "--out", "results")...)
	second.await("resuming from")
	second.sameAsLocal("results", study)
}

func TestAKilledShardResumesAndMerges(t *testing.T) {
	s := newSite(t)
	first := s.start(20, with(sweep, "--shard", "1/2", "--out", "a", "--workers", "1")...)
	s.start(never, with(sweep, "--shard", "2/2", "--out", "b")...).end(0)
	first.await("stalled")
	first.kill()
	early := s.start(never, "merge", "a", "b")
	early.end(2)
	early.await("a holds shard 1/2 .* unfinished, with 16 replications")
	s.start(never, with(sweep, "--shard", "1/2", "--out", "a")...).end(0)
	s.start(never, "merge", "b", "a", "--json", "--out", "merged").sameAsLocal("merged", sweep)
}
