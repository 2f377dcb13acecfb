package cluster

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/nats-io/nats-server/v2/server"
)

// A Server is a NATS server within this process.
type Server struct {
	URL string // for workers

	nats   *server.Server
	token  string
	folder string
}

// Listen starts a server at HOST:PORT. With no host it is on loopback, and port 0 is any that is free.
func Listen(address string, a Access) (*Server, error) {
	options, err := serverOptions(address, a)
	if err != nil {
		return nil, err
	}
	s := &Server{token: a.Token}
	if s.folder, err = os.MkdirTemp("", "fulmar-nats-"); err != nil { // JetStream insists on one, though it stays empty
		return nil, err
	}
	options.StoreDir = s.folder
	if s.nats, err = server.NewServer(options); err != nil {
		return nil, errors.Join(err, os.RemoveAll(s.folder))
	}
	fatal := make(fatalLog, 1)
	s.nats.SetLogger(fatal, false, false)
	s.nats.Start()
	if len(fatal) > 0 {
		return nil, errors.Join(request.Refuse("cannot listen at %s: %s", address, <-fatal), s.Close())
	}
	if !s.nats.ReadyForConnections(time.Minute) {
		return nil, errors.Join(fmt.Errorf("the server at %s did not start", address), s.Close())
	}
	s.URL = workerURL(options, s.nats.Addr().(*net.TCPAddr))
	return s, nil
}

func serverOptions(address string, a Access) (*server.Options, error) {
	if !strings.Contains(address, ":") {
		address = ":" + address
	}
	host, portText, err := net.SplitHostPort(address)
	port, portErr := strconv.ParseUint(portText, 10, 16)
	if host == "" || host == "localhost" {
		host = "127.0.0.1"
	}
	ip, _ := netip.ParseAddr(host) // a name is not taken for loopback
	switch {
	case err != nil || portErr != nil:
		return nil, request.Refuse("write the address to listen at as PORT or HOST:PORT, such as 4222 or 0.0.0.0:4222")
	case a.Credentials != "":
		return nil, request.Refuse("credentials are for a server of your own; the embedded one takes a token")
	case a.CA != "" && a.Cert == "":
		return nil, request.Refuse("to check workers' certificates, the server needs its own; give --tls-cert and --tls-key")
	case !ip.IsLoopback() && a.Token == "":
		return nil, request.Refuse("other machines can reach %s, so it needs a token; set FULMAR_TOKEN to a secret, here and for each worker", address)
	}
	config, err := a.tls()
	return &server.Options{
		Host: host, Port: cmp.Or(int(port), server.RANDOM_PORT), Authorization: a.Token, TLSConfig: config,
		AuthTimeout: 20, TLSTimeout: 20, // seconds; the defaults turn away a worker on a busy machine
		JetStream: true, NoSigs: true,
	}, err
}

func workerURL(options *server.Options, at *net.TCPAddr) string {
	scheme, host := "nats://", options.Host
	if options.TLSConfig != nil {
		scheme = "tls://"
	}
	if name, err := os.Hostname(); err == nil && at.IP.IsUnspecified() {
		host = name
	}
	return scheme + net.JoinHostPort(host, strconv.Itoa(at.Port))
}

// Close stops the server.
func (s *Server) Close() error {
	s.nats.Shutdown()
	s.nats.WaitForShutdown()
	return os.RemoveAll(s.folder)
}

// A fatalLog keeps the reason why a server could not start, which it gives in no other way.
type fatalLog chan string

func (l fatalLog) Fatalf(format string, args ...any) {
	select {
	case l <- fmt.Sprintf(format, args...):
	default:
	}
}

func (fatalLog) Noticef(string, ...any) {}
func (fatalLog) Warnf(string, ...any)   {}
func (fatalLog) Errorf(string, ...any)  {}
func (fatalLog) Debugf(string, ...any)  {}
func (fatalLog) Tracef(string, ...any)  {}
