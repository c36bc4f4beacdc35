// Package outfile writes files so that nothing is lost: one run at a time, and whole or not at all.
package outfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

// IsStream reports whether path is a pipe, a device or another name of a standard stream, which can only be written in place.
func IsStream(path string) bool {
	if strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/") {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// Claim opens a file, and keeps other runs from it until it is closed.
func Claim(path string, flags int) (*os.File, error) {
	file, err := os.OpenFile(path, flags, 0o666)
	if err == nil && !lock(file) {
		return nil, errors.Join(refuse.Errorf("another run is writing to %s", path), file.Close())
	}
	return file, err
}

// Same reports whether two paths name one regular file.
func Same(a, b string) bool {
	info, err := os.Stat(a)
	return err == nil && Is(info, b)
}

// Is reports whether path names the regular file that info describes.
func Is(info fs.FileInfo, path string) bool {
	other, err := os.Stat(path)
	return err == nil && other.Mode().IsRegular() && os.SameFile(info, other)
}

// A Draft is a temporary file that takes the place of another once it is whole.
type Draft struct {
	*os.File
	target string
	// inPlace says that the target's folder takes no new file, so the draft is elsewhere and is copied.
	inPlace bool
}

// NewDraft starts a replacement for path, or for the file to which it links.
func NewDraft(path string) (*Draft, error) {
	d := &Draft{target: followLinks(path)}
	folder, name := filepath.Split(d.target)
	var err error
	// Not os.CreateTemp, whose permissions ignore the umask.
	d.File, err = os.OpenFile(folder+draftName(name), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	info, missing := os.Stat(d.target)
	switch {
	case missing == nil && errors.Is(err, fs.ErrPermission):
		d.inPlace = true
		d.File, err = os.CreateTemp("", "cas")
	case missing == nil && err == nil:
		_ = d.Chmod(info.Mode().Perm()) // not every file system has permissions
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		failure.Path = path
	}
	return d, err
}

// draftName returns a hidden name that starts as the target's does, and is not too long.
func draftName(target string) string {
	const mostBytes = 100
	start := target[:min(len(target), mostBytes)]
	// macOS refuses a name with part of a character.
	return "." + strings.ToValidUTF8(start, "") + "." + rand.Text()[:8]
}

// followLinks also follows one whose file does not exist yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target
		}
		path = target
	}
	return path
}

// Commit puts the draft in its target's place. On Windows the target must be closed.
func (d *Draft) Commit() error {
	defer d.Discard()
	if d.inPlace {
		return d.copyOver()
	}
	if err := cmp.Or(d.Sync(), d.Close()); err != nil {
		return err
	}
	if err := os.Rename(d.Name(), d.target); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(d.target)); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // not every system can sync a folder
	}
	return nil
}

func (d *Draft) copyOver() error {
	target, err := os.Create(d.target)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, io.NewSectionReader(d, 0, math.MaxInt64))
	return cmp.Or(err, target.Close())
}

// Discard removes the draft, unless it was committed.
func (d *Draft) Discard() { _, _ = d.Close(), os.Remove(d.Name()) }
