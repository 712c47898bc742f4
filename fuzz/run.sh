#!/usr/bin/env bash
# Fuzzes targets from fuzz/seeds, one to a line: fuzz/run.sh SECONDS [TARGET...]. Without a target, all of them.
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=$1
shift
targets=("$@")
((${#targets[@]})) || mapfile -t targets < <(cargo fuzz list)
for target in "${targets[@]}"; do
  corpus=fuzz/corpus/$target
  mkdir -p "$corpus"
  count=0
  while IFS= read -r seed; do
    count=$((count + 1))
    printf '%s' "$seed" >"$corpus/seed-$count"
  done <fuzz/seeds
  # The crate has no unsafe code. Without a sanitizer this runs faster, and on stable Rust.
  cargo fuzz run --sanitizer none --debug-assertions --release "$target" -- -max_total_time="$seconds" -max_len=512 -timeout=10
done
