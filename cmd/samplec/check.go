package main

import (
	"encoding/json"

	"github.com/urfave/cli/v2"

	"samplec/frontend"
	"samplec/internal/diag"
	"samplec/internal/passes"
)

func checkCommand(c *console) *cli.Command {
	source, format := &sourceFlags{}, formatText
	return &cli.Command{
		Name:      "check",
		Usage:     "parse and type-check",
		ArgsUsage: "FILE...",
		Description: `It prints nothing for a sound file. A file without a top, such as a library, passes.

Example:
  samplec check examples/gaussian.smp --format json`,
		Flags: append(source.flags(), choiceFlag("format", "report as `FORMAT`", &format, formatText, formatJSON)),
		Action: func(ctx *cli.Context) error {
			options, err := source.options()
			if err != nil {
				return err
			}
			defer c.exitOnInterrupt(ctx.Context)()
			all := diag.List{}
			failure := c.eachFile(ctx, func(path string) error {
				messages, sound := check(path, options)
				if all = append(all, messages...); format == formatText {
					c.report(messages...)
				}
				if !sound {
					return statusWrong
				}
				return nil
			})
			if format == formatJSON && ctx.NArg() > 0 {
				c.printJSON(all)
			}
			return failure
		},
	}
}

// check gives a file's warnings and errors, with those that only constant folding finds.
func check(path string, options frontend.Options) (messages diag.List, sound bool) {
	program, messages, err := frontend.Check(path, options)
	if program != nil {
		var more diag.List
		more, err = passes.Check(program)
		messages = append(messages, more...)
	}
	return append(messages, diag.Messages(err)...), err == nil
}

// printJSON prints a value that always marshals.
func (c *console) printJSON(value any) {
	encoder := json.NewEncoder(c.stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // a failure to print shows when standard output is flushed
}
