"""Trees that the user writes for a deck: deep structures, perhaps with holes, and any clause.

Round brackets are read as the deck is, in Lisp: case is folded, ; begins a comment, and a list need
not have a label. So a structural description, such as (((S1 ...)) (PASSIVE)), is a tree too.
"""

from collections.abc import Iterator

from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.tree import Leaf, Tree, featured
from petrick.text.sexp import Atom, Form, List, read, write
from petrick.text.trees.brackets import tree_of
from petrick.text.trees.labels import node, unwrapped
from petrick.text.trees.treebank import only_bracketing
from petrick.transformational.model.base import Base
from petrick.transformational.model.rules import COMP, SENTB

MAX_HEIGHT = 300


def read_any(tree: str | Tree, base: Base, place: Place) -> Tree:
    """A bracketing as written. A description is read as its deep structure, with boundaries."""
    if isinstance(tree, Tree):
        return _read_lisp(str(tree), base, place)
    if not set(tree) & set("(["):
        raise _no_tree(base, place)
    written = only_bracketing(tree, place, is_lisp=True)
    text = str(tree_of(written)) if written.text.startswith("[") else written.text
    indent = " " * ((written.place.column or 1) - 1)
    return _read_lisp(indent + text, base, written.line)


def _read_lisp(text: str, base: Base, place: Place) -> Tree:
    forms = read(text, place.file, place.line or 1)
    if len(forms) != 1 or isinstance(forms[0], Atom):
        raise _no_tree(base, place)
    return unwrapped(_tree(forms[0], base, 0), base.symbols)


def _no_tree(base: Base, place: Place) -> PetrickError:
    return PetrickError(f"expected one tree, such as ({base.start} (NP ...) ...)", place)


def _tree(form: Form, base: Base, height: int) -> Tree:
    """Of a description, only the deep structure is kept, and the names of its rules are dropped."""
    if height > MAX_HEIGHT:
        raise PetrickError(f"the tree is more than {MAX_HEIGHT} levels deep", form.place)
    if isinstance(form, Atom):
        return Leaf(form.name) if form.name in base.symbols else node(form.name, None)
    if not form.items:
        raise PetrickError("expected a label after this (", form.place)
    first, *rest = form.items
    if isinstance(first, List):
        if any(map(_is_nested, rest)):
            cause = "expected one tree, but found several in brackets without a label"
            raise PetrickError(cause, form.place)
        return _tree(first, base, height + 1)
    if first.name == COMP and rest and _is_wrapped(rest[0]):
        return _bounded(_tree(rest[0], base, height + 1))
    if not rest and first.name in base.symbols and first.name not in {*base.nonterminals, COMP}:
        return _tree(first, base, height)  # a word in brackets of its own
    children = [_tree(item, base, height + 1) for item in rest]
    return Tree(first.name, children) if first.name in base.symbols else node(first.name, children)


def _is_nested(form: Form) -> bool:
    return isinstance(form, List) and any(isinstance(item, List) for item in form.items)


def _is_wrapped(form: Form) -> bool:
    return isinstance(form, List) and bool(form.items) and isinstance(form.items[0], List)


def _bounded(clause: Tree) -> Tree:
    return Tree(COMP, (Leaf(SENTB), clause, Leaf(SENTB)))


def with_boundaries(tree: Tree, base: Base) -> Tree:
    """If a tree has no SENTB, each outermost COMP that holds just a clause gets two."""

    def visit(part: Tree) -> Tree:
        if part.label == COMP and [child.label for child in part.children] == [base.start]:
            return _bounded(part.children[0])
        return featured(part, map(visit, part.children), part.features)

    return tree if SENTB in tree.leaves() else visit(tree)


def as_deep(tree: Tree, base: Base, place: Place) -> Tree:
    """Check a tree against the base. Boundaries are put in, and bare nonterminals become holes."""
    if tree.label != base.start:
        raise PetrickError(f"a deep structure begins with {base.start}, not {tree.label}", place)

    def checked(tree: Tree) -> Tree:
        if tree.label not in base.symbols:
            hint = suggestion(tree.label, base.symbols)
            raise PetrickError(f"the base has no symbol {tree.label}{hint}", place)
        if tree.label == COMP:
            inside = [child for child in tree.children if child.label != SENTB]
            if len(inside) > 1:
                raise PetrickError(f"a {COMP} holds one {base.start} and nothing else", place)
            return _bounded(as_deep(inside[0] if inside else Tree(base.start), base, place))
        if not tree.children:
            is_hole = tree.label in base.nonterminals
            return Tree(tree.label) if is_hole else Leaf(tree.label, (), tree.features)
        children = [checked(child) for child in tree.children]
        labels = [child.label for child in children]
        if not base.network.allows(tree.label, labels):
            raise PetrickError(f"the base has no rule {write([tree.label, *labels])}", place)
        return Tree(tree.label, children)

    return checked(tree)


def split_clause(deep: Tree) -> tuple[Tree, list[Tree]]:
    """The base tree of the outermost clause, with each COMP a leaf, and the clauses in those."""
    embedded = []

    def strip(tree: Tree) -> Tree:
        if tree.label == COMP:
            embedded.append(tree.children[1])
            return Leaf(COMP)
        return Tree(tree.label, map(strip, tree.children)) if tree.children else tree

    return strip(deep), embedded


def holes(tree: Tree) -> list[str]:
    """The labels of the nonterminals that have no daughters, as VP in (S1 (NP KIM) (VP))."""
    return [part.label for part in tree.subtrees() if not part.children and not part.is_leaf]


def filled(tree: Tree, fillers: Iterator[Tree]) -> Tree:
    """With its holes replaced, from left to right."""
    if tree.is_leaf:
        return tree
    if not tree.children:
        return next(fillers)
    return Tree(tree.label, [filled(child, fillers) for child in tree.children])
