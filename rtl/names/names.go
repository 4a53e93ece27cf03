// Package names gives the parts of an RTL module their names in hardware, so
// that the VHDL, its bench and the simulator's waveforms all agree.
//
// A name stays as near to the source's as it can while being a basic identifier
// that neither VHDL nor Verilog reserves, and unique when case is ignored. Ports
// choose first, since users write their names down.
package names

import (
	"strconv"

	"samplec/internal/abi"
	"samplec/rtl"
)

// The suffixes of a stream's three ports.
const (
	Valid = "_tvalid"
	Ready = "_tready"
	Data  = "_tdata"
)

// Entity makes a file's stem, or any other text, into the name of an entity. A
// name that is fit for one is left as it is.
func Entity(text string) string {
	name := legal(text, "sampler")
	if NewScope().has(name) {
		return name + "_core"
	}
	return name
}

// Table holds the names of one module.
type Table struct {
	*Scope // for further names
	Entity string

	// Ports is the entity's ports, in order.
	Ports   []Port
	Signals map[*rtl.Signal]string
	// Machines names each machine's state register.
	Machines map[*rtl.Machine]string
	States   map[*rtl.State]string
	Memories map[*rtl.Memory]string
}

// Role is what a port carries.
type Role uint8

// The roles of a port.
const (
	RoleClock Role = iota
	RoleReset
	RoleParam
	RoleValid
	RoleReady
	RoleData
	RoleDone
	RoleFault
)

// Port is one port of the entity.
type Port struct {
	Name   string
	Role   Role
	Input  bool
	Bits   int         // 1 for a std_logic; a vector has at least 8
	Param  *rtl.Param  // for RoleParam
	Stream *rtl.Stream // for RoleValid, RoleReady and RoleData
}

// Of names the parts of m, as the entity of the given name.
func Of(m *rtl.Module, entity string) *Table {
	t := &Table{
		Scope: NewScope(), Entity: Entity(entity),
		Signals: map[*rtl.Signal]string{}, Machines: map[*rtl.Machine]string{},
		States: map[*rtl.State]string{}, Memories: map[*rtl.Memory]string{},
	}
	t.namePorts(m)
	t.Fresh(t.Entity)
	for _, port := range t.Ports {
		t.namePortSignals(port)
	}
	if m.Done != nil {
		t.name(m.Done, "finished")
	}
	for _, machine := range m.Machines {
		t.Machines[machine] = t.Fresh(machine.Name + "_state")
		for _, state := range machine.States {
			t.States[state] = t.Fresh("st_" + state.Name)
		}
	}
	for _, memory := range m.Memories {
		t.Memories[memory] = t.Fresh(memory.Name)
	}
	for _, signal := range m.Signals {
		t.name(signal, signal.Node.Name)
	}
	return t
}

func (t *Table) name(signal *rtl.Signal, hint string) {
	if signal != nil && t.Signals[signal] == "" {
		t.Signals[signal] = t.Fresh(hint)
	}
}

func (t *Table) namePorts(m *rtl.Module) {
	// The fixed streams go first, so that one of the user's cannot take their names.
	result, entropy := t.streamPorts(m.Result, "result"), t.streamPorts(m.Entropy, "entropy")
	t.Ports = []Port{{Name: "clk", Role: RoleClock, Input: true, Bits: 1}, {Name: "rst", Role: RoleReset, Input: true, Bits: 1}}
	for _, p := range m.Params {
		t.Ports = append(t.Ports, Port{Name: t.Fresh("p_" + p.Port.Name), Role: RoleParam, Input: true, Bits: p.Port.Bits(), Param: p})
	}
	t.Ports = append(t.Ports, result...)
	if m.Result == nil {
		t.Ports = append(t.Ports, Port{Name: "done", Role: RoleDone, Bits: 1})
	}
	for _, s := range m.Streams {
		t.Ports = append(t.Ports, t.streamPorts(s, s.Port.Name)...)
	}
	t.Ports = append(append(t.Ports, entropy...), Port{Name: "fault", Role: RoleFault, Bits: 8})
}

func (t *Table) streamPorts(s *rtl.Stream, name string) []Port {
	if s == nil {
		return nil
	}
	stem := t.Family(name, Valid, Ready, Data)
	return []Port{
		{Name: stem + Valid, Role: RoleValid, Input: s.Port.Input, Bits: 1, Stream: s},
		{Name: stem + Ready, Role: RoleReady, Input: !s.Port.Input, Bits: 1, Stream: s},
		{Name: stem + Data, Role: RoleData, Input: s.Port.Input, Bits: s.Port.Bits(), Stream: s},
	}
}

// namePortSignals names the signals behind a port. A one-bit input is its own signal.
func (t *Table) namePortSignals(port Port) {
	switch s := port.Stream; port.Role {
	case RoleParam:
		t.nameFields(port.Param.Port, port.Param.Fields, port.Param.Port.Name)
	case RoleData:
		t.nameFields(s.Port, s.Fields, s.Port.Name+"_data")
	case RoleValid:
		t.nameHandshake(port, s.Valid, s.Port.Name+"_valid")
	case RoleReady:
		t.nameHandshake(port, s.Ready, s.Port.Name+"_ready")
	}
}

func (t *Table) nameHandshake(port Port, signal *rtl.Signal, hint string) {
	if port.Input {
		t.Signals[signal] = port.Name
	}
	t.name(signal, hint)
}

func (t *Table) nameFields(port *abi.Port, fields []*rtl.Signal, hint string) {
	for i, field := range fields {
		if len(port.Fields) == 1 {
			t.name(field, hint)
		} else {
			t.name(field, hint+"_"+strconv.Itoa(i+1))
		}
	}
}
