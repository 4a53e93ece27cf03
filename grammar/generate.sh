#!/bin/sh
# Regenerates the parser. ANTLR may name an installed antlr-ng of this version.
set -eu
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

${ANTLR:-npx --yes antlr-ng@1.0.10} -Dlanguage=Go --package grammar \
	--generate-listener false --generate-visitor false -o "$scratch" Smp.g4
for part in lexer parser; do
	# The tool's own first line holds the path of the grammar.
	sed '1s|.*|// Code generated from Smp.g4 by antlr-ng. DO NOT EDIT.|' "$scratch/smp_$part.go" |
		gofmt >"$scratch/$part.go"
done
mv "$scratch/lexer.go" "$scratch/parser.go" .
