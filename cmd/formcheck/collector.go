package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// ballastBytes is the least garbage that is let gather between two collections.
const ballastBytes = 128 << 20

// ballast is never touched, so it takes no memory. It spaces out the garbage
// collections of a small heap, which a higher GOGC would do to a large one too.
var ballast []byte

// spaceOutCollections lets a short run end before its first collection. Making the
// ballast sets one off, so that waits until the first has come anyway.
func spaceOutCollections() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const firstCollection = 4 << 20 // at this size of the heap, if GOGC is 100
	usual := debug.SetGCPercent(100 * ballastBytes / firstCollection)
	runtime.AddCleanup(new([64]byte), func(percent int) {
		ballast = make([]byte, ballastBytes)
		runtime.KeepAlive(ballast)
		debug.SetGCPercent(percent)
	}, usual)
}
