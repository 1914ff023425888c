#!/usr/bin/env bash
# Makes the files in this folder from input.txt.
set -euo pipefail

for method in lz77 huffman; do
  lztrace presets "helsinki-$method" -o "conventions-$method.json"
  lztrace table -p "helsinki-$method" input.txt -o "table-$method.txt"
done
for method in lz77 huffman lzh hlz; do
  lztrace encode -p "helsinki-$method" input.txt -o "encoded.$method"
  lztrace decode -p "helsinki-$method" "encoded.$method" | cmp - input.txt
done
