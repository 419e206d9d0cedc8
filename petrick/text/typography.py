"""Letters, primes, arrows and quotes as people type them, for the readers of grammars."""

# For a class of characters. \w lacks the vowel signs, accents and joiners of many scripts.
LETTERS = (
    r"\w°·\u02b0-\u167f\u1681-\u1fff\u200c\u200d\u20d0-\u20ff\u2cef-\u2dff\u302a-\u302f"
    r"\u3099\u309a\u30fb\ua66f-\uabff\ufb1e\ufe00-\ufe0f\ufe20-\ufe2f"
    r"\U00010000-\U0001efff\U000e0100-\U000e01ef"
)
PRIMES = "’′″‴´"  # besides the plain apostrophe
# The last two are the arrows of Word's symbol fonts.
ARROW_SIGNS = "→⟶⇒⟹➔➜➝➞⭢￫\uf0e0\uf0ae"
ARROW = rf"(?:--?>|==?>|[–—−]>|::=|[{ARROW_SIGNS}])"
OPENING_QUOTES = "‘’‚“”„«»‹「『"
# A word between a word processor's quotes. It has no opening quote in it, so that the search for
# one that is never closed ends at the next.
CURLY_QUOTED = (
    rf"(?:‘(?:[^‘']|'(?=\w))+?’(?![{LETTERS}’])|’[^‘’'\s]+’|‚[^‚‘'\s]+[‘’]"
    r"""|[“”„][^“”„"]+[“”]|«[^«»]+»|»[^«»\s]+«|‹[^‹›]+›|「[^「」]+」|『[^『』]+』)"""
)
EMPTY_SIGNS = ("ε", "ϵ", "λ", "∅", "Ø")
_PLAIN_PRIMES = str.maketrans({"’": "'", "′": "'", "´": "'", "″": "''", "‴": "'''"})


def plain_primes(name: str) -> str:
    return name.translate(_PLAIN_PRIMES)


class Names(dict[str, str]):
    """The names in one file. N', N′ and N’ are one name, which is spelt as it first was."""

    def __missing__(self, name: str) -> str:
        self[name] = self.setdefault(plain_primes(name), name)
        return self[name]
