// Fulmar simulates the maintenance of offshore wind farms. Run "fulmar help" for its commands.
package main

import "github.com/fulmar-sim/fulmar/cmd/cli"

func main() { cli.Main() }
