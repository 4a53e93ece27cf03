//go:build !amd64

package rng

func (s *cipher) keystream(out []byte) { s.portableKeystream(out) }
