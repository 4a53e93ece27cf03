package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/frontend"
	"samplec/internal/passes"
	"samplec/rtl/diagram"
)

const stageAST, stageRTL = "ast", "rtl"

type emitFlags struct {
	designFlags
	stage string
	dot   bool
}

func emitCommand(c *console) *cli.Command {
	f := &emitFlags{}
	stages := append([]string{stageAST}, passes.Stages()...)
	return &cli.Command{
		Name:      "emit",
		Usage:     "print one stage of the compiler",
		ArgsUsage: "FILE --stage STAGE",
		Description: `The text is for people to read, and may change between releases.

Example:
  samplec emit examples/gaussian.smp --stage opt`,
		Flags: append([]cli.Flag{
			choiceFlag("stage", "print `STAGE`", &f.stage, stages...),
			switchFlag("dot", "with --stage rtl, print the state graph for Graphviz", &f.dot),
		}, f.flags("generic")...),
		Action: func(ctx *cli.Context) error {
			if f.stage == "" {
				return usagef("emit needs --stage, with one of %s", strings.Join(stages, ", "))
			}
			if f.dot && f.stage != stageRTL {
				return usagef("--dot draws the state graph, so it needs --stage rtl")
			}
			text, err := f.text(c, ctx)
			c.printf("%s", text)
			return err
		},
	}
}

func (f *emitFlags) text(c *console, ctx *cli.Context) (string, error) {
	if f.stage == stageAST {
		path, err := oneFile(ctx)
		if err != nil {
			return "", err
		}
		defer c.exitOnInterrupt(ctx.Context)()
		return frontend.PrintAST(path)
	}
	program, err := f.load(c, ctx)
	if err != nil {
		return "", err
	}
	if f.dot {
		module, err := f.compile(c, ctx, program)
		if err != nil {
			return "", err
		}
		return diagram.Dot(module, f.entity(program)), nil
	}
	defer c.exitOnInterrupt(ctx.Context)()
	return passes.Emit(program, f.passOptions(), f.stage)
}
