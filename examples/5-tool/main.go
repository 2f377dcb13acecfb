// The whole fulmar command, with a policy, a type of event and a distribution of its own.
package main

import (
	"github.com/fulmar-sim/fulmar/cmd/cli"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

func main() {
	cli.Main(
		scenario.Policy("block", "replace every part at fixed intervals", decodeBlock),
		scenario.Process("icing", "ice on the blades stops turbines in cold air", decodeIcing),
		scenario.Distribution("loglogistic", "a life whose hazard rises, then falls", decodeLogLogistic),
	)
}
