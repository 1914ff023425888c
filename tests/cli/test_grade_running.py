"""How programs are called, and what happens to those that misbehave."""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from grade_helpers import failures, grade, only, write_script, write_suite

TWO_CASES = only("one-symbol", "repeats")
COPY_BACK = ["--round-trip", "--decoder", "cat"]


def is_alive(pid):
    return Path(f"/proc/{pid}").exists()


@pytest.mark.parametrize(
    "command",
    [
        "cat",
        "cat {in}",
        "dd status=none of={out}",
        "cp {in} {out}",
        "cat < {in} | cat > '{out}'",
        'sh -c \'cp "$0" "$1"\' {in} {out}',
        "../tools/copy\\ it {in} {out}",
    ],
)
def test_files_and_streams_in_any_mix(lztrace, tmp_path, command):
    write_script(tmp_path / "tools" / "copy it", 'cp "$1" "$2"')
    (tmp_path / "a b; $(c)").mkdir()
    assert grade(lztrace, "a b; $(c)", *COPY_BACK, "--encoder", command, *TWO_CASES, status=0)["score"] == 2


def test_an_alphabet_is_an_argument_and_never_shell_text(lztrace, tmp_path):
    suite = write_suite(
        tmp_path,
        preset="lzw",
        cases=[{"text": "$`'\";"}],
        decoder='printf %s {alphabet} "{alphabet}" >&2; exit 1',
    )
    assert grade(lztrace, "--suite", suite)["tests"][0]["stderr"] == "\"$';`" * 2


def test_a_stale_output_in_the_submission_earns_nothing_and_is_not_touched(lztrace, tmp_path):
    (tmp_path / "compout").write_text("120 ")
    (tmp_path / "notes").write_text("mine")
    encoder = {"command": "echo changed > notes", "input": "compin", "output": "compout"}
    suite = write_suite(tmp_path, preset="sabanci", cases=["one-symbol"], encoder=encoder)
    assert (
        grade(lztrace, "--suite", suite)["tests"][0]["message"]
        == "Your encoder did not write the file compout."
    )
    assert [(tmp_path / name).read_text() for name in ("compout", "notes")] == ["120 ", "mine"]


def test_no_answer_and_no_earlier_run_is_in_the_scratch_folder(lztrace, tmp_path):
    (tmp_path / "secret.txt").write_text("hidden words")
    write_script(tmp_path / "list", "find .. -mindepth 2 | sort >&2; touch left-behind; exit 1")
    suite = write_suite(
        tmp_path, preset="snu", cases=[{"file": "secret.txt"}], encoder="./list", decoder="./list {in}"
    )
    report = grade(lztrace, "--suite", suite)
    assert report["tests"][0]["stderr"] == "../run/list\n"
    assert report["tests"][1]["stderr"] == "../run/input.lz78\n../run/list\n"


# Each misbehaves on the case one-symbol alone, and each is bounded even if nothing stops it.
MISBEHAVIOUR = [
    ("sleep 20", "time", "ran for more than 1 s"),
    ("kill -SEGV $$", "crash", "segmentation fault"),
    ("exit 3", "exit_status", "status 3"),
    ("head -c 5000000 /dev/zero", "output", "wrote more than 1 MB"),
    ("head -c 5000000 /dev/zero >&2", "output", "wrote more than 1 MB"),
    ("head -c 5000000 /dev/zero > junk", "output", "wrote more than 1 MB"),
    ("seq 500 | xargs touch", "output", "wrote more than 1 MB"),
    ("dd if=/dev/zero bs=80M count=1 status=none | sleep 20", "memory", "more than 32 MB of memory"),
    ("for n in $(seq 12); do sleep 20 & echo $! >> $PIDS; done; wait", "processes", "more than 8 processes"),
    ("(setsid sleep 20 & echo $! >> $PIDS)", "processes", "still running"),
]


