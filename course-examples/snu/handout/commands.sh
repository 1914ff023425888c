#!/usr/bin/env bash
# Writes the worksheet and its key. Run pdflatex on each.
set -euo pipefail

lztrace exercise -p snu --title "LZ78 over 71 symbols" --symbols "ab " --require last-phrase \
  --seed 1 --count 3 --worked 2 -o worksheet.tex --key key.tex
