package cluster

import (
	"bytes"
	"context"
	"encoding/json"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// transferLimit is the time that one object may take: a large data file on a slow line.
const transferLimit = 10 * time.Minute

func (l *link) putObject(ctx context.Context, store jetstream.ObjectStore, name string, data []byte) error {
	const largestChunk = 128 << 10 // the client's own choice, whatever the server takes
	ctx, cancel := context.WithTimeout(ctx, transferLimit)
	defer cancel()
	options := &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(largestChunk, l.room()))}
	_, err := store.Put(ctx, jetstream.ObjectMeta{Name: name, Opts: options}, bytes.NewReader(data))
	return err
}

// getObject leaves the client behind if the context ends, as its wait for a chunk heeds only the deadline.
func getObject(ctx context.Context, store jetstream.ObjectStore, name string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, transferLimit)
	defer cancel()
	var data []byte
	done := make(chan error, 1)
	go func() {
		var err error
		data, err = store.GetBytes(ctx, name)
		done <- err
	}()
	select {
	case err := <-done:
		return data, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func getJSON[T result | portable.Scenario](ctx context.Context, store jetstream.ObjectStore, name string, into *T) error {
	text, err := getObject(ctx, store, name)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}
