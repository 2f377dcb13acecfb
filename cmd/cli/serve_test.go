package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
)

func TestServePrintsItsAddressAndStopsCleanly(t *testing.T) {
	serve := func(ctx context.Context, stdout io.Writer, args ...string) error {
		root := new(tool).root()
		root.SetArgs(append([]string{"serve", "li2021"}, args...))
		root.SetOut(stdout)
		root.SetErr(io.Discard)
		return root.ExecuteContext(ctx)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, stdout := io.Pipe()
	served := make(chan error, 1)
	go func() { served <- errors.Join(serve(ctx, stdout, "--set", "farm.turbines=7"), stdout.Close()) }()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	address, err := url.Parse(strings.TrimSpace(line))
	if err != nil || address.Hostname() != "127.0.0.1" {
		t.Fatalf("it printed %q", line)
	}

	response, err := http.PostForm(address.String()+"scenario.yaml", nil)
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(response.Body)
	if err := errors.Join(err, response.Body.Close()); err != nil || !strings.Contains(string(text), "turbines: 7") {
		t.Errorf("the download lacks the setting: %v\n%s", err, text)
	}
	if err := serve(ctx, io.Discard, "--port", address.Port()); err == nil || !strings.Contains(err.Error(), "choose another --port") {
		t.Errorf("a port in use gave %v", err)
	}
	stop()
	if err := <-served; err != nil {
		t.Error(err)
	}
}
