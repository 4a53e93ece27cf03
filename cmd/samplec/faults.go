package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"samplec/internal/diag"
	"samplec/internal/prim"
)

// raised is a fault, where it first happened.
type raised struct {
	fault prim.Fault
	pos   diag.Pos
}

func saturateFlag(to *bool) cli.Flag {
	return switchFlag("saturate", "let the overflow fault pass as a warning", to)
}

// reportFaults names each fault, and gives statusFault unless all may pass.
func (c *console) reportFaults(faults []raised, saturate bool) error {
	var failure error
	for _, r := range faults {
		cause, mend := explainFault(r.fault)
		m := &diag.Message{Pos: r.pos, Text: fmt.Sprintf("%s fault: %s", r.fault, cause), Hint: mend}
		if saturate && r.fault == prim.FaultOverflow {
			m.Warning, m.Hint = true, ""
		} else {
			failure = statusFault
		}
		c.report(m)
	}
	return failure
}

func explainFault(fault prim.Fault) (cause, mend string) {
	switch fault {
	case prim.FaultOverflow:
		return "a double did not fit, and saturated", "raise --int-bits, or accept it with --saturate"
	case prim.FaultDomain:
		return "a value was not valid here, so the nearest valid one was used", "check the divisor, the argument or the declared range"
	case prim.FaultIndex:
		return "this is outside its table or array, so the design halted", "positions count from 0"
	case prim.FaultStack:
		return "the recursion went too deep, so the design halted", "in hardware --stack sets the depth"
	case prim.FaultHeap:
		return "there was too much live data, so the design halted", "in hardware --heap sets the room"
	case prim.FaultException:
		return "nothing caught this, so the design halted", "handle it with try ... catch"
	default:
		return "the design had no room for another thread or MVar, and halted", "in hardware --threads sets how many"
	}
}
