package cluster

import (
	"crypto/tls"
	"crypto/x509"
	"os"

	"github.com/fulmar-sim/fulmar/internal/request"
)

// Access is how a process proves itself to a server, or an embedded server to its workers.
type Access struct {
	Token       string
	Credentials string // a NATS .creds file
	CA          string // a PEM file of the authority that the other side's certificate must come from
	Cert, Key   string // PEM files of this side's certificate
}

// tls returns the configuration for either side, or nil if no file is named.
func (a Access) tls() (*tls.Config, error) {
	if a.CA+a.Cert+a.Key == "" {
		return nil, nil
	}
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if a.Cert+a.Key != "" {
		pair, err := tls.LoadX509KeyPair(a.Cert, a.Key)
		if err != nil {
			return nil, request.Refuse("the certificate %s and its key %s: %v", a.Cert, a.Key, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if a.CA != "" {
		pem, err := os.ReadFile(a.CA)
		if err != nil {
			return nil, request.Refuse("the certificate authority: %v", err)
		}
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(pem) {
			return nil, request.Refuse("%s has no PEM certificate in it", a.CA)
		}
		config.ClientCAs, config.ClientAuth = config.RootCAs, tls.RequireAndVerifyClientCert
	}
	return config, nil
}
