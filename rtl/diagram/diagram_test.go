package diagram_test

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/diagram"
)

// handMade fetches, then works for two cycles unless it is busy, and goes round or ends.
func handMade(fileName string) *rtl.Module {
	file := &diag.File{Name: fileName}
	at := func(line int32) diag.Pos { return diag.Pos{File: file, Line: line} }
	b := &word.Builder{Pos: at(2)}
	busy := &rtl.Signal{Kind: rtl.Port, Node: b.Input("busy", num.Between(0, 1))}
	x := &rtl.Signal{Kind: rtl.Register, Node: b.Input("x", num.Between(0, 255))}
	fetch, work, end := &rtl.State{Name: "fetch", Pos: at(1)}, &rtl.State{Name: "work", Wait: busy.Node}, &rtl.State{Name: "end", Final: true}
	b.Pos = at(3)
	fetch.Actions = []rtl.Action{{Kind: rtl.Goto, Next: end, When: busy.Node}, {Kind: rtl.Goto, Next: work}}
	work.Actions = []rtl.Action{
		{Kind: rtl.Assign, Target: x, Args: []*word.Node{b.Mul(x.Node, x.Node)}},
		{Kind: rtl.Goto, Next: end, When: b.Lt(x.Node, b.Int(9)), Stage: 1},
	}
	return &rtl.Module{
		Interface: &abi.Interface{Source: file}, Signals: []*rtl.Signal{busy, x}, Lanes: 1,
		Machines: []*rtl.Machine{{Name: "main", States: []*rtl.State{fetch, work, end}}},
	}
}

func TestTheLastGotoWinsAndAStateWithoutOneStays(t *testing.T) {
	m := diagram.Machines(handMade("a.smp"), "a")[0]
	var edges []string
	for _, e := range m.Edges {
		edges = append(edges, fmt.Sprint(e.From, e.To, e.Conditional, e.Pos.Line))
	}
	require.Equal(t, []string{"0 1 false 0", "1 2 true 3", "1 1 false 0"}, edges)
	require.Equal(t, []string{"busy"}, m.States[1].Holds)
	require.Empty(t, m.States[0].Stalls)
}

func TestAStateThatAlwaysLeavesHasNoEdgeToItself(t *testing.T) {
	m := handMade("a.smp")
	b, states := &word.Builder{}, m.Machines[0].States
	p, q := b.Input("p", num.Between(0, 1)), b.Input("q", num.Between(0, 1))
	stays := func(one, other *word.Node) bool {
		states[0].Actions = []rtl.Action{{Kind: rtl.Goto, Next: states[1], When: one}, {Kind: rtl.Goto, Next: states[2], When: other}}
		return slices.Contains(diagram.Machines(m, "a")[0].Edges, diagram.Edge{})
	}
	require.False(t, stays(b.And(p, q), b.Or(b.Not(p), b.Not(q))))
	require.True(t, stays(b.And(p, q), b.Not(p)))
}

func TestLogicBelongsToTheStageThatReadsIt(t *testing.T) {
	s := diagram.Machines(handMade("a.smp"), "a")[0].Schedules[1]
	require.True(t, s.Overlapped)
	require.Len(t, s.Stages, 2)
	require.Equal(t, "multiply 8 by 8 bits", s.Stages[0].Operations[0].Text)
	require.Equal(t, "compare 8 bits", s.Stages[1].Operations[0].Text)
	require.Equal(t, []int{8, 0}, []int{s.Stages[0].Bits, s.Stages[1].Bits})
}

func TestStallsNameWhatIsAwaited(t *testing.T) {
	program, _, err := frontend.LoadSource("relay.smp", []byte(`input a : int; output b : int;
		feed (m) { x = exec read(a); exec putMVar(m, x); feed(m) }
		drain (m) { x = exec readMVar(m); exec write(b, x); drain(m) }
		main () : P unit { m = exec newEmptyMVar; exec fork(feed(m)); drain(m) }`), frontend.Options{})
	require.NoError(t, err)
	design, err := passes.Compile(program, passes.Options{})
	require.NoError(t, err)
	var stalls []string
	for _, machine := range diagram.Machines(design.Module, "relay") {
		for _, state := range machine.States {
			for _, note := range state.Stalls {
				stalls = append(stalls, fmt.Sprint(note.Pos.Line, ": ", note.Text))
			}
		}
	}
	require.Subset(t, stalls, []string{
		"2: until a beat arrives on a", "2: while the MVar is full", "3: while the MVar is empty", "3: while the last beat on b has not been taken",
	})
}

func TestGraphvizReadsAFileNameAsText(t *testing.T) {
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	dot.Stdin = strings.NewReader(diagram.Dot(handMade("/folder/a\"];x->y;\\N&lt;\n.smp"), "a"))
	svg, err := dot.CombinedOutput()
	require.NoError(t, err, string(svg))
	require.Contains(t, string(svg), `>a&quot;];x&#45;&gt;y;\N&amp;lt; .smp:1<`)
	require.NotContains(t, string(svg), "folder")
	require.Equal(t, 4, strings.Count(string(svg), `class="node"`), "three states and the reset")
	require.Equal(t, 4, strings.Count(string(svg), `class="edge"`))
}
