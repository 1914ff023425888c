#!/usr/bin/env bash
# Writes the worksheet and its key. Run pdflatex on each.
set -euo pipefail

lztrace exercise -p ucsc --title "LZ78 with growing codes" --require last-phrase \
  --seed 1 --count 3 --worked 2 --paper letter -o worksheet.tex --key key.tex
