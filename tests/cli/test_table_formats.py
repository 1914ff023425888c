"""Each output format, read back by a real parser or typesetter."""

import csv
import io
import re
from xml.etree import ElementTree

import pytest
from typesetting import AWKWARD, AWKWARD_SHOWN, MARKUP, article_around, tool, typeset

# Symbols that mean something only side by side.
PAIRS = "\\|\\|``-- ,,<b>&amp;**a**[x](y)$a$</table><script>\\\\" * 3
LAYOUTS = [
    ("-p", "lz78", "--layout", "token,symbol,dictionary,code-table,parse"),
    ("-p", "lzw", "--decode", "--layout", "token,code-table"),
    ("-p", "lz77"),
    ("-p", "lzss", "--decode", "--layout", "token,symbol"),
    ("-p", "huffman", "--layout", "codes,merges,token"),
    ("-p", "ucsc"),
]


def csv_cells(text):
    """As a spreadsheet shows them, which takes a leading apostrophe to mean that a cell is text."""
    rows = list(csv.reader(io.StringIO(text), strict=True))
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for row in rows for cell in row)
    return [[re.sub(r"^'(?='*[=+@-])", "", cell) for cell in row] for row in rows if row]


def html_cells(text):
    rows = ElementTree.fromstring(text).iter("tr")
    return [["".join(cell.itertext()) for cell in row] for row in rows]


def markdown_cells(text):
    options = "--unsafe -e table -e strikethrough -e autolink".split()
    return html_cells("<div>" + tool("cmark-gfm", *options, stdin=text) + "</div>")


@pytest.mark.parametrize(
    "form, read", [("csv", csv_cells), ("html", html_cells), ("markdown", markdown_cells)]
)
def test_every_symbol_comes_out_as_itself(lztrace, form, read):
    def table(text, *words):
        return read(lztrace("table", "--format", form, "--text", text, *words))

    assert [row[1] for row in table(AWKWARD)[1:]] == list(AWKWARD_SHOWN)
    ahead = [
        row[0] for row in table(PAIRS, "-p", "lzss", "--max-length", 60, "--columns", "lookahead", "--full")
    ]
    assert ahead[1] == PAIRS.replace(" ", "␣")[:60]
    assert "".join(row[1] for row in table(PAIRS)[1:]) == PAIRS.replace(" ", "␣")
    heading = MARKUP.replace(",", "")[1:] + "\\"
    assert table("a", "--columns", "token==" + heading)[0] == ["=" + heading]


@pytest.mark.parametrize("job", LAYOUTS)
def test_the_formats_hold_the_same_cells(lztrace, job):
    def cells(form, read):
        rows = read(
            lztrace("table", *job, "--text", AWKWARD + "ab", "--bare", "--width", 5000, "--format", form)
        )
        assert len(rows) > 30
        return rows

    assert cells("csv", csv_cells) == cells("html", html_cells) == cells("markdown", markdown_cells)


def test_a_whole_html_document_holds_only_our_own_elements(lztrace):
    page = lztrace(
        "table", "--text", PAIRS, "--word", "encoding-caption=</title><img>", "--format=html", "--standalone"
    )
    root = ElementTree.fromstring(page)
    assert root.findtext("head/title") == "</title><img>"
    assert not {"script", "img", "b"} & {element.tag for element in root.iter()}


def test_the_file_name_chooses_the_format(lztrace, tmp_path):
    for name, opening in [
        ("a.tex", "% !TEX"),
        ("a.md", "**LZ78"),
        ("a.HTML", "<!DOC"),
        ("a.csv", "\ufeffIndex,"),
    ]:
        lztrace("table", "--text", "ab", "--standalone", "-o", name)
        assert (tmp_path / name).read_text(encoding="utf-8").startswith(opening)


def test_pdflatex_sets_every_symbol_as_itself(lztrace, tmp_path):
    text = MARKUP + " --,,!`?`<<''‘‘–-"
    source = lztrace("table", "--text", text, "--format", "latex", "--standalone", "--paper", "letter")
    assert source.startswith("% !TEX program = pdflatex\n") and "letterpaper" in source
    page = typeset(source, tmp_path)[0]
    assert "Input: " + text.replace(" ", "␣") in page
    assert re.findall(r"^ *\d+ +(\S+) +\(", page, re.M)[: len(MARKUP)] == list(MARKUP)


def test_fragments_of_every_layout_fit_a_plain_article(lztrace, tmp_path):
    text = AWKWARD + "\x7f\u0301…ε\u200b" + "aaab" * 9
    fragments = [lztrace("table", *job, "--text", text, "--format", "latex") for job in LAYOUTS]
    fragments += [
        lztrace("table", *job, "--text", text, "--format", "latex", "--worked", 2) for job in LAYOUTS
    ]
    assert all(fragment.startswith("% Compile with pdflatex") for fragment in fragments)
    pages = "".join(typeset(article_around(*fragments), tmp_path))
    assert "SOH" in pages and "DEL" in pages


def test_pdflatex_has_every_character_that_we_leave_to_it(lztrace, tmp_path):
    candidates = "".join(map(chr, [*range(0xA1, 0x250), *range(0x2010, 0x2200)]))
    source = lztrace("table", "--text", candidates, "--format", "latex", "--columns", "phrase", "--bare")
    plain = "".join(re.findall(r"^\\texttt\{([^\\])\}", source, re.M))
    assert len(plain) > 200
    fragment = lztrace("table", "--text", plain, "--format", "latex", "--word", "input=" + " ".join(plain))
    assert typeset(article_around(fragment), tmp_path)


def test_a_long_table_breaks_across_pages(lztrace, tmp_path):
    job = ("--text", "".join(map(str, range(100))), "--layout", "symbol")
    pages = typeset(lztrace("table", *job, "--format", "latex", "--standalone"), tmp_path)
    assert len(pages) >= 4 and all("In dictionary?" in page for page in pages[:4])
    assert re.findall(r"^ *(\d+) .* (?:yes|no)", "".join(pages), re.M) == [str(n) for n in range(1, 191)]


def test_other_scripts_name_their_engine(lztrace, tmp_path):
    job = ("table", "--text", "мама αβ 日\n", "--word", "phrase=Фраза", "--format", "latex")
    assert lztrace(*job).startswith("% Compile with lualatex")
    source = lztrace(*job, "--standalone")
    assert source.startswith("% !TEX program = lualatex\n")
    page = typeset(source, tmp_path, "lualatex")[0].replace(" ", "")
    assert "Фраза" in page and "мама␣αβ" in page
    assert "日" in page or "U+65E5" in page
