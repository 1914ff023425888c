"""What the tests of tables and figures share: awkward input, and real typesetting."""

import subprocess

# Each symbol once, so that LZ78 has a row, and a trie an edge, for each.
MARKUP = "\\{}$&#%_^~|<>\"'=+@-[]*`,;éñçğşıß"
AWKWARD = MARKUP + " \n\t\x01x"
AWKWARD_SHOWN = MARKUP + "␣↵⇥␁x"


def tool(*words, stdin="", folder=None):
    done = subprocess.run(words, input=stdin.encode(), capture_output=True, cwd=folder, timeout=300)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")[-2000:]
    return done.stdout.decode(errors="replace")


def typeset(source, folder, engine="pdflatex"):
    """The text of each page. Fails if a character is missing or anything sticks out of the line."""
    (folder / "sheet.tex").write_text(source, encoding="utf-8")
    tool(engine, "-interaction=nonstopmode", "-halt-on-error", "sheet.tex", folder=folder)
    log = (folder / "sheet.log").read_text(errors="replace")
    assert "Missing character" not in log and "Overfull" not in log, log[-3000:]
    return tool("pdftotext", "-layout", "sheet.pdf", "-", folder=folder).split("\f")[:-1]


def article_around(*fragments):
    """A plain article with only the packages that the first fragment's opening comment asks for."""
    packages = [line[1:] for line in fragments[0].splitlines() if line.startswith("%   \\usepackage")]
    return "\n".join(
        ["\\documentclass{article}", *packages, "\\begin{document}", *fragments, "\\end{document}"]
    )
