package igusa

// A stop ends a search from its depths, where to return errors would double the code. It never leaves the package.
type stop struct{ error }

// check ends the search if err is not nil.
func check(err error) {
	if err != nil {
		panic(stop{err})
	}
}

// must returns v, or ends the search.
func must[T any](v T, err error) T {
	check(err)
	return v
}

// catch is deferred at each way into the package, to return what ended the search.
func catch(err *error) {
	cause := recover()
	if stopped, ok := cause.(stop); ok {
		*err = stopped.error
	} else if cause != nil {
		panic(cause)
	}
}
