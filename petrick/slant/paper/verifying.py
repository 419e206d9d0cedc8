"""Holding what the merged symbols propose to the categories that the words really have."""

from collections.abc import Iterable, Sequence

from petrick.core.tree import Leaf
from petrick.parsing.forest import Forest, Node
from petrick.parsing.worklist import closure
from petrick.slant.categories import RIGHT, Category, cancels
from petrick.slant.symbols import KernelForm, Slot

# For each word, the symbols that it may still have.
Candidates = tuple[tuple[KernelForm, ...], ...]


def can_pair(denominator: Slot, numerator: Slot) -> bool:
    """Have the two sets an atom in common? A sentence type must be met exactly."""
    if denominator.word < 0:
        return any(atom in denominator.atoms for atom in numerator.atoms)
    return any(cancels(one, other) for one in denominator.atoms for other in numerator.atoms)


def narrowed(candidates: Candidates, denominator: Slot, numerator: Slot | None) -> Candidates:
    """The symbols that allow this vault or, with no numerator, that lack the denominator."""
    kept, (word, offset, goals, _) = list(candidates), denominator
    if numerator is None:
        kept[word] = tuple(symbol for symbol in kept[word] if offset not in symbol.offsets())
    elif word < 0:
        kept[numerator.word] = tuple(s for s in kept[numerator.word] if s.numerator in goals)
    else:
        pairs = [
            (functor, argument)
            for functor in kept[word]
            for argument in kept[numerator.word]
            if offset in functor.offsets() and cancels(functor.at(offset), argument.numerator)
        ]
        kept[word] = tuple(dict.fromkeys(functor for functor, _ in pairs))
        kept[numerator.word] = tuple(dict.fromkeys(argument for _, argument in pairs))
    return tuple(kept)


def cancellation_trees(
    words: Sequence[str], candidates: Candidates, vaults: Iterable[tuple[Slot, Slot]]
) -> Forest:
    """The trees of each choice of symbols that agrees with all the vaults at once."""
    arguments = {(below.word, below.offset): above.word for below, above in vaults}

    def arguments_of(word: int) -> list[int]:
        return [arguments[word, offset] for offset in candidates[word][0].offsets() if offset]

    order = closure([arguments[-1, 1]], arguments_of)  # from the head of the sentence down
    phrases: dict[int, list[tuple[Category, Node]]] = {}
    for word in reversed(order):
        phrases[word] = []
        for symbol in candidates[word]:
            node = Node(symbol.category.name, [(Leaf(words[word]),)])
            for stage, offset in symbol.cancellations():
                offered = phrases[arguments[word, offset]]
                fitting = [part for kind, part in offered if cancels(stage.denominator, kind)]
                pairs = [(node, part) if stage.slant == RIGHT else (part, node) for part in fitting]
                node = Node(stage.numerator.name, list(pairs))
                if not fitting:
                    break
            else:
                phrases[word].append((symbol.numerator, node))
    return Forest(node for _, node in phrases[order[0]])
