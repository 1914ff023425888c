#!/usr/bin/env bash
# Makes the sample traces in this folder.
set -euo pipefail

lztrace trace -p lz78 --text aaabbabaabaaabab -o lz78-encode.json
lztrace trace -p lz78 --text banana --decode -o lz78-decode.json
lztrace trace -p lzw --text aaabbbbbbaabaaba --index-width grow --max-entries 7 -o lzw-encode.json
lztrace trace -p lzw --decode --alphabet ab --tokens "0 2 1 4 5 3 7" -o lzw-decode.json
lztrace trace -p lz77 --text abababac --search-size 6 -o lz77-encode.json
lztrace trace -p lzss --text abababac --min-match 2 --decode -o lzss-decode.json
lztrace trace -p huffman --text abracadabra -o huffman-encode.json
lztrace trace -p ucsc --text banana --decode -o ucsc-decode.json
