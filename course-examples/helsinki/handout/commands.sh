#!/usr/bin/env bash
# Writes the worksheet and its key. Run pdflatex on each.
set -euo pipefail

lztrace exercise -p helsinki-lz77 --title "LZ77 with matches at token starts" --symbols ab --require overlap \
  --seed 1 --count 3 --worked 2 -o worksheet.tex --key key.tex

lztrace exercise -p helsinki-huffman --title "Huffman codes" --require tie \
  --seed 1 --count 3 -o huffman-worksheet.tex --key huffman-key.tex
