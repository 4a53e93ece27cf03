package lower

import (
	"samplec/closure/blocks"
	"samplec/internal/diag"
)

// Limits on a design, far beyond any FPGA, that keep it within the compiler's memory.
const (
	maxMemoryWords = 1 << 24
	maxLaneNodes   = 400_000 // operations on words, in all lanes together
)

// checkSize refuses a design that is past a limit, before it is built.
func (l *lowerer) checkSize() error {
	words, largest := 0, &blocks.Memory{}
	for _, memory := range l.program.Memories {
		if words += l.Lanes * wordsOf(memory); wordsOf(memory) > wordsOf(largest) {
			largest = memory
		}
	}
	if words > maxMemoryWords {
		return diag.Errorf(largest.Pos, "the design's memories hold %d words, more than the limit of %d", words, maxMemoryWords).
			WithHint("use smaller arrays, or lower --stack, --heap, --threads or --lanes")
	}
	if l.Lanes == 1 {
		return nil
	}
	nodes := 0
	for _, part := range l.threads[0].Parts {
		if nodes += l.Lanes * l.threads[0].Region(part, l.Area).Logic.Count(); nodes > maxLaneNodes {
			return diag.Errorf(diag.Pos{}, "%d lanes of this program hold more than %d operations, which is the limit", l.Lanes, maxLaneNodes).
				WithHint("lower --lanes")
		}
	}
	return nil
}

func wordsOf(memory *blocks.Memory) int { return memory.Rows * len(memory.Columns) }
