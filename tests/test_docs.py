"""The examples in the README and the docs.

A block after `<!-- file: NAME -->` is saved under that name. In a `console` block each `$` line is
run and must print what follows it, where `...` stands for anything. A `pycon` block is a doctest.
"""

import doctest
import os
import re
import shlex
import subprocess
import sys

import pytest

from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^(?:<!-- file: (\S+) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def run(command):
    program, *arguments = shlex.split(command)
    assert program in ("petrick", "scripts/run")
    return subprocess.run(
        [sys.executable, "-m", "petrick", *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        env={**os.environ, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"},
        timeout=120,
    ).stdout


@pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])
def test_examples_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    for name, kind, body in BLOCK.findall(text):
        if name:
            (tmp_path / name).write_text(body, encoding="utf-8")
        elif kind == "console":
            for example in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
                command, expected = example.split("\n", 1)
                output = run(command)
                assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), (
                    f"{command}\n{output}"
                )
        elif kind == "pycon":
            test = doctest.DocTestParser().get_doctest(body, {}, page.name, None, None)
            assert not doctest.DocTestRunner().run(test).failed
    for link in re.findall(r"\]\(([^):#]+)[^):]*\)", BLOCK.sub("", text)):
        assert (page.parent / link).exists(), link
