from petrick.core.limits import Limits
from petrick.interface.grammar import toolkit_for
from tests.helpers import read_cfg


def test_the_trouble_in_a_long_sentence_is_found_without_parsing_every_beginning():
    grammar = read_cfg("S -> S 'a' | 'b'", "g.cfg")
    words = ("b", *["a"] * 400, "b", *["a"] * 100)
    diagnosis = toolkit_for(grammar).diagnose(words, Limits(max_work=100_000))
    assert diagnosis.stuck_at == 401 and "no rule allows b" in diagnosis.reasons[0]
    assert diagnosis.reasons[1] == f"The base rules get this far: [S b{' a' * 99}] ..."
