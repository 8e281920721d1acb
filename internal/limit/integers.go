package limit

// The limits on integer sequences and on theta functions. docs/functions.md lists them.
var (
	Triangle   = Limit{"triangle", 3000, "as the index of a Stirling or Bell number"}
	Partitions = Limit{"partitions", 50_000, "as the number to be partitioned"}
	Factor     = Limit{"factor", 64, "bits in a prime, or in what is left to factorise after the primes below 2^16"}
	ThetaOrder = Limit{"theta order", 1000, "derivatives of a theta function"}
)
