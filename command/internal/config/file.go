package config

import (
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cas/cas/command/internal/pluginhost"
	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/textio"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

const largestFile = 1 << 22

// A file is a configuration file, checked.
type file struct {
	path string
	// settings holds strings, as the type that viper merges.
	settings map[string]any
	plugins  map[string]pluginhost.External
	defaults map[string][]string
}

// defaultFile returns the one file in the user's folder, or "". The working folder is never searched.
func defaultFile() (string, error) {
	var found []string
	for _, extension := range slices.Sorted(maps.Keys(decoders)) {
		if folder := userFolder(); folder != "" {
			path := filepath.Join(folder, "config"+extension)
			if _, err := os.Stat(path); err == nil {
				found = append(found, path)
			}
		}
	}
	if len(found) > 1 {
		return "", refuse.Errorf("more than one configuration file: %s; keep one, or choose with `--config`", strings.Join(found, ", "))
	}
	return strings.Join(found, ""), nil
}

func readFile(path string) (f *file, err error) {
	f = &file{settings: map[string]any{}, plugins: map[string]pluginhost.External{}}
	if path == "" {
		if path, err = defaultFile(); err != nil || path == "" {
			return f, err
		}
	}
	if f.path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	text, err := textio.ReadFile(path, core.Limits{InputBytes: largestFile})
	if _, tooLarge := errors.AsType[*core.LimitError](err); tooLarge {
		return nil, refuse.Limitf("%s is past the limit of %d bytes for a configuration file", path, largestFile)
	} else if err != nil {
		return nil, fmt.Errorf("the configuration file: %w", err)
	}
	if err := f.parse(text); err != nil {
		return nil, refuse.Errorf("%s: %w", path, err)
	}
	return f, nil
}

func (f *file) parse(text string) error {
	decode := decoders[strings.ToLower(filepath.Ext(f.path))]
	if decode == nil {
		return errors.New("a configuration file's name must end in .yaml, .yml, .toml or .json")
	}
	root, err := decode(text)
	if err != nil {
		return err
	}
	return root.each("", append([]string{"plugins", "defaults"}, keys...), func(key string, v *value) error {
		switch key {
		case "plugins":
			return v.each("plugins.", nil, f.addPlugin)
		case "defaults":
			return f.readDefaults(v)
		}
		text, err := v.scalar(key)
		if key == "plugin-dir" {
			text = f.resolve(text)
		}
		if text != "" {
			f.settings[key] = text
		}
		return err
	})
}

// resolve reads a path from the file's own folder, never from the working one.
func (f *file) resolve(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil && filepath.IsAbs(home) {
			return filepath.Join(home, rest)
		}
	}
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(f.path), path)
}

func (f *file) addPlugin(name string, section *value) error {
	e := pluginhost.External{Name: strings.ToLower(name), Options: map[string]string{}}
	prefix := "plugins." + name + "."
	if _, repeated := f.plugins[e.Name]; repeated || !pluginhost.IsName(e.Name) {
		return fmt.Errorf("the plugin name %q is repeated, or is not of letters, digits, - and _", refuse.Excerpt(name))
	}
	err := section.each(prefix, []string{"path", "options", "sha256", "enabled"}, func(key string, v *value) error {
		if key == "options" {
			return v.each(prefix+"options.", nil, func(option string, v *value) error { return v.flatten(option, e.Options) })
		}
		text, err := v.scalar(prefix + key)
		switch {
		case err != nil:
		case key == "path":
			e.Path = f.resolve(text)
		case key == "enabled":
			var enabled bool
			enabled, err = quantity.Boolean(prefix+key, text)
			e.Disabled = !enabled
		default:
			if digest, notHex := hex.DecodeString(text); notHex != nil || len(digest) != 32 {
				err = fmt.Errorf("%ssha256 must be a checksum of 64 hexadecimal digits", prefix)
			}
			e.SHA256 = text
		}
		return err
	})
	for key, v := range section.members {
		e.BlankSHA256 = e.BlankSHA256 || v == nil && strings.EqualFold(strings.TrimSpace(key), "sha256")
	}
	f.plugins[e.Name] = e
	return err
}

func (f *file) pluginEntries() (entries []Entry) {
	for _, name := range slices.Sorted(maps.Keys(f.plugins)) {
		e := f.plugins[name]
		add := func(key, value string) {
			if value != "" {
				entries = append(entries, Entry{"plugins." + name + "." + key, value, "file " + f.path})
			}
		}
		add("path", e.Path)
		add("sha256", e.SHA256)
		add("enabled", strconv.FormatBool(!e.Disabled))
		for _, option := range slices.Sorted(maps.Keys(e.Options)) {
			add("options."+option, e.Options[option])
		}
	}
	return entries
}
