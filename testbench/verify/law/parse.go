package law

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"text/scanner"
)

// Parse reads calls of the prelude's distributions, such as "normal(0, 1/2)",
// with commas between them. A "_" in the list gives nil.
func Parse(text string) ([]*Law, error) {
	p := &parser{text: text}
	p.Init(strings.NewReader(text))
	p.Mode = scanner.ScanIdents | scanner.ScanInts | scanner.ScanFloats
	p.Error = func(*scanner.Scanner, string) {} // a bad token is reported where it is read
	p.next()
	laws := []*Law{p.law()}
	for p.accept(',') {
		laws = append(laws, p.law())
	}
	if p.token != scanner.EOF {
		p.expected("a comma or the end")
	}
	if p.err != nil {
		return nil, p.err
	}
	return laws, nil
}

// parser keeps its first error, and from then on sees only the end of the text.
type parser struct {
	scanner.Scanner
	text  string
	token rune
	err   error
}

func (p *parser) next() {
	if p.err == nil {
		p.token = p.Scan()
	}
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err, p.token = fmt.Errorf(format, args...), scanner.EOF
	}
}

func (p *parser) expected(what string) {
	found := strconv.Quote(p.TokenText())
	if p.token == scanner.EOF {
		found = "the end"
	}
	p.fail("expected %s, but found %s", what, found)
}

func (p *parser) accept(token rune) bool {
	if p.token != token {
		return false
	}
	p.next()
	return true
}

func (p *parser) require(token rune) {
	if !p.accept(token) {
		p.expected(strconv.Quote(string(token)))
	}
}

func (p *parser) law() *Law {
	name, start := p.TokenText(), p.Offset
	if !p.accept(scanner.Ident) {
		p.expected("the name of a distribution")
		return nil
	}
	if name == "_" {
		return nil
	}
	f, args := p.family(name), []float64(nil)
	if f.params != "" {
		args = p.arguments(f)
	}
	if p.err != nil {
		return nil
	}
	law := &Law{Text: strings.TrimSpace(p.text[start:p.Offset]), Discrete: f.discrete, cdf: f.make(args)}
	if law.cdf == nil {
		p.fail("%s(%s) needs %s", f.name, f.params, f.needs)
	}
	return law
}

func (p *parser) family(name string) family {
	var names []string
	for _, f := range families() {
		if f.name == name {
			return f
		}
		names = append(names, f.name)
	}
	p.fail("%s is not a known distribution; these are: %s", name, strings.Join(names, ", "))
	return family{}
}

func (p *parser) arguments(f family) []float64 {
	if p.token != '(' {
		p.fail("write it with its parameters, as %s(%s)", f.name, f.params)
	}
	p.require('(')
	table := f.params == weightsParam
	if table {
		p.require('[')
	}
	args := []float64{p.argument()}
	for p.accept(',') {
		args = append(args, p.argument())
	}
	if table {
		p.require(']')
	}
	p.require(')')
	if want := strings.Count(f.params, ",") + 1; !table && len(args) != want {
		p.fail("%s(%s) is given %d parameters", f.name, f.params, len(args))
	}
	return args
}

func (p *parser) argument() float64 {
	x := p.sum()
	if math.IsNaN(x) || math.IsInf(x, 0) {
		p.fail("a parameter is not a finite number")
	}
	return x
}

func (p *parser) sum() float64 {
	for x := p.product(); ; {
		switch {
		case p.accept('+'):
			x += p.product()
		case p.accept('-'):
			x -= p.product()
		default:
			return x
		}
	}
}

func (p *parser) product() float64 {
	for x := p.factor(); ; {
		switch {
		case p.accept('*'):
			x *= p.factor()
		case p.accept('/'):
			x /= p.factor()
		default:
			return x
		}
	}
}

func (p *parser) factor() float64 {
	text := p.TokenText()
	switch {
	case p.accept('-'):
		return -p.factor()
	case p.accept('('):
		defer p.require(')')
		return p.sum()
	case text == "pi" && p.accept(scanner.Ident):
		return math.Pi
	case text == "sqrt" && p.accept(scanner.Ident):
		return math.Sqrt(p.factor())
	}
	if strings.HasPrefix(text, "0x") {
		text += "p0"
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || p.token != scanner.Int && p.token != scanner.Float {
		p.expected("a number")
	}
	p.next()
	return x
}
