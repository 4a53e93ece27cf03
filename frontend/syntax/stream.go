package syntax

import "github.com/antlr4-go/antlr/v4"

// tokenStream shows a slice of tokens to ANTLR's parser. It has just the
// methods that a parser calls when it neither repairs nor words its errors.
type tokenStream struct {
	antlr.TokenStream
	tokens   []Token
	at       int
	furthest int            // the last token that has been looked at
	recent   [4]*shownToken // the parser asks for each token many times
}

// shownToken is a token as the parser sees it: a kind and an index.
type shownToken struct {
	antlr.Token
	kind  Kind
	index int32
}

func (t *shownToken) GetTokenType() int  { return int(t.kind) }
func (t *shownToken) GetTokenIndex() int { return int(t.index) }

// look gives the index of the k-th token ahead, or for a negative k of the -k-th behind.
func (s *tokenStream) look(k int) int {
	if k > 0 {
		k--
	}
	index := min(s.at+k, len(s.tokens)-1)
	s.furthest = max(s.furthest, index)
	return index
}

func (s *tokenStream) Get(index int) antlr.Token {
	if index < 0 {
		return nil
	}
	shown := &s.recent[index%len(s.recent)]
	if *shown == nil || (*shown).GetTokenIndex() != index {
		*shown = &shownToken{kind: s.tokens[index].Kind, index: int32(index)}
	}
	return *shown
}

func (s *tokenStream) LT(k int) antlr.Token { return s.Get(s.look(k)) }
func (s *tokenStream) LA(k int) int         { return int(s.tokens[s.look(k)].Kind) }
func (s *tokenStream) Consume()             { s.at++ }
func (s *tokenStream) Index() int           { return s.at }
func (s *tokenStream) Seek(index int)       { s.at = index }
func (s *tokenStream) Size() int            { return len(s.tokens) }
func (s *tokenStream) Mark() int            { return 0 }
func (s *tokenStream) Release(int)          {}
