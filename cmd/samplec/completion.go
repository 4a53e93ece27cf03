package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/frontend"
)

// Each script asks "samplec completion words" for what may follow the words
// typed so far, and falls back on file names.
const (
	bashCompletion = `_samplec() {
  local word=${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=($(compgen -W "$(samplec completion words -- "${COMP_WORDS[@]:1:COMP_CWORD}")" -- "$word"))
}
complete -o default -F _samplec samplec
`
	zshCompletion = `_samplec() {
  local -a offers=(${(f)"$(samplec completion words -- "${(@)words[2,CURRENT]}")"})
  compadd -a offers || _files
}
compdef _samplec samplec
`
	fishCompletion = `complete -c samplec -a '(samplec completion words -- (commandline -opc)[2..] (commandline -ct))'
`
)

func completionCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags",
		ArgsUsage: "bash|zsh|fish",
		Description: `Load it from the shell's start-up file, as with: source <(samplec completion bash)

Example:
  samplec completion bash`,
		Action: func(ctx *cli.Context) error {
			scripts := map[string]string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}
			switch shell := ctx.Args().First(); {
			case shell == "words" && ctx.NArg() > 1:
				for _, word := range offers(ctx.App.VisibleCommands(), ctx.Args().Tail()) {
					c.printf("%s\n", word)
				}
			case scripts[shell] != "":
				c.printf("%s", scripts[shell])
			default:
				return usagef("completion needs a shell: bash, zsh or fish")
			}
			return nil
		},
	}
}

// offers gives what the last word, which is being typed, may become. Nothing means a file.
func offers(commands []*cli.Command, words []string) (all []string) {
	if len(words) == 1 || words[0] == "help" {
		for _, command := range commands {
			all = append(all, command.Name)
		}
		return all
	}
	at := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.Name == words[0] })
	if at < 0 {
		return nil
	}
	previous, typed := words[len(words)-2], words[len(words)-1]
	if flag, ok := findFlag(commands[at], strings.TrimLeft(previous, "-")).(choice); ok && strings.HasPrefix(previous, "-") {
		return flag.values
	}
	switch {
	case strings.HasPrefix(typed, "-"):
		for _, flag := range commands[at].Flags {
			all = append(all, dashed(flag.Names()[0]))
		}
	case words[0] == "doc":
		return frontend.DocNames()
	case words[0] == "completion":
		return []string{"bash", "zsh", "fish"}
	}
	return all
}
