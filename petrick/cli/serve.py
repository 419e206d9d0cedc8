"""The command serve."""

from importlib.util import find_spec

import click

from petrick.cli.options import encoding
from petrick.core.errors import PetrickError


@click.command()
@click.argument("name", metavar="[GRAMMAR]", required=False)
@click.option("--suite", metavar="FILE", help="A suite to run and edit with GRAMMAR.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8966,
    metavar="N",
    help="0 takes any free port. [default: 8966]",
)
@click.option(
    "--timeout",
    type=float,
    default=30,
    metavar="SECONDS",
    help="Time for one sentence. [default: 30]",
)
@click.option("--no-browser", is_flag=True, help="Print the address, but do not open it.")
def serve(name: str | None, suite: str | None, port: int, timeout: float, no_browser: bool) -> None:
    """Open the workbench in a browser."""
    if suite and not name:
        raise click.UsageError("--suite needs a GRAMMAR")
    if not 0 < timeout <= 86_400:
        raise click.UsageError("--timeout must be more than 0, and at most 86400")
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise PetrickError(
            "petrick serve needs the web extra. In Petrick's folder, run scripts/run serve, "
            'or install it with: pip install ".[web]"'
        )
    import webbrowser
    from threading import Thread

    from petrick.web.documents import Shelf
    from petrick.web.server import listen, run

    shelf = Shelf(name, suite, encoding())
    with listen(port) as listener:
        address = "http://{}:{}/".format(*listener.getsockname())
        print(f"The workbench is at {address} (Ctrl-C stops it)", flush=True)
        if not no_browser:
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        run(listener, shelf, timeout)
