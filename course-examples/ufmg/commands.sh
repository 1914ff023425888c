#!/usr/bin/env bash
# Makes the files in this folder from input.txt.
set -euo pipefail

lztrace presets ufmg -o conventions.json
lztrace table -p ufmg input.txt -o table.txt
lztrace encode -p ufmg input.txt -o encoded.z78
lztrace encode -p ufmg-16 input.txt -o encoded-16.z78
lztrace decode -p ufmg encoded.z78 | cmp - input.txt
