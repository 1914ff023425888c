#!/usr/bin/env bash
# run.sh [SECONDS] [TARGET...]: fuzzes each target, or all. Run it through ./dev fuzz.
# What it learns stays in build-fuzz/learned/, and what it finds goes to build-fuzz/found/.
set -euo pipefail
cd "$(dirname "$0")/../../build-fuzz"

# Fresh pages are slow, so freed memory is held back only briefly.
export ASAN_OPTIONS=${ASAN_OPTIONS:-quarantine_size_mb=8:malloc_context_size=0:allocator_release_to_os_interval_ms=-1}

fuzz_one() {
  local target=$1 seconds=$2
  mkdir -p "learned/$target" found
  if LZTRACE_FUZZ_TARGET=$target LZTRACE_FUZZ_SEEDS=learned/$target tests/lztrace_fuzz "learned/$target" \
    -max_total_time="$seconds" -max_len=1000 -timeout=20 -malloc_limit_mb=256 \
    -artifact_prefix="found/$target-" >"found/$target.log" 2>&1; then
    echo "$target: $(tail -n 1 "found/$target.log")"
  else
    echo "$target: FAULT, see build-fuzz/found/$target.log"
    return 1
  fi
}
export -f fuzz_one

seconds=${1:-60}
shift || true
# shellcheck disable=SC2016 # the inner shell expands them
if (($#)); then printf '%s\n' "$@"; else tests/lztrace_fuzz; fi |
  xargs -P "$(getconf _NPROCESSORS_ONLN)" -I TARGET bash -c 'fuzz_one "$1" "$2"' - TARGET "$seconds"
