"""Fixtures for the tests that drive the built program. LZTRACE names it; the default is build/lztrace."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


class Program:
    def __init__(self, path, folder):
        self.path = path
        self.folder = folder

    def run(self, *arguments, stdin=b"", status=0, **options):
        """Runs in the test's own folder, checks the exit status, and returns the finished process."""
        words = [word if isinstance(word, bytes) else str(word) for word in (self.path, *arguments)]
        options = {"cwd": self.folder, "timeout": 120, **options}
        done = subprocess.run(words, input=stdin, capture_output=True, **options)
        assert done.returncode == status, done.stderr.decode(errors="replace")
        return done

    def __call__(self, *arguments, **options):
        """Standard output as text."""
        return self.run(*arguments, **options).stdout.decode()

    def refuses(self, *arguments, **options):
        """The one line that bad input gets."""
        message = self.run(*arguments, status=2, **options).stderr.decode()
        assert message.startswith("lztrace: ") and message.count("\n") == 1, message
        return message


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ.get("LZTRACE", ROOT / "build" / "lztrace")).resolve()


@pytest.fixture
def lztrace(binary, tmp_path):
    return Program(binary, tmp_path)
