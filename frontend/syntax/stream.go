package syntax

import "github.com/antlr4-go/antlr/v4"

// tokenStream shows a slice of tokens to ANTLR's parser. It has just the
// methods that a parser calls when it neither repairs nor words its errors.
type tokenStream struct {
	antlr.TokenStream
	tokens []Token
	at     int
	shown  []*shownToken
}

// shownToken is a token as the parser sees it: a kind and an index.
type shownToken struct {
	antlr.Token
	kind, index int
}

func (t *shownToken) GetTokenType() int  { return t.kind }
func (t *shownToken) GetTokenIndex() int { return t.index }

func (s *tokenStream) Get(index int) antlr.Token {
	if index < 0 {
		return nil
	}
	index = min(index, len(s.tokens)-1)
	for next := len(s.shown); next <= index; next++ {
		s.shown = append(s.shown, &shownToken{kind: int(s.tokens[next].Kind), index: next})
	}
	return s.shown[index]
}

// LT gives the k-th token ahead, or for a negative k the -k-th behind.
func (s *tokenStream) LT(k int) antlr.Token {
	if k > 0 {
		k--
	}
	return s.Get(s.at + k)
}

func (s *tokenStream) LA(k int) int   { return s.LT(k).GetTokenType() }
func (s *tokenStream) Consume()       { s.at++ }
func (s *tokenStream) Index() int     { return s.at }
func (s *tokenStream) Seek(index int) { s.at = index }
func (s *tokenStream) Size() int      { return len(s.tokens) }
func (s *tokenStream) Mark() int      { return 0 }
func (s *tokenStream) Release(int)    {}
