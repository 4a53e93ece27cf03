package main

import (
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/internal/diag"
)

// normalize checks the names of the command and its flags, and moves the flags
// before the files, since the library stops reading flags at the first file.
func normalize(commands []*cli.Command, args []string) ([]string, error) {
	if len(args) == 0 {
		return nil, usagef("no command; \"samplec --help\" lists them")
	}
	switch args[0] {
	case "--version", "-version", "-v", "-V", "version":
		return []string{"--version"}, nil
	case "--help", "-help", "-h", "help":
		if len(args) == 1 || args[1] == "help" {
			return []string{"--help"}, nil
		}
		args = []string{args[1], "--help"}
	}
	at := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.Name == args[0] })
	if at < 0 {
		return nil, unknownCommand(commands, args[0])
	}
	return flagsFirst(commands, commands[at], args[1:])
}

func unknownCommand(commands []*cli.Command, name string) error {
	if strings.HasPrefix(name, "-") || strings.HasSuffix(name, ".smp") {
		return usagef("the command comes first, as in \"samplec sim FILE\"; \"samplec --help\" lists them")
	}
	var names []string
	for _, command := range commands {
		names = append(names, command.Name)
	}
	near := nearestWord(name, names)
	if slices.Contains([]string{"build", "compile", "generate", "vhdl"}, name) {
		near = "synth"
	}
	if near == "" {
		return usagef("there is no command %q; \"samplec --help\" lists them", name)
	}
	return usagef("there is no command %q; did you mean %s?", name, near)
}

// nearestWord gives the word that typed misspells, shortens or spells out, or "".
func nearestWord(typed string, words []string) string {
	if near := diag.Nearest(typed, words); near != "" {
		return near
	}
	for _, word := range words {
		if min(len(typed), len(word)) > 1 && (strings.HasPrefix(typed, word) || strings.HasPrefix(word, typed)) {
			return word
		}
	}
	return ""
}

func flagsFirst(commands []*cli.Command, command *cli.Command, args []string) ([]string, error) {
	flags, operands := []string{command.Name}, []string{"--"}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			operands = append(operands, args[i+1:]...)
			break
		}
		if strings.IndexAny(arg, "\u2013\u2014\u2212") == 0 && !exists(arg) {
			return nil, usagef("%s starts with a typeset dash; a flag starts with a plain - or --", arg)
		}
		if arg == "-" || !strings.HasPrefix(arg, "-") {
			operands = append(operands, arg)
			continue
		}
		name, value, hasValue := splitFlag(arg)
		if name == "help" || name == "h" {
			return []string{command.Name, "--help"}, nil
		}
		if name == "version" {
			return []string{"--version"}, nil
		}
		flag := findFlag(command, name)
		if flag == nil {
			return nil, unknownFlag(commands, command, name, strings.HasPrefix(arg, "--"))
		}
		if !hasValue && takesValue(flag) {
			if i++; i == len(args) || strings.HasPrefix(args[i], "--") {
				return nil, usagef("%s needs a value", dashed(name))
			}
			value, hasValue = args[i], true
		}
		if name = "--" + flag.Names()[0]; hasValue {
			name += "=" + value
		}
		flags = append(flags, name)
	}
	return append(flags, operands...), nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// splitFlag takes apart "--name=value", and "-n100".
func splitFlag(arg string) (name, value string, hasValue bool) {
	if len(arg) > 2 && arg[1] != '-' && arg[2] >= '0' && arg[2] <= '9' {
		return arg[1:2], arg[2:], true
	}
	return strings.Cut(strings.TrimLeft(arg, "-"), "=")
}

func findFlag(command *cli.Command, name string) cli.Flag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func takesValue(flag cli.Flag) bool {
	_, isSwitch := flag.(*cli.BoolFlag)
	return !isSwitch
}

func unknownFlag(commands []*cli.Command, command *cli.Command, name string, long bool) error {
	var owners, names []string
	for _, other := range commands {
		if findFlag(other, name) != nil {
			owners = append(owners, other.Name)
		}
	}
	for _, flag := range command.Flags {
		names = append(names, flag.Names()...)
	}
	hint := "\"samplec " + command.Name + " --help\" lists its flags"
	written := dashed(name)
	if long {
		written = "--" + name
	}
	switch near := nearestWord(name, names); {
	case name == "verilog":
		hint = "samplec writes only VHDL"
	case name == "o" && findFlag(command, "output") != nil:
		hint = "save the results with --output result=FILE"
	case len(owners) > 0:
		hint = "it belongs to " + strings.Join(owners, ", ")
	case near != "":
		hint = "did you mean " + dashed(near) + "?"
	case long && findFlag(command, "set") != nil:
		hint += ", and a parameter is given as --set " + name + "=VALUE"
	}
	return usagef("%s has no flag %s; %s", command.Name, written, hint)
}

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// oneFile gives the only operand of a command.
func oneFile(ctx *cli.Context) (string, error) {
	switch args := ctx.Args().Slice(); {
	case len(args) == 0:
		return "", usagef("%s needs a FILE, as in \"samplec %[1]s examples/gaussian.smp\"", ctx.Command.Name)
	case len(args) > 1 && strings.Contains(args[1], "="):
		return "", usagef("%s needs a flag of its own, as in --set %[1]s", args[1])
	case len(args) > 1:
		return "", usagef("%s takes one FILE, but got %q and %q", ctx.Command.Name, args[0], args[1])
	default:
		return args[0], nil
	}
}

// eachFile does the work on every operand, even if it fails on one.
func (c *console) eachFile(ctx *cli.Context, work func(path string) error) error {
	if ctx.NArg() == 0 {
		return usagef("%s needs at least one FILE", ctx.Command.Name)
	}
	var failure error
	for _, path := range ctx.Args().Slice() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := work(path); err != nil {
			failure = c.conclude(ctx.Context, err)
		}
	}
	return failure
}
