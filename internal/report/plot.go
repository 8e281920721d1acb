package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/paper"
)

// The frame of a plot within its picture of 420 by 290 pixels.
const (
	plotLeft, plotRight = 54.0, 408.0
	plotTop, plotBottom = 10.0, 246.0
)

// plot is curves over linear axes.
type plot struct {
	Name           string
	Caption        prose
	XLabel, YLabel string
	Series         []series
}

// series is one curve. Its style, a class of the page, gives it a colour and a
// dash, or marks without a line.
type series struct {
	Label  prose
	Style  paper.Style
	points []point
}

type point struct{ x, y float64 }

// axis starts at zero and ends at a round number.
type axis struct{ step, end float64 }

func (p *plot) axis(coordinate func(point) float64) axis {
	most := math.SmallestNonzeroFloat32
	for _, s := range p.Series {
		for _, at := range s.points {
			most = max(most, coordinate(at))
		}
	}
	decade := math.Pow(10, math.Floor(math.Log10(most/7)))
	step := 10 * decade
	for _, factor := range []float64{5, 2} {
		if most/(factor*decade) <= 7 {
			step = factor * decade
		}
	}
	return axis{step, step * math.Ceil(most/step-1e-9)}
}

func (p *plot) axes() (x, y axis) {
	return p.axis(func(at point) float64 { return at.x }), p.axis(func(at point) float64 { return at.y })
}

// place maps a value to the pixels between from and to.
func (a axis) place(value, from, to float64) float64 { return from + (to-from)*value/a.end }

type tick struct {
	At    int
	Label string
}

func (a axis) ticks(from, to float64) []tick {
	var ticks []tick
	for k := range int(math.Round(a.end/a.step)) + 1 {
		value := a.step * float64(k)
		ticks = append(ticks, tick{int(math.Round(a.place(value, from, to))), strconv.FormatFloat(value, 'g', 4, 64)})
	}
	return ticks
}

// XTicks returns the ticks of the horizontal axis.
func (p *plot) XTicks() []tick {
	x, _ := p.axes()
	return x.ticks(plotLeft, plotRight)
}

// YTicks returns those of the vertical one.
func (p *plot) YTicks() []tick {
	_, y := p.axes()
	return y.ticks(plotBottom, plotTop)
}

// Path draws a series as a line, or as a ring around each point.
func (p *plot) Path(s series) string {
	x, y := p.axes()
	var path strings.Builder
	for k, at := range s.points {
		format := "L%.1f %.1f"
		if s.Style == paper.Marks {
			format = "M%.1f %.1fm-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"
		} else if k == 0 {
			format = "M%.1f %.1f"
		}
		fmt.Fprintf(&path, format, x.place(at.x, plotLeft, plotRight), y.place(at.y, plotBottom, plotTop))
	}
	return path.String()
}
