// Package grammar is the lexer and the parser that ANTLR generates from Smp.g4.
// They are committed, so that building needs only Go. After a change to the
// grammar run "go generate ./grammar", which needs Node.js.
package grammar

//go:generate sh generate.sh
