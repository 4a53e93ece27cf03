package vhdl

import (
	"cmp"
	"strings"

	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
)

// namer finds names for the logic that the source does not name. A comparison goes
// by what it says (n_is_0), a guard or a register's input by its role (pop_is_next,
// x_next), and the rest by the value that it goes into (x_product).
type namer struct {
	roles  word.Map[*role]
	owners word.Map[*role]
}

// role is one use of a node. It names the node, unless name is empty, and owner
// names the logic that goes into it.
type role struct {
	owner, name, suffix string
	rank                rank
}

// rank says which of a node's uses tells most about it, the best last. Those from
// isHeld on are of data, and those before of control.
type rank uint8

const (
	enables rank = iota
	jumps
	raises
	stalls
	isHeld
	isStored
	isAssigned
)

func newNamer(m *rtl.Module, table *names.Table, usersFirst []*word.Node) *namer {
	n := &namer{}
	n.survey(m.Always, "", table)
	for _, machine := range m.Machines {
		for _, state := range machine.States {
			name := cmp.Or(state.Name, "state")
			offer(&n.roles, state.Wait, role{name, name, "_waits", stalls})
			n.survey(state.Actions, name, table)
		}
	}
	for _, node := range usersFirst {
		if len(node.Args) == 0 {
			continue
		}
		owner := n.owner(node)
		for _, arg := range node.Args {
			if old := n.owners.Get(arg); old == nil || old.rank < isHeld && old.rank < owner.rank {
				n.owners.Set(arg, owner)
			}
		}
	}
	return n
}

func offer(roles *word.Map[*role], node *word.Node, r role) {
	if node == nil || len(node.Args) == 0 {
		return
	}
	if old := roles.Get(node); old == nil || old.rank < r.rank {
		roles.Set(node, new(r))
	}
}

func (n *namer) survey(actions []rtl.Action, state string, table *names.Table) {
	for i := range actions {
		switch a := &actions[i]; a.Kind {
		case rtl.Assign:
			target := table.Signals[a.Target]
			offer(&n.roles, a.When, role{cmp.Or(state, target), target, "_load", enables})
			offer(&n.roles, a.Args[0], inputRole(a.Target, target, state))
		case rtl.Goto:
			offer(&n.roles, a.When, role{state, a.Next.Name, "_is_next", jumps})
		case rtl.Raise:
			offer(&n.roles, a.When, role{cmp.Or(state, "any"), a.Fault.String(), "_fault", raises})
		case rtl.Read, rtl.Write:
			memory := table.Memories[a.Memory]
			offer(&n.roles, a.When, role{owner: cmp.Or(state, memory)})
			offer(&n.roles, a.Args[0], role{owner: memory + "_address", rank: isStored})
			for _, data := range a.Args[1:] {
				offer(&n.roles, data, role{owner: memory + "_data", rank: isStored})
			}
		default:
			offer(&n.roles, a.When, role{owner: cmp.Or(state, "generator")})
		}
	}
}

// inputRole is that of the value which a state gives a register.
func inputRole(register *rtl.Signal, name, state string) role {
	switch {
	case register.Owner != "" && register.Node.IsTruth():
		return role{owner: register.Owner}
	case register.Owner != "":
		return role{owner: register.Owner, rank: isHeld}
	case register.Reset != nil && register.Node.IsTruth():
		return role{cmp.Or(state, name), name, "_next", stalls}
	}
	return role{name, name, "_next", isAssigned}
}

// owner gives the use that node, and what goes into it, is named after.
func (n *namer) owner(node *word.Node) *role {
	own, inherited := n.roles.Get(node), n.owners.Get(node)
	switch {
	case node.Name != "" && !node.IsTruth():
		return &role{owner: node.Name, rank: isAssigned}
	case node.Name != "":
		return &role{owner: node.Name}
	case own != nil && (inherited == nil || own.rank >= inherited.rank):
		return own
	case inherited == nil:
		return &role{}
	}
	return inherited
}

// hint gives the name to ask for. Older nodes must have their names by now.
func (l *logic) hint(n *word.Node) string {
	if n.Name != "" && !l.renamed.Has(n) {
		return n.Name
	}
	if said := l.statement(n); said != "" {
		return said
	}
	if r := l.namer.roles.Get(n); r != nil && r.name != "" && n.Name == "" {
		return r.name + r.suffix
	}
	return l.namer.owner(n).owner + "_" + names.Noun(n)
}

// yieldName leaves a name to the slice that is the variable itself, not to the logic behind it.
func (l *logic) yieldName(n *word.Node, name string) {
	for ; n.Name == name && n.Op != word.Input; n = n.Args[0] {
		if l.renamed.Add(n); !n.IsWiring() {
			return
		}
	}
}

// statement words a comparison of signals or small constants, and gives nothing for other logic.
func (l *logic) statement(n *word.Node) string {
	if n.Op != word.Eq && n.Op != word.Lt {
		return ""
	}
	x, y := l.operandName(n.Args[0]), l.operandName(n.Args[1])
	switch {
	case x == "" || y == "" || len(x)+len(y) > maxStatement:
		return ""
	case n.Op == word.Lt:
		return x + "_below_" + y
	}
	return x + "_is_" + y
}

// maxStatement keeps a name that is made of two others readable.
const maxStatement = 32

func (l *logic) operandName(n *word.Node) string {
	for isAlias(n) {
		n = n.Args[0]
	}
	if n.IsConst() {
		return strings.Replace(n.Value().String(), "-", "minus_", 1)
	}
	if w := l.wires.Get(n); w != nil {
		return string(w.name)
	}
	return ""
}

// isAlias reports whether n is the same variable as its argument, in a narrower range.
func isAlias(n *word.Node) bool { return n.Op == word.Wrap && n.Name != "" && n.Name == n.Args[0].Name }
