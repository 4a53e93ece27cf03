package direct

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"samplec/cps"
	"samplec/internal/abi"
	"samplec/internal/prim"
)

// declarations is what stands before the definitions. Each is made when first needed.
type declarations struct {
	namer
	program    *cps.Program
	lines      []string
	intrinsics bool
	ports      map[*abi.Port]string
	types      map[*cps.Data]*dataType
	enums      map[string]*dataType // by their constructors
	helpers    map[string]string
}

type dataType struct {
	name         string
	constructors []string
}

// newDeclarations names the ports before all else, so that they keep their names.
func newDeclarations(p *cps.Program) *declarations {
	d := &declarations{
		namer: namer{}, program: p, ports: map[*abi.Port]string{}, types: map[*cps.Data]*dataType{},
		enums: map[string]*dataType{}, helpers: map[string]string{},
	}
	for _, name := range strings.Fields(reserved) {
		d.fresh(name)
	}
	for _, intrinsic := range prim.Intrinsics() {
		d.fresh(intrinsic.Name)
	}
	for _, port := range slices.Concat(p.Interface.Params, p.Interface.Streams) {
		d.ports[port] = d.fresh(port.Name)
	}
	if p.Interface.Result != nil {
		d.portType(p.Interface.Result)
	}
	for _, port := range p.Interface.Streams {
		if typ := d.portType(port); port.Input {
			d.declare("input %s : %s;", d.ports[port], typ)
		} else if !isPrint(port) {
			d.declare("output %s : %s;", d.ports[port], typ)
		}
	}
	return d
}

func isPrint(port *abi.Port) bool { return port.Name == "print" && !port.Input }

func (d *declarations) declare(format string, args ...any) {
	d.lines = append(d.lines, fmt.Sprintf(format, args...)+"\n")
}

func (d *declarations) header() string {
	text := strings.Join(d.lines, "")
	if d.intrinsics {
		return "import \"intrinsics\";\n" + text
	}
	return text
}

func (d *declarations) freshNames(stem string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = d.fresh(stem)
	}
	return names
}

// helper declares something once, with its name at the %s, and gives the name.
func (d *declarations) helper(stem string, text func() string) string {
	if d.helpers[stem] == "" {
		d.helpers[stem] = d.fresh(stem)
		d.declare(text(), d.helpers[stem])
	}
	return d.helpers[stem]
}

// raised names the exception that carries every value raised inside the program.
func (d *declarations) raised() string {
	return d.helper("Raised", func() string {
		if d.program.Raised == nil {
			return "exception %s(unit);"
		}
		return "exception %s(" + d.typeOf(d.program.Raised) + ");"
	})
}

// fatal names an exception that nothing catches.
func (d *declarations) fatal() string {
	return d.helper("Fatal", func() string { return "exception %s;" })
}

func (d *declarations) asWide() string {
	return d.helper("asWide", func() string { return "%s(x : " + d.intrinsic("wide") + ") = x;" })
}

func (d *declarations) confine() string {
	return d.helper("confine", func() string {
		return "%s(x, lo, hi) = let _ = 1 %% (if (x < lo || x > hi) 0 else 1) in clamp(x, lo, hi);"
	})
}

// intrinsic notes the use of a name that only the prelude sees unless it is imported.
func (d *declarations) intrinsic(name string) string {
	d.intrinsics = true
	return name
}

// declareChoice declares a sum of n types, and gives its constructors.
func (d *declarations) declareChoice(n int) []string {
	constructors := d.freshNames("At", n)
	params, alternatives := make([]string, n), make([]string, n)
	for i := range n {
		params[i] = "a" + strconv.Itoa(i+1)
		alternatives[i] = apply(constructors[i], params[i])
	}
	d.declare("type %s %s = %s;", d.fresh("Entry"), strings.Join(params, " "), strings.Join(alternatives, " | "))
	return constructors
}

func (d *declarations) newType(name string, constructors []string) *dataType {
	t := &dataType{name: d.fresh(name)}
	for _, constructor := range constructors {
		t.constructors = append(t.constructors, d.fresh(constructor))
	}
	return t
}

func (d *declarations) dataType(data *cps.Data) *dataType {
	if d.types[data] == nil {
		t := d.newType(data.Name, data.Constructors)
		d.types[data] = t
		alternatives := make([]string, len(t.constructors))
		for tag, fields := range data.Fields {
			alternatives[tag] = construct(t.constructors[tag], d.typesOf(fields))
		}
		d.declare("type %s = %s;", t.name, strings.Join(alternatives, " | "))
	}
	return d.types[data]
}

func (d *declarations) typesOf(shapes []*cps.Shape) []string {
	types := make([]string, len(shapes))
	for i, shape := range shapes {
		types[i] = d.typeOf(shape)
	}
	return types
}

func (d *declarations) typeOf(shape *cps.Shape) string {
	switch args := d.typesOf(shape.Args); {
	case shape.Data != nil:
		return d.dataType(shape.Data).name
	case shape.Name == "":
		return d.scalar(shape.Scalar)
	case shape.Name == cps.Product:
		return product(args)
	case shape.Name == cps.Arrow:
		return "(" + product(args[:len(args)-1]) + " -> P " + args[len(args)-1] + ")"
	default:
		return "(" + shape.Name + " " + args[0] + ")"
	}
}

func product(types []string) string {
	switch len(types) {
	case 0:
		return "unit"
	case 1:
		return types[0]
	default:
		return "(" + strings.Join(types, " * ") + ")"
	}
}

func (d *declarations) scalar(t prim.Type) string {
	switch {
	case t.Kind != prim.KindFixed:
		return t.String()
	case t.Format == d.program.Interface.Format:
		return "double"
	default:
		return d.intrinsic("wide")
	}
}
