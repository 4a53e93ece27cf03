package prim

// Fault is a bit of the fault port.
type Fault uint8

// The faults, in the order of their bits.
const (
	FaultOverflow Fault = iota
	FaultDomain
	FaultIndex
	FaultStack
	FaultHeap
	FaultException
	FaultThreads
	FaultCount
)

// String gives the name that users see.
func (f Fault) String() string {
	return [...]string{"overflow", "domain", "index", "stack", "heap", "exception", "threads"}[f]
}

// Halts reports whether the design stops at f.
func (f Fault) Halts() bool { return f >= FaultIndex }

// Faults is a set of faults, laid out as on the fault port.
type Faults uint8

// Set gives the set that holds just f.
func (f Fault) Set() Faults { return 1 << f }

// Has reports whether f is in the set.
func (s Faults) Has(f Fault) bool { return s&f.Set() != 0 }
