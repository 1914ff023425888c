"""Traces fit the schema, and their steps alone lead to the engine's result."""

import json

import jsonschema
import pytest

TEXT = "abababa abba,\nbanana aaaaaaa"
CASES = [
    ["-p", "lz78"],
    ["-p", "lz78", "--preload", "--last-phrase", "split", "--max-entries", "12", "--when-full", "clear"],
    ["-p", "lzw", "--index-width", "grow", "--max-entries", "16"],
    ["-p", "lzw", "--clear-code", "6", "--eof-code", "7", "--max-entries", "12", "--when-full", "clear"],
    ["-p", "lz77", "--prefill", "ab", "--search-size", "6", "--last-phrase", "null_symbol"],
    ["-p", "lzss", "--offset-bits", "5", "--length-bits", "4", "--min-match", "2"],
    ["-p", "huffman"],
    ["-p", "huffman", "--canonical"],
    ["-p", "snu"],
    ["-p", "ucsc"],
    ["-p", "sabanci"],
    ["-p", "helsinki-hlz"],
    ["-p", "compress"],
]


@pytest.fixture(scope="module")
def schema(root):
    document = json.loads((root / "traces" / "trace.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(document)
    return jsonschema.Draft202012Validator(document)


def replay(trace):
    """The text and the tokens, rebuilt without looking at `input` or `result`."""
    initial = trace["initial"]
    phrases = {
        entry["id"]: [entry["symbol"]] if entry["id"] else [] for entry in initial.get("dictionary", [])
    }
    prefill = initial.get("prefill", [])
    text, tokens, symbol_of_code = list(prefill), [], {}
    token = derived = None
    for step in trace["steps"]:
        kind = step["kind"]
        if kind in ("emit", "read"):
            token, derived = step["token"], None
            tokens.append(token["value"])
        if kind == "follow":
            assert phrases[step["to"]] == phrases[step["from"]] + [step["symbol"]]
        elif kind == "add":
            entry = step["entry"]
            phrases[entry["id"]] = phrases[entry["parent"]] + [entry["symbol"]]
        elif kind == "undefined_code":
            derived = phrases[step["previous"]] + [step["symbol"]]
        elif kind in ("match", "copy"):
            text.append(text[len(prefill) + step["source"]])
        elif kind == "assign":
            symbol_of_code[step["bits"]] = step["symbol"]
        elif kind in ("emit", "output") and "role" not in token:
            value = token["value"]
            text += derived or phrases.get(token.get("phrase"), [])
            if isinstance(value, str):
                text.append(symbol_of_code[value])
            elif isinstance(value, list) and value[-1] is not None:
                text.append(value[-1])
    return text[len(prefill) :], tokens


@pytest.mark.parametrize("direction", [[], ["--decode"]], ids=["encode", "decode"])
@pytest.mark.parametrize("arguments", CASES, ids=" ".join)
def test_a_trace_is_valid_and_replays(lztrace, schema, arguments, direction):
    stage = json.loads(lztrace("trace", *arguments, *direction, "--text", TEXT))
    schema.validate(stage)
    while stage:
        text, tokens = replay(stage)
        whole = {**stage["input"], **stage["result"]}
        assert (text, tokens) == (whole["symbols"], whole["tokens"])
        assert stage["steps"][-1]["kind"] == "end"
        assert all(step["line"] <= len(stage["pseudocode"]) for step in stage["steps"])
        stage = stage.get("next_stage")


@pytest.mark.parametrize(
    "arguments",
    [
        ["--text", ""],
        ["-p", "lzw", "--numbers", "39 39 126"],
        ["-p", "huffman", "--weights", "a1=0.2,a2=1/3"],
        ["-p", "huffman", "--decode", "--codes", "a=0,b=10", "--tokens", "010"],
        ["-p", "lz77", "--text", TEXT, "--max-steps", "5"],
    ],
    ids=" ".join,
)
def test_other_inputs_give_valid_traces(lztrace, schema, arguments):
    schema.validate(json.loads(lztrace("trace", *arguments)))


def test_the_schema_refuses_a_step_without_its_fields(lztrace, schema):
    trace = json.loads(lztrace("trace", "--text", "a"))
    del trace["steps"][0]["token"]
    assert not schema.is_valid(trace)


def test_the_sample_traces_are_valid(root, schema):
    samples = [path for path in (root / "traces").glob("*.json") if path.name != "trace.schema.json"]
    assert samples
    for path in samples:
        schema.validate(json.loads(path.read_text()))


def test_each_undefined_code_has_one_step(lztrace):
    trace = json.loads(
        lztrace("trace", "-p", "lzw", "--decode", "--alphabet", "ab", "--tokens", "0 2 1 4 5 3 7")
    )
    assert [step["code"] for step in trace["steps"] if step["kind"] == "undefined_code"] == [2, 4, 5, 7]


def test_a_file_trace_places_fields_and_tokens(lztrace):
    lztrace("encode", "-p", "ucsc", "--text", "ab", "-o", "ab.lz")
    trace = json.loads(lztrace("trace", "--decode", "ab.lz"))
    fields = [(field["name"], field["bit_offset"]) for field in trace["stream"]["fields"]]
    assert fields == [("magic", 0), ("mode", 32), ("unused", 48), ("stop pair", 84), ("padding", 95)]
    assert [step["token"]["bit_offset"] for step in trace["steps"] if step["kind"] == "read"] == [64, 74]


def test_a_trace_can_stand_inside_a_script_element(lztrace):
    text = "</script><!-- \u2028 \x1b"
    output = lztrace("trace", "--decode", "--text", text, "--eof-symbol", "</b>")
    assert not set(output) & set("<>\u2028\x1b")
    assert json.loads(output)["result"]["text"] == text
