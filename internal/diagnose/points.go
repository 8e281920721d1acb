package diagnose

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
	"github.com/formcheck/formcheck/internal/table"
)

// DefaultPoints is how many points there are unless more or fewer are asked for.
const DefaultPoints = 40

const (
	// mostPoints keeps the choice quick. A table of one's own may be longer.
	mostPoints = 1000
	pointBits  = 128
	mostSizes  = 10
	// spareChoices is how many discrete choices are drawn for each point, and
	// mostMisses how many in a row may fail before a size is given up.
	spareChoices, mostMisses = 2, 32
	// A parameter is a multiple of 1/64, which has six decimals, unless its
	// domain is too narrow for that.
	coarseGrid, fineGrid = 1 << 6, 1 << 12
	// pointPatience is how many rounds of draws one point may take. After half
	// of them, any point at which the function has a value will do.
	pointPatience = 24
	// realRounds of them look for a real value, if that is asked for.
	realRounds = 10
	// zeroInterval is how often a real variable is put at 0, where a formula in
	// an angle often has a case of its own.
	zeroInterval = 5
	// wellConditioned is the relative noise of a double that a point may have.
	wellConditioned = 1e-11
)

// Points returns that many different rows of arguments, or all that there are,
// the small ones first. They go round the sizes and the regions of the domain,
// avoid ill-conditioned places, and are the same at each call.
func (f *Function) Points(ctx context.Context, count int) ([]table.Row, error) {
	if count < 1 || count > mostPoints {
		return nil, fmt.Errorf("%d points were asked for, but there must be from 1 to %d", count, mostPoints)
	}
	m := eval.New(ctx, f.library, ball.New(pointBits))
	sampler, err := sample.NewSampler(sample.NewDomain(f.source.Domain, nil), m)
	if err != nil {
		return nil, err
	}
	c := &chooser{Function: f, Sampler: sampler, ctx: ctx, random: sample.NewRandom(0, "points", 0), seen: map[string]bool{}, visits: map[string]int{}}
	c.read, err = m.Program(nil).Compile(&syntax.Name{Span: f.source.Span, Name: "x"}, []string{"x"})
	if err != nil {
		return nil, err
	}
	sizes, _, err := sampler.Sizes(c.random, mostSizes)
	if err != nil {
		return nil, err
	}
	if !sampler.IsContinuous() {
		sizes, _, _ = sampler.Sizes(c.random, max(count, mostSizes))
	}
	sizes = slices.DeleteFunc(sizes, func(size sample.Size) bool { return size.Beyond })
	var rows []table.Row
	for k, size := range sizes {
		left := len(sizes) - k
		found, err := c.atSize(size.N, (count-len(rows)+left-1)/left)
		if err != nil {
			return nil, err
		}
		slices.SortStableFunc(found, func(x, y table.Row) int { return cmp.Compare(f.rowSize(x), f.rowSize(y)) })
		rows = append(rows, found...)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("found no point at which %s has a value: %w", f.Name, cmp.Or(withoutPlace(c.lastFault), sample.ErrOutside))
	}
	return rows, nil
}

// rowSize orders rows by how much work they are likely to be.
func (f *Function) rowSize(row table.Row) (total float64) {
	for k, column := range f.Columns {
		if column.List {
			total += float64(len(row.Cells[k]))
		} else if column.Whole {
			total += cmplx.Abs(row.Cells[k][0].Value.Complex128())
		}
	}
	return total
}

// chooser draws the points of one function.
type chooser struct {
	*Function
	sample.Sampler
	ctx       context.Context
	random    sample.Random
	read      *eval.Func[bigmath.Number] // turns a value into its number
	doubles   *calculator
	balls     *encloser
	seen      map[string]bool
	visits    map[string]int // of each shape of a choice, and of each region at each parity of the size
	lastFault error
}

func (c *chooser) atSize(size, count int) (rows []table.Row, err error) {
	choices, _, err := c.Choices(c.random, size, spareChoices*count)
	if err != nil || len(choices) == 0 {
		return nil, err
	}
	choices = c.varied(choices, min(count, len(choices)))
	for k, misses := 0, 0; len(rows) < count && misses < min(len(choices), mostMisses); k++ {
		if k%machineRows == 0 {
			c.doubles, c.balls = c.newCalculator(c.ctx), c.newEncloser(c.ctx)
		}
		row, found, err := c.complete(choices[k%len(choices)], size)
		if err != nil {
			return nil, err
		}
		misses++
		if found {
			rows, misses = append(rows, row), 0
		}
	}
	return rows, nil
}

