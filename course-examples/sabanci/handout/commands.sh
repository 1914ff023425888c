#!/usr/bin/env bash
# Writes the worksheet and its key. Run pdflatex on each.
set -euo pipefail

lztrace exercise -p sabanci --title "LZW decoding" --decode --symbols ab --require undefined-code \
  --seed 1 --count 3 --worked 2 -o worksheet.tex --key key.tex
