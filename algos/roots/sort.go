package roots

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"
)

// sortByResidue deals the classes into buckets by their residues' top bits, and compares those bits first
// within a bucket. That spares most comparisons, and most visits to the residues' memory.
func sortByResidue(classes []Class) {
	type keyed struct {
		top   uint64
		index int
	}
	longest := 0
	for _, class := range classes {
		longest = max(longest, class.Residue.BitLen())
	}
	bucketBits := bits.Len(uint(len(classes)))
	shift := max(0, min(longest, 64)-bucketBits)
	tops, starts := make([]uint64, len(classes)), make([]int, 1<<bucketBits+1)
	var top big.Int
	for i, class := range classes {
		tops[i] = top.Rsh(class.Residue, uint(max(0, longest-64))).Uint64()
		starts[tops[i]>>shift]++
	}
	for bucket := 1; bucket < len(starts); bucket++ {
		starts[bucket] += starts[bucket-1]
	}
	sorted := make([]keyed, len(classes))
	for i, top := range tops {
		starts[top>>shift]--
		sorted[starts[top>>shift]] = keyed{top, i}
	}
	compare := func(a, b keyed) int {
		if a.top != b.top {
			return cmp.Compare(a.top, b.top)
		}
		return classes[a.index].Residue.Cmp(classes[b.index].Residue)
	}
	for bucket, end := range starts[1:] {
		if end-starts[bucket] > 1 {
			slices.SortFunc(sorted[starts[bucket]:end], compare)
		}
	}
	unsorted := slices.Clone(classes)
	for i, entry := range sorted {
		classes[i] = unsorted[entry.index]
	}
}

// gatherResidues lays them out in their order. The waits for their memory overlap in these short loops, as in no later one.
func gatherResidues(classes []Class) {
	scattered, total := make([][]big.Word, len(classes)), 0
	for i, class := range classes {
		scattered[i] = class.Residue.Bits()
		total += len(scattered[i])
	}
	values, words := make([]big.Int, len(classes)), make([]big.Word, total)
	for i, own := range scattered {
		if length := copy(words, own); length > 0 {
			classes[i].Residue = values[i].SetBits(words[:length:length])
			words = words[length:]
		}
	}
}
