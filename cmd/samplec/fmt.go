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
	source, formatted, err := readAndFormat(ctx, c, path)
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

func readAndFormat(ctx context.Context, c *console, path string) (source, formatted []byte, err error) {
	defer c.exitOnInterrupt(ctx)()
	if path == "-" {
		// One byte too many is enough for the front end to refuse it.
		source, err = io.ReadAll(io.LimitReader(c.stdin, syntax.MaxFileSize+1))
	} else {
		source, err = frontend.ReadSource(path)
	}
	if err == nil {
		formatted, err = frontend.Format(path, source)
	}
	return source, formatted, err
}
