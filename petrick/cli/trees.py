"""Trees as the commands take them: in an argument, in a file, or on standard input."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from petrick.cli.console import Console
from petrick.cli.options import STDIN, file_text, piped_text
from petrick.cli.status import BAD_INPUT, SUCCESS
from petrick.core.errors import PetrickError, Place
from petrick.core.tree import Tree
from petrick.text.files import CORPUS, clean
from petrick.text.trees.brackets import tree_of
from petrick.text.trees.treebank import UNNAMED, Bracketing, bracketings, looks_like_tree

# Does a command's work on one input, and gives the exit status. Messages take the place.
Action = Callable[[str | Tree, Place | None], int]


def text_or_file(argument: str) -> tuple[str, str]:
    """The text that an argument stands for, and what to call it in a message."""
    if argument == "-":
        return piped_text(CORPUS), STDIN
    if os.path.isfile(argument) or (os.path.exists(argument) and os.sep in argument):
        return file_text(Path(argument), CORPUS), argument
    return clean(argument), UNNAMED


def for_each_tree(text: str, file: str, action: Action, is_lisp: bool = False) -> int:
    """Act on each tree of a text, or on the text itself if it has none."""
    if not looks_like_tree(text):
        return action(text.strip(), None)
    return _for_each(bracketings(text, Place(file), is_lisp), action)


def _for_each(trees: Sequence[Bracketing], action: Action) -> int:
    """One tree that is refused does not keep the others from their turn."""
    status, has_others = SUCCESS, len(trees) > 1
    for written in trees:
        try:
            with written.placing_errors():
                tree = tree_of(written) if written.is_forest else written.text
                status = max(status, action(tree, written.line if has_others else None))
        except PetrickError as error:
            if not has_others or error.file != written.place.file:
                raise
            Console().message(error)
            status = max(status, BAD_INPUT)
    return status
