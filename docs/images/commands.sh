#!/usr/bin/env bash
# Draws the figures that figures.md shows.
set -euo pipefail

lztrace figure --text aaabbabaabaaabab --row 7 -o trie.svg
lztrace figure -p huffman --weights a=45,b=13,c=12,d=16,e=9,f=5 -o huffman.svg
lztrace figure -p lz77 --search-size 7 --lookahead-size 6 --text cabracadabrarrarrad --row 7 -o window.svg
