#!/usr/bin/env python3
"""Prints how long `lztrace grade` takes over a correct C program, on the built-in cases.

Usage: grading.py [LZTRACE]
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET_SECONDS = 2.0
REPEATS = 5
PROGRAMS = {"sabanci": " {in} {out}", "ucsc": "", "gif": ""}  # and what each takes after -c or -d


def time_grading(lztrace: Path, preset: str, folder: str) -> tuple[int, float]:
    """The number of tests, and the median time. Compiling is not timed."""
    source = ROOT / "tests" / "cli" / "students" / f"{preset}.c"
    subprocess.run(["cc", "-O2", source, "-o", f"{folder}/student"], check=True)
    command = [str(lztrace), "grade", folder, "-p", preset, "--report", "json"]
    command += [
        "--encoder",
        "./student -c" + PROGRAMS[preset],
        "--decoder",
        "./student -d" + PROGRAMS[preset],
    ]
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        report = subprocess.run(command, capture_output=True, check=True).stdout
        times.append(time.perf_counter() - start)
    return json.loads(report)["tests_passed"], statistics.median(times)


def main() -> None:
    default = os.environ.get("LZTRACE", ROOT / "build" / "lztrace")
    lztrace = Path(sys.argv[1] if len(sys.argv) > 1 else default).resolve()
    print(f"Grading a correct C program (median of {REPEATS}; target: under {TARGET_SECONDS:g} s)")
    for preset in PROGRAMS:
        with tempfile.TemporaryDirectory() as folder:
            tests, seconds = time_grading(lztrace, preset, folder)
        print(
            f"  {preset:<8} {tests:>4} tests  {seconds:5.2f} s  {'ok' if seconds < TARGET_SECONDS else 'MISSED'}"
        )


if __name__ == "__main__":
    main()
