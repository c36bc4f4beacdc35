// Package config settles each setting: from a flag, else a CAS_* variable, else the file, else its default.
package config

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/cas/cas/command/internal/memory"
	"github.com/cas/cas/command/internal/pluginhost"
	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/report/refuse"
)

// A Config is the settled configuration.
type Config struct {
	Algo, Backend, PluginDir string
	JSON, Verbose            bool
	// JSONErrors says that errors and warnings are written as JSON.
	JSONErrors             bool
	Jobs                   int
	Timeout, PluginTimeout time.Duration
	Limits                 core.Limits
	// MaxMemory is 0 for what the system allows.
	MaxMemory int64
	MaxISA    isa.Level
	Plugins   map[string]pluginhost.External
	// Defaults has, for a verb, the algorithms to prefer, in order.
	Defaults map[string][]string
	// File is the one that was read, or "".
	File string
	// Entries lists every value with where it came from.
	Entries []Entry
}

// An Entry is one value as text.
type Entry struct {
	Key    string `json:"key"`
	Value  string `json:"value"`
	Source string `json:"source"`
}

var keys = append([]string{
	"algo", "backend", "json", "verbose", "error-format", "jobs", "timeout", "plugin-dir", "plugin-timeout", "max-memory", "max-isa",
}, quantity.LimitNames...)

// workingCopies is about how many copies of an expanded polynomial a computation holds at once.
const workingCopies = 16

// AddFlags defines the flag of every setting, and --config.
func AddFlags(flags *pflag.FlagSet, defaultAlgo string) {
	limits := core.Limits{}.WithDefaults()
	text := func(n int64) string { return strconv.FormatInt(n, 10) }
	flags.String("config", "", "read this YAML, TOML or JSON `file`, not the one in the user's configuration folder")
	flags.String("algo", defaultAlgo, "the counting algorithm's `name`; see cas plugins")
	flags.String("backend", "auto", "the arithmetic's `name`; see cas backends")
	flags.Bool("json", false, "print one JSON object on one line for each answer")
	flags.Bool("verbose", false, "echo the problem as understood, the backend and the time, on standard error")
	flags.String("error-format", "text", "the `format` of errors and warnings: text, or json for one object each")
	flags.String("jobs", "0", "answer `N` rows or primes at once; 0 is one for each core")
	flags.String("timeout", "0", "give up on a question after this `time`, such as 30s; 0 is never")
	flags.String("plugin-dir", "", "look for cas-plugin-NAME in this `folder`, before the PATH")
	flags.String("plugin-timeout", "5s", "the `time` in which a plugin must start")
	flags.String("max-memory", "0", "the limit `N` on the bytes that the questions hold together; 0 is what the system allows")
	flags.String("max-isa", "avx512", "the highest instruction `set` to use: go, avx2 or avx512")
	flags.String("max-degree", text(limits.Degree), "the limit `N` on a polynomial's degree")
	flags.String("max-modulus-bits", text(limits.ModulusBits), "the limit `N` on the bits of a modulus or a number")
	// Under a ulimit, a refusal is better than running out of memory.
	flags.String("max-bytes", text(min(limits.Bytes, memory.Limit()/workingCopies)), "the limit `N` on the bytes of an expanded polynomial")
	flags.String("max-work", text(limits.Work), "the limit `N` on a search that may take exponential time, in steps of about a nanosecond")
	flags.String("max-nesting", text(limits.Nesting), "the limit `N` on the depth of brackets")
	flags.String("max-input-bytes", text(min(limits.InputBytes, memory.Limit()/workingCopies)), "the limit `N` on the bytes of a file or a batch row")
}

func variableOf(key string) string {
	return "CAS_" + strings.ToUpper(strings.ReplaceAll(key, "-", "_"))
}

// userFolder returns cas's configuration folder, or "" if that would depend on the working folder.
func userFolder() string {
	if parent, err := os.UserConfigDir(); err == nil && filepath.IsAbs(parent) {
		return filepath.Join(parent, "cas")
	}
	return ""
}

// Load settles the configuration, given the parsed flags of AddFlags.
func Load(flags *pflag.FlagSet) (*Config, error) {
	stored, err := readFile(cmp.Or(flags.Lookup("config").Value.String(), os.Getenv("CAS_CONFIG")))
	if err != nil {
		return nil, err
	}
	v := viper.New()
	if folder := userFolder(); folder != "" {
		v.SetDefault("plugin-dir", filepath.Join(folder, "plugins"))
	}
	if err := v.MergeConfigMap(stored.settings); err != nil {
		return nil, err
	}
	c := &Config{File: stored.path, Plugins: stored.plugins, Defaults: stored.defaults}
	for _, key := range keys {
		if err := cmp.Or(v.BindPFlag(key, flags.Lookup(key)), v.BindEnv(key, variableOf(key))); err != nil {
			return nil, err
		}
		entry := Entry{key, v.GetString(key), "default"}
		switch {
		case flags.Changed(key):
			entry.Source = "flag --" + key
		case os.Getenv(variableOf(key)) != "":
			entry.Source = "environment " + variableOf(key)
		case v.InConfig(key):
			entry.Source = "file " + stored.path
		}
		err := c.set(key, entry.Value)
		if err != nil && flags.Changed(key) {
			return nil, refuse.Errorf("flag {--%s}: %w", key, err)
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Source, err)
		}
		c.Entries = append(c.Entries, entry)
	}
	c.Entries = append(c.Entries, stored.defaultEntries()...)
	c.Entries = append(c.Entries, stored.pluginEntries()...)
	return c, nil
}

func (c *Config) set(key, text string) (err error) {
	switch key {
	case "algo":
		c.Algo = strings.ToLower(strings.TrimSpace(text))
	case "backend":
		c.Backend = strings.TrimSpace(text)
	case "json":
		c.JSON, err = quantity.Boolean(key, text)
	case "verbose":
		c.Verbose, err = quantity.Boolean(key, text)
	case "error-format":
		c.JSONErrors, err = isJSON(text)
	case "jobs":
		var jobs int64
		jobs, err = quantity.Integer(key, text, 0, 4096)
		c.Jobs = cmp.Or(int(jobs), runtime.GOMAXPROCS(0))
	case "timeout":
		c.Timeout, err = quantity.Duration(key, text)
	case "plugin-timeout":
		if c.PluginTimeout, err = quantity.Duration(key, text); err == nil && c.PluginTimeout == 0 {
			err = refuse.Errorf("%s must be more than 0", refuse.Option(key))
		}
	case "max-memory":
		c.MaxMemory, err = quantity.Size(key, text, 0, quantity.MostBytes)
	case "max-isa":
		level := slices.Index([]string{isa.Go: "go", isa.AVX2: "avx2", isa.IFMA: "avx512"}, strings.ToLower(strings.TrimSpace(text)))
		if c.MaxISA = isa.Level(level); level < 0 {
			err = refuse.Errorf("%s must be go, avx2 or avx512, not %q", refuse.Option(key), refuse.Excerpt(text))
		}
	case "plugin-dir":
		if text != "" {
			c.PluginDir, err = filepath.Abs(text)
		}
	default:
		err = quantity.SetLimit(&c.Limits, key, text)
	}
	return err
}
