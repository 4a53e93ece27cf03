package main

import (
	"fmt"
	"slices"
	"strings"

	"samplec/frontend"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
)

// parameters gives the value of each of the top's open parameters, and nil for
// those that --set leaves out.
func (c *console) parameters(ports *abi.Interface, sets, consts []pair) ([][]abi.Value, error) {
	values := make([][]abi.Value, len(ports.Params))
	for _, set := range sets {
		if hasName(consts, set.name) {
			return nil, usagef("%s has both --set and --const; --set drives its port, --const compiles it in", set.name)
		}
		at, err := findPort(ports.Params, set.name, "--set", "parameter")
		if err != nil {
			return nil, err
		}
		value, warnings, err := frontend.ParseValue(ports.Params[at], set.value)
		c.report(aboutSet(set.name, warnings)...)
		if err != nil {
			return nil, aboutSet(set.name, diag.Messages(err))
		}
		values[at] = value
	}
	for i, port := range ports.Params {
		if len(port.Fields) == 0 {
			values[i] = []abi.Value{}
		}
	}
	return values, nil
}

// aboutSet makes messages say which --set they are about.
func aboutSet(name string, messages diag.List) diag.List {
	for _, m := range messages {
		m.Text = "--set " + name + ": " + m.Text
	}
	return messages
}

// allParameters is like parameters, but names any that are left out.
func (c *console) allParameters(ports *abi.Interface, sets, consts []pair) ([][]abi.Value, error) {
	values, err := c.parameters(ports, sets, consts)
	if err != nil {
		return nil, err
	}
	var missing diag.List
	for i, port := range ports.Params {
		if values[i] == nil {
			missing = append(missing, diag.Errorf(port.Pos, "parameter %s : %s has no value", port.Name, port.Type).
				WithHint(fmt.Sprintf("give it one with --set %s=VALUE, or compile one in with --const", port.Name)))
		}
	}
	if len(missing) > 0 {
		return nil, missing
	}
	return values, nil
}

// findPort gives the index of the port that a flag names.
func findPort(ports []*abi.Port, name, flag, kind string) (int, error) {
	var known []string
	for _, port := range ports {
		known = append(known, port.Name)
	}
	if at := slices.Index(known, name); at >= 0 {
		return at, nil
	}
	hint := diag.DidYouMean(name, known)
	if len(known) == 0 {
		hint = "the design has none"
	} else if hint == "" {
		hint = "the design has " + strings.Join(known, ", ")
	}
	return 0, diag.Errorf(diag.Pos{}, "%s: there is no %s %s", flag, kind, name).WithHint(hint)
}

func raws(values [][]abi.Value) [][]num.Int {
	all := make([][]num.Int, len(values))
	for i, fields := range values {
		for _, field := range fields {
			all[i] = append(all[i], field.Raw)
		}
	}
	return all
}
