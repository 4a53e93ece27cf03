package testbench

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"samplec/internal/tool"
)

// mismatchMark starts the bench's message about a wrong output.
const mismatchMark = "MISMATCH in cycle "

// MismatchError says where the VHDL and the simulator first differ.
type MismatchError struct{ Detail string }

// Error gives the cycle, the port and both values.
func (e *MismatchError) Error() string { return "GHDL and the simulator differ in cycle " + e.Detail }

// Run runs the bench on design, the text of NAME.vhd, in GHDL, as VHDL-93. It gives
// nil if the bench passes without a warning. A wrong output is a *MismatchError,
// and the lack of GHDL a *tool.MissingError.
func Run(ctx context.Context, design []byte, bench *Bench) error {
	return RunAs(ctx, "93", design, bench)
}

// RunAs is Run for an edition of VHDL, as GHDL's --std spells it.
func RunAs(ctx context.Context, edition string, design []byte, bench *Bench) error {
	folder, err := tool.NewFolder(append([]File{{Name: bench.Name + ".vhd", Data: design}}, bench.Files...)...)
	if err != nil {
		return err
	}
	defer folder.Remove()
	analysis, err := folder.Run(ctx, "ghdl", "-a", "--std="+edition, bench.Name+".vhd", bench.Name+"_tb.vhd")
	if err != nil {
		return err
	}
	out, err := folder.Run(ctx, "ghdl", "--elab-run", "--std="+edition, bench.Name+"_tb")
	var failed *tool.FailedError
	if _, rest, found := strings.Cut(out.Both(), mismatchMark); found && errors.As(err, &failed) {
		detail, _, _ := strings.Cut(rest, "\n")
		return &MismatchError{Detail: detail}
	}
	if err != nil {
		return err
	}
	if said := strings.TrimSpace(analysis.Both() + out.Both()); !strings.HasPrefix(said, "PASS") || strings.Contains(said, "\n") {
		return fmt.Errorf("the bench did not pass cleanly: %.1000s", said)
	}
	return nil
}
