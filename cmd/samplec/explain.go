package main

import (
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/frontend/typed"
	"samplec/internal/explain"
	"samplec/internal/files"
	"samplec/vhdl"
)

type explainFlags struct {
	designFlags
	out string
}

func explainCommand(c *console) *cli.Command {
	f := &explainFlags{out: "build"}
	out := pathFlag("o", "write the page to `PATH`: a folder, a file that ends in .html, or - for standard output", &f.out)
	out.Aliases = []string{"out"}
	return &cli.Command{
		Name:      "explain",
		Usage:     "write one HTML page from source to hardware",
		ArgsUsage: "FILE",
		Description: `It writes NAME.html, which needs no other file. Click a source line there to see what it became.

Example:
  samplec explain examples/gaussian.smp -o build`,
		Flags:  append([]cli.Flag{out}, f.flags("generic")...),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

func (f *explainFlags) run(c *console, ctx *cli.Context) error {
	program, err := f.load(c, ctx)
	if err != nil {
		return err
	}
	page, err := f.page(c, ctx, program)
	if err != nil {
		return err
	}
	if f.out == "-" {
		c.printf("%s", page)
		return nil
	}
	path := f.out
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		path = filepath.Join(path, f.entity(program)+".html")
	}
	if err := files.WriteGenerated(ctx.Context, filepath.Dir(path), []files.File{{Name: filepath.Base(path), Data: page}}); err != nil {
		return err
	}
	c.printf("wrote %s\n", path)
	return nil
}

func (f *explainFlags) page(c *console, ctx *cli.Context, program *typed.Program) ([]byte, error) {
	defer c.exitOnInterrupt(ctx.Context)()
	page, warnings, err := explain.Page(program, explain.Options{
		Passes: f.passOptions(), VHDL: vhdl.Options{Name: f.entity(program), Seed: f.seed},
	})
	c.report(warnings...)
	return page, err
}
