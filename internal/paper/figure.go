package paper

// Figure is a plot for the report's page. It holds formulas, and the report
// computes them.
type Figure struct {
	About          string // the display without which it is left out
	Name           string
	Caption        string // written like a title in the file of that display
	XLabel, YLabel string
	Curves         []Curve
}

// Curve is the values of some expressions.
type Curve struct {
	Label   string // written like the caption
	Style   Style
	Samples []Sample

	// Form, if set, is the id of a display. Each sample is then a call of a
	// function, and is computed by the formula that this display gives for it.
	Form      string
	AsPrinted bool // the misprints in and under that formula are left in
	Digits    bool // the height is the number of certified digits, not the value
}

// Sample is one point of a curve.
type Sample struct {
	X          float64
	Expression string
	Bits       uint // the working precision; 0 for one that suits a plot
}

// Style gives a curve its colour and its dash.
type Style string

// The styles.
const (
	First   Style = "first"
	Second  Style = "second"
	Third   Style = "third"
	Limit   Style = "limit"
	Printed Style = "printed"
	Marks   Style = "marks" // rings, without a line
)
