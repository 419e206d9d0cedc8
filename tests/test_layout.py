"""The direction of imports, and what else keeps the layout readable."""

import ast
from functools import cache
from graphlib import TopologicalSorter
from importlib import import_module
from inspect import getmembers, isclass

import pytest

from tests.helpers import ROOT

MOST_MODULES = 13
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)

# For each folder, its parts from the top down. A part imports only from those below it, and not
# from those that it shares a line with. What is not listed is held only to have no circle.
LAYERS = {
    "petrick": [
        "cli",
        "web",
        "workbench loading conveniences",
        "kinds formats",
        "transformational stringgrammar slant finitestate",
        "contextfree",
        "interface parsing drawing",
        "text",
        "core",
    ],
    "petrick.transformational": [
        *("tools", "interpreter", "grammar", "notation paper"),
        *("backward", "forward", "causes", "model"),
    ],
    "petrick.transformational.backward": ["inverses", "wordgraphs", "cover"],
    "petrick.stringgrammar": ["tools", "grammar", "elimination", "restrictions", "notation"],
    "petrick.slant": ["tools", "grammar", "paper notation"],
    "petrick.finitestate": ["drawing", "parser readjustment"],
}


@cache
def modules():
    paths = sorted((ROOT / "petrick").rglob("*.py"))
    names = (".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths)
    return {n: ast.parse(p.read_text("utf-8")) for n, p in zip(names, paths, strict=True)}


def imports(tree):
    """All of them: those inside functions, and those for the type checker, too."""
    named = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            named |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            named |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return named & modules().keys()


def part_of(module, folder):
    inside = module.removeprefix(folder + ".")
    return inside.split(".")[0] if inside != module else None


def test_no_imports_run_in_a_circle():
    TopologicalSorter({name: imports(tree) for name, tree in modules().items()}).prepare()


@pytest.mark.parametrize("folder", LAYERS)
def test_imports_point_down(folder):
    depth = {part: at for at, line in enumerate(LAYERS[folder]) for part in line.split()}
    assert depth.keys() <= {part_of(name, folder) for name in modules()}
    upward = []
    for name, tree in modules().items():
        for imported in imports(tree):
            user, used = part_of(name, folder), part_of(imported, folder)
            if user != used and {user, used} <= depth.keys() and depth[used] <= depth[user]:
                upward.append((name, imported))
    assert not upward


def private_names(tree):
    """Those that a module gives to its functions, fields and attributes."""
    names = {node.name for node in ast.walk(tree) if isinstance(node, FUNCTIONS)}
    for node in ast.walk(tree):
        if isinstance(getattr(node, "ctx", None), ast.Store):
            names.add(getattr(node, "attr", None) or getattr(node, "id", ""))
    return {name for name in names if name.startswith("_") and not name.endswith("_")}


def test_underscore_names_stay_in_their_package():
    """This also finds a subclass that calls a private method of a class in another package."""
    own = {}
    for name, tree in modules().items():
        own.setdefault(name.rpartition(".")[0], set()).update(private_names(tree))
    anywhere = set().union(*own.values())
    strays = []
    for name, tree in modules().items():
        used = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
        used |= {node.name for node in ast.walk(tree) if isinstance(node, ast.alias)}
        strays += [(name, stray) for stray in (used & anywhere) - own[name.rpartition(".")[0]]]
    assert not strays


def test_no_class_overrides_a_private_member_from_another_package():
    overridden = []
    for name in modules().keys() - {"petrick.__main__"}:
        module, package = import_module(name), name.rpartition(".")[0]
        classes = [found for _, found in getmembers(module, isclass) if found.__module__ == name]
        for child in classes:
            for parent in child.__mro__[1:]:
                home = parent.__module__.rpartition(".")[0]
                if home.startswith("petrick") and home != package:
                    shared = vars(child).keys() & vars(parent).keys() - {"_abc_impl"}
                    overridden += [(child, n) for n in shared if n[0] == "_" and n[-1] != "_"]
    assert not overridden


def test_no_folder_is_crowded():
    for top in ("petrick", "tests"):
        for marker in (ROOT / top).rglob("__init__.py"):
            assert len(list(marker.parent.glob("[!_]*.py"))) <= MOST_MODULES, marker.parent
