"""`lztrace figure`, read back by real parsers."""

import json
from xml.etree import ElementTree

import pytest
from typesetting import AWKWARD, AWKWARD_SHOWN, MARKUP, article_around, tool, typeset

SVG = "{http://www.w3.org/2000/svg}"
SAYOOD = ("-p", "lz77", "--text", "cabracadabrarrarrad", "--search-size", 7, "--lookahead-size", 6)
WEIGHTS = ("-p", "huffman", "--weights", "a=45,b=13,c=12,d=16,e=9,f=5")


def labels_of(svg):
    return [text.text for text in ElementTree.fromstring(svg).iter(SVG + "text")]


@pytest.fixture
def edges(lztrace):
    """(parent, symbol, child) for each edge, as Graphviz reads them; with `style`, only those that have it."""

    def read(*words, style="label"):
        graph = json.loads(tool("dot", "-Tjson0", stdin=lztrace("figure", "--format", "dot", *words)))
        names = [node["label"] for node in graph["objects"]]
        found = [edge for edge in graph.get("edges", []) if style in edge]
        return {(names[edge["tail"]], edge["label"].strip(), names[edge["head"]]) for edge in found}

    return read


def test_the_trie_at_a_row_and_at_a_step(edges):
    job = ("--text", "aaabbab")
    assert edges(*job) == {("0", "a", "1"), ("1", "a", "2"), ("0", "b", "3"), ("3", "a", "4")}
    assert edges(*job, "--row", 2) == {("0", "a", "1"), ("1", "a", "2")}
    assert edges(*job, "--row", 0) == edges(*job, "--step", 0) == set()
    assert edges(*job, "--step", 3, style="penwidth") == {("0", "a", "1")}
    assert edges(*job, "--step", 3, "--plain", style="penwidth") == set()
    assert ("3: b", "a", "4: ba") in edges(*job, "--phrases")


def test_a_reset_empties_the_trie(edges):
    assert edges("--text", "abcd", "--max-entries", 3, "--when-full", "clear") == {("0", "d", "1")}


def test_the_decoders_pending_entry_is_dashed(edges):
    job = ("-p", "lzw", "--decode", "--alphabet", "ab", "--tokens", "0 2 1", "--row", 2)
    assert edges(*job, style="style") == {("2", "?", "3")}


def test_the_huffman_forest_and_tree(lztrace, edges):
    assert edges(*WEIGHTS, "--row", 1) == {("14", "0", "f:5"), ("14", "1", "e:9")}
    assert {"100", "a:45", "1101"} <= set(labels_of(lztrace("figure", *WEIGHTS)))
    assert ("14", "1", "f:5\\n1111") in edges(*WEIGHTS, "--canonical")


def test_the_window_shades_the_match(lztrace):
    root = ElementTree.fromstring(lztrace("figure", *SAYOOD, "--row", 7))
    boxes = [box for box in root.iter(SVG + "rect") if box.get("fill") == "#d9d9d9"]
    middles = {float(box.get("x")) + float(box.get("width")) / 2 for box in boxes}
    symbols = [text for text in root.iter(SVG + "text") if len(text.text) == 1 and text.text.isalpha()]
    assert "".join(text.text for text in symbols if float(text.get("x")) in middles) == "abraabra"
    assert "(7,4,r)" in [text.text for text in root.iter(SVG + "text")]


def test_a_large_window_stays_small(lztrace):
    labels = labels_of(lztrace("figure", "-p", "lzss", "--text", "xyz" + "a" * 9000 + "xyz"))
    assert "(9003,3)" in labels and "…" in labels and len(labels) < 80


@pytest.mark.parametrize("job", [("-p", "lz78"), ("-p", "lz77", "--step", 0)])
def test_every_symbol_comes_out_as_itself(lztrace, job):
    svg = lztrace("figure", *job, "--text", AWKWARD)
    assert set(AWKWARD_SHOWN) <= set(labels_of(svg))
    drawn = tool("dot", "-Tsvg", stdin=lztrace("figure", *job, "--text", AWKWARD, "--format", "dot"))
    assert set(AWKWARD_SHOWN) <= {label.strip() for label in labels_of(drawn)}


def test_tikz_compiles(lztrace, tmp_path):
    pages = typeset(lztrace("figure", "--text", AWKWARD, "--format", "tikz", "--standalone"), tmp_path)
    assert len(pages) == 1 and set(MARKUP) <= set(pages[0])
    jobs = [("-p", "huffman"), ("-p", "lzw", "--decode", "--row", 5), ("-p", "lzss")]
    fragments = [lztrace("figure", *job, "--text", AWKWARD + "\\{}", "--format", "tikz") for job in jobs]
    assert "Search buffer" in "".join(typeset(article_around(*fragments), tmp_path))


def test_the_second_stage_can_be_drawn(lztrace):
    assert "Huffman tree" in lztrace("figure", "-p", "helsinki-lzh", "--text", "abab", "--stage", 2)


@pytest.mark.parametrize(
    "words, said",
    [
        (["--step", 99], "the trace has 5 steps"),
        (["--row", 3], "the trace has 2 tokens"),
        (["--row", 1, "--step", 1], "only one"),
        (["--stage", 2], "only one stage"),
        (["-o", "trie.png"], ".svg"),
    ],
)
def test_bad_options_are_explained(lztrace, words, said):
    assert said in lztrace.refuses("figure", "--text", "ab", *words)


def test_a_figure_too_large_for_tex_leaves_no_file(lztrace, tmp_path):
    text = "".join(map(str, range(3000)))
    assert "too large for TeX" in lztrace.refuses("figure", "--text", text, "-o", "trie.tex")
    assert list(tmp_path.iterdir()) == []
