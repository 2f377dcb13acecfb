package cluster

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/internal/request"
)

var denial = regexp.MustCompile(`Permissions Violation for (Publish|Subscription)[^"]*"([^"]*)"`)

// JetStream's codes that the client has no names for.
const (
	serverIsFull     jetstream.ErrorCode = 10023
	noMemoryToStart  jetstream.ErrorCode = 10028
	maxBytesRequired jetstream.ErrorCode = 10113
)

// refusal tells a lasting error from a passing one. If trying again cannot mend err, it returns the
// cause and the remedy; otherwise nil.
func (l *link) refusal(err error) error {
	if err == nil || errors.Is(err, request.Err) {
		return err
	}
	if denied := denial.FindStringSubmatch(err.Error()); denied != nil {
		verb := map[string]string{"Publish": "publish", "Subscription": "subscribe"}[denied[1]]
		return request.Refuse("%s does not let this user %s to %s; grant the permissions that docs/clusters.md lists", l.address, verb, denied[2])
	}
	if answer, ok := errors.AsType[*jetstream.APIError](err); ok {
		return l.jetStreamRefusal(answer)
	}
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	switch text := strings.ToLower(err.Error()); { // the client passes on the server's words, and not always as its own errors
	case strings.Contains(text, "authentication timeout"): // a busy machine
		return nil
	case strings.Contains(text, "authorization") || strings.Contains(text, "authentication"):
		return request.Refuse("%s refused the token or credentials", l.address)
	case untrusted:
		return request.Refuse("%s is not trusted: %v; name its authority with --tls-ca", l.address, err)
	case errors.Is(err, nats.ErrSecureConnWanted) || strings.Contains(text, "remote error: tls"):
		return request.Refuse("%s does not agree on TLS: %v", l.address, err)
	case errors.Is(err, nats.ErrNoInfoReceived):
		return request.Refuse("%s is not a NATS server; check the port", l.address)
	case errors.Is(err, nats.ErrMaxSubscriptionsExceeded):
		return request.Refuse("%s allows too few subscriptions; raise its max_subscriptions", l.address)
	case errors.Is(err, nats.ErrMaxPayload):
		return request.Refuse("%s takes only %d bytes in a message; raise its max_payload", l.address, l.MaxPayload())
	}
	return nil
}

func (l *link) jetStreamRefusal(answer *jetstream.APIError) error {
	switch code := answer.ErrorCode; {
	case code == jetstream.JSErrCodeJetStreamNotEnabled || code == jetstream.JSErrCodeJetStreamNotEnabledForAccount:
		return request.Refuse("the server at %s has no JetStream; start it with --jetstream, and enable it for the account", l.address)
	case code == maxBytesRequired:
		return request.Refuse("the account at %s requires max_bytes of each stream, and a study's size is not known beforehand; use an account without max_bytes_required, or --listen", l.address)
	case code == serverIsFull || code == noMemoryToStart || answer.Code == http.StatusBadRequest:
		return request.Refuse("JetStream at %s refuses: %s; raise the limits of the server or the account, or use --listen", l.address, answer.Description)
	}
	return nil
}

// explain says why there is no connection.
func (l *link) explain(err error) error {
	if refusal := l.refusal(err); refusal != nil {
		return refusal
	}
	return fmt.Errorf("cannot reach %s: %w", l.address, err)
}
