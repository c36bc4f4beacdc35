package textio

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"unsafe"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// Open opens a file to read, and refuses a name that is wrong.
func Open(path string) (*os.File, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, refuse.Errorf("%w", err)
	} else if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.Join(refuse.Errorf("%s is a folder, not a file", path), file.Close())
	}
	return file, nil
}

// ReadFile returns the text of a file.
func ReadFile(path string, limits core.Limits) (string, error) {
	file, err := Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return ReadAll(file, limits)
}

// ReadAll returns all the text in r, within the limit on input.
func ReadAll(r io.Reader, limits core.Limits) (string, error) {
	var text strings.Builder
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if err := refuse.Input(limits, info.Size()); err != nil {
				return "", err
			}
			content := make([]byte, info.Size()+1) // one more shows whether it has grown
			size, err := io.ReadFull(file, content)
			if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
				return "", err
			}
			if err != nil && isPlain(content[:size]) {
				return unsafe.String(unsafe.SliceData(content), size), nil
			}
			r = io.MultiReader(bytes.NewReader(content[:size]), file)
			text.Grow(size)
		}
	}
	size, err := io.Copy(&text, io.LimitReader(NewReader(r, nil), limits.WithDefaults().InputBytes+1))
	if err != nil {
		return "", err
	}
	return text.String(), refuse.Input(limits, size)
}

// isPlain is true only of bytes that NewReader would leave as they are.
func isPlain(content []byte) bool {
	const word = 8
	return len(content) >= word && wideEncoding(content[:4]) == nil &&
		plainRun(content) > len(content)-word && plainRun(content[len(content)-word:]) == word
}
