"""Derivations from a deep structure or of a sentence, with optional rules forced or forbidden."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Unpack

from petrick.core.errors import PetrickError, Place, listing, suggestion
from petrick.core.limits import LimitOptions, Limits
from petrick.core.results import Result
from petrick.core.tree import Tree
from petrick.interface.grammar import Grammar, engine_of, toolkit_for
from petrick.text.sexp import fold_rule_name
from petrick.text.trees.treebank import looks_like_tree


def derive(
    grammar: Grammar,
    source: str | Tree,
    *,
    force: Iterable[str] = (),
    forbid: Iterable[str] = (),
    limit: int | None = None,
    **limits: Unpack[LimitOptions],
) -> Result:
    """The derivations from a deep structure, or of a sentence. Bracketed text is a tree.

    Only those count in which every rule of `force` applies, and none of `forbid`.
    """
    toolkit, bounds = toolkit_for(grammar), Limits(**limits, listed=limit)
    forced, forbidden = (
        {fold_rule_name(name) for name in ([names] if isinstance(names, str) else names)}
        for names in (force, forbid)
    )
    optional, known = toolkit.optional_rules(), toolkit.rule_names()
    for name in sorted(forced | forbidden):
        if name not in known:
            raise PetrickError(f"unknown transformation {name}{suggestion(name, known)}")
        if name in forbidden and (name in forced or name not in optional):
            reason = "is forced too" if name in forced else "is obligatory"
            raise PetrickError(f"{name} {reason}, so it cannot be forbidden")
    if isinstance(source, Tree) or looks_like_tree(source):
        result = toolkit.derive(toolkit.read_tree(source, Place("<tree>", 1)), forbidden, bounds)
    else:
        result = engine_of(grammar).analyze(source, replace(bounds, listed=None))
    used = ((analysis, set(toolkit.rules_used(analysis))) for analysis in result.analyses)
    kept = [analysis for analysis, rules in used if forced <= rules and not forbidden & rules]
    messages = result.messages
    if result.analyses and not kept:
        wishes = [
            *(f"with {n}" for n in sorted(forced)),
            *(f"without {n}" for n in sorted(forbidden)),
        ]
        messages += (f"there is no derivation {listing(wishes)}",)
    return replace(result, count=len(kept), analyses=tuple(kept[:limit]), messages=messages)
