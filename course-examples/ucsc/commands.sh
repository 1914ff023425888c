#!/usr/bin/env bash
# Makes the files in this folder from input.txt.
set -euo pipefail

chmod 644 input.txt # the header records the input's mode
lztrace presets ucsc -o conventions.json
lztrace table -p ucsc input.txt -o table.txt
lztrace encode -p ucsc input.txt -o encoded.lz
lztrace encode -p ucsc-2020 input.txt -o encoded-2020.lz
lztrace decode encoded.lz | cmp - input.txt
