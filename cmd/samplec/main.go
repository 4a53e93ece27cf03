// Command samplec compiles sampling programs to VHDL, and runs and checks them.
// It only reads flags and prints; docs/commands.md is its manual.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/urfave/cli/v2"
)

// version is set by the linker, when make builds the command.
var version string

func main() {
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	// Being told of SIGPIPE turns it into a write error, so files are tidied away.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		endings = append(endings, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), endings...)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	c := newConsole(os.Stdin, os.Stdout, os.Stderr)
	os.Exit(c.guard(ctx, func() error { return dispatch(ctx, c, os.Args[1:]) }))
}

func dispatch(ctx context.Context, c *console, args []string) error {
	app := newApp(c)
	args, err := normalize(app.Commands, args)
	if err != nil {
		return err
	}
	return app.RunContext(ctx, append([]string{app.Name}, args...))
}

func newApp(c *console) *cli.App {
	app := &cli.App{
		Name:      "samplec",
		HelpName:  "samplec",
		Usage:     "compile probabilistic programs to VHDL",
		UsageText: "samplec COMMAND [flags] FILE",
		Version:   release(),
		Description: `Flags may stand before or after FILE. "samplec COMMAND --help" lists them.
Exit status: 0 fine; 1 the program or data is wrong, or a check failed;
2 wrong usage or a missing tool; 3 the design raised a fault.

Example:
  samplec synth examples/gaussian.smp --vhdl`,
		Commands: []*cli.Command{
			synthCommand(c), simCommand(c), runCommand(c), verifyCommand(c), fitCommand(c),
			checkCommand(c), emitCommand(c), explainCommand(c), cpsCommand(c), fmtCommand(c), docCommand(c), completionCommand(c),
		},
		Writer:                    c.stdout,
		ErrWriter:                 c.stderr,
		DisableSliceFlagSeparator: true, // a tuple's commas belong to its value
		ExitErrHandler:            func(*cli.Context, error) {},
	}
	for _, command := range app.Commands {
		command.HideHelpCommand = true // so that a file may be named "help"
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return usagef("%v", err) }
	}
	return app
}

func release() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
