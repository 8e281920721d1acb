package limit

// The limits on derivatives, integrals, series and limits.
var (
	Order      = Limit{"order", 200, "as the order of a derivative"}
	Constructs = Limit{"calculus nesting", 6, "integrals, series or limits inside each other"}
)
