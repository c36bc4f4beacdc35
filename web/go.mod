module github.com/cas/cas/web

go 1.26.0

ignore ./node_modules
