package proofs

import (
	"context"
	"errors"
)

func runDocuments(context.Context, Subject, Options) (*Certificate, error) {
	return nil, errors.New("documents cannot be checked")
}
