#!/usr/bin/env bash
# Makes the files in this folder from input.txt.
set -euo pipefail

lztrace presets snu -o conventions.json
lztrace table -p snu input.txt -o table.txt
lztrace encode -p snu input.txt -o encoded.lz78
lztrace decode -p snu encoded.lz78 | cmp - input.txt
