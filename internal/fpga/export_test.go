package fpga

import (
	"context"

	"samplec/internal/tool"
	"samplec/testbench"
)

// CheckNetlist is Fit's check alone, on design, the text of NAME.vhd.
func CheckNetlist(ctx context.Context, design []byte, bench *testbench.Bench) error {
	folder, err := tool.NewFolder()
	if err != nil {
		return err
	}
	defer folder.Remove()
	_, err = (&flow{ctx: ctx, folder: folder, name: bench.Name}).checkedNetlist(design, bench.Vectors)
	return err
}
