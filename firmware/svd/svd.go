// Package svd writes a register map as CMSIS-SVD 1.3, which debuggers and generators of bindings read.
package svd

import (
	"encoding/xml"
	"fmt"
	"strings"

	"samplec/firmware/regmap"
	"samplec/rtl/names"
)

// The schema fixes the order of the elements.

type device struct {
	XMLName         xml.Name   `xml:"device"`
	SchemaVersion   string     `xml:"schemaVersion,attr"`
	Name            string     `xml:"name"`
	Version         string     `xml:"version"`
	Description     string     `xml:"description"`
	AddressUnitBits int        `xml:"addressUnitBits"`
	Width           int        `xml:"width"`
	Size            int        `xml:"size"`
	ResetMask       string     `xml:"resetMask"`
	Peripheral      peripheral `xml:"peripherals>peripheral"`
}

type peripheral struct {
	Name        string     `xml:"name"`
	Description string     `xml:"description"`
	BaseAddress string     `xml:"baseAddress"`
	Offset      int        `xml:"addressBlock>offset"`
	Size        string     `xml:"addressBlock>size"`
	Usage       string     `xml:"addressBlock>usage"`
	Registers   []register `xml:"registers>register"`
}

type register struct {
	Name                string        `xml:"name"`
	Description         string        `xml:"description"`
	AddressOffset       string        `xml:"addressOffset"`
	Access              regmap.Access `xml:"access"`
	ResetValue          string        `xml:"resetValue"`
	ModifiedWriteValues string        `xml:"modifiedWriteValues,omitempty"`
	ReadAction          string        `xml:"readAction,omitempty"`
	Fields              *fields       `xml:"fields"`
}

type fields struct {
	Field []field `xml:"field"`
}

type field struct {
	Name        string `xml:"name"`
	Description string `xml:"description"`
	BitOffset   int    `xml:"bitOffset"`
	BitWidth    int    `xml:"bitWidth"`
}

// File gives the text of NAME.svd.
func File(m *regmap.Map) ([]byte, error) {
	name := strings.ToUpper(m.Name)
	p := peripheral{Name: name, Description: m.Origin, BaseAddress: hex(0), Size: hex(uint32(m.Size())), Usage: "registers"}
	for _, r := range m.Registers {
		p.Registers = append(p.Registers, describe(r))
	}
	body, err := xml.MarshalIndent(device{
		SchemaVersion: "1.3", Name: name, Version: hex(m.ID.Reset), Description: m.Origin,
		AddressUnitBits: 8, Width: regmap.WordBits, Size: regmap.WordBits, ResetMask: hex(1<<regmap.WordBits - 1), Peripheral: p,
	}, "", "  ")
	return fmt.Appendf(nil, "%s<!-- %s. Set baseAddress to where your system has the peripheral. -->\n%s\n", xml.Header, names.Generated, body), err
}

func hex(value uint32) string { return fmt.Sprintf("0x%08X", value) }

func describe(r *regmap.Register) register {
	made := register{Name: r.Name, Description: r.Doc, AddressOffset: hex(uint32(r.Offset)), Access: r.Access, ResetValue: hex(r.Reset)}
	if r.ClearedByOne {
		made.ModifiedWriteValues = "oneToClear"
	}
	if r.Pops {
		made.ReadAction = "modifyExternal" // which keeps a debugger from reading it unasked
	}
	if len(r.Flags) > 0 {
		made.Fields = &fields{}
	}
	for i, flag := range r.Flags {
		made.Fields.Field = append(made.Fields.Field, field{Name: flag.Name, Description: flag.Doc, BitOffset: i, BitWidth: 1})
	}
	return made
}
