// Command cas counts and describes the roots and factors of polynomials modulo prime powers.
package main

import "github.com/cas/cas/command"

func main() { command.Main(command.Extras{}) }
