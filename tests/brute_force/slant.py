"""Slant grammars by the definition, with no code of the product's, and random lexicons.

A category is the name of an atom, or (numerator, slant, denominator).
"""

from collections import Counter
from functools import cache
from itertools import product


def written(category, result_first=False, outermost=True):
    if isinstance(category, str):
        return category
    numerator, slant, denominator = category
    parts = [written(part, result_first, False) for part in (numerator, denominator)]
    text = slant.join(parts if slant == "/" or result_first else reversed(parts))
    return text if outermost else f"({text})"


def slant_text(goals, lexicon):
    lines = [f"{word} : {' | '.join(map(written, some))}" for word, some in lexicon.items()]
    return "\n".join([f"goal: {', '.join(map(written, goals))}", *lines])


def ccg_text(atoms, lexicon):
    lines = [f"{w} => {written(c, True)}" for w, some in lexicon.items() for c in some]
    return "\n".join([f":- {', '.join(atoms)}", *lines])


def _cancelled(left, right):
    """What two neighbours make, and which of them is the functor."""
    if not isinstance(left, str) and left[1:] == ("/", right):
        yield left[0], 0
    if not isinstance(right, str) and right[1:] == ("\\", left):
        yield right[0], 1


def analyses(goals, lexicon, words):
    """Each choice of categories is shrunk in every order. Analyses are (categories, vaults)."""
    found = set()
    for categories in product(*(lexicon[word] for word in words)):
        agenda = [(tuple((category, at) for at, category in enumerate(categories)), frozenset())]
        seen = set()
        for row, vaults in agenda:
            if len(row) == 1 and row[0][0] in goals:
                found.add((tuple(map(written, categories)), tuple(sorted(vaults))))
            for at in range(len(row) - 1):
                for result, functor in _cancelled(row[at][0], row[at + 1][0]):
                    head, argument = row[at + functor][1], row[at + 1 - functor][1]
                    shorter = (*row[:at], (result, head), *row[at + 2 :])
                    if (state := (shorter, vaults | {(head, argument)})) not in seen:
                        seen.add(state)
                        agenda.append(state)
    return sorted(found)


def count(goals, lexicon, words):
    """For sentences too long to shrink: the ways to cancel each stretch, from its parts."""

    @cache
    def ways(start, end):
        if end - start == 1:
            return Counter(set(lexicon[words[start]]))
        total = Counter()
        for middle in range(start + 1, end):
            for (left, m), (right, n) in product(
                ways(start, middle).items(), ways(middle, end).items()
            ):
                for result, _ in _cancelled(left, right):
                    total[result] += m * n
        return total

    return sum(ways(0, len(words))[goal] for goal in set(goals))


def random_category(random, atoms, depth):
    if not depth or random.random() < 0.4:
        return random.choice(atoms)
    numerator, denominator = (random_category(random, atoms, depth - 1) for _ in range(2))
    return numerator, random.choice("/\\"), denominator


def _uncancelled(random, category, length, atoms, depth):
    """A row of so many categories that cancels to this one."""
    if length == 1:
        return [category]
    wanted, slant = random_category(random, atoms, depth), random.choice("/\\")
    part = random.randrange(1, length)
    functor = _uncancelled(random, (category, slant, wanted), part, atoms, depth)
    argument = _uncancelled(random, wanted, length - part, atoms, depth)
    return functor + argument if slant == "/" else argument + functor


def random_case(random, longest=6, depth=2):
    """Goals, a lexicon and sentences. Rows that cancel are dealt to few words, for ambiguity."""
    atoms = "snp"[: random.randint(1, 3)]
    goals = ["s", *[random_category(random, atoms, 1)] * (random.random() < 0.3)]
    sentence = random.choices("abcde", k=random.randint(1, longest))
    lexicon = {word: [] for word in sentence}
    for _ in range(random.randint(1, 2)):
        row = _uncancelled(random, random.choice(goals), len(sentence), atoms, depth)
        for word, category in zip(sentence, row, strict=True):
            lexicon[word].append(category)
    for some in lexicon.values():
        some += [random_category(random, atoms, 2)] * (random.random() < 0.5)
    others = [random.choices(list(lexicon), k=random.randint(1, longest - 1)) for _ in range(2)]
    return goals, lexicon, [sentence, random.sample(sentence, len(sentence)), *others]
