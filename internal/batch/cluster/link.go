package cluster

import (
	"cmp"
	"context"
	"errors"
	"net/url"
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

	// life ends, with a cause, when the connection is closed or the server denies it something. The
	// server says so apart from any request, and leaves the request itself unanswered.
	life context.Context
	fail context.CancelCauseFunc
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
	l := &link{address: redact(urls)}
	l.life, l.fail = context.WithCancelCause(context.Background())
	options := []nats.Option{
		nats.Name("fulmar"), nats.Token(a.Token), nats.Timeout(20 * time.Second),
		nats.MaxReconnects(-1), nats.ReconnectWait(time.Second), nats.PingInterval(20 * time.Second),
		nats.ClosedHandler(func(c *nats.Conn) { l.fail(l.explain(cmp.Or(c.LastError(), nats.ErrConnectionClosed))) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			// Credentials that expire are read again on reconnecting, and judged then.
			if errors.Is(err, nats.ErrPermissionViolation) || errors.Is(err, nats.ErrMaxSubscriptionsExceeded) {
				l.fail(l.explain(err))
			}
		}),
		nats.ReconnectErrHandler(func(c *nats.Conn, err error) {
			if refusal := l.refusal(err); refusal != nil && len(c.Servers()) == 1 { // or else another may accept
				l.fail(refusal)
			}
		}),
	}
	if a.Credentials != "" {
		credentials, err := a.credentials()
		if err != nil {
			return nil, err
		}
		options = append(options, credentials)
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

// failure is why the link is of no more use, or nil.
func (l *link) failure() error { return context.Cause(l.life) }

// bind returns a context that also ends when the link fails.
func (l *link) bind(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	release := context.AfterFunc(l.life, cancel)
	return ctx, func() { release(); cancel() }
}

// room is the bytes that a message may have beside its headers.
func (l *link) room() int {
	const headers = 256
	limit := int(l.MaxPayload())
	return max(limit-headers, limit/2)
}

// enqueue returns once a stream has the message, or one with its ID.
func (l *link) enqueue(ctx context.Context, pulse time.Duration, subject, id string, message []byte) error {
	ctx, cancel := context.WithTimeout(ctx, answerLimit*pulse)
	defer cancel()
	_, err := l.js.Publish(ctx, subject, message, jetstream.WithMsgID(id))
	return err
}

// pause waits, unless the context ends first.
func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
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
