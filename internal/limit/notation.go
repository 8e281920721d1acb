package limit

// The limits on a formula in another notation. docs/notations.md lists them.
var (
	Symbols = Limit{"symbols", 10_000, "symbols in one formula in another notation"}
	Reading = Limit{"reading", 200_000, "operations in the reading of one formula"}
)
