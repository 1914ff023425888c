"""What the tests of `lztrace grade` share."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

STUDENTS = Path(__file__).resolve().parent / "students"


def compile_student(name, folder, *flags):
    """Leaves the program as ./student in the folder."""
    subprocess.run(["cc", "-O1", *flags, STUDENTS / f"{name}.c", "-o", folder / "student"], check=True)


def python_student(name, *arguments):
    return shlex.join([sys.executable, "-S", str(STUDENTS / f"{name}.py"), *arguments])


def only(*cases):
    return [word for case in cases for word in ("--case", case)]


def grade(lztrace, *arguments, status=1, **options):
    """The JSON report."""
    return json.loads(lztrace("grade", "--report", "json", *arguments, status=status, **options))


def failures(report, part=None):
    return [test for test in report["tests"] if not test["passed"] and part in (None, test["part"])]


def write_suite(folder, **keys):
    path = folder / "suite.json"
    path.write_text(json.dumps({"format": "lztrace-suite", "version": 1, **keys}))
    return path


def write_script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
