package batch

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

// journalSuffix ends the name of the journal beside an output file.
const journalSuffix = ".resume"

// journalVersion is that of the journals which we write. Users keep them, so every later cas must read each version.
// Version 1 has no kept answers, and its digest of the jobs covers only their text.
const journalVersion = 2

// A journal is JSON Lines: a header, then checkpoints and kept answers.
type journal struct {
	file *os.File
	size int64
	// kept finds the answers that were kept before this run, by their rows.
	kept map[int64]span
}

type span struct{ offset, length int64 }

type journalHeader struct {
	Version  int    `json:"cas_resume"`
	Identity string `json:"identity"`
	// Synonyms says that keys such as extension were read. Without it, their rows were answered as if they had none.
	Synonyms bool `json:"synonyms"`
	// Bounds says the same of the keys bound and divisor.
	Bounds bool `json:"bounds"`
	// All says the same of the key all.
	All bool `json:"all"`
}

// A checkpoint says that the output's first Bytes answer the first Rows jobs. Jobs and Answers are digests of both.
type checkpoint struct {
	Rows     int64  `json:"rows"`
	Refused  int64  `json:"refused"`
	Failed   int64  `json:"failed"`
	Bytes    int64  `json:"bytes"`
	Jobs     string `json:"jobs"`
	Answers  string `json:"answers"`
	Finished bool   `json:"finished"`
}

// A keptAnswer is finished, but waits for an earlier row before it can go into the output. Rows count from 1.
type keptAnswer struct {
	Row  int64  `json:"kept"`
	Job  string `json:"job"`
	Text []byte `json:"text"`
}

type history struct {
	journalHeader
	checkpoints []checkpoint
	kept        map[int64]span
}

func (h history) finished() bool {
	return len(h.checkpoints) > 0 && h.checkpoints[len(h.checkpoints)-1].Finished
}

var errNoJournal = errors.New("no journal")

func readJournal(output string) (history, error) {
	path := output + journalSuffix
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return history{}, refuse.Errorf("cannot resume: %s has %w %s, so it may belong to other input; choose another `--output`, or delete it", output, errNoJournal, path)
	} else if err != nil {
		return history{}, err
	}
	defer file.Close()
	return parseJournal(path, file)
}

func parseJournal(path string, r io.Reader) (h history, err error) {
	lines := bufio.NewReader(r)
	first, _ := lines.ReadSlice('\n')
	if json.Unmarshal(first, &h.journalHeader) != nil || h.Version < 1 || h.Version > journalVersion {
		return h, refuse.Errorf("cannot resume: %s is damaged, no journal, or from a later version of cas", path)
	}
	h.kept = map[int64]span{}
	for offset := int64(len(first)); ; {
		line, _ := lines.ReadBytes('\n')
		var entry struct {
			checkpoint
			Kept int64 `json:"kept"`
		}
		if json.Unmarshal(line, &entry) != nil || entry.Bytes < 0 || entry.Rows < 0 { // a kill or a power cut may spoil the end
			return h, nil
		}
		if entry.Kept > 0 {
			h.kept[entry.Kept] = span{offset, int64(len(line))}
		} else {
			h.checkpoints = append(h.checkpoints, entry.checkpoint)
		}
		offset += int64(len(line))
	}
}

// checkJournalsPlace refuses to replace a file of the user's that has the journal's name.
func checkJournalsPlace(output string) error {
	file, err := os.Open(output + journalSuffix)
	if err != nil {
		return nil // there is none, or writing it will fail too
	}
	defer file.Close()
	start := make([]byte, len(`{"cas_resume":`))
	n, _ := io.ReadFull(file, start)
	if text := strings.Trim(string(start[:n]), "\x00"); text != "" && text != `{"cas_resume":` {
		return refuse.Errorf("%s is not a journal, and the journal of this {--output} would replace it; choose another `--output`", file.Name())
	}
	return nil
}

// CheckFinished refuses a file that holds part of a run, or whose journal holds answers for it.
func CheckFinished(output string) error {
	info, err := os.Stat(output)
	if past, noJournal := readJournal(output); err == nil && noJournal == nil && !past.finished() && (info.Size() > 0 || len(past.kept) > 0) {
		return refuse.Errorf("%s holds an unfinished run; repeat that with `--resume` to go on, or delete the file to start again", output)
	}
	return nil
}

func write[T journalHeader | checkpoint | keptAnswer](j *journal, entry T) error {
	line, err := json.Marshal(entry)
	if err != nil {
		return err
	}
	n, err := j.file.Write(append(line, '\n'))
	j.size += int64(n)
	return err
}

// carry writes an answer that this run is to use.
func (j *journal) carry(answer keptAnswer) error {
	start := j.size
	err := write(j, answer)
	j.kept[answer.Row] = span{start, j.size - start}
	return err
}

func readKept(file *os.File, at span) (answer keptAnswer, err error) {
	err = json.NewDecoder(io.NewSectionReader(file, at.offset, at.length)).Decode(&answer)
	return answer, err
}
