"""`lztrace check`: one answer, and a whole class."""

import csv
import io
import json

import pytest

BANANA = ["check", "-p", "lz78", "--text", "banana"]


def test_exit_status_says_right_wrong_or_unreadable(lztrace):
    assert lztrace(*BANANA, "--answer", "0b 0a 0n 2n 2") == "Correct: 5 of 5 marks (100%).\n"
    assert "[dropped_last_phrase]" in lztrace(*BANANA, "--answer", "(0,b)(0,a)(0,n)(2,n)", status=1)
    assert "--answer: cannot read token 2" in lztrace.refuses(*BANANA, "--answer", "(0,b) help")


def test_json_report(lztrace):
    right = json.loads(lztrace(*BANANA, "--answer", "(0,b)(0,a)(0,n)(2,n)(2,)", "--json"))
    assert (right["correct"], right["score"], right["first_wrong"], right["diagnosis"]) == (
        True,
        1,
        None,
        None,
    )

    task = [
        "check",
        "-p",
        "lzw",
        "--alphabet",
        "bytes256",
        "--text",
        "aaaa",
        "--answer",
        "97 257 97",
        "--json",
    ]
    wrong = json.loads(lztrace(*task, status=1))
    assert (wrong["correct"], wrong["first_wrong"], wrong["diagnosis"]) == (False, 2, "other_convention")
    assert wrong["score"] == pytest.approx(2 / 3, abs=1e-6)
    assert wrong["conventions"] == {"first_free": "257"}
    assert json.loads(lztrace(*task, "--first-free", "257"))["correct"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_answer_file_as_a_word_processor_saves_it(lztrace, tmp_path, encoding):
    (tmp_path / "answer.txt").write_bytes("<0, “ç”>\r\n\r\n<1, “a”>\r\n".encode(encoding))
    assert lztrace("check", "--text", "çça", "--answer-file", "answer.txt").startswith("Correct")


def test_printed_table_with_one_cell_changed(lztrace):
    task = ["-p", "lzw", "--text", "aaabbbbbbaabaaba"]
    table = lztrace("table", *task)
    assert lztrace("check", *task, "--answer-file", "-", stdin=table.encode()).startswith("Correct")
    report = lztrace(
        "check", *task, "--answer-file", "-", stdin=table.replace("bbba", "bbbb").encode(), status=1
    )
    assert "6 of 7 marks" in report and "Row 5, New entry: you wrote bbbb" in report


def test_usage_errors(lztrace):
    assert "give one of --answer" in lztrace.refuses(*BANANA)
    assert "add --exercise" in lztrace.refuses("check", "--answers", "answers.csv")
    assert "for text add --decode" in lztrace.refuses(*BANANA, "--form", "text", "--answer", "banana")
    assert "standard input" in lztrace.refuses("check", "--answer-file", "-")


def make_set(lztrace, tmp_path, *options):
    lztrace("exercise", "-o", "set.json", *options)
    return json.loads((tmp_path / "set.json").read_text())["problems"]


def mark_sheet(lztrace, tmp_path, rows, *options, delimiter=",", encoding="utf-8"):
    sheet = io.StringIO()
    csv.writer(sheet, delimiter=delimiter).writerows(rows)
    (tmp_path / "answers.csv").write_bytes(sheet.getvalue().encode(encoding))
    lztrace("check", "--exercise", "set.json", "--answers", "answers.csv", "-o", "marks.csv", *options)
    with open(tmp_path / "marks.csv", newline="", encoding="utf-8-sig") as marks:
        return list(csv.DictReader(marks))


@pytest.mark.parametrize("delimiter, encoding", [(",", "utf-8"), (";", "utf-8-sig"), ("\t", "utf-16")])
def test_class_with_a_roster(lztrace, tmp_path, delimiter, encoding):
    (tmp_path / "class.csv").write_text("id\ns001\ns002\ns003\ns004\n")
    answers = [
        p["answer"] for p in make_set(lztrace, tmp_path, "--roster", "class.csv", "--require", "last-phrase")
    ]
    rows = [
        ["Quiz 3, answers"],
        [],
        ["Timestamp", "Student ID", "Answer"],
        ["10:02", "S002", answers[1][: answers[1].rindex("(")]],
        ["10:01", "s001", answers[0]],
        ["10:03", "s003", "=1+1"],
        ["10:04", "=cmd()", answers[3]],
    ]
    marks = mark_sheet(lztrace, tmp_path, rows, delimiter=delimiter, encoding=encoding)
    assert [(row["id"], row["status"], row["diagnosis"]) for row in marks] == [
        ("s001", "right", ""),
        ("s002", "wrong", "dropped_last_phrase"),
        ("s003", "unreadable", ""),
        ("s004", "missing", ""),
        ("'=cmd()", "unknown_id", ""),
    ]
    assert int(marks[1]["marks"]) == int(marks[1]["out_of"]) - 1
    assert "is missing" in marks[1]["feedback"]
    assert [marks[i]["score"] for i in (0, 2, 3)] == ["1", "", "0"]


@pytest.mark.parametrize("preset", ["lz78", "lzw", "lz77", "lzss", "huffman", "ucsc", "helsinki-lzh"])
@pytest.mark.parametrize("direction", [[], ["--decode"]])
def test_class_with_a_column_for_each_problem(lztrace, tmp_path, preset, direction):
    first, second = (p["answer"] for p in make_set(lztrace, tmp_path, "-p", preset, "--count", 2, *direction))
    rows = [["Email address", "Question 1", "Response 1", "Question 2", "Response 2"]]
    rows += [["s001", "…", first, "…", second], ["s002", "…", second, "…", ""]]
    marks = mark_sheet(lztrace, tmp_path, rows)
    assert [(row["id"], row["problem"], row["status"]) for row in marks] == [
        ("s001", "1", "right"),
        ("s001", "2", "right"),
        ("s002", "1", "wrong"),
        ("s002", "2", "missing"),
    ]


def test_answers_typed_without_quotes_and_single_problems(lztrace, tmp_path):
    problems = make_set(lztrace, tmp_path, "--count", 2, "--first-index", 2)
    (tmp_path / "answers.csv").write_text(f"student,problem,answer\ns001,2,{problems[1]['answer']}\n")
    marked = json.loads(lztrace("check", "--exercise", "set.json", "--answers", "answers.csv", "--json"))
    assert [(row["id"], row["problem"], row["correct"]) for row in marked] == [("s001", "2", True)]
    single = ["check", "--exercise", "set.json", "--answer", problems[1]["answer"], "--problem"]
    assert lztrace(*single, 2).startswith("Correct")
    assert "no problem '3'" in lztrace.refuses(*single, 3)


def test_the_set_says_whether_ties_are_fixed(lztrace, tmp_path):
    for options, status in (([], 1), (["--any-ties"], 0)):
        answer = make_set(lztrace, tmp_path, "-p", "huffman", *options)[0]["answer"]
        mirrored = answer.translate(str.maketrans("01", "10"))
        lztrace("check", "--exercise", "set.json", "--answer", mirrored, status=status)


def test_bad_sheets_and_sets_leave_the_marks_alone(lztrace, tmp_path):
    make_set(lztrace, tmp_path, "--count", 2)
    (tmp_path / "marks.csv").write_text("kept")
    command = ["check", "--exercise", "set.json", "--answers", "answers.csv", "-o", "marks.csv"]
    for sheet, says in [
        ("id,work\n1,x\n", "--answer-column"),
        ("id,answer\n1,x\n1,y\n", "line 3: '1' has already answered on line 2"),
        ('id,answer\n1,"x\n', "line 2: a quote"),
    ]:
        (tmp_path / "answers.csv").write_text(sheet)
        assert says in lztrace.refuses(*command)
    for stored, says in [
        ({"steps": []}, "not a set of exercises"),
        ({"format": "lztrace-exercises", "version": 2}, "another release"),
        (
            {"format": "lztrace-exercises", "version": 1, "preset": 7},
            '"preset" is missing or is not a string',
        ),
    ]:
        (tmp_path / "set.json").write_text(json.dumps(stored))
        assert says in lztrace.refuses(*command)
    assert (tmp_path / "marks.csv").read_text() == "kept"
