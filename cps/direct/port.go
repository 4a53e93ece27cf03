package direct

import (
	"slices"
	"strconv"
	"strings"

	"samplec/internal/abi"
)

func isTag(field abi.Field) bool { return len(field.Constructors) > 0 }

// enum gives the type that stands for a port's tag.
func (d *declarations) enum(tag abi.Field) *dataType {
	key := list(tag.Constructors)
	if d.enums[key] == nil {
		t := d.newType("Tag", tag.Constructors)
		d.enums[key] = t
		d.declare("type %s = %s;", t.name, strings.Join(t.constructors, " | "))
	}
	return d.enums[key]
}

func (d *declarations) portType(port *abi.Port) string {
	types := make([]string, len(port.Fields))
	for i, field := range port.Fields {
		if types[i] = d.scalar(field.Type); isTag(field) {
			types[i] = d.enum(field).name
		}
	}
	return product(types)
}

func (w *writer) mainParams() string {
	params := make([]string, len(w.Interface.Params))
	for i, port := range w.Interface.Params {
		params[i] = w.ports[port] + " : " + w.portType(port)
	}
	return list(params)
}

// send gives the value for a port, from its fields with their tags as ints.
func (w *writer) send(port *abi.Port, fields []string) string {
	for i := range fields {
		if field := port.Fields[i]; isTag(field) {
			fields[i] = "[" + list(w.enum(field).constructors) + "][" + fields[i] + "]"
		}
	}
	return tuple(fields)
}

// receive undoes send. It names the fields of the port value called name.
func (w *writer) receive(port *abi.Port, name string) string {
	if !slices.ContainsFunc(port.Fields, isTag) {
		return name
	}
	fields := w.freshNames("field", len(port.Fields))
	w.line(tuple(fields) + " = " + name + ";")
	for i, field := range port.Fields {
		if isTag(field) {
			arms := slices.Clone(w.enum(field).constructors)
			for tag := range arms {
				arms[tag] += " => " + strconv.Itoa(tag)
			}
			fields[i] = "match (" + fields[i] + ") { " + list(arms) + " }"
		}
	}
	numbered := w.fresh("fields")
	w.line(numbered + " = " + tuple(fields) + ";")
	return numbered
}
