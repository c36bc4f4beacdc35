package expr

import "strings"

const pictureMessage = "two-dimensional printing, with %s on a line of its own; paste the one-line form, " +
	"which print gives in SymPy, lprint in Maple, InputForm in Mathematica and toString in Macaulay2"

// checkFlat refuses a formula that was printed in two dimensions, whose raised and lowered numbers would be read as terms.
func checkFlat(text string) error {
	if !strings.Contains(text, "\n") {
		return nil
	}
	lines, at := strings.Split(text, "\n"), 0
	line := func(i int) []rune {
		if i < 0 || i >= len(lines) {
			return nil
		}
		return []rune(strings.TrimRight(lines[i], "\r"))
	}
	for i, numbers := range lines {
		if column := strings.IndexFunc(numbers, isDigit); column >= 0 && strings.Trim(numbers, "0123456789 \r") == "" {
			if holdsExponents(line(i+1), column) {
				return errorAt(text, at+column, pictureMessage, "an exponent")
			}
			if plain(runeAt(line(i-1), column)) == '-' && runeAt(line(i-2), column) != ' ' {
				return errorAt(text, at+column, pictureMessage, "a denominator")
			}
		}
		at += len(numbers) + 1
	}
	return nil
}

var macaulayIdeal = pattern(`^o\d+ = ideal ?\(`)

// flattened returns a text with the exponents that Macaulay2 prints above an ideal put in their places. Each must
// stand over a gap of its own width, and each gap must get one, so a line that has moved is left for checkFlat.
func flattened(text string) (string, error) {
	if !strings.Contains(text, " = ideal") {
		return text, nil
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if !macaulayIdeal().MatchString(line) {
			continue
		}
		above := ""
		if i > 0 && strings.Trim(lines[i-1], "0123456789 \r") == "" {
			above, lines[i-1] = lines[i-1], ""
		}
		whole, ok := withExponents(line, above)
		if !ok {
			return "", errorAt(text, strings.Index(text, line), pictureMessage, "an exponent")
		}
		lines[i] = whole
	}
	return strings.Join(lines, "\n"), nil
}

// emptyGap matches where an exponent is missing: Macaulay2 puts one space before a sign, and none elsewhere.
var emptyGap = pattern(`[\w)](?:  | [,)A-Za-z])`)

func withExponents(line, above string) (_ string, ok bool) {
	var whole strings.Builder
	for column := range len(line) {
		isRaised := column < len(above) && isDigit(rune(above[column]))
		isFirst := isRaised && (column == 0 || above[column-1] == ' ')
		switch {
		case isRaised && line[column] != ' ', isFirst && (column == 0 || !isLetter(rune(line[column-1]))):
			return "", false
		case isFirst:
			whole.WriteString("^" + above[column:column+1])
		case isRaised:
			whole.WriteByte(above[column])
		default:
			whole.WriteByte(line[column])
		}
	}
	isWhole := len(strings.TrimRight(above, " \r")) <= len(line)
	return whole.String(), isWhole && !emptyGap().MatchString(strings.TrimRight(whole.String(), " \r"))
}

func runeAt(line []rune, column int) rune {
	if column < 0 || column >= len(line) {
		return ' '
	}
	return line[column]
}

// holdsExponents reports whether a line has a gap for an exponent: at the column, or
// anywhere if that is 0, since a paste often loses the first line's indentation.
func holdsExponents(line []rune, column int) bool {
	gapAt := func(i int) bool {
		base := runeAt(line, i-1)
		return (isLetter(base) || base == ')' || isDigit(base) && isLetter(runeAt(line, i-2))) && runeAt(line, i) == ' '
	}
	if column > 0 {
		return gapAt(column)
	}
	for i := range line {
		if gapAt(i) && runeAt(line, i+1) == ' ' && i+2 < len(line) {
			return true
		}
	}
	return false
}
