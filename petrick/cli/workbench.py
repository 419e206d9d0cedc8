"""The commands explain, generate, derive and check. The REPL has them too, and test."""

from typing import Any

import click

import petrick
from petrick.cli.console import Console, print_json
from petrick.cli.options import COUNT, format_option, grammar_named, limit_options
from petrick.cli.status import LIMIT_REACHED, NO_ANALYSIS, SUCCESS
from petrick.cli.testing import test
from petrick.cli.trees import Action, for_each_tree, text_or_file
from petrick.core.errors import Place, counted
from petrick.core.tree import Tree
from petrick.drawing.results import summary
from petrick.interface.grammar import engine_of, toolkit_for

_grammar = click.argument("name", metavar="GRAMMAR")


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
    grammar = grammar_named(name)
    if rule:
        return _explain_rule(grammar, rule, text, form, limits)
    status = SUCCESS
    for number, variant in enumerate(engine_of(grammar).reader.sentences(text)):
        if number and form == "text":
            print()
        status = max(status, _explain_sentence(grammar, variant, form, limits))
    return status


def _explain_sentence(
    grammar: petrick.Grammar, text: str, form: str, limits: dict[str, Any]
) -> int:
    explanation = petrick.explain(grammar, text, **limits)
    result, reasons, nearest = explanation.result, explanation.reasons, explanation.nearest
    if form == "json":
        count = None if result.infinite else result.count
        record = {"sentence": text, "count": count, "complete": result.complete}
        print_json({**record, "reasons": reasons, "nearest": nearest})
    else:
        print(f"{text}\n{summary(result)}", *reasons, sep="\n\n")
        if nearest:
            print("\nThe grammar does derive:", *nearest, sep="\n  ")
    return SUCCESS if result.count else NO_ANALYSIS if result.complete else LIMIT_REACHED


def _explain_rule(
    grammar: petrick.Grammar, rule: str, argument: str, form: str, limits: dict[str, Any]
) -> int:
    def explain_one(tree: str | Tree, place: Place | None) -> int:
        reasons = petrick.explain_rule(grammar, rule, tree, **limits)
        if form == "json":
            print_json({"reasons": reasons})
        else:
            print((f"{place}: " if place else "") + "\n".join(reasons))
        return SUCCESS

    return _for_each_tree(grammar, argument, explain_one)


def _for_each_tree(grammar: petrick.Grammar, argument: str, action: Action) -> int:
    return for_each_tree(*text_or_file(argument), action, toolkit_for(grammar).trees_are_lisp)


@click.command()
@_grammar
@click.option("--all", "every", is_flag=True, help="Every sentence, shortest first.")
@click.option("--random", type=COUNT, metavar="N", help="So many sentences, chosen at random.")
@click.option(
    "--seed", type=int, default=0, metavar="N", help="Another seed gives other sentences."
)
@click.option("--max-words", type=COUNT, metavar="N", help="No sentence longer than this.")
@click.option("--tree", metavar="TREE", help="Grow them from each partial deep structure.")
@limit_options
def generate(name: str, every: bool, tree: str | None, **options: Any) -> int:
    """Print sentences that the grammar derives."""
    if every == (options["random"] is not None):
        raise click.UsageError("give either --all or --random N")
    grammar = grammar_named(name)

    def grow(partial: str | Tree | None, place: Place | None) -> int:
        sentences = petrick.generate(grammar, tree=partial, **options)
        printed = options["random"] == 0
        for sentence in sentences:
            print(sentence, flush=True)
            printed = True
        for message in sentences.messages:
            Console().message(message, place)
        if place and not printed and not sentences.messages:
            Console().message("no sentence grows from this tree", place)
        return SUCCESS if printed else LIMIT_REACHED if sentences.messages else NO_ANALYSIS

    return _for_each_tree(grammar, tree, grow) if tree else grow(tree, None)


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
    grammar, console = grammar_named(name), Console(form, steps=True)

    def derive_one(given: str | Tree, place: Place | None) -> int:
        result = petrick.derive(grammar, given, **options)
        console.result(result, place)
        if form != "lisp" and len(result.analyses) < result.count:
            shown = f"{len(result.analyses)} of {result.count} derivations shown; see --limit"
            console.message(shown, place)
        if console.interrupted and place:
            raise KeyboardInterrupt
        return console.status

    status = _for_each_tree(grammar, " ".join(source), derive_one)
    console.finish()
    return status


@click.command()
@_grammar
@click.option("--inverses", is_flag=True, help="Print the inverse transformations too.")
@click.option("--cover", is_flag=True, help="Print which daughter may follow which, too.")
@click.option("--records", is_flag=True, help="Print the restrictions' object records too.")
@format_option("json")
def check(name: str, form: str, **wanted: bool) -> int:
    """Look for mistakes in a grammar."""
    grammar = grammar_named(name, quietly=True)
    tables = {table: toolkit_for(grammar).table(table) for table in sorted(wanted) if wanted[table]}
    findings = petrick.check(grammar)
    problems = sum(finding.severity == "problem" for finding in findings)
    if form == "json":
        print_json({"findings": [vars(finding) for finding in findings], **tables})
    else:
        for lines in tables.values():
            print(*lines, "", sep="\n")
        for finding in findings:
            place = Place(finding.file or name, finding.line)
            print(f"{place}: {finding.severity}: {finding.message}")
        print(f"{counted(problems, 'problem')}, {counted(len(findings) - problems, 'note')}")
    return NO_ANALYSIS if problems else SUCCESS


COMMANDS = {str(command.name): command for command in (test, explain, generate, derive, check)}
