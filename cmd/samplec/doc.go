package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/frontend"
)

func docCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:      "doc",
		Usage:     "describe a name of the prelude",
		ArgsUsage: "[NAME...]",
		Description: `Without a NAME it lists them all.

Example:
  samplec doc normal`,
		Action: func(ctx *cli.Context) error {
			names := ctx.Args().Slice()
			if len(names) == 0 {
				names = frontend.DocNames()
			}
			for _, name := range names {
				entry, err := frontend.Doc(name)
				if err != nil {
					return err
				}
				c.printf("%s : %s\n", entry.Name, entry.Signature)
				if ctx.NArg() > 0 {
					c.printf("    %s\n", strings.ReplaceAll(strings.TrimSpace(entry.Text), "\n", "\n    "))
				}
			}
			return nil
		},
	}
}
