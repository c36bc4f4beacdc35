package ntt

import (
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

// This file shares transforms among cores: the primes for the transforms themselves, and the coefficients for the way back.

// cores returns how many would share that many operations.
func (v *convolution) cores(operations int) int {
	if operations*len(v.primes)*v.length() < tuning.ShareWords {
		return 1
	}
	return parallel.Cores()
}

// each calls body for each part of each operation. A core takes the same parts each time, and so finds their rows in its cache.
func each(cores, parts, operations int, body func(part, operation int)) {
	parallel.For(parts*operations, cores > 1, func(i int) { body(i/operations, i%operations) })
}

// fetch reads a word of each cache line. So tight a loop has many under way from another core at once, and a kernel only a few.
func fetch(x []uint64) {
	var sum uint64
	for i := 0; i < len(x); i += 8 {
		sum += x[i]
	}
	keep(sum)
}

// keep stops the compiler from dropping the reads.
//
//go:noinline
func keep(uint64) {}

// ForwardAll implements spectral.Batcher.
func (v *convolution) ForwardAll(spectra []spectral.Spectrum, xs [][]uint64) {
	cores := v.cores(len(xs))
	for i, x := range xs {
		s := newSpectrum(v.Words())
		if spectra[i] = s; cores == 1 {
			v.forward(s, x, span{0, len(v.primes)})
		}
	}
	if cores > 1 {
		v.forwardShared(cores, spectra, xs)
	}
}

func (v *convolution) forwardShared(cores int, spectra []spectral.Spectrum, xs [][]uint64) {
	count := len(v.primes)
	parts := count
	if v.Width() > 1 { // each part reads all the numbers
		parts = min(count, cores)
	}
	each(cores, parts, len(xs), func(part, i int) {
		fetch(xs[i])
		v.forward(spectra[i].(*spectrum), xs[i], span{part * count / parts, (part + 1) * count / parts})
	})
}

// CombineAll implements spectral.Batcher.
func (v *convolution) CombineAll(sums []spectral.Sum[uint64]) {
	cores, width := v.cores(len(sums)), v.Width()
	if cores == 1 {
		for _, sum := range sums {
			v.combineAlone(sum.Z, sum.From, sum.Terms)
		}
		return
	}
	rooms := make([]*spectrum, len(sums))
	for j, sum := range sums {
		var isNew bool
		if v.Words() <= tuning.FrugalWords {
			rooms[j], isNew = v.sharedRoom(), true
		} else {
			rooms[j], isNew = v.roomFor(sum.Terms)
		}
		if isNew {
			defer rooms[j].Release()
		}
	}
	each(cores, len(v.primes), len(sums), func(i, j int) { v.weightedRow(rooms[j], i, sums[j].From, len(sums[j].Z)/width, sums[j].Terms) })
	each(cores, cores, len(sums), func(part, j int) {
		z := sums[j].Z
		start, end := len(z)/width*part/cores, len(z)/width*(part+1)/cores
		for i := range v.primes {
			fetch(v.row(rooms[j], i)[v.length()-sums[j].From-end+1:][:end-start])
		}
		clear(z[start*width : end*width]) // takes the lines from another core, as fetch does
		v.fromResidues(z[start*width:end*width], rooms[j].words, v.length()-sums[j].From-start, v.stride)
	})
}

// sharedRoom returns a spectrum that is kept apart from the others, since every core reads it, and it is then slow to write.
func (v *convolution) sharedRoom() *spectrum {
	if s, ok := v.rooms.Get().(*spectrum); ok {
		return s
	}
	return &spectrum{aligned(v.Words()), &v.rooms}
}
