package blocks_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/closure/blocks"
	"samplec/closure/eval"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// filling is a loop that stores 0, 1 and 2, and then gives the second.
func filling() (*blocks.Program, []*blocks.Block) {
	p := &blocks.Program{Interface: &abi.Interface{Result: &abi.Port{Fields: []abi.Field{{Type: prim.Int()}}}}}
	b := &blocks.Builder{Program: p}
	b.Block = b.NewBlock("start")
	p.Threads = []*blocks.Func{{Name: "top", Blocks: []*blocks.Block{b.Block}}}
	columns := []blocks.Slot{blocks.Counter(0, 2)}
	memory := p.NewMemory("a", b.Pos, blocks.UseArray, 3, columns)
	b.Repeat("fill", 3, func(i *blocks.Var) { b.Store(memory, i, i) })
	b.Close(blocks.End{Kind: blocks.EndFinish, Args: b.Load(memory, b.Int(1), columns)})
	p.Tidy()
	p.Renumber()
	return p, p.AllBlocks()
}

func TestPrint(t *testing.T) {
	p, _ := filling()
	require.NoError(t, blocks.Check(p))
	require.Equal(t, `memory a[3] of [0..2]
thread top
  start@0():
    jump fill@1(0)
  fill@1(fill_index%1: int in 0..2):
    store a(fill_index%1, fill_index%1)
    %3: bool = lt.int(fill_index%1, 2)
    switch(%3) @3, @2
  @2():
    %5: int = add.int(fill_index%1, 1)
    %6: int in 0..2 = narrow(%5)
    jump fill@1(%6)
  @3():
    %8: int in 0..2 = load a(1)
    finish(%8)
`, blocks.List(p).String())
}

func TestCheckFindsBrokenRules(t *testing.T) {
	for want, spoil := range map[string]func(*blocks.Program, []*blocks.Block){
		"where it is not defined": func(_ *blocks.Program, b []*blocks.Block) { b[3].End.Args = b[2].End.Edges[0].Args },
		"defined twice":           func(_ *blocks.Program, b []*blocks.Block) { b[3].Instrs[1].Results = b[1].Params },
		"jump [] is malformed":    func(_ *blocks.Program, b []*blocks.Block) { b[0].End.Edges[0].Args = nil },
		"= store":                 func(p *blocks.Program, _ []*blocks.Block) { p.Memories = nil },
		"unreachable":             func(_ *blocks.Program, b []*blocks.Block) { b[1].End.Edges[0].To = b[2] },
		"is the entry":            func(_ *blocks.Program, b []*blocks.Block) { b[1].End.Edges[0].To = b[0] },
		"no part of int":          func(_ *blocks.Program, b []*blocks.Block) { b[1].Params[0].Range = num.Bits(40, true) },
	} {
		p, all := filling()
		spoil(p, all)
		require.ErrorContains(t, blocks.Check(p), want)
	}
}

func TestEvaluationFindsBrokenPromises(t *testing.T) {
	run := func(p *blocks.Program) (eval.Outcome, error) { return eval.New(p, eval.World{MaxBlocks: 20}).Run() }
	p, _ := filling()
	outcome, err := run(p)
	require.NoError(t, err)
	require.Equal(t, []num.Int{num.Of(1)}, outcome.Result)
	for want, spoil := range map[string]func([]*blocks.Block){
		"gets 2, outside 0..1": func(b []*blocks.Block) { b[1].Params[0].Range = num.Between(0, 1) },
		"before it is stored":  func(b []*blocks.Block) { b[1].Instrs = b[1].Instrs[1:] },
		"never entered":        func(b []*blocks.Block) { b[3].End = blocks.Never(b[3].Pos) },
		"too many blocks":      func(b []*blocks.Block) { b[2].End.Edges[0].Args = b[1].Params },
	} {
		p, all := filling()
		spoil(all)
		_, err := run(p)
		require.ErrorContains(t, err, want)
	}
}
