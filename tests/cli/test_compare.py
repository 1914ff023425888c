"""`lztrace compare`."""

import csv
import io
import os
import subprocess

import pytest
from typesetting import article_around, typeset

TEXT = b"the rain in spain stays mainly in the plain\n" * 50


@pytest.fixture
def compare(lztrace):
    def rows(*words, stdin=TEXT, **options):
        table = lztrace("compare", "--format", "csv", *words, stdin=stdin, **options)
        return {row["Method"]: row for row in csv.DictReader(io.StringIO(table))}

    return rows


def test_sizes_are_those_of_the_real_files(lztrace, compare):
    rows = compare()
    assert {"snu", "ucsc", "helsinki-hlz", "compress", "tiff", "gzip", "zip"} <= rows.keys()
    assert {row["Round trip"] for row in rows.values()} == {"verified"}
    size = len(lztrace.run("encode", "-p", "snu", stdin=TEXT).stdout)
    assert rows["snu"]["Bytes"] == str(size)
    assert rows["snu"]["Space saved"] == f"{100 - 100 * size / len(TEXT):.2f}%"
    assert rows["snu"]["Of original"] == f"{100 * size / len(TEXT):.2f}%"
    gzipped = subprocess.run(["gzip", "-n"], input=TEXT, capture_output=True, check=True).stdout
    assert rows["gzip"]["Bytes"] == str(len(gzipped))
    assert float(rows["gzip"]["Encode ms"]) > 0


def test_a_preset_that_cannot_hold_the_input_says_why(compare):
    rows = compare("--only", "snu,ucsc", stdin=b"a#b")
    assert rows["snu"]["Bytes"] == "" and "'#'" in rows["snu"]["Note"]
    assert rows["ucsc"]["Round trip"] == "verified"


def test_an_empty_file_has_no_ratio(compare):
    assert compare("--only", "ucsc", stdin=b"")["ucsc"]["Space saved"] == ""


def test_programs_that_are_not_installed_are_left_out(compare, tmp_path):
    rows = compare(env={"PATH": str(tmp_path)})
    assert "snu" in rows and "gzip" not in rows


def test_a_round_trip_that_fails_is_reported(compare, tmp_path):
    (tmp_path / "gzip").write_text("#!/bin/sh\necho wrong\n")
    (tmp_path / "gzip").chmod(0o755)
    rows = compare("--only", "gzip", env={"PATH": f"{tmp_path}:{os.environ['PATH']}"}, status=1)
    assert rows["gzip"]["Round trip"] == "FAILED"


def test_it_uses_the_renderers_and_options_of_table(lztrace, tmp_path):
    (tmp_path / "a_b.txt").write_bytes(TEXT)
    latex = lztrace(
        "compare", "a_b.txt", "--only", "gif", "--columns", "method=Verfahren,saving", "--format=latex"
    )
    assert "a\\_b.txt" in latex and "Verfahren & Space saved \\\\" in latex and "\\% \\\\" in latex


def test_bad_options_are_explained(lztrace):
    assert "did you mean 'snu'" in lztrace.refuses("compare", "--only", "snuu")
    assert "did you mean 'size'" in lztrace.refuses("compare", "--columns", "sise")
    assert "missing.txt" in lztrace.refuses("compare", "missing.txt")


def test_latex_fits_the_page_with_a_long_reason(lztrace, tmp_path):
    page = typeset(article_around(lztrace("compare", "--format", "latex", stdin=b"a#b")), tmp_path)[0]
    assert "is not in the alphabet" in page
