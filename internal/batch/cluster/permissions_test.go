package cluster

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
)

// permitted is a server's configuration with the manual's permissions. Its messages are small, so
// that results go through the object store.
func permitted(t *testing.T) string {
	page, err := os.ReadFile("../../../docs/clusters.md")
	block := regexp.MustCompile("(?s)```conf\r?\n(.*?)```").FindSubmatch(page)
	if block == nil {
		t.Fatalf("the manual has no permissions (%v)", err)
	}
	return string(block[1]) + `
		jetstream: {}, max_payload: 4KB
		authorization: {users: [
			{user: coordinator, password: coordinator, permissions: $COORDINATOR}
			{user: worker, password: worker, permissions: $WORKER}
			{user: admin, password: admin}
		]}`
}

// leaveStream makes what a killed coordinator leaves.
func (r *rig) leaveStream() {
	r.coordinator = r.connectTo(r.as("admin"))
	_, err := r.coordinator.link.js.CreateStream(r.Context(), jetstream.StreamConfig{Name: sessionID(strings.Repeat("A", 26)).stream(), Storage: jetstream.MemoryStorage})
	r.check(err)
}

// With a megabyte of results, and of data, each side has to answer the server's flow control.
const (
	smallLoad = 100
	largeLoad = 14_000
)

func TestTheDocumentedPermissionsAreEnough(t *testing.T) {
	r := ownRig(t, permitted(t))
	r.leaveStream()
	c, w := r.connectTo(r.as("coordinator")), r.worker(nil)
	w.URL = r.as("worker")
	r.hire(w)
	r.check(r.sendLoad(r.Context(), c, largeLoad))
	r.check(c.check(r.Context()))
	c.endSession()
	if left := r.streams(); left != nil || c.link.failure() != nil {
		t.Errorf("the server still has %v (%v)", left, c.link.failure())
	}
}

func TestEachMissingPermissionIsNamed(t *testing.T) {
	config, parsed := permitted(t), &server.Options{}
	if err := parsed.ProcessConfigString(config); err != nil {
		t.Fatal(err)
	}
	for _, user := range parsed.Users[:2] {
		for verb, subjects := range map[string][]string{"publish": user.Permissions.Publish.Allow, "subscribe": user.Permissions.Subscribe.Allow} {
			for _, subject := range subjects {
				t.Run(user.Username+" "+verb+" "+subject, func(t *testing.T) {
					entry := regexp.MustCompile(`(?s)(` + strings.ToUpper(user.Username) + ` =.*?` + verb + `:.*?)"` + regexp.QuoteMeta(subject) + `"`)
					at := entry.FindStringSubmatchIndex(config)
					config, load := config[:at[3]]+`"unused"`+config[at[1]:], smallLoad
					switch {
					case strings.Contains(subject, ".FC."):
						load = largeLoad
					case strings.Contains(subject, ".PURGE.") && user.Username == "worker": // of a result that does not fit
						config, load = strings.Replace(config, "jetstream: {}", "jetstream: {max_mem: 128KB}", 1), 1000
					}
					err := ownRig(t, config).workUntilDenied(load)
					wantRefusal(t, err, "does not let this user "+verb+" to ")
					if named := regexp.MustCompile(` to (\S+);`).FindStringSubmatch(fmt.Sprint(err)); named == nil || !server.SubjectsCollide(named[1], subject) {
						t.Errorf("%v does not name %s", err, subject)
					}
				})
			}
		}
	}
}

// workUntilDenied does all that a coordinator and a worker can do, and returns the first error of either.
func (r *rig) workUntilDenied(load int) error {
	r.leaveStream()
	ctx, stop := context.WithCancelCause(r.Context())
	c, w := r.connectTo(r.as("coordinator")), r.worker(nil)
	w.URL = r.as("worker")
	r.meanwhile(func() { stop(w.Run(ctx)) })
	if err := r.sendLoad(ctx, c, load); err != nil {
		stop(err)
		return context.Cause(ctx)
	}
	// What a short study may do without: saying that it is alive, and looking at the queue.
	bound, release := c.link.bind(ctx)
	defer release()
	_, _ = r.coordinator.link.RequestWithContext(bound, c.session.Session.subject("alive"), nil) // a denial ends the wait
	_ = c.check(bound)
	c.endSession()
	<-bound.Done()
	stop(c.link.failure())
	return context.Cause(ctx)
}

func TestPermissionsMayBeTakenAwayMidStudy(t *testing.T) {
	const config = `jetstream: {}, authorization: {users: [{user: u, password: u, permissions: {subscribe: {deny: %q}}}]}`
	r := ownRig(t, fmt.Sprintf(config, "unused"))
	c := r.connectTo(r.as("u"))
	r.meanwhile(func() {
		r.await("there are no workers")
		options := r.options(fmt.Sprintf(config, helloSubject), server.RANDOM_PORT)
		options.StoreDir = strings.TrimSuffix(r.server.nats.StoreDir(), string(os.PathSeparator)+server.JetStreamStoreDir)
		if err := r.server.nats.ReloadOptions(options); err != nil {
			panic(err) // or the study would wait for ever
		}
	})
	_, err := studytest.Run(t, studytest.Load(t, nil), 8, c)
	wantRefusal(t, err, "subscribe to fulmar.hello")
}

func TestTheCoordinatorHearsWhatAWorkerIsDenied(t *testing.T) {
	r := ownRig(t, strings.Replace(permitted(t), `"fulmar.*.results",`, "", 1))
	w := r.worker(nil)
	w.URL = r.as("worker")
	r.meanwhile(func() { _ = w.Run(t.Context()) }) // its own error is tested above
	r.runUntilSaid(r.connectTo(r.as("coordinator")), "refuses the study: "+r.server.URL+" does not let this user publish to fulmar.")
}

func TestAStudyThatCannotClearUpSaysSo(t *testing.T) {
	r := ownRig(t, strings.Replace(permitted(t), `"$JS.API.STREAM.DELETE.*",`, "", 1))
	c, w := r.connectTo(r.as("coordinator")), r.worker(nil)
	w.URL = r.as("worker")
	r.hire(w)
	studytest.Same(t, studytest.Load(t, nil), 8, c)
	r.check(c.Close())
	r.await("streams may be left on the server: " + r.server.URL + " does not let this user publish to $JS.API.STREAM.DELETE.")
}
