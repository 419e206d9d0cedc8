"""The command test."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import petrick
from petrick.cli.console import Console
from petrick.cli.options import encoding, format_option, grammar_named, limit_options
from petrick.cli.status import LIMIT_REACHED, NO_ANALYSIS, SUCCESS
from petrick.core.errors import PetrickError
from petrick.loading import bundled, locate

if TYPE_CHECKING:
    from petrick.workbench.baselines import Difference
    from petrick.workbench.testing import Report


@click.command()
@click.argument("name", metavar="GRAMMAR")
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
                report = _run_suite(petrick.load(name, encoding=encoding()), suite, **options)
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
