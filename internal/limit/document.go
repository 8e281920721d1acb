package limit

// The limits on documents. docs/documents.md lists them.
var (
	Document  = Limit{"document size", 64 << 20, "bytes"}
	Inclusion = Limit{"inclusion", 32, "files within each other"}
	Macro     = Limit{"macro", 100_000, "tokens from one use of a macro"}
	Tokens    = Limit{"tokens", 50_000_000, "tokens from the macros and files of a document"}
	Passage   = Limit{"display size", 50_000, "tokens in one formula"}
)
