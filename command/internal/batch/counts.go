package batch

import (
	"math/big"
	"strconv"

	"github.com/cas/cas/internal/algebra/sweep"
	"github.com/cas/cas/internal/machine/decimal"
)

// A count at a small prime takes less time than a question's way through the command. Such jobs go
// straight to their counter, many at once, and their rows are written without an outcome.

// mostQuick is how many of them a worker takes at once.
const mostQuick = aheadPerWorker / 2

// A quickCount is a job's part in that. The zero value is for any other job.
type quickCount struct {
	counter *sweep.Counter
	power   sweep.Power
	// showsK says that the table runs through the exponent too.
	showsK bool
}

// A countLine has what a format's row puts around the numbers of a count at a prime.
type countLine struct{ beforeP, beforeK, beforeCount, end string }

var (
	jsonLine   = countLine{`{"p":"`, `","k":"`, `","count":"`, "\"}\n"}
	csvLine    = countLine{"", ",", ",", ",,\n"}
	tabbedLine = countLine{"", "\t", "\t", "\n"}
)

func (l *countLine) append(b []byte, job quickCount, count *big.Int) []byte {
	b = strconv.AppendUint(append(b, l.beforeP...), job.power.P, 10)
	if job.showsK {
		b = strconv.AppendInt(append(b, l.beforeK...), int64(job.power.K), 10)
	}
	b = decimal.Append(append(b, l.beforeCount...), count)
	return append(b, l.end...)
}

// answer gives each of some quick jobs of one table its text, unless the journal has kept that.
func (l *countLine) answer(jobs []Job, records []record) {
	powers := make([]sweep.Power, len(jobs))
	for i := range jobs {
		powers[i] = jobs[i].quick.power
	}
	const usualLength = 40
	text := make([]byte, 0, usualLength*len(jobs))
	jobs[0].quick.counter.Count(powers, func(i int, count *big.Int) {
		if start := len(text); !records[i].saved {
			text = l.append(text, jobs[i].quick, count)
			records[i].text = text[start:]
		}
	})
}
