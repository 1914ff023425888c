#!/usr/bin/env bash
# Makes the files in this folder from input.txt.
set -euo pipefail

lztrace presets sabanci -o conventions.json
lztrace table -p sabanci input.txt -o table.txt
lztrace encode -p sabanci input.txt -o compout
lztrace decode -p sabanci compout | cmp - input.txt
