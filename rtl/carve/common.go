package carve

import (
	"samplec/closure/blocks"
	"samplec/internal/abi"
	"samplec/internal/arith"
	"samplec/rtl"
	"samplec/rtl/region"
)

// Common is what the regions of all a program's threads refer to alike.
type Common struct {
	Done, Halted *region.Label

	operators arith.Evaluator
	memories  map[*blocks.Memory]*region.Memory
	channels  map[*blocks.Channel]*region.Channel
	users     map[facility]int // how many threads use each
}

// facility is a memory or a stream.
type facility struct {
	memory *blocks.Memory
	port   *abi.Port
}

// NewCommon starts the Common of a linked program.
func NewCommon(program *blocks.Program) *Common {
	c := &Common{
		Done:     &region.Label{Name: "done", Pos: program.Threads[0].Pos, Final: true},
		Halted:   &region.Label{Name: "halted", Final: true},
		memories: map[*blocks.Memory]*region.Memory{}, channels: map[*blocks.Channel]*region.Channel{},
		users: map[facility]int{},
	}
	for _, thread := range program.Threads {
		seen := map[facility]bool{{}: true}
		for _, b := range thread.Blocks {
			for _, instr := range b.Instrs {
				if used := (facility{instr.Memory, instr.Port}); !seen[used] {
					seen[used] = true
					c.users[used]++
				}
			}
		}
	}
	return c
}

// shared reports whether other threads use the memory or stream that instr does.
func (c *Common) shared(instr *blocks.Instr) bool {
	return c.users[facility{instr.Memory, instr.Port}] > 1
}

func (c *Common) memory(m *blocks.Memory) *region.Memory {
	if c.memories[m] == nil {
		use := map[blocks.MemoryUse]rtl.MemoryUse{
			blocks.UseArray: rtl.UseArray, blocks.UseStack: rtl.UseStack,
			blocks.UseHeap: rtl.UseHeap, blocks.UseCollector: rtl.UseCollector,
		}[m.Use]
		c.memories[m] = &region.Memory{Name: m.Name, Pos: m.Pos, Use: use, Rows: m.Rows, Columns: m.Columns}
	}
	return c.memories[m]
}

func (c *Common) channel(from *blocks.Channel) *region.Channel {
	if c.channels[from] == nil {
		c.channels[from] = &region.Channel{Name: from.Name, Pos: from.Pos, Columns: from.Columns, Starts: from.Use == blocks.ChannelStart}
	}
	return c.channels[from]
}
