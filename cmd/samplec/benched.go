package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/testbench"
)

// benchFlags are the flags that synth and fit share.
type benchFlags struct {
	designFlags
	stimulusFlags
}

func (f *benchFlags) flags(defaultDevice string, own ...cli.Flag) []cli.Flag {
	return slices.Concat(own, f.stimulusFlags.flags(), f.designFlags.flags(defaultDevice))
}

// benched is a design, with what drives its bench.
type benched struct {
	*passes.Design
	entity string
	params [][]num.Int
	unset  []string // the parameters that --set leaves to the bench
	inputs map[string]testbench.Source
}

// withDesign compiles the command's file, and keeps its inputs open while use runs.
func (f *benchFlags) withDesign(c *console, ctx *cli.Context, use func(*benched) error) error {
	program, err := f.load(c, ctx)
	if err != nil {
		return err
	}
	params, err := c.parameters(program.Interface, f.sets, f.consts)
	if err != nil {
		return err
	}
	b := &benched{entity: f.entity(program), params: raws(params)}
	for i, port := range program.Interface.Params {
		if params[i] == nil {
			b.unset = append(b.unset, port.Name)
		}
	}
	if b.Design, err = f.design(c, ctx, program); err != nil {
		return err
	}
	in, err := f.openInputs(ctx.Context, c, b.Module.Interface, f.generator())
	defer in.close()
	if err != nil {
		return err
	}
	b.inputs = sources[testbench.Source](in)
	return use(b)
}
