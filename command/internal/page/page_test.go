package page

import (
	"encoding/json"
	"strings"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

func ask(t *testing.T, page int32, keys ...string) (r reply) {
	asked := request{Ask: map[string]string{}, Page: page}
	for i := 0; i < len(keys); i += 2 {
		asked.Ask[keys[i]] = keys[i+1]
	}
	if err := json.Unmarshal([]byte(Ask(t.Context(), string(Must(json.Marshal(asked))), func(string) {})), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestThePagesOfAListJoinUp(t *testing.T) {
	for _, limit := range []string{"", "100", "73"} {
		var lines []string
		for page, hasMore := int32(0), true; hasMore; page++ {
			a := ask(t, page, "f", "x^2", "mod", "11^4", "list", "true", "limit", limit).Answer
			lines, hasMore = append(lines, strings.Split(a.Text, "\n")...), a.List.HasMore
		}
		want := map[string]int{"": 121, "100": 100, "73": 73}[limit]
		for i, line := range lines {
			if len(lines) != want || line != string(Must(json.Marshal(121*i))) {
				t.Fatalf("limit %q: entry %d of %d is %s", limit, i, len(lines), line)
			}
		}
	}
}

func TestALinkSetsNothingButTheFields(t *testing.T) {
	for _, key := range []string{"file", "max-bytes", "backend", "opt"} {
		if r := ask(t, 0, "f", "x", "mod", "8", key, "1"); r.Error == nil || !strings.Contains(r.Error.Message, key) {
			t.Errorf("%s is taken", key)
		}
	}
}

func TestLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"x ≡ 1 (mod 2^29)":          `x \equiv  1 \pmod{2^{29}}`,
		"4 roots in Q_11:":          `4\text{ roots in }\mathbb{Q}_{11}\colon `,
		"3*theta^2*7 - x1*11^-1":    `3\,\mathit{theta}^{2}\cdot 7 - x_{1}\cdot 11^{-1}`,
		`\href{a}{%$#&~} t^(1/2) )`: `\backslash \text{href}\{a\}\{\%\$\#\&\sim \} t^{1/2} )`,
	} {
		if got := latex(text, []string{"theta"}); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func TestAShortFormulaHasNoPartOfATerm(t *testing.T) {
	text := shortFormula(strings.Repeat("1234567*x^89 + ", 99) + strings.Repeat("5", 50))
	for _, piece := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" *+", r) }) {
		if piece != "1234567" && piece != "x^89" && piece != "…" && piece != "555555555555555…555555555555555" {
			t.Errorf("%q in %s", piece, text)
		}
	}
}