@pytest.mark.parametrize("deed, failure, words", MISBEHAVIOUR)
def test_a_misbehaving_program_fails_that_test_alone(lztrace, tmp_path, deed, failure, words):
    write_script(tmp_path / "student" / "encode", f'cat "$1"\nif [ "$(cat "$1")" = x ]; then {deed}; fi')
    limits = {"seconds": 1, "memory_mb": 32, "output_mb": 1, "processes": 8}
    suite = write_suite(tmp_path, limits=limits, encoder="./encode {in}")
    pids = tmp_path / "pids"
    pids.touch()
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    environment = {**os.environ, "PIDS": str(pids), "TMPDIR": str(scratch)}
    first, second = grade(lztrace, "student", "--suite", suite, *COPY_BACK, *TWO_CASES, env=environment)[
        "tests"
    ]
    assert (first["failure"], second["passed"]) == (failure, True)
    assert words in first["message"]
    assert not any(is_alive(pid) for pid in pids.read_text().split())
    assert not list(scratch.iterdir())


def test_reserved_memory_is_not_counted(lztrace, tmp_path):
    source = tmp_path / "reserve.c"
    source.write_text(
        "#include <sys/mman.h>\n#include <unistd.h>\n"
        "int main(void) { void *room = mmap(0, 1L << 36, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);\n"
        '  usleep(50000); return room == MAP_FAILED || execlp("cat", "cat", (char *)0); }\n'
    )
    options = ["--build", "cc reserve.c -o reserve", "--encoder", "./reserve", "--memory-limit", 16]
    assert grade(lztrace, *COPY_BACK, *options, *TWO_CASES, status=0)["score"] == 2
    assert not (tmp_path / "reserve").exists()


def test_the_whole_submission_has_a_time_limit_too(lztrace, tmp_path):
    suite = write_suite(tmp_path, limits={"seconds": 0.6, "total_seconds": 0.5}, encoder="sleep 20")
    assert [test["failure"] for test in grade(lztrace, "--suite", suite, *TWO_CASES)["tests"]] == [
        "time",
        "not_run",
    ]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_ending_the_grader_ends_the_program(binary, tmp_path, how):
    pid_file = tmp_path / "pid"
    write_script(tmp_path / "student" / "encode", f"setsid sleep 20 & echo $! > '{pid_file}'; wait")
    grader = subprocess.Popen(
        [binary, "grade", "student", "--encoder", "./encode", "-o", "report"],
        cwd=tmp_path,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    deadline = time.monotonic() + 15
    while not (pid_file.exists() and pid_file.read_text()) and time.monotonic() < deadline:
        time.sleep(0.02)
    grader.send_signal(how)
    assert grader.wait() == -how
    while how == signal.SIGKILL and is_alive(int(pid_file.read_text())) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not is_alive(int(pid_file.read_text()))
    assert how == signal.SIGKILL or sorted(path.name for path in tmp_path.iterdir()) == ["pid", "student"]


@pytest.mark.parametrize(
    "command, text, mode, words",
    [
        ("./missing", "", 0o755, "there is no './missing'"),
        ("encode", "", 0o755, "write ./encode"),
        ("./encode", "#!/bin/sh\n", 0o644, "needs chmod +x"),
        ("./encode", "#!/bin/sh\r\ncat\r\n", 0o755, "Windows line ends"),
        ("./encode", "cat\n", 0o755, "has no #! line"),
    ],
)
def test_a_program_that_cannot_start_is_told_why(lztrace, tmp_path, command, text, mode, words):
    (tmp_path / "encode").write_bytes(text.encode())
    (tmp_path / "encode").chmod(mode)
    test = grade(lztrace, "--encoder", command, *only("repeats"))["tests"][0]
    assert test["failure"] == "not_started" and words in test["message"]


def test_an_output_that_is_a_link_is_not_followed(lztrace):
    report = grade(lztrace, *COPY_BACK, "--encoder", "ln -s {in} {out}", *TWO_CASES)
    assert {test["failure"] for test in failures(report)} == {"no_output"}


def test_another_user(lztrace, tmp_path):
    options = [*COPY_BACK, "--user", "nobody", "--build", "id -u > built-by", *only("repeats")]
    if os.geteuid() != 0:
        assert "only root" in lztrace.refuses("grade", *options, "--encoder", "cat")
        return
    write_script(tmp_path / "encode", 'cat built-by >/dev/stderr; id -u >&2; cp "$1" "$2"; exit 1')
    nobody = subprocess.run([shutil.which("id"), "-u", "nobody"], capture_output=True, text=True).stdout
    assert grade(lztrace, *options, "--encoder", "./encode {in} {out}")["tests"][0]["stderr"] == nobody * 2
