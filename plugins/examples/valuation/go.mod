module github.com/cas/cas/plugins/examples/valuation

go 1.26.0

require github.com/cas/cas v0.0.0

// Outside this repository, drop this line and run: go get github.com/cas/cas
replace github.com/cas/cas => ../../..
