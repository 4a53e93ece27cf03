package grammar_test

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/antlr4-go/antlr/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"samplec/grammar"
)

func TestEditorsHighlightEveryKeyword(t *testing.T) {
	data, err := os.ReadFile("../editors/smp.tmLanguage.json")
	require.NoError(t, err)
	var highlighting struct{ Patterns []struct{ Match string } }
	require.NoError(t, json.Unmarshal(data, &highlighting))

	var highlighted []string
	for _, pattern := range highlighting.Patterns {
		if list := regexp.MustCompile(`\(([a-z|]+)\)`).FindStringSubmatch(pattern.Match); list != nil {
			highlighted = append(highlighted, strings.Split(list[1], "|")...)
		}
	}
	words := []string{"int", "double", "bool", "unit"}
	for _, literal := range grammar.NewSmpLexer(antlr.NewInputStream("")).LiteralNames {
		if word := strings.Trim(literal, "'"); word >= "a" && word < "{" {
			words = append(words, word)
		}
	}
	assert.ElementsMatch(t, words, highlighted)
}
