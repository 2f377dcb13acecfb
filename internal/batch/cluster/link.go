package cluster

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// A link is a connection to a server, which mends itself for as long as it is not refused.
type link struct {
	*nats.Conn
	js      jetstream.JetStream
	address string // with no secret in it
	closed  chan struct{}
}

var userInfo = regexp.MustCompile(`(^|,|://)[^,/]*@`)

// redact takes tokens and passwords out of a list of URLs.
func redact(urls string) string { return userInfo.ReplaceAllString(urls, "$1") }

// checkURLs does not quote them, as one that cannot be read may have a secret anywhere in it.
func checkURLs(urls string) error {
	for text := range strings.SplitSeq(urls, ",") {
		if text = strings.TrimSpace(text); !strings.Contains(text, "://") {
			text = "nats://" + text
		}
		u, err := url.Parse(text)
		if err != nil || u.Hostname() == "" || strings.Trim(u.Path, "/") != "" || !slices.Contains([]string{"nats", "tls"}, u.Scheme) {
			return request.Refuse("write the cluster's URL as nats://HOST:PORT or tls://HOST:PORT")
		}
	}
	return nil
}

// dial connects once. An error that waiting cannot mend is a refusal.
func dial(urls string, a Access, extra ...nats.Option) (*link, error) {
	if err := checkURLs(urls); err != nil {
		return nil, err
	}
	l := &link{address: redact(urls), closed: make(chan struct{})}
	options := []nats.Option{
		nats.Name("fulmar"), nats.Token(a.Token), nats.Timeout(20 * time.Second),
		nats.MaxReconnects(-1), nats.ReconnectWait(time.Second), nats.PingInterval(20 * time.Second),
		nats.ClosedHandler(func(*nats.Conn) { close(l.closed) }),
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}), // the default prints
	}
	if a.Credentials != "" {
		if _, err := os.Stat(a.Credentials); err != nil {
			return nil, request.Refuse("the credentials: %v", err)
		}
		options = append(options, nats.UserCredentials(a.Credentials))
	}
	config, err := a.tls()
	if err != nil {
		return nil, err
	}
	if config != nil {
		options = append(options, nats.Secure(config))
	}
	if l.Conn, err = nats.Connect(urls, append(options, extra...)...); err != nil {
		return nil, l.explain(err)
	}
	if l.js, err = jetstream.New(l.Conn, jetstream.WithDefaultTimeout(answerLimit*defaultPulse)); err != nil {
		l.Close()
		return nil, err
	}
	return l, nil
}

func (l *link) explain(err error) error {
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	switch text := strings.ToLower(fmt.Sprint(err)); { // the client passes on the server's words, and not always as its own errors
	case strings.Contains(text, "authorization") || strings.Contains(text, "authentication"):
		return request.Refuse("%s refused the token or credentials", l.address)
	case untrusted:
		return request.Refuse("%s is not trusted: %v; name its authority with --tls-ca", l.address, err)
	case errors.Is(err, nats.ErrSecureConnWanted) || strings.Contains(text, "remote error: tls"):
		return request.Refuse("%s does not agree on TLS: %v", l.address, err)
	}
	return fmt.Errorf("cannot reach %s: %w", l.address, err)
}

// enqueue returns once a stream has the message, or one with its ID.
func (l *link) enqueue(ctx context.Context, pulse time.Duration, subject, id string, message []byte) error {
	ctx, cancel := context.WithTimeout(ctx, answerLimit*pulse)
	defer cancel()
	_, err := l.js.Publish(ctx, subject, message, jetstream.WithMsgID(id))
	return err
}

// pause waits, and returns an error if there is no point in going on.
func (l *link) pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-l.closed:
		return l.explain(l.LastError())
	case <-time.After(d):
		return nil
	}
}

// hangUp gives last words a moment to leave.
func (l *link) hangUp() {
	if l.IsConnected() {
		_ = l.FlushTimeout(2 * time.Second) // the other side times out if they do not
	}
	l.Close()
}
