package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// A check makes gigabytes of garbage on a heap of some megabytes, which Go would collect
// many times a second. A higher GOGC would multiply a large heap too. So a ballast spaces
// out the collections: it counts as heap, but is never touched, and so takes no memory.
const (
	// firstCollection lets a short run end without any.
	firstCollection = 64 << 20
	ballastBytes    = 128 << 20
)

var ballast []byte

// spaceOutCollections makes the ballast only after the first collection, since that sets one off.
func spaceOutCollections() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const usualFirst = 4 << 20 // if GOGC is 100
	usual := debug.SetGCPercent(100 * firstCollection / usualFirst)
	afterCollection(func() {
		ballast = make([]byte, ballastBytes)
		debug.SetGCPercent(usual)
		afterCollection(dropNeedlessBallast)
	})
}

// dropNeedlessBallast lets go of it once the heap is as large by itself, as with a long table.
func dropNeedlessBallast() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	if live[0].Value.Uint64() > 2*uint64(len(ballast)) {
		ballast = nil
		return
	}
	afterCollection(dropNeedlessBallast)
}

func afterCollection(f func()) { runtime.AddCleanup(new([64]byte), func(f func()) { f() }, f) }
