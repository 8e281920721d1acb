package limit

// The limits on one value of a special function. docs/functions.md lists them.
var (
	Expansion    = Limit{"expansion", 20_000, "terms beyond those that the precision asks for"}
	Cancellation = Limit{"cancellation", 16_384, "bits lost within a special function"}
	Bernoulli    = Limit{"Bernoulli", 10_000, "as the index of a Bernoulli number"}
)
