// Package serve is the live page: a form of a scenario's numbers, and the study that they give.
//
// It listens on loopback alone. All that a browser can send is numbers, for paths that the page
// offered, so no request can make it open a file.
package serve

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/http"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/policyname"
	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// limits bound what browsers can ask of the machine.
type limits struct {
	bytes    int64         // in a request
	running  int           // studies at once
	admitted int           // those, and the ones that wait their turn
	time     time.Duration // for one request
}

const mostReplications = 100_000

func usualLimits() limits {
	return limits{bytes: 64 << 10, running: 2, admitted: 16, time: 2 * time.Minute}
}

// A Server serves the page of one scenario.
type Server struct {
	scenario *scenario.Scenario
	options  experiments.Options
	chosen   []string // the policies that were asked for by name
	form     *form
	page     *page
	limits   limits
	routes   *http.ServeMux

	running, admitted chan struct{}
	original          atomic.Pointer[experiments.Result] // the fullest study so far of the scenario unchanged
}

// New returns the server for a scenario. Each study takes the options' policies, seed, executor and
// number of replications.
func New(s *scenario.Scenario, options experiments.Options) (*Server, error) {
	return newServer(s, options, usualLimits())
}

func newServer(s *scenario.Scenario, options experiments.Options, most limits) (*Server, error) {
	chosen := options.Policies
	options, err := resolve(s, options)
	if err != nil {
		return nil, err
	}
	v := &Server{
		scenario: s, options: options, chosen: chosen, form: newForm(s, options.Policies), limits: most, routes: http.NewServeMux(),
		running: make(chan struct{}, most.running), admitted: make(chan struct{}, most.admitted),
	}
	if v.page, err = newPage(s, v.form); err != nil {
		return nil, err
	}
	v.routes.HandleFunc("GET /{$}", v.page.serve)
	v.routes.HandleFunc("POST /run", v.work(v.run))
	v.routes.HandleFunc("POST /scenario.yaml", v.work(v.download("scenario.yaml", "application/yaml", scenarioFile)))
	v.routes.HandleFunc("POST /report.html", v.work(v.download("report.html", "text/html; charset=utf-8", v.reportFile)))
	return v, nil
}

// resolve fills in the options that the page must know before its first study, and refuses now what
// every study would.
func resolve(s *scenario.Scenario, options experiments.Options) (experiments.Options, error) {
	const usualReplications = 500
	options.Replications = cmp.Or(options.Replications, min(s.Replications, mostReplications), usualReplications)
	if options.Replications < 1 || options.Replications > mostReplications {
		return options, request.Refuse("the page runs from 1 to %d replications; for more, use fulmar run", mostReplications)
	}
	var err error
	options.Policies, err = policyname.Resolve(s, options.Policies)
	return options, err
}

// Listen opens a port on loopback; 0 is any that is free.
func Listen(port uint16) (net.Listener, error) {
	return net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
}

// Serve answers on a listener until the context ends, which also ends the studies under way.
func (v *Server) Serve(ctx context.Context, listener net.Listener) error {
	const grace = 10 * time.Second
	server := &http.Server{
		Handler:           v,
		BaseContext:       func(net.Listener) context.Context { return ctx },
		MaxHeaderBytes:    int(v.limits.bytes),
		ReadHeaderTimeout: grace,
		ReadTimeout:       v.limits.time + grace, // when it passes, so does the request's context
		WriteTimeout:      v.limits.time + grace,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // Serve reports what matters
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
