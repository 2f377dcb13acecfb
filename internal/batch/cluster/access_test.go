package cluster

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"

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

func TestAServerMayComeBackWithAnotherCertificate(t *testing.T) {
	config := func(a Access) string {
		return fmt.Sprintf("tls: {cert_file: %q, key_file: %q, timeout: 60}", a.Cert, a.Key)
	}
	ours := certify(t)
	r := ownRig(t, config(ours))
	r.access = Access{CA: ours.CA}
	w, stopped := r.worker(nil), make(chan error, 1)
	go func() { stopped <- w.Run(t.Context()) }()
	r.await("is ready")
	port := r.server.nats.Addr().(*net.TCPAddr).Port
	r.check(r.server.Close())
	r.start(config(certify(t)), port)
	wantRefusal(t, <-stopped, "is not trusted")
}

func TestAnotherKindOfServerIsRefused(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	go func() {
		if conn, err := listener.Accept(); err == nil {
			_, _ = conn.Write([]byte("220 mail ready\r\n"))
			_ = conn.Close()
		}
	}()
	_, err = Connect(listener.Addr().String(), Access{}, nil)
	wantRefusal(t, errors.Join(err, listener.Close()), "is not a NATS server")
}

// operate returns the configuration of a server that wants credentials, and a user's.
func operate(t *testing.T) (config, credentials string) {
	must := func(text string, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	operator, _ := nkeys.CreateOperator() // the system's source does not fail
	system, _ := nkeys.CreateAccount()
	account, _ := nkeys.CreateAccount()
	user, _ := nkeys.CreateUser()
	claims := jwt.NewAccountClaims(must(account.PublicKey()))
	claims.Limits.MemoryStorage = jwt.NoLimit
	config = fmt.Sprintf("jetstream: {}, operator: %q, system_account: %q, resolver: MEMORY, resolver_preload: {%[2]s: %q, %s: %q}",
		must(jwt.NewOperatorClaims(must(operator.PublicKey())).Encode(operator)),
		must(system.PublicKey()), must(jwt.NewAccountClaims(must(system.PublicKey())).Encode(operator)),
		claims.Subject, must(claims.Encode(operator)))
	seed, _ := user.Seed()
	file, err := jwt.FormatUserConfig(must(jwt.NewUserClaims(must(user.PublicKey())).Encode(account)), seed)
	return config, must(string(file), err)
}

func TestOnlyWholeCredentialsAreTried(t *testing.T) {
	config, whole := operate(t)
	r, key := ownRig(t, config), strings.Index(whole, "-----BEGIN USER NKEY SEED")
	r.access.Credentials = filepath.Join(t.TempDir(), "user.creds")
	for text, want := range map[string]string{whole[:key]: "no nkey seed found", whole[key:]: "no JWT found", "": "no JWT found"} {
		r.check(os.WriteFile(r.access.Credentials, []byte(text), 0o600))
		_, err := Connect(r.server.URL, r.access, r.note)
		wantRefusal(t, err, want)
		wantRefusal(t, r.worker(nil).Run(t.Context()), want)
	}
	r.check(os.WriteFile(r.access.Credentials, []byte(whole), 0o600))
	r.hire(r.worker(nil))
	studytest.Same(t, studytest.Load(t, nil), 8, r.connect())
}
