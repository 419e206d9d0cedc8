"""Speed and memory. Each measurement runs alone in a new process."""

import platform
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from tabulate import tabulate

from scripts.benchmarks.measuring import with_memory
from tests.helpers import ROOT

GROUPS = ("decks", "natural", "contextfree", "strings", "slant", "growth", "commands", "web")
COLUMNS = ("Seconds", "Peak MB", "Found")
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument("only", nargs=-1)
@click.option("--commandtalk", type=FILE, nargs=2, metavar="GRAMMAR SENTENCES")
@click.option("--auxiliaries", type=FILE, help="English sentences, one a line.")
@click.option("--beside", metavar="COMMIT", help="Measure that commit of Petrick too.")
def main(only: tuple[str, ...], beside: str | None, **files: object) -> None:
    """Run the measurements whose names contain one of ONLY, or all of them."""
    groups = (import_module(f"scripts.benchmarks.{group}") for group in GROUPS)
    work = [row for group in groups for row in group.work(files)]
    rows = []
    for name, *call in work:
        if not only or any(part in name for part in only):
            click.echo(f"{name} ...", err=True)
            row = (name, *measure(call))
            if beside:
                row += measure_beside(beside, call)
            click.echo(f"  {tabulate([row[1:]], tablefmt='plain', floatfmt='.3f')}", err=True)
            rows.append(row)
    headers = ("Work", *COLUMNS, *(f"{beside}: {column}" for column in COLUMNS if beside))
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    print(tabulate(rows, headers, "github", ("", *(".3f", ".0f", "") * 2)))
    sys.exit(any("WRONG" in row[3] for row in rows))


def measure(call: list) -> tuple[float, float, str]:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(with_memory, *call).result()


def measure_beside(commit: str, call: list) -> tuple[float | None, float | None, str]:
    try:
        with checked_out(commit):
            return measure(call)
    except ImportError:
        return None, None, "this row uses internals that the commit lacks"


@contextmanager
def checked_out(commit: str) -> Iterator[None]:
    """New processes import the product as it was at a commit, and the measurements as they are."""
    with TemporaryDirectory() as folder:
        command = ["git", "archive", commit, "petrick", "grammars"]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        sys.path.insert(0, folder)
        try:
            yield
        finally:
            sys.path.remove(folder)


if __name__ == "__main__":
    main(prog_name="scripts/benchmark")
