package query

// An IgnoredFlag was given, but has no effect on the answer.
type IgnoredFlag struct{ Name, Warning string }

// pairFlags are those that only some pairs take.
var pairFlags = Flags(Verbs...)

// IgnoredFlags returns those of the question that its pair neither takes nor refuses.
func (q *Question) IgnoredFlags() (ignored []IgnoredFlag) {
	for _, flag := range q.spec.GivenFlags() {
		switch {
		case !q.pair.takes(flag):
			ignored = append(ignored, IgnoredFlag{flag, "--" + flag + " has no effect on " + q.pair.andNearestWith(flag)})
		case flag == "terms" && q.problem.SeriesModulus != nil:
			ignored = append(ignored, IgnoredFlag{flag, "--terms has no effect beside a modulus, which sets the precision"})
		}
	}
	return ignored
}

// GivenFlags returns those that are set, of the flags that only some pairs take.
func (s *Spec) GivenFlags() (given []string) {
	for _, flag := range pairFlags {
		if s.has(flag) {
			given = append(given, flag)
		}
	}
	return given
}

func (s *Spec) has(flag string) bool {
	switch flag {
	case "list":
		return s.List
	case "primitive":
		return s.Primitive
	case "complete":
		return s.Complete
	case "opt":
		return len(s.Options) > 0
	}
	text := s.textField(flag)
	return text != nil && *text != ""
}
