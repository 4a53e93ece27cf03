package cps_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// sample is: one = 1; two = 2; fun f(x) { return(x) }; call f(one) -> k; k(y): finish(y, two)
type sample struct {
	*cps.Program
	one, two *cps.Var
	f, k     *cps.Def
	call     *cps.Term
}

func newSample() sample {
	var nowhere diag.Pos
	s := sample{Program: cps.NewProgram(nil)}
	main := s.Main.Start()
	constant := func(name string, n int64) *cps.Var {
		return main.Append(cps.NewLet(cps.LetConst, nowhere, s.NewVar(name, nowhere), &cps.Detail{Type: prim.Int(), Value: num.Of(n)})).Var
	}
	s.one, s.two = constant("one", 1), constant("two", 2)
	s.f, s.k = s.NewFunction("f", nowhere, s.NewVar("x", nowhere)), s.NewCont("k", nowhere, s.NewVar("y", nowhere))
	main.Append(cps.NewGroup(cps.LetCont, s.k))
	main.Append(cps.NewGroup(cps.LetFun, s.f))
	s.call = main.Append(cps.NewEnd(cps.Call, nowhere, nil, []*cps.Var{s.f.Var, s.one}, s.k.Var))
	f, k := s.f.Start(), s.k.Start()
	f.Append(cps.NewJump(nowhere, s.f.Return, s.f.Params[0]))
	k.Append(cps.NewEnd(cps.Exit, nowhere, &cps.Detail{Action: prim.Action{Effect: prim.Finish}}, []*cps.Var{s.k.Params[0], s.two}))
	return s
}

func TestPrint(t *testing.T) {
	s := newSample()
	require.NoError(t, cps.Check(s.Program))
	require.Equal(t, `fun main() {
  one = 1
  two = 2
  fun f(x) {
    return(x)
  }
  call f(one) -> k
k(y):
  finish(y, two)
}
`, cps.List(s.Program).String())
}

func TestSubstitutionMergesOccurrences(t *testing.T) {
	s := newSample()
	s.two.ReplaceBy(s.one)
	s.two.Term.Unlink()
	require.NoError(t, cps.Check(s.Program))
	require.Same(t, s.one, s.k.Body.Arg(1))
	var users []*cps.Term
	for u := range s.one.Uses() {
		users = append(users, u.Term)
	}
	require.Equal(t, []*cps.Term{s.call, s.k.Body}, users)
}

func TestCheckFindsEachBreak(t *testing.T) {
	for want, damage := range map[string]func(sample){
		"out of scope":         func(s sample) { s.call.Args[1].Set(s.f.Params[0]) },
		"crosses into":         func(s sample) { s.f.Body.Conts[0].Set(s.k.Var) },
		"confuses values":      func(s sample) { s.call.Args[1].Set(s.k.Var) },
		"not marked recursive": func(s sample) { s.f.Body.Args[0].Set(s.f.Var) },
		"wrong shape":          func(s sample) { s.call.SetArgs([]*cps.Var{s.f.Var}) },
		"returns or raises":    func(s sample) { s.call.Conts[0].Set(s.Main.Return) },
		"but counts":           func(s sample) { cps.NewJump(diag.Pos{}, s.k.Var, s.one) },
		"bound twice":          func(s sample) { s.two.ReplaceBy(s.one) },
		"badly linked":         func(s sample) { s.one.Term.Next = s.k.Group },
		"link to its binder":   func(s sample) { s.f.Params[0].Owner = s.k },
	} {
		s := newSample()
		damage(s)
		require.ErrorContains(t, cps.Check(s.Program), want)
	}
}
