package peripheral

import (
	"samplec/firmware/regmap"
	v "samplec/vhdl/syntax"
)

// front is the part of a peripheral that knows the bus.
type front struct {
	clock   v.Name
	inReset v.Expr
	ports   []v.Object
	decls   []v.Decl
	body    []v.Stmt
}

func (b Bus) front(addressBits int) *front {
	if b == AXILite {
		return axiLite(addressBits)
	}
	return wishbone(addressBits)
}

// port adds a port, which is a std_logic if it has one bit.
func (f *front) port(name v.Name, mode v.Mode, width int) v.Name {
	port := v.Object{Name: name, Mode: mode, Type: v.Logic}
	if width > 1 {
		port.Type = v.Vector(v.LogicVector, width)
	}
	f.ports = append(f.ports, port)
	return name
}

// drive adds an output with its value.
func (f *front) drive(name v.Name, width int, value v.Expr) {
	f.body = append(f.body, v.Drive(f.port(name, v.Out, width), value))
}

// The state of the AXI4-Lite front end.
const (
	hasWriteAddress v.Name = "has_write_address"
	hasWriteData    v.Name = "has_write_data"
	hasReadAddress  v.Name = "has_read_address"
	writeAddress    v.Name = "write_address"
	readAddress     v.Name = "read_address"
	writeAnswered   v.Name = "write_answered"
	readAnswered    v.Name = "read_answered"
)

// axiLite holds each of the three request channels in a register of its own, so they may come in any order.
func axiLite(addressBits int) *front {
	f := &front{decls: []v.Decl{
		bit(hasWriteAddress), bit(hasWriteData), bit(hasReadAddress), bit(writeAnswered), bit(readAnswered),
		vector(writeAddress, addressBits-2), vector(readAddress, addressBits-2),
	}}
	f.clock, f.inReset = f.port("aclk", v.In, 1), v.IsLow(f.port("aresetn", v.In, 1))
	body := append(lower(reading, writing),
		f.axiRequest("aw", hasWriteAddress, v.Drive(writeAddress, f.axiAddress("aw", addressBits))),
		f.axiRequest("w", hasWriteData,
			v.Drive(writeData, f.port("s_axi_wdata", v.In, regmap.WordBits)), v.Drive(strobes, f.port("s_axi_wstrb", v.In, regmap.WordBytes))),
		f.axiResponse("b", writeAnswered),
		f.axiRequest("ar", hasReadAddress, v.Drive(readAddress, f.axiAddress("ar", addressBits))),
		f.axiResponse("r", readAnswered))
	f.drive("s_axi_rdata", regmap.WordBits, readData)
	body = append(body, axiTurn(),
		v.IfThen(f.inReset, lower(reading, writing, hasWriteAddress, hasWriteData, hasReadAddress, writeAnswered, readAnswered)...))
	f.body = append(f.body, v.Blank{}, v.Clocked("transfers", f.clock, body...))
	return f
}

// axiTurn does one access at a time. Neither kind starves, as each leaves a gap while its next request comes in.
func axiTurn() v.Stmt {
	arms := []v.If{
		{Cond: v.IsHigh(writing), Then: append(lower(hasWriteAddress, hasWriteData), v.Drive(writeAnswered, v.High))},
		{Cond: v.IsHigh(reading), Then: append(lower(hasReadAddress), v.Drive(readAnswered, v.High))},
		{
			Cond: and(v.IsHigh(hasWriteAddress), v.IsHigh(hasWriteData), v.IsLow(writeAnswered)),
			Then: []v.Stmt{v.Drive(writing, v.High), v.Drive(address, writeAddress)},
		},
		{Cond: and(v.IsHigh(hasReadAddress), v.IsLow(readAnswered)), Then: []v.Stmt{v.Drive(reading, v.High), v.Drive(address, readAddress)}},
	}
	for i := len(arms) - 1; i > 0; i-- {
		arms[i-1].Else = []v.Stmt{arms[i]}
	}
	return arms[0]
}

// axiAddress adds the ports of an address, and gives the word that it picks.
func (f *front) axiAddress(channel v.Name, bits int) v.Expr {
	port := f.port("s_axi_"+channel+"addr", v.In, bits)
	f.ports = append(f.ports, v.Object{
		Name: "s_axi_" + channel + "prot", Mode: v.In, Type: v.Vector(v.LogicVector, 3), Init: v.All(v.Low), Comment: "ignored",
	})
	return v.Slice(port, 2, bits-2)
}

func (f *front) axiRequest(channel, held v.Name, take ...v.Stmt) v.Stmt {
	valid := f.port("s_axi_"+channel+"valid", v.In, 1)
	f.drive("s_axi_"+channel+"ready", 1, v.Not(held))
	return v.IfThen(and(v.IsHigh(valid), v.IsLow(held)), append(take, v.Drive(held, v.High))...)
}

// axiResponse is always OKAY: an error would trap the processor, so ERRORS has it instead.
func (f *front) axiResponse(channel, answered v.Name) v.Stmt {
	f.drive("s_axi_"+channel+"valid", 1, answered)
	ready := f.port("s_axi_"+channel+"ready", v.In, 1)
	f.drive("s_axi_"+channel+"resp", 2, constant(0, 2))
	return v.IfThen(v.IsHigh(ready), v.Drive(answered, v.Low))
}

// wishbone answers a classic cycle after two wait states, unless the master has given it up.
func wishbone(addressBits int) *front {
	const answered, wordAddress v.Name = "answered", "wb_adr_i"
	f := &front{decls: []v.Decl{bit(answered)}}
	f.clock, f.inReset = f.port("wb_clk_i", v.In, 1), v.IsHigh(f.port("wb_rst_i", v.In, 1))
	asked, writes := and(f.port("wb_cyc_i", v.In, 1), f.port("wb_stb_i", v.In, 1)), f.port("wb_we_i", v.In, 1)
	f.ports = append(f.ports, v.Object{Name: wordAddress, Mode: v.In, Type: v.Slice(v.LogicVector, 2, addressBits-2), Comment: "of a word"})
	begin := v.IfThen(and(v.IsHigh(asked), v.IsLow(or(reading, writing, answered))),
		v.Drive(reading, v.Not(writes)), v.Drive(writing, writes), v.Drive(address, wordAddress),
		v.Drive(strobes, f.port("wb_sel_i", v.In, regmap.WordBytes)), v.Drive(writeData, f.port("wb_dat_i", v.In, regmap.WordBits)))
	f.drive("wb_dat_o", regmap.WordBits, readData)
	f.drive("wb_ack_o", 1, and(answered, asked))
	body := append(lower(reading, writing), v.Drive(answered, and(or(reading, writing), asked)), begin,
		v.IfThen(f.inReset, lower(reading, writing, answered)...))
	f.body = append(f.body, v.Blank{}, v.Clocked("transfers", f.clock, body...))
	return f
}
