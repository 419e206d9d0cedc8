"""The command test."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import petrick
from petrick.cli.console import Console, ascii_only
from petrick.cli.options import encoding, format_option, grammar_named, limit_options
from petrick.cli.status import LIMIT_REACHED, NO_ANALYSIS, SUCCESS
from petrick.core.errors import PetrickError
from petrick.loading import bundled, bundled_suite, locate

if TYPE_CHECKING:
    from petrick.workbench.baselines import Comparison
    from petrick.workbench.testing import Report


@click.command()
@click.argument("name", metavar="GRAMMAR")
@click.argument("suite", required=False)
@format_option("json", "csv", "junit")
@click.option(
    "--show",
    type=click.Choice(["all", "failures", "none"], case_sensitive=False),
    help="The sentences to list in text. [default: all, but none of a large suite]",
)
@click.option("--strict", is_flag=True, help="Fail a starred sentence that has an unknown word.")
@click.option("--sentence-column", metavar="COLUMN", help="By its header, letter or number.")
@click.option(
    "--judgement-column",
    "--judgment-column",
    "judgement_column",
    metavar="COLUMN",
    help="Likewise.",
)
@click.option(
    "--group-column",
    "group_columns",
    multiple=True,
    metavar="COLUMN",
    help="Score by it; may be repeated.",
)
@click.option("--sheet", metavar="NAME", help="Read only this sheet of a workbook.")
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
    show: str | None,
    save: str | None,
    compare: str | None,
    watch: bool,
    **options: Any,
) -> int:
    """Run a suite of sentences, and score the grammar.

    SUITE has one sentence a line, and * before each that should be rejected. Or it is a CSV, TSV
    or .xlsx table, CoLA, BLiMP's file or folder, or an [incr tsdb()] profile. Without it, a
    bundled grammar runs its own suite.
    """
    from petrick.workbench import baselines
    from petrick.workbench.testing import entries_of

    suite = _own_suite(name) if suite is None else os.path.expanduser(suite)
    if watch and (save or form != "text"):
        raise click.UsageError("--watch cannot be used with --save or --format")
    if watch:
        return _watch(name, suite, compare, show, options)
    earlier = baselines.read_baseline(Path(compare)) if compare else None
    report = _run_suite(grammar_named(name), suite, **options)
    comparison = None if earlier is None else baselines.compare(earlier, entries_of(report))
    try:
        if save:  # first, so that a closed pipe does not cost the baseline
            report.save_baseline(save)
    finally:
        _print_report(report, comparison, form, show)
    verdicts = {outcome.verdict for outcome in report.outcomes}
    changes = {difference.kind for difference in comparison.differences} if comparison else set()
    if "fail" in verdicts or changes - {"limit"}:
        return NO_ANALYSIS
    return LIMIT_REACHED if "limit" in verdicts | changes else SUCCESS


def _own_suite(name: str) -> str:
    # A grammar that is typed into the REPL has no file, and so no name.
    if name and (path := locate(name).resolve()) in bundled().values():
        return str(bundled_suite(path))
    raise click.UsageError("give a SUITE, a file of sentences; only a bundled grammar has its own")


def _run_suite(grammar: petrick.Grammar, suite: str, jobs: int, **options: Any) -> "Report":
    with ExitStack() as stack:
        pool = None
        if jobs > 1:
            from petrick.cli.jobs import workers

            pool = stack.enter_context(workers(jobs))
        progress = stack.enter_context(_progress_bar())
        return petrick.run_suite(
            grammar, suite, executor=pool, progress=progress, encoding=encoding(), **options
        )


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
    report: "Report", comparison: "Comparison | None", form: str, show: str | None
) -> None:
    from petrick.workbench import reports

    if form == "text":
        print(reports.as_text(report, comparison, show), flush=True)
    elif form == "json":
        print(reports.as_json(report, comparison, ascii_only()), flush=True)
    else:
        print(reports.as_csv(report) if form == "csv" else reports.as_junit(report))
        if comparison:
            Console().message(reports.comparison_text(comparison))


def _stamps(paths: list[Path]) -> list[tuple[int, int]]:
    """What changes when one of these files, or a file in one of these folders, is saved."""
    try:
        files = [
            file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])
        ]
        return [(file.stat().st_mtime_ns, file.stat().st_size) for file in files]
    except OSError:
        return []


def _watch(
    name: str, suite: str, baseline: str | None, show: str | None, options: dict[str, Any]
) -> int:
    """Each run is compared with the baseline, or else with the run before it."""
    from petrick.workbench.baselines import Entry, compare, read_baseline
    from petrick.workbench.testing import entries_of

    paths, seen = [locate(name), Path(suite)], None
    previous: list[Entry] | None = None
    while True:
        stamps = _stamps(paths)
        if stamps != seen:
            seen = stamps
            try:
                report = _run_suite(petrick.load(name, encoding=encoding()), suite, **options)
                earlier = read_baseline(Path(baseline)) if baseline else previous
                previous = entries_of(report)
                comparison = None if earlier is None else compare(earlier, previous)
                _print_report(report, comparison, "text", show)
            except PetrickError as error:
                Console().message(error)
            Console().message("Watching for changes. Ctrl-C stops.")
        try:
            time.sleep(0.2)
        except KeyboardInterrupt:
            return SUCCESS
