package main

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"samplec/frontend"
	"samplec/frontend/syntax"
	"samplec/internal/files"
)

type fmtFlags struct{ write, check bool }

func fmtCommand(c *console) *cli.Command {
	f := &fmtFlags{}
	return &cli.Command{
		Name:      "fmt",
		Usage:     "format source",
		ArgsUsage: "FILE...",
		Description: `It prints the formatted source, and keeps comments. The FILE - is standard input.

Example:
  samplec fmt --check examples/gaussian.smp`,
		Flags: []cli.Flag{
			switchFlag("w", "rewrite each file in place", &f.write),
			switchFlag("check", "name the files that are not formatted, and fail if there are any", &f.check),
		},
		Action: func(ctx *cli.Context) error {
			if f.write && f.check {
				return usagef("-w changes files and --check does not; choose one")
			}
			return c.eachFile(ctx, func(path string) error { return f.format(ctx.Context, c, path) })
		},
	}
}

func (f *fmtFlags) format(ctx context.Context, c *console, path string) error {
	source, err := readSource(ctx, c, path)
	if err != nil {
		return err
	}
	formatted, err := frontend.Format(path, source)
	switch {
	case err != nil:
		return err
	case !f.check && (!f.write || path == "-"):
		c.printf("%s", formatted)
	case bytes.Equal(source, formatted):
	case f.check:
		return fmt.Errorf("%s is not formatted; \"samplec fmt -w\" mends that", path)
	default:
		return files.Replace(path, formatted)
	}
	return nil
}

func readSource(ctx context.Context, c *console, path string) ([]byte, error) {
	if path != "-" {
		return frontend.ReadSource(path)
	}
	// One byte too many is enough for the front end to refuse it.
	return io.ReadAll(io.LimitReader(interruptible(ctx, c.stdin), syntax.MaxFileSize+1))
}
