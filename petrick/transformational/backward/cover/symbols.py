"""The symbols of the cover, which are finer than those of the grammar.

A symbol is a name, perhaps with a space and a mark after it.

    NP own          a node that the base made for the clause now in its cycle
    NP              a node of a clause that is embedded in it
    COMP RELATIVE   a COMP that the binary RELATIVE has joined; its clause is marked alike
    V HOP 2 0       a node that HOP built, with its place in the change
    VP ;EQUI 3 3    a node that is tied to the rest of an application of EQUI; see `ties`
"""

from petrick.transformational.model.rules import COMP, SENTB, Transformation

OWN = " own"
TIE = " ;"  # no deck can have a ; in a symbol
BOUNDED = COMP + " bounded"  # a COMP that no binary has joined yet
OPEN, CLOSE = SENTB + " first", SENTB + " second"


def name_of(symbol: str) -> str:
    return symbol.partition(" ")[0]


def joined(symbol: str, binary: Transformation) -> str:
    """The symbol of a COMP, or of the clause in it, once a binary has joined it."""
    return f"{name_of(symbol)} {binary.name}"
