"""Examples in the source of a paper, as gb4e, linguex and LaTeX's own lists have them."""

import re

_IS_LATEX = re.compile(r"^[ \t]*\\(?:exg?|ea|item|[a-f]g?\.|begin\{(?:exe|xlist)\})(?![a-z])", re.M)
_NEW_EXAMPLE = re.compile(
    r"\\(?:ex|ea|item|[a-f](?=g?\.))(?:g(?=\.))?(?![a-z])\.?(?:\[([^\[\]]*)\])?"
)
_COMMENT = re.compile(r"(?<!\\)%.*")
_GLOSSED = re.compile(r"\\\\.*|\\(?:glt|trans|hfill)\b.*")  # what follows the sentence itself
_DROPPED = re.compile(
    r"\\(?:begin|end|label|jambox|footnote|cite[a-z]*)(?:\[[^\[\]]*\])*\{[^{}]*\}|\\z\b\.?|\\gll+\b"
    r"|\\(?:text(?:it|bf|sc|rm)|emph|underline|uline)(?=\{)|(?<!\\)[{}$]|\\(?=[%#{}_&$ ])"
)
_END = re.compile(r"\\end\{|\\z\b")


def as_plain_suite(text: str) -> str:
    """Each example is put on the line where it began. Other text is returned as it is."""
    if not _IS_LATEX.search(text):
        return text
    lines = [_COMMENT.sub("", line) for line in text.split("\n")]
    sources = [""] * len(lines)
    current = None  # the line on which the open example began
    for at, line in enumerate(lines):
        if _NEW_EXAMPLE.search(line):
            current = at
        if current is not None:
            sources[current] += " " + line
        if not line.strip() or _END.search(line):
            current = None
    return "\n".join(map(_examples, sources))


def _examples(source: str) -> str:
    """Several on one line are numbered, so that they are told apart again."""
    _, *parts = _NEW_EXAMPLE.split(source)
    examples = []
    for mark, body in zip(parts[::2], parts[1::2], strict=True):
        sentence = _DROPPED.sub("", _GLOSSED.sub("", body)).replace("~", " ").strip()
        if sentence:
            examples.append(f"(1) {_DROPPED.sub('', mark or '')}{sentence}")
    return "\t".join(examples)
