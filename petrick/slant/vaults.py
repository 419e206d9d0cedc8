"""An analysis as vaults, each from a denominator to the numerator that cancels it (section 6)."""

from collections.abc import Mapping
from typing import NamedTuple

from petrick.core.tree import Tree
from petrick.slant.categories import RIGHT, Category, Complex
from petrick.slant.symbols import KernelForm, kernel_form


class Vault(NamedTuple):
    """Words are numbered from 0. `offset` is that of the denominator in the functor's symbol."""

    functor: int
    offset: int
    argument: int


class Vaulting(NamedTuple):
    words: tuple[str, ...]
    symbols: tuple[KernelForm, ...]
    vaults: tuple[Vault, ...]


def vaulting(tree: Tree, categories: Mapping[str, Category]) -> Vaulting:
    """Read the vaults off a cancellation tree."""
    words = tree.leaves()
    chosen: list[Category] = []
    arguments: list[list[int]] = [[] for _ in words]
    heads: list[int] = []  # of the phrases that are finished, and not yet part of a larger one
    stack = [(tree, False)]
    while stack:
        node, daughters_done = stack.pop()
        if len(node.children) == 1:
            heads.append(len(chosen))
            chosen.append(categories[node.label])
        elif not daughters_done:
            stack += [(node, True), *((child, False) for child in reversed(node.children))]
        else:
            pair = heads[-2:]
            head, other = pair if _functor_is_first(node, categories) else reversed(pair)
            arguments[head].append(other)
            heads[-2:] = [head]
    symbols = tuple(map(kernel_form, chosen, map(len, arguments)))
    vaults = (
        Vault(functor, offset, argument)
        for functor, symbol in enumerate(symbols)
        for (_, offset), argument in zip(symbol.cancellations(), arguments[functor], strict=True)
    )
    return Vaulting(words, symbols, tuple(sorted(vaults)))


def _functor_is_first(node: Tree, categories: Mapping[str, Category]) -> bool:
    first, second = (categories[child.label] for child in node.children)
    if not isinstance(first, Complex):
        return False
    return first.slant == RIGHT and first.denominator.bare == second.bare
