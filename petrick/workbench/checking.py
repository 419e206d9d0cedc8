"""Looking for mistakes in a grammar that loads."""

from petrick.core.findings import Finding, finding
from petrick.interface.grammar import Grammar, engine_of, toolkit_for


def check(grammar: Grammar) -> tuple[Finding, ...]:
    """What looks wrong in a grammar, in the order of its lines."""
    noticed = [
        finding(c.place, c.kind, c.message, c.is_problem) for c in engine_of(grammar).cautions
    ]
    findings = dict.fromkeys([*noticed, *toolkit_for(grammar).findings()])
    return tuple(sorted(findings, key=lambda finding: (finding.file or "", finding.line or 0)))
