"""Looking for mistakes in a grammar that loads."""

from collections.abc import Iterator, Mapping

from petrick.core.errors import Place, listing
from petrick.core.grammar import Grammar
from petrick.workbench.networks import Survey
from petrick.workbench.toolkit import Finding, toolkit_for

HINTS = 20  # findings of one kind that get a "did you mean"
MOST_COMPARED = 300_000  # pairs of names, in the search for slips of the pen


def check(grammar: Grammar) -> tuple[Finding, ...]:
    """What looks wrong in a grammar, in the order of its lines."""
    noticed = [Finding._at(c.place, c.kind, c.message, c.is_problem) for c in grammar._cautions]
    findings = dict.fromkeys([*noticed, *toolkit_for(grammar).findings()])
    return tuple(sorted(findings, key=lambda finding: (finding.file or "", finding.line or 0)))


def useless_labels(survey: Survey, places: Mapping[str, Place | None]) -> Iterator[Finding]:
    """`places` has the first rule of each label."""
    reachable = set(survey.reachable([survey.start]))
    for label, place in places.items():
        if label not in reachable:
            message = f"{label} cannot be reached from {survey.start}"
            yield Finding._at(place, "unreachable", message)
        elif not survey.productive(label):
            yield Finding._at(place, "unproductive", f"no rule for {label} can ever end in words")
    if cyclic := survey.unit_cycles():
        message = f"a cycle of unit rules through {listing(cyclic)} gives infinite ambiguity"
        yield Finding._at(places.get(cyclic[0]), "unit-cycle", message)
