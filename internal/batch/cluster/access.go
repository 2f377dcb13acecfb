package cluster

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"os"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/fulmar-sim/fulmar/internal/request"
)

// Access is how a process proves itself to a server, or an embedded server to its workers.
type Access struct {
	Token       string
	Credentials string // a NATS .creds file
	CA          string // a PEM file of the authority that the other side's certificate must come from
	Cert, Key   string // PEM files of this side's certificate
}

// credentials tries the file before any server is there to ask for it. The client reads it again for
// each connection, so that it can be renewed.
func (a Access) credentials() (nats.Option, error) {
	var file nats.Options
	if err := nats.UserCredentials(a.Credentials)(&file); err != nil {
		return nil, request.Refuse("the credentials: %v", err)
	}
	user := func() (string, error) {
		token, err := file.UserJWT()
		if err == nil && strings.Count(token, ".") != 2 { // the client would send whatever is there, even the key
			err = errors.New("no JWT found")
		}
		if err == nil {
			_, err = file.SignatureCB(nil)
		}
		if err != nil {
			return "", request.Refuse("the credentials in %s cannot be used (%v); give a .creds file with a user's JWT and its key (seed)", a.Credentials, err)
		}
		return token, nil
	}
	_, err := user()
	return nats.UserJWT(user, file.SignatureCB), err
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
