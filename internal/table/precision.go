package table

// shortDigits is the least number of significant digits from which a number's
// precision can be told.
const shortDigits = 3

// precision is the finest to which the numbers of a column are written.
type precision struct {
	digits int // the most significant digits
	last   int // the lowest power of ten written without an exponent
}

func (p *precision) include(n Number) {
	p.digits = max(p.digits, n.Digits)
	if n.Notation == Fixed {
		p.last = min(p.last, n.Last)
	}
}

// restoreZeros gives a short number such as 0 or 0.5 the precision of its column,
// since most programs drop trailing zeros.
func (p precision) restoreZeros(n *Number) {
	switch {
	case n.Notation == Fraction || n.Digits >= shortDigits:
	case p.digits == 0 || p.last == 0 && (n.Digits == 0 || n.Notation != Scientific):
		n.Digits, n.Last, n.Notation = 0, 0, Fraction // nothing in the column is rounded
	case n.Digits == 0:
		n.Last, n.Notation = p.last, Fixed
	case n.Notation == Scientific:
		n.Digits, n.Last = p.digits, n.Last-(p.digits-n.Digits)
	default:
		zeros := min(p.digits-n.Digits, n.Last-p.last)
		n.Digits, n.Last, n.Notation = n.Digits+zeros, n.Last-zeros, Fixed
	}
}
