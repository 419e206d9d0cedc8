"""The commands test, explain, generate, derive and check. The REPL has them too."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import petrick
from petrick.cli.console import Console
from petrick.cli.options import COUNT, format_option, grammar_named, limit_options, text_or_file
from petrick.cli.status import LIMIT_REACHED, NO_ANALYSIS, SUCCESS
from petrick.core.errors import PetrickError, Place, counted
from petrick.loading import bundled, locate
from petrick.render.results import summary

if TYPE_CHECKING:
    from petrick.workbench.baselines import Difference
    from petrick.workbench.testing import Report

_grammar = click.argument("name", metavar="GRAMMAR")


@click.command()
@_grammar
@click.argument("suite", required=False)
@format_option("json", "csv", "junit")
@click.option("--save", metavar="FILE", help="Save the results as a baseline.")
@click.option("--compare", metavar="FILE", help="List the differences from a baseline.")
@click.option(
    "--jobs", type=click.IntRange(1, 60), default=1, metavar="N", help="Processes to use."
)
@click.option("--watch", is_flag=True, help="Run again whenever the grammar or the suite is saved.")
@limit_options
def test(
    name: str,
    suite: str | None,
    form: str,
    save: str | None,
    compare: str | None,
    watch: bool,
    **options: Any,
) -> int:
    """Run a suite of sentences, and see what passes.

    SUITE is a file with one sentence a line, and * before each that should be rejected. Without
    it, a bundled grammar runs its own suite.
    """
    if suite is None:
        suite = _own_suite(name)
    if watch and (save or form != "text"):
        raise click.UsageError("--watch cannot be used with --save or --format")
    if watch:
        return _watch(name, suite, compare, options)
    if compare:
        from petrick.workbench.baselines import read_baseline

        read_baseline(Path(compare))  # a bad file should not cost a whole run
    report = _run_suite(grammar_named(name), suite, **options)
    differences = report.compare(compare) if compare else None
    try:
        if save:  # first, so that a closed pipe does not cost the baseline
            report.save_baseline(save)
    finally:
        _print_report(report, differences, form)
    verdicts = {outcome.verdict for outcome in report.outcomes}
    if "fail" in verdicts or any(difference.kind != "limit" for difference in differences or ()):
        return NO_ANALYSIS
    return LIMIT_REACHED if "limit" in verdicts or differences else SUCCESS


def _own_suite(name: str) -> str:
    # A grammar that is typed into the REPL has no file, and so no name.
    if name and (path := locate(name).resolve()) in bundled().values():
        return str(path.parent.with_name("sentences") / f"{path.stem}.txt")
    raise click.UsageError("give a SUITE, a file of sentences; only a bundled grammar has its own")


def _run_suite(grammar: petrick.Grammar, suite: str, jobs: int, **limits: Any) -> "Report":
    with ExitStack() as stack:
        pool = None
        if jobs > 1:
            from petrick.cli.jobs import workers

            pool = stack.enter_context(workers(jobs))
        progress = stack.enter_context(_progress_bar())
        return petrick.run_suite(grammar, suite, executor=pool, progress=progress, **limits)


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    """It appears after a second, and only on a terminal."""
    start, bar = time.monotonic(), None
    with ExitStack() as stack:

        def show(done: int, total: int) -> None:
            nonlocal bar
            if bar is None and sys.stderr.isatty() and time.monotonic() > start + 1:
                bar = stack.enter_context(
                    click.progressbar(length=total, file=sys.stderr, show_pos=True)
                )
            if bar is not None:
                bar.update(done - bar.pos)

        yield show


def _print_report(
    report: "Report", differences: "tuple[Difference, ...] | None", form: str
) -> None:
    from petrick.render import reports

    if form in ("text", "json"):
        print(
            (reports.as_table if form == "text" else reports.as_json)(report, differences),
            flush=True,
        )
        return
    print(reports.as_csv(report) if form == "csv" else reports.as_junit(report))
    if differences is not None:
        Console().message(reports.differences_table(differences))


def _watch(name: str, suite: str, baseline: str | None, options: dict[str, Any]) -> int:
    """Each run is compared with the baseline, or else with the run before it."""
    from petrick.workbench.baselines import compare

    paths, seen = [locate(name), Path(suite)], None
    previous: Report | None = None
    while True:
        try:
            stamps = [(path.stat().st_mtime_ns, path.stat().st_size) for path in paths]
        except OSError:
            stamps = []
        if stamps != seen:
            seen = stamps
            try:
                report = _run_suite(petrick.load(name), suite, **options)
                differences = compare(previous._entries(), report._entries()) if previous else None
                _print_report(report, report.compare(baseline) if baseline else differences, "text")
                previous = report
            except PetrickError as error:
                Console().message(error)
            Console().message("Watching for changes. Ctrl-C stops.")
        try:
            time.sleep(0.2)
        except KeyboardInterrupt:
            return SUCCESS


@click.command()
@_grammar
@click.argument("sentence", nargs=-1)
@click.option("--rule", metavar="NAME", help="Say why this rule does not apply to a tree.")
@click.option("--tree", metavar="TREE", help="The tree for --rule, or a file that holds it.")
@format_option("json")
@limit_options
def explain(
    name: str,
    sentence: tuple[str, ...],
    rule: str | None,
    tree: str | None,
    form: str,
    **limits: Any,
) -> int:
    """Say why a sentence has no analysis, or how its analyses differ."""
    text = tree or " ".join(sentence)
    if not text or (tree and (sentence or not rule)):
        raise click.UsageError("give a SENTENCE, or --rule NAME and --tree TREE")
    if rule:
        reasons = petrick.explain_rule(grammar_named(name), rule, text_or_file(text), **limits)
        print(json.dumps({"reasons": reasons}) if form == "json" else "\n".join(reasons))
        return SUCCESS
    explanation = petrick.explain(grammar_named(name), text, **limits)
    result, reasons, nearest = explanation.result, explanation.reasons, explanation.nearest
    if form == "json":
        count = None if result.infinite else result.count
        record = {"sentence": text, "count": count, "complete": result.complete}
        print(json.dumps({**record, "reasons": reasons, "nearest": nearest}))
    else:
        print(f"{text}\n{summary(result)}", *reasons, sep="\n\n")
        if nearest:
            print("\nThe grammar does derive:", *nearest, sep="\n  ")
    return SUCCESS if result.count else NO_ANALYSIS if result.complete else LIMIT_REACHED


@click.command()
@_grammar
@click.option("--all", "every", is_flag=True, help="Every sentence, shortest first.")
@click.option("--random", type=COUNT, metavar="N", help="So many sentences, chosen at random.")
@click.option(
    "--seed", type=int, default=0, metavar="N", help="Another seed gives other sentences."
)
@click.option("--max-words", type=COUNT, metavar="N", help="No sentence longer than this.")
@click.option("--tree", metavar="TREE", help="Grow them from this partial deep structure.")
@limit_options
def generate(name: str, every: bool, tree: str | None, **options: Any) -> int:
    """Print sentences that the grammar derives."""
    if every == (options["random"] is not None):
        raise click.UsageError("give either --all or --random N")
    sentences = petrick.generate(grammar_named(name), tree=tree and text_or_file(tree), **options)
    printed = options["random"] == 0
    for sentence in sentences:
        print(sentence, flush=True)
        printed = True
    for message in sentences.messages:
        Console().message(message)
    return SUCCESS if printed else LIMIT_REACHED if sentences.messages else NO_ANALYSIS


@click.command()
@_grammar
@click.argument("source", metavar="TREE-OR-SENTENCE", nargs=-1, required=True)
@click.option("--force", multiple=True, metavar="RULE", help="This rule must apply.")
@click.option("--forbid", multiple=True, metavar="RULE", help="This optional rule must not.")
@click.option(
    "--limit", type=COUNT, default=10, metavar="N", show_default=True, help="Show at most N."
)
@format_option("lisp", "json", "svg", "latex")
@limit_options
def derive(name: str, source: tuple[str, ...], form: str, **options: Any) -> int:
    """Show each step from a deep structure, or of a sentence's derivation."""
    for key in ("force", "forbid"):
        options[key] = [rule for rules in options[key] for rule in rules.replace(",", " ").split()]
    result = petrick.derive(grammar_named(name), text_or_file(" ".join(source)), **options)
    console = Console(form, steps=True)
    console.result(result)
    console.finish()
    if form != "lisp" and len(result.analyses) < result.count:
        console.message(f"{len(result.analyses)} of {result.count} derivations shown; see --limit")
    return console.status


@click.command()
@_grammar
@click.option("--inverses", is_flag=True, help="Print the inverse transformations too.")
@click.option("--cover", is_flag=True, help="Print which daughter may follow which, too.")
@click.option("--records", is_flag=True, help="Print the restrictions' object records too.")
@format_option("json")
def check(name: str, form: str, **wanted: bool) -> int:
    """Look for mistakes in a grammar."""
    from petrick.workbench.toolkit import toolkit_for

    grammar = grammar_named(name)
    tables = {table: toolkit_for(grammar).table(table) for table in sorted(wanted) if wanted[table]}
    findings = petrick.check(grammar)
    problems = sum(finding.severity == "problem" for finding in findings)
    if form == "json":
        print(json.dumps({"findings": [vars(finding) for finding in findings], **tables}))
    else:
        for lines in tables.values():
            print(*lines, "", sep="\n")
        for finding in findings:
            place = Place(finding.file or name, finding.line)
            print(f"{place}: {finding.severity}: {finding.message}")
        print(f"{counted(problems, 'problem')}, {counted(len(findings) - problems, 'note')}")
    return NO_ANALYSIS if problems else SUCCESS


COMMANDS = {str(command.name): command for command in (test, explain, generate, derive, check)}