// varied puts first that many choices whose lists have lengths that are still rare.
func (c *chooser) varied(choices []sample.Point, count int) []sample.Point {
	shape := func(choice sample.Point) (text string) {
		for _, setting := range choice {
			text += fmt.Sprint(" ", len(setting.Picks))
		}
		return text
	}
	for k := range min(count, DefaultPoints) {
		rarest := k
		for j := k; j < min(len(choices), spareChoices*DefaultPoints); j++ {
			if c.visits[shape(choices[j])] < c.visits[shape(choices[rarest])] {
				rarest = j
			}
		}
		choices[k], choices[rarest] = choices[rarest], choices[k]
		c.visits[shape(choices[k])]++
	}
	return choices
}

// complete gives a choice its parameters, in the region that has had the fewest.
func (c *chooser) complete(choice sample.Point, size int) (best table.Row, found bool, err error) {
	for round := range pointPatience {
		points, err := c.Sampler.Points(c.random, []sample.Point{choice}, 1, true)
		if err != nil {
			return best, false, err
		}
		bestRegion := ""
		for _, p := range points {
			row, usable, err := c.rounded(p, round)
			if err != nil {
				return best, false, err
			}
			if !usable {
				continue
			}
			if region := fmt.Sprint(size%2, c.doubles.region(row)); !found || c.visits[region] < c.visits[bestRegion] {
				best, bestRegion, found = row, region, true
			}
		}
		if found {
			c.visits[bestRegion]++
			c.seen[key(best)] = true
			return best, true, nil
		}
	}
	return best, false, nil
}

func key(row table.Row) string { return table.CSV(table.Cells(nil, []table.Row{row}, nil)) }

// rounded moves a point onto the grid, and reports whether it is of use there.
func (c *chooser) rounded(p sample.Point, round int) (row table.Row, usable bool, err error) {
	isStrict := round < pointPatience/2
	wantsZero := round == 0 && len(c.seen)%zeroInterval == zeroInterval-1
	taken := map[float64]bool{0: true, 1: true}
	p = slices.Clone(p)
	for k, setting := range p {
		p[k].Numbers = nil
		for _, x := range setting.Numbers {
			z := x.Complex128()
			if cmplx.IsInf(z * fineGrid) {
				return row, false, nil
			}
			x = bigmath.Rational(onGrid(real(z), round), onGrid(imag(z), round))
			size := cmplx.Abs(x.Complex128())
			if isStrict && taken[size] {
				return row, false, nil
			}
			taken[size] = true
			if wantsZero && c.Clauses[k].Kind == syntax.Real && c.Clauses[k].Keys == nil && c.admitsZero(p, k) {
				x, wantsZero = bigmath.Number{}, false
			}
			p[k].Numbers = append(p[k].Numbers, x)
		}
	}
	values, err := c.Bind(p)
	if sample.IsMiss(err) {
		return row, false, nil
	} else if err != nil {
		return row, false, err
	}
	row, err = c.row(values)
	if err != nil || c.seen[key(row)] {
		return row, false, err
	}
	if preferred, err := c.doubles.isPreferred(row); !preferred && !sample.IsMiss(err) {
		return row, false, err
	}
	if isStrict {
		return row, c.doubles.isWellConditioned(row, c.RealValues && round < realRounds), nil
	}
	_, c.lastFault = c.balls.value(row, doubleDigits)
	return row, c.lastFault == nil, c.ctx.Err()
}

// onGrid shortens x. The last rounds keep ever more of its leading bits instead,
// for a domain of tiny numbers, as in SI units, or a very narrow one.
func onGrid(x float64, round int) *big.Rat {
	const lateRounds, bitsPerRound = 6, 8
	if late := round - (pointPatience - lateRounds); late >= 0 {
		short, _ := new(big.Float).SetPrec(uint(late+1) * bitsPerRound).SetFloat64(x).Rat(nil)
		return short
	}
	grid := float64(coarseGrid)
	if round%4 == 3 {
		grid = fineGrid
	}
	return new(big.Rat).SetFloat64(math.Round(x*grid) / grid)
}

// admitsZero reports whether the bounds of the kth variable allow 0.
func (c *chooser) admitsZero(p sample.Point, k int) bool {
	p = slices.Clone(p)
	p[k].Numbers = []bigmath.Number{{}}
	_, err := c.Bind(p)
	return err == nil
}

// row returns the arguments among the values of the domain's variables.
func (c *chooser) row(values []eval.Value[bigmath.Number]) (row table.Row, err error) {
	for _, column := range c.Columns {
		v := values[slices.Index(c.Variables, column.Name)]
		items, isList := v.Items()
		if !isList {
			items = append(items, v)
		}
		cell := make([]table.Number, len(items))
		for k, item := range items {
			x, err := c.read.Number(item)
			if err != nil || !x.IsExact() || isList != column.List {
				return row, c.source.Errorf("a table cannot hold the argument %s: give it as a rational number, a subset or a family of them, such as the j of pi*j/n", column.Name)
			}
			cell[k] = table.Exactly(x)
		}
		row.Cells = append(row.Cells, cell)
	}
	return row, nil
}
