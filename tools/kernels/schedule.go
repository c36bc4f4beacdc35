package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// vectorRegisters is how many AVX2 has.
const vectorRegisters = 16

// schedule interleaves the independent chains in each run of AVX2 instructions. A modular
// product is one long chain, and processors with a small window cannot overlap them alone.
//
// It ignores the order of memory accesses: in these kernels a store depends on every load of its address.
func schedule(function *ir.Function) error {
	if !strings.HasSuffix(function.Name, "AVX2") {
		return nil
	}
	isVector := func(node ir.Node) bool {
		i, ok := node.(*ir.Instruction)
		return ok && i.Opcode[0] == 'V' && len(i.Operands) > 0
	}
	var runs [][]ir.Node
	// A register that two runs use is held throughout.
	firstRun, held := map[reg.ID]int{}, map[reg.ID]bool{}
	for start := 0; start < len(function.Nodes); start++ {
		end := start
		for ; end < len(function.Nodes) && isVector(function.Nodes[end]); end++ {
			for _, id := range vectors(function.Nodes[end].(*ir.Instruction).Registers()) {
				if first, seen := firstRun[id]; !seen {
					firstRun[id] = start
				} else if first != start {
					held[id] = true
				}
			}
		}
		runs, start = append(runs, function.Nodes[start:end]), end
	}
	for _, run := range runs {
		reorder(run, held)
	}
	return nil
}

func vectors(registers []reg.Register) (ids []reg.ID) {
	for _, r := range registers {
		if r.Kind() == reg.KindVector {
			ids = append(ids, r.ID())
		}
	}
	return ids
}

type step struct {
	*ir.Instruction
	reads, writes []reg.ID
	// chain is the latency of the longest chain that it starts.
	chain int
}

func shares(a, b []reg.ID) bool {
	return slices.ContainsFunc(a, func(id reg.ID) bool { return slices.Contains(b, id) })
}

func (s step) mustFollow(earlier step) bool {
	return shares(s.reads, earlier.writes) || shares(s.writes, earlier.reads) || shares(s.writes, earlier.writes)
}

func (s step) latency() int {
	for prefix, cycles := range map[string]int{"VF": 5, "VMUL": 4, "VROUND": 4, "VADD": 3, "VSUB": 3, "VPERM": 3} {
		if strings.HasPrefix(s.Opcode, prefix) {
			return cycles
		}
	}
	return 1
}

// reorder takes, again and again, the instruction that can start soonest and heads the longest chain,
// among those after which the rest, in their own order, still fit the registers.
func reorder(nodes []ir.Node, held map[reg.ID]bool) {
	var left []step
	for _, node := range nodes {
		i := node.(*ir.Instruction)
		left = append(left, step{i, vectors(i.InputRegisters()), vectors(i.OutputRegisters()), 0})
	}
	for at, s := range slices.Backward(left) {
		for _, later := range left[at+1:] {
			if later.mustFollow(s) {
				left[at].chain = max(left[at].chain, later.chain+s.latency())
			}
		}
	}
	ready := map[reg.ID]int{} // in half cycles, at two instructions a cycle
	for now, done := 0, 0; len(left) > 0; now, done = now+1, done+1 {
		best, bestStart := 0, 1<<30
		for at, s := range left {
			start := now
			for _, id := range s.reads {
				start = max(start, ready[id])
			}
			better := start < bestStart || start == bestStart && s.chain > left[best].chain
			if better && !slices.ContainsFunc(left[:at], s.mustFollow) &&
				(at == 0 || pressure(slices.Concat([]step{s}, left[:at], left[at+1:]), held) <= vectorRegisters) {
				best, bestStart = at, start
			}
		}
		for _, id := range left[best].writes {
			ready[id] = bestStart + 2*left[best].latency()
		}
		nodes[done], now = left[best].Instruction, bestStart
		left = slices.Delete(left, best, best+1)
	}
}

// pressure returns the most registers that are live at once.
func pressure(steps []step, held map[reg.ID]bool) (most int) {
	live := maps.Clone(held)
	for _, s := range slices.Backward(steps) {
		most = max(most, len(live))
		for _, id := range s.writes {
			if !held[id] {
				delete(live, id)
			}
		}
		for _, id := range s.reads {
			live[id] = true
		}
	}
	return max(most, len(live))
}
