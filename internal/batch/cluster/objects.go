package cluster

import (
	"context"
	"encoding/json"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// transferLimit is the time that one object may take: a large data file on a slow line.
const transferLimit = 10 * time.Minute

func putObject(ctx context.Context, store jetstream.ObjectStore, name string, data []byte) error {
	ctx, cancel := context.WithTimeout(ctx, transferLimit)
	defer cancel()
	_, err := store.PutBytes(ctx, name, data)
	return err
}

func getObject(ctx context.Context, store jetstream.ObjectStore, name string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, transferLimit)
	defer cancel()
	return store.GetBytes(ctx, name)
}

func getJSON[T result | portable.Scenario](ctx context.Context, store jetstream.ObjectStore, name string, into *T) error {
	text, err := getObject(ctx, store, name)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}
