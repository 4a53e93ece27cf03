package regmap

import (
	"strings"

	"samplec/internal/prim"
)

// Magic is "SMP" and then the version of the layout, which changes only if old firmware would misread a new map.
const Magic = 0x534D5001

// The bits of COMMAND.
const (
	CommandStart = iota
	CommandStop
	CommandApply
)

// The bits of STATUS.
const (
	StatusRunning = iota
	StatusDone
	StatusHalted
)

// The bits of ERRORS.
const (
	ErrorEmpty = iota
	ErrorFull
	ErrorAddress
)

// The bits of IRQ_ENABLE and IRQ_PENDING.
const (
	IRQFIFO = iota
	IRQFault
	IRQError
	IRQDone
)

// LevelBits is the width of a count of beats.
const LevelBits = 16

// Control is the registers that every peripheral has.
type Control struct {
	Magic, ID, Command, Status, Faults, Errors *Register
	IRQEnable, IRQPending, SeedLow, SeedHigh   *Register
	Depth                                      *Register
}

// DefaultDepthLog2 sizes the FIFOs, unless the wrapper's generic does.
const DefaultDepthLog2 = 4

// addControl gives the offsets by its order, so a new register goes last.
func (m *Map) addControl(seed uint64) {
	m.Magic = m.add(Register{Name: "magic", Access: ReadOnly, Width: WordBits, Reset: Magic, Doc: "the letters SMP, and the version of this layout"})
	m.ID = m.add(Register{Name: "id", Access: ReadOnly, Width: WordBits, Doc: "a checksum of the design, which ties a driver to it"})
	m.Command = m.add(Register{Name: "command", Access: WriteOnly, Group: "COMMAND", Doc: "a 1 gives the command", Flags: []Flag{
		CommandStart: {"START", "apply the parameters, empty the FIFOs, clear the faults, and run afresh from the seed"},
		CommandStop:  {"STOP", "abandon all runs; what has come out can still be read"},
		CommandApply: {"APPLY", "give all the parameters at once to the runs that begin from now on"},
	}})
	m.Status = m.add(Register{Name: "status", Access: ReadOnly, Group: "STATUS", Doc: "the state of the design", Flags: []Flag{
		StatusRunning: {"RUNNING", "started, and not stopped since"},
		StatusDone:    {"DONE", "a top that gives unit has ended"},
		StatusHalted:  {"HALTED", "a fault has halted the design, and the runs ahead of it have ended"},
	}})
	m.Faults = m.add(Register{Name: "faults", Access: ReadOnly, Group: "FAULT", Doc: "the faults raised since START", Flags: faultFlags()})
	m.Errors = m.add(Register{
		Name: "errors", Access: ReadWrite, Group: "ERROR", ClearedByOne: true, Doc: "accesses that failed; write a 1 to clear a bit",
		Flags: []Flag{
			ErrorEmpty:   {"EMPTY", "an empty FIFO was read, and gave 0"},
			ErrorFull:    {"FULL", "a beat was written to a FIFO without room, and was dropped"},
			ErrorAddress: {"ADDRESS", "there is no register there, or a read-only one was written"},
		},
	})
	causes := []Flag{
		IRQFIFO:  {"FIFO", "the level of some FIFO has reached its threshold"},
		IRQFault: {"FAULT", "FAULTS is not 0"},
		IRQError: {"ERROR", "ERRORS is not 0"},
		IRQDone:  {"DONE", "STATUS has DONE"},
	}
	m.IRQEnable = m.add(Register{Name: "irq_enable", Access: ReadWrite, Group: "IRQ", Flags: causes, Doc: "the causes that raise the interrupt"})
	m.IRQPending = m.add(Register{Name: "irq_pending", Access: ReadOnly, Flags: causes, Doc: "the causes that hold now, enabled or not"})
	m.SeedLow = m.add(Register{Name: "seed_lo", Access: ReadWrite, Width: WordBits, Reset: uint32(seed), Doc: "the seed for the next START; low word"})
	m.SeedHigh = m.add(Register{Name: "seed_hi", Access: ReadWrite, Width: WordBits, Reset: uint32(seed >> WordBits), Doc: "the seed for the next START; high word"})
	m.Depth = m.add(Register{Name: "fifo_depth", Access: ReadOnly, Width: LevelBits, Reset: 1 << DefaultDepthLog2, Doc: "the beats that each FIFO holds"})
}

func faultFlags() (flags []Flag) {
	for fault := range prim.FaultCount {
		effect := "the design goes on"
		if fault.Halts() {
			effect = "the design halts"
		}
		flags = append(flags, Flag{strings.ToUpper(fault.String()), effect})
	}
	return flags
}
