package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/cps/calculus"
)

type cpsFlags struct {
	sourceFlags
	options                  calculus.Options
	via, stop, continuations string
}

func cpsCommand(c *console) *cli.Command {
	f := &cpsFlags{via: "one-pass", stop: "cps", continuations: "last"}
	var names []string
	var table strings.Builder
	for _, route := range calculus.Routes() {
		names = append(names, route.Name)
		fmt.Fprintf(&table, "  %-17s %s\n", route.Name, route.Summary)
	}
	via := choiceFlag("via", "", &f.via, names...)
	via.Usage = "take the route `NAME`"
	return &cli.Command{
		Name:      "cps",
		Usage:     "transform a small program as one of the papers does, and run it",
		ArgsUsage: "FILE [--via NAME]",
		Description: `The program may have functions without recursion, ints, bools, tuples, if, blocks and print.

Routes:
` + table.String() + `
Example:
  samplec cps examples/calculus/twice.smp --via thunks`,
		Flags: append([]cli.Flag{
			via,
			switchFlag("normalize", "from value to mixed: go through the monadic normal form", &f.options.Normalize),
			choiceFlag("stop", "from value to mixed: show the term at `STEP`", &f.stop, stops()...),
			switchFlag("tail-conscious", "the last three routes: pass a continuation on as it is", &f.options.TailConscious),
			choiceFlag("continuations", "the last three routes: put a function's continuation in `PLACE`", &f.continuations, "first", "last"),
			switchFlag("generalized", "the last three routes: move a redex's context into its body", &f.options.Generalized),
		}, f.flags()...),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

// stops names each calculus.Stop.
func stops() []string {
	return []string{calculus.AtCPS: "cps", calculus.AtMeta: "meta", calculus.AtInverse: "inverse"}
}

// route gives the chosen route, unless a flag belongs to another paper's.
func (f *cpsFlags) route(ctx *cli.Context) (calculus.Route, error) {
	routes := calculus.Routes()
	route := routes[slices.IndexFunc(routes, func(r calculus.Route) bool { return r.Name == f.via })]
	for paper, flags := range [][]string{
		calculus.HatcliffDanvy: {"normalize", "stop"},
		calculus.DanvyNielsen:  {"tail-conscious", "continuations", "generalized"},
	} {
		if i := slices.IndexFunc(flags, ctx.IsSet); i >= 0 && calculus.Paper(paper) != route.Paper {
			var takers []string
			for _, other := range routes {
				if other.Paper == calculus.Paper(paper) {
					takers = append(takers, other.Name)
				}
			}
			return route, usagef("--%s does not go with --via %s, but with %s", flags[i], f.via, strings.Join(takers, ", "))
		}
	}
	f.options.Stop, f.options.ContinuationFirst = calculus.Stop(slices.Index(stops(), f.stop)), f.continuations == "first"
	return route, nil
}

func (f *cpsFlags) run(c *console, ctx *cli.Context) error {
	route, err := f.route(ctx)
	if err != nil {
		return err
	}
	program, err := f.load(c, ctx)
	if err != nil {
		return err
	}
	defer c.exitOnInterrupt(ctx.Context)()
	source, err := calculus.From(program)
	if err != nil {
		return err
	}
	target, err := route.Transform(source, f.options)
	if err != nil {
		return err
	}
	c.printf("%v\n\ntype        %v\n", target.Term, target.Type)
	return printRuns(c, target)
}

func printRuns(c *console, p *calculus.Program) error {
	var counts []string
	var failure error
	for _, strategy := range p.Strategies() {
		outcome, err := p.Run(strategy)
		if err != nil {
			failure = err
			break
		}
		if len(counts) == 0 {
			c.printf("output      %v\nresult      %v\n", outcome.Output, outcome.Result)
		}
		counts = append(counts, fmt.Sprint(outcome.Reductions, " ", strategy))
	}
	if len(counts) > 0 {
		c.printf("reductions  %s\n", strings.Join(counts, ", "))
	}
	return failure
}
