package limit

// The limits on a table beside its size in bytes. docs/debugging.md lists them.
var (
	TableRows = Limit{"rows", 5_000_000, "rows in a table"}
	TableRow  = Limit{"row", 1 << 20, "bytes in one row of a table"}
)
