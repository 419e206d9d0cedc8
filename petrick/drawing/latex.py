"""Figures as a LaTeX document that uses the forest package, and that any engine compiles."""

from petrick.core.errors import listing
from petrick.core.panels import Panel
from petrick.core.tree import Tree, feature_names
from petrick.drawing.figures import COLOURS, Figure, Picture, fates_in
from petrick.drawing.letters import escape, without_font

_PREAMBLE = r"""\documentclass[border=8pt]{standalone}
\usepackage{iftex}
\ifPDFTeX
  % pdfLaTeX has no font for most scripts, so it prints such a letter's code.
  \usepackage[T1]{fontenc}
  \newcommand{\letter}[1]{{\tiny U+#1}}
\else
  % Choose a font that has your script with \setmainfont.
  \usepackage{fontspec}
  \newcommand{\letter}[1]{\iffontchar\font"#1 \symbol{"#1}\else{\tiny U+#1}\fi}
\fi
\providecommand{\hwithstroke}{\letter{0127}}
\providecommand{\Hwithstroke}{\letter{0126}}
\usepackage{forest}"""
_ADVICE = "use LuaLaTeX or XeLaTeX, and choose a font"
_NAMED_LETTERS = 5


def as_latex(figure: Figure) -> str:
    figure = [row for row in figure if not any(panel.drawing for panel in row)]
    lines = [_PREAMBLE]
    lines += [rf"\definecolor{{{fate}}}{{HTML}}{{{colour}}}" for fate, colour in COLOURS.items()]
    lines += [
        r"\newenvironment{picturepage}{}{}",
        r"\standaloneenv{picturepage}",
        r"\begin{document}",
    ]
    headings = [rf"\textcolor{{{fate}}}{{{fate}}}" for fate in fates_in(figure)]
    headings = [r"\quad ".join(headings)] if headings else []
    if _codes_in(figure):
        headings.append(
            rf"{{\footnotesize A code with U+ is a letter that the font lacks; {_ADVICE}.}}"
        )
    for number, row in enumerate(figure, 1):
        headings += [rf"\textbf{{{escape(panel.caption)}}}" for panel in row if panel.tree is None]
        trees = [_panel(panel) for panel in row if panel.tree]
        if trees or number == len(figure):
            # A page for each row, because a long derivation is taller than TeX can measure.
            lines += [r"\begin{picturepage}\begin{tabular}{l}", *(rf"{h}\\" for h in headings)]
            lines += ["\\qquad\n".join(trees), r"\end{tabular}\end{picturepage}"]
            headings = []
    return "\n".join([*lines, r"\end{document}"])


def latex_picture(figure: Figure) -> Picture:
    letters = _codes_in(figure)
    named = [f"{char} (U+{ord(char):04X})" for char in letters[:_NAMED_LETTERS]]
    if len(letters) > _NAMED_LETTERS:
        named.append(f"{len(letters) - _NAMED_LETTERS} more")
    if not named:
        return Picture(as_latex(figure), [])
    remark = f"pdfLaTeX has no font for {listing(named)}, and will print codes; {_ADVICE}"
    return Picture(as_latex(figure), [remark])


def _codes_in(figure: Figure) -> list[str]:
    """The letters that pdfLaTeX cannot set, each once."""
    texts = []
    for panel in (panel for row in figure for panel in row):
        texts.append(panel.caption)
        for node in panel.nodes():
            texts += [node.label, *feature_names(node.features)]
    return list(dict.fromkeys(char for text in dict.fromkeys(texts) for char in without_font(text)))


def _panel(panel: Panel) -> str:
    assert panel.tree is not None
    marks = panel.marked_nodes()
    lines = [rf"\begin{{tabular}}[t]{{l}}{{{escape(panel.caption)}}}\\", r"\begin{forest}"]
    lines.append("for tree={parent anchor=south, child anchor=north}")
    stack: list[tuple[Tree | None, int]] = [(panel.tree, 0)]
    number = 0
    while stack:
        node, depth = stack.pop()
        if node is None:
            lines[-1] += "]"
            continue
        mark, number = marks.get(number), number + 1
        label = rf"\textit{{{escape(node.label)}}}" if node.is_leaf else escape(node.label)
        label += rf"\textsuperscript{{{mark.number}}}" if mark and mark.number else ""
        label += "".join(rf"\\{{\scriptsize {escape(f)}}}" for f in feature_names(node.features))
        style = ", align=center, base=top" if node.features else ""
        if mark and mark.fate in COLOURS:
            style += f", draw={mark.fate}, rounded corners, for tree={{text={mark.fate}}}"
        lines.append(f"{'  ' * depth}[{{{label}}}{style}")
        stack += [(None, depth), *((child, depth + 1) for child in reversed(node.children))]
    return "\n".join([*lines, r"\end{forest}\end{tabular}"])
