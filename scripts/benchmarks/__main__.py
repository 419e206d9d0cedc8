"""Speed and memory. Each measurement runs alone in a new process."""

import platform
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

import click
from tabulate import tabulate

from scripts.benchmarks.measuring import with_memory

GROUPS = ("decks", "contextfree", "strings", "slant", "growth", "commands", "web")
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument("only", nargs=-1)
@click.option("--commandtalk", type=FILE, nargs=2, metavar="GRAMMAR SENTENCES")
@click.option("--auxiliaries", type=FILE, help="English sentences, one a line.")
def main(only: tuple[str, ...], **files: object) -> None:
    """Run the measurements whose names contain one of ONLY, or all of them."""
    groups = (import_module(f"scripts.benchmarks.{group}") for group in GROUPS)
    work = [row for group in groups for row in group.work(files)]
    rows = []
    for name, *call in work:
        if not only or any(part in name for part in only):
            click.echo(f"{name} ...", err=True)
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                rows.append((name, *process.submit(with_memory, *call).result()))
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    print(tabulate(rows, ("Work", "Seconds", "Peak MB", "Found"), "github", ("", ".3f", ".0f", "")))
    sys.exit(any("WRONG" in row[-1] for row in rows))


if __name__ == "__main__":
    main(prog_name="scripts/benchmark")
