package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/frontend/syntax"
)

// The kinds of flag. Each checks its text and stores it; what it points to at
// first is its default. In a usage text, backquotes mark the value's name.

func valueFlag(name, usage, initial string, parse func(string) error) *cli.StringFlag {
	return &cli.StringFlag{Name: name, Usage: usage, DefaultText: initial, Action: func(_ *cli.Context, text string) error {
		if err := parse(text); err != nil {
			return usagef("%s cannot be %q: %v", dashed(name), text, err)
		}
		return nil
	}}
}

func textFlag(name, usage string, to *string) *cli.StringFlag {
	return valueFlag(name, usage, *to, func(text string) error {
		if *to = text; text == "" {
			return fmt.Errorf("give a value, or leave the flag out")
		}
		return nil
	})
}

func pathFlag(name, usage string, to *string) *cli.StringFlag {
	flag := textFlag(name, usage, to)
	flag.TakesFile = true
	return flag
}

func switchFlag(name, usage string, to *bool) *cli.BoolFlag {
	return &cli.BoolFlag{Name: name, Usage: usage, Destination: to, DisableDefaultText: true}
}

// countFlag takes a whole number such as 1000, 1_000 or 1e3. A default of 0 is not shown.
func countFlag[N int | int64](name, usage string, to *N, least, most N) *cli.StringFlag {
	initial := ""
	if *to != 0 {
		initial = strconv.FormatInt(int64(*to), 10)
	}
	return valueFlag(name, usage, initial, func(text string) error {
		value, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
		if err != nil || value != math.Trunc(value) || value < float64(least) || value > float64(most) {
			return fmt.Errorf("it takes a whole number from %d to %d", least, most)
		}
		*to = N(value)
		return nil
	})
}

// choice is a flag with a few values, which completion offers.
type choice struct {
	*cli.StringFlag
	values []string
}

func choiceFlag(name, usage string, to *string, values ...string) choice {
	list := strings.Join(values, ", ")
	return choice{values: values, StringFlag: valueFlag(name, usage+": "+list, *to, func(text string) error {
		if *to = strings.ToLower(text); slices.Contains(values, *to) {
			return nil
		}
		if near := nearestWord(text, values); near != "" {
			return fmt.Errorf("did you mean %s? It takes one of %s", near, list)
		}
		if slices.Contains(values, "generic") {
			list += "; generic is for any vendor's part"
		}
		return fmt.Errorf("it takes one of %s", list)
	})}
}

// pair is one use of a flag such as --set.
type pair struct{ name, value string }

// valuePair is the form of the flags that give a parameter its value.
const valuePair = "NAME=VALUE"

// repeated is a flag that may be given many times.
type repeated struct {
	*cli.StringSliceFlag
	form string
}

// String gives its line of help, which the library would make twice as wide.
func (r repeated) String() string { return "--" + r.Name + " " + r.form + "\t" + r.Usage }

func pairsFlag(name, form, usage string, to *[]pair) repeated {
	return repeated{form: form, StringSliceFlag: &cli.StringSliceFlag{Name: name, Usage: usage, KeepSpace: true, Action: func(_ *cli.Context, texts []string) error {
		for _, text := range texts {
			key, value, _ := strings.Cut(text, "=")
			if key = syntax.Canonical(strings.TrimSpace(key)); key == "" || value == "" {
				return usagef("--%s takes %s, not %q", name, form, text)
			}
			if form == valuePair && strings.Contains(value, "=") {
				return usagef("--%s takes one %s, not %q; repeat the flag for each", name, form, text)
			}
			if hasName(*to, key) {
				return usagef("--%s gives %s twice", name, key)
			}
			*to = append(*to, pair{key, value})
		}
		return nil
	}}}
}

func hasName(pairs []pair, name string) bool {
	return slices.ContainsFunc(pairs, func(p pair) bool { return p.name == name })
}

func seedFlag(to *uint64) *cli.StringFlag {
	*to = 1
	return valueFlag("seed", "seed the generators with `S`: 64 bits, decimal or 0x hex", "1", func(text string) (err error) {
		digits, base := strings.ToLower(strings.ReplaceAll(text, "_", "")), 10
		if hex, ok := strings.CutPrefix(digits, "0x"); ok {
			digits, base = hex, 16
		}
		if *to, err = strconv.ParseUint(digits, base, 64); err != nil {
			return fmt.Errorf("it takes a whole number from 0 to 2^64 - 1, in decimal or after 0x")
		}
		return nil
	})
}
