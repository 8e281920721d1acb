package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"unicode/utf8"
)

// Measures of the graph, in pixels.
const (
	nodeHeight  = 22.0
	rowHeight   = 48.0
	graphMargin = 6.0
)

// maxGraphNodes is more than a reader can take in.
const maxGraphNodes = 300

// graph is the derivation, laid out.
type graph struct {
	Width, Height int
	Edges         string // a path
	Nodes         []graphNode
}

type graphNode struct {
	Entry       *entry
	Label       string
	X, Y, Width int
	Edges       string // those that end or start here
}

// drawn reports whether the graph has a node for e. A paper's claims outside
// its displays would crowd it, so their links pass through them.
func (e *entry) drawn() bool { return e.Display || e.doc.paper == nil || !e.doc.hasDisplays() }

// derivation returns the drawn entries, each after those that it rests on, and
// the links between them that no longer path implies.
func (d *document) derivation() (entries []*entry, steps map[*entry][]*entry) {
	steps = map[*entry][]*entry{}
	ancestors := map[*entry]map[*entry]bool{}
	var visit func(*entry)
	visit = func(e *entry) {
		if ancestors[e] != nil {
			return
		}
		ancestors[e] = map[*entry]bool{}
		var nearest []*entry
		for _, id := range e.From {
			if step := d.byID[id]; step != nil {
				visit(step)
				if step.drawn() {
					nearest = append(nearest, step)
				} else {
					nearest = append(nearest, steps[step]...)
				}
			}
		}
		for _, step := range nearest {
			maps.Copy(ancestors[e], ancestors[step])
		}
		for _, step := range nearest {
			if !ancestors[e][step] {
				steps[e], ancestors[e][step] = append(steps[e], step), true
			}
		}
		if e.drawn() {
			entries = append(entries, e)
		}
	}
	for _, e := range d.Entries {
		visit(e)
	}
	return entries, steps
}

// Graph lays out the derivation. It returns nil if there is none to draw.
func (d *document) Graph() *graph {
	if len(slices.DeleteFunc(slices.Clone(d.Entries), func(e *entry) bool { return !e.drawn() })) > maxGraphNodes {
		return nil
	}
	entries, steps := d.derivation()
	g := &graph{}
	var nodes []*vertex
	vertices, parents := map[*entry]*vertex{}, map[*vertex][]*vertex{}
	for _, e := range entries {
		label := signOf(e.Verdict) + " " + fmt.Sprintf("%.20s", e.ID)
		v := &vertex{width: float64(8*utf8.RuneCountInString(label) + 10)}
		for _, step := range steps[e] {
			parents[v] = append(parents[v], vertices[step])
		}
		vertices[e], nodes, g.Nodes = v, append(nodes, v), append(g.Nodes, graphNode{Entry: e, Label: label, Width: int(v.width)})
	}
	if len(parents) == 0 {
		return nil
	}
	rows, edges := arrange(nodes, parents)
	left, right := math.Inf(1), math.Inf(-1)
	for _, v := range slices.Concat(rows...) {
		left, right = min(left, v.x-v.width/2-graphMargin), max(right, v.x+v.width/2+graphMargin)
	}
	g.Width, g.Height = int(right-left), int(rowTop(len(rows)-1)+nodeHeight+graphMargin)
	touching := map[*vertex]string{}
	for _, edge := range edges {
		path := edgePath(edge, left)
		g.Edges += path
		touching[edge[0]] += path
		touching[edge[len(edge)-1]] += path
	}
	for k, v := range nodes {
		node := &g.Nodes[k]
		node.X, node.Y, node.Edges = int(math.Round(v.x-left)), int(rowTop(v.row)), touching[v]
	}
	// The keyboard goes through the nodes in the order of the paper.
	slices.SortFunc(g.Nodes, func(x, y graphNode) int { return slices.Index(d.Entries, x.Entry) - slices.Index(d.Entries, y.Entry) })
	return g
}

// Left is where the node starts, from its middle.
func (n graphNode) Left() int { return -n.Width / 2 }

func rowTop(row int) float64 { return graphMargin + rowHeight*float64(row) }

// edgePath runs straight down through each row and curves between the rows.
func edgePath(edge []*vertex, left float64) string {
	path := fmt.Sprintf("M%.0f %.0f", edge[0].x-left, rowTop(edge[0].row)+nodeHeight)
	for k, v := range edge[1:] {
		if k > 0 {
			path += fmt.Sprintf("v%.0f", nodeHeight)
		}
		top := rowTop(v.row)
		path += fmt.Sprintf("C%.0f %.0f %.0f %.0[2]f %.0[3]f %.0f", edge[k].x-left, top-(rowHeight-nodeHeight)/2, v.x-left, top)
	}
	return path
}
