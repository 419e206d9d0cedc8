"""The word dictionary: for each word its readings, each a category with attributes."""

from collections.abc import Iterator, Mapping, Sequence

from petrick.core.sizes import at_most
from petrick.core.tree import Leaf, Tree
from petrick.stringgrammar.notation.definitions import is_null
from petrick.stringgrammar.notation.tokens import Statement, Token, unexpected

# A reading is the atom as it stands in a tree, with its attributes as the features of its word.
# An attribute of an attribute is written OUTER:INNER. A literal is a bare word.
Dictionary = Mapping[str, Sequence[Tree]]
_DEEPEST, _MOST_ATTRIBUTES = 20, 200


def read_entry(statement: Statement) -> Iterator[tuple[Token, Token, Tree]]:
    """Each word, category and reading in `word, word: CATEGORY (ATTRIBUTE ...), CATEGORY.`"""
    words = [
        statement.take("a definition, a type list, a word or a restriction", "name", "literal")
    ]
    while statement.skip(","):
        words.append(statement.take("a word after the comma", "name", "literal"))
    statement.expect(":", f"a colon and the categories of {words[-1]}, or = and a restriction")
    while True:
        category = statement.take("a category such as N", "name")
        if is_null("*" + category.name):
            raise unexpected(category, "a category that is not a null atom")
        features = tuple((name, "+") for name in sorted(set(_attributes(statement, ""))))
        at_most(_MOST_ATTRIBUTES, len(features), "attributes in a reading", category.place)
        for word in words:
            yield word, category, Tree("*" + category.name, [Leaf(word.word, (), features)])
        if not statement.skip(","):
            break
    statement.end("attributes in parentheses, a comma or a period")


def _attributes(statement: Statement, outer: str) -> Iterator[str]:
    place = statement.next.place
    if statement.skip("("):
        at_most(_DEEPEST, outer.count(":") + 1, "levels of attributes", place)
        while not statement.skip(")"):
            name = outer + statement.take("an attribute or )", "name").name
            yield name
            yield from _attributes(statement, name + ":")
            statement.skip(",")


def word_of(reading: Tree) -> str:
    return (reading.children[0] if reading.children else reading).label


def attributes_of(reading: Tree) -> list[str]:
    return [name for word in reading.children for name, _ in word.features]


def has_attribute(reading: Tree, attribute: str) -> bool:
    return any(f":{name}".endswith(f":{attribute}") for name in attributes_of(reading))
