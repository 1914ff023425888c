#!/usr/bin/env bash
# Writes the worksheet and its key. Run pdflatex on each.
set -euo pipefail

lztrace exercise -p ufmg --title "LZ78 with accented letters" --symbols "aãç" --require last-phrase \
  --seed 1 --count 3 --worked 2 -o worksheet.tex --key key.tex
