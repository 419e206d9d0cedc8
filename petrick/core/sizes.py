"""The limits on input that several readers share, and the wording of a refusal."""

from petrick.core.errors import PetrickError, Place

MAX_WORDS = 5_000  # in a sentence
MAX_RULE = 1_000  # symbols in one rule
MAX_READINGS = 200_000  # in a lexicon: each word counts once for each entry that it has


def at_most(most: int, number: int, what: str, place: Place | None) -> None:
    """Refuse more than so many. `what` completes "expected at most 100 ..."."""
    if number > most:
        raise PetrickError(f"expected at most {most:,} {what}", place)
