package cluster

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
)

// Only the options are made here: nothing listens at these addresses.
func TestBeyondLoopbackNeedsAToken(t *testing.T) {
	for address, host := range map[string]string{"4222": "127.0.0.1", ":4222": "127.0.0.1", "localhost:4222": "127.0.0.1", "[::1]:4222": "::1"} {
		if options, err := serverOptions(address, Access{}); err != nil || options.Host != host || options.Port != 4222 {
			t.Errorf("%s gave %+v, %v", address, options, err)
		}
	}
	for _, address := range []string{"0.0.0.0:4222", "[::]:4222", "head.invalid:4222"} {
		_, err := serverOptions(address, Access{})
		wantError(t, err, "needs a token")
		if options, err := serverOptions(address, Access{Token: "t"}); err != nil || options.Authorization != "t" {
			t.Errorf("%s with a token gave %+v, %v", address, options, err)
		}
	}
	for _, address := range []string{"", "head", "65536", "-1", "nats://127.0.0.1:4222"} {
		_, err := serverOptions(address, Access{})
		wantError(t, err, "PORT or HOST:PORT")
	}
}

func TestAPortThatIsTakenIsRefused(t *testing.T) {
	r := newRig(t)
	_, err := Listen(strings.TrimPrefix(r.server.URL, "nats://"), Access{})
	wantError(t, err, "cannot listen at 127.0.0.1:")
}

func TestBadURLsAreRefusedBeforeDialling(t *testing.T) {
	for _, urls := range []string{"", " ", "nats://", "http://head.invalid", "nats://head.invalid:port", "nats://sec/ret@head.invalid", "head.invalid,"} {
		wantError(t, checkURLs(urls), "write the cluster's URL as")
	}
}

func TestOnlyTheRightTokenGetsIn(t *testing.T) {
	r := secureRig(t, Access{Token: "right"}, Access{Token: "right"})
	within := func(token string) string { return strings.Replace(r.server.URL, "//", "//"+token+"@", 1) }
	for _, w := range []Worker{{URL: r.server.URL}, {URL: r.server.URL, Access: Access{Token: "wrong"}}, {URL: within("wrong")}} {
		if err := w.Run(t.Context()); !errors.Is(err, experiments.ErrRequest) || err.Error() != r.server.URL+" refused the token or credentials" {
			t.Errorf("%+v got %v", w, err)
		}
	}
	w := r.worker(nil)
	w.URL, w.Access = within("right"), Access{}
	r.hire(w)
	studytest.Same(t, studytest.Load(t, nil), 8, r.coordinator)
}

// certify returns a new certificate for loopback, which is its own authority.
func certify(t *testing.T) Access {
	public, private, _ := ed25519.GenerateKey(rand.Reader) // the system's source does not fail
	template := &x509.Certificate{
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(24 * time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign | x509.KeyUsageDigitalSignature,
	}
	cert, certErr := x509.CreateCertificate(rand.Reader, template, template, public, private)
	key, keyErr := x509.MarshalPKCS8PrivateKey(private)
	name := filepath.Join(t.TempDir(), "both.pem")
	text := append(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert}), pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})...)
	if err := errors.Join(certErr, keyErr, os.WriteFile(name, text, 0o600)); err != nil {
		t.Fatal(err)
	}
	return Access{CA: name, Cert: name, Key: name}
}

func TestTLS(t *testing.T) {
	ours, theirs := certify(t), certify(t)
	r := secureRig(t, Access{Cert: ours.Cert, Key: ours.Key}, Access{CA: ours.CA})
	wantError(t, Worker{URL: r.server.URL, Access: Access{CA: theirs.CA}}.Run(t.Context()), "is not trusted")
	r.hire(r.worker(nil))
	embedded, err := r.server.Connect(r.note)
	r.check(err)
	defer func() { r.check(embedded.Close()) }()
	studytest.Same(t, studytest.Load(t, nil), 8, embedded)
}

func TestTheServerMayAskWorkersForCertificates(t *testing.T) {
	ours := certify(t)
	r := secureRig(t, ours, ours)
	if c, err := Connect(r.server.URL, Access{CA: ours.CA}, r.note); err == nil {
		t.Errorf("a client with no certificate got in (%v)", c.Close())
	}
	r.hire(r.worker(nil))
	studytest.Same(t, studytest.Load(t, nil), 8, r.coordinator)
}
