package report

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/formcheck/formcheck/identities"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/proofs"
)

func TestFiguresShowWhatTheirCaptionsSay(t *testing.T) {
	d := run{&proofs.Certificate{Results: []proofs.Result{{ID: "65"}, {ID: "77"}}}}.document(t)
	plots, err := d.figures(t.Context())
	if err != nil || d.Cautions != nil {
		t.Fatal(err, d.Cautions)
	}
	at := func(s series, x float64) float64 {
		return s.points[slices.IndexFunc(s.points, func(p point) bool { return p.x == x })].y
	}

	for _, p := range plots {
		for _, s := range p.Series {
			if slices.ContainsFunc(s.points, func(at point) bool { return at.y < 0 }) {
				t.Errorf("%s: %s runs below the axis", p.Name, s.Label)
			}
		}
	}

	printed, corrected, operators := plots[0].Series[0], plots[0].Series[1], plots[0].Series[2]
	for _, p := range operators.points {
		if math.Abs(at(corrected, p.x)-p.y) > plotError || math.Abs(at(printed, p.x)-p.y) < plotError {
			t.Errorf("a = %g: printed %g, corrected %g, operators %g", p.x, at(printed, p.x), at(corrected, p.x), p.y)
		}
	}

	sizes, limit := plots[1].Series[:3], plots[1].Series[3]
	for _, g := range []float64{0.8, 1, 1.2} {
		var gaps []float64
		for _, s := range slices.Backward(sizes) {
			gaps = append(gaps, math.Abs(at(s, g)-at(limit, g)))
		}
		if !slices.IsSorted(gaps) {
			t.Errorf("g = %g: from the largest n down, the distances from the limit are %v", g, gaps)
		}
	}

	previous := math.Inf(1)
	for _, s := range plots[2].Series {
		if gained := at(s, 400) - at(s, 200); math.Abs(gained-200*math.Log10(2)) > 2 || at(s, 400) >= previous {
			t.Errorf("%v", s.points)
		}
		previous = at(s, 400)
	}
}

func TestArrangeKeepsNodesApartAndEdgesDownward(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		var nodes []*vertex
		parents, links := map[*vertex][]*vertex{}, 0
		for k := range 1 + random.IntN(60) {
			v := &vertex{width: 20 + 40*random.Float64()}
			for _, parent := range random.Perm(k)[:min(k, random.IntN(3))] {
				parents[v], links = append(parents[v], nodes[parent]), links+1
			}
			nodes = append(nodes, v)
		}
		rows, edges := arrange(nodes, parents)
		for _, row := range rows {
			for k := 1; k < len(row); k++ {
				if room := row[k].x - row[k-1].x - (row[k].width+row[k-1].width)/2; room < vertexGap-1e-6 {
					t.Fatalf("two vertices are %g apart", room)
				}
			}
		}
		for _, edge := range edges {
			for k, v := range edge {
				if v.row != edge[0].row+k || !slices.Contains(parents[edge[len(edge)-1]], edge[0]) {
					t.Fatal("an edge does not run from a parent down, row by row")
				}
			}
		}
		if len(edges) != links {
			t.Fatalf("%d edges for %d links", len(edges), links)
		}
	}
}

func TestTheGraphKeepsEveryDependence(t *testing.T) {
	// The graph needs no verdicts.
	var all proofs.Certificate
	for _, entry := range identities.Catalogue() {
		all.Results = append(all.Results, proofs.Result{ID: entry.ID, Display: entry.Display, From: entry.From})
	}
	d := run{&all}.document(t)
	entries, steps := d.derivation()
	above := map[*entry]map[*entry]bool{}
	for _, e := range entries {
		above[e] = map[*entry]bool{}
		for _, step := range steps[e] {
			above[e][step] = true
			maps.Copy(above[e], above[step])
		}
		want := slices.DeleteFunc(d.library.Ancestors(e.statement), func(s *syntax.Statement) bool { return !s.Display })
		if len(want) != len(above[e]) || slices.ContainsFunc(want, func(s *syntax.Statement) bool { return !above[e][d.byID[s.ID]] }) {
			t.Errorf("(%s) rests on %d displays, and the graph shows %d", e.ID, len(want), len(above[e]))
		}
	}
}
