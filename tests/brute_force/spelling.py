"""Spelling, forward. A pattern may have one *, and no set of letters."""

from tests.brute_force.trees import label, own_features, values


def stem(shape, text):
    """What * stands for, "" for a plain match, or None."""
    before, star, after = shape.partition("*")
    if not star:
        return "" if text == shape else None
    fits = text.startswith(before) and text[len(before) :].endswith(after)
    return text[len(before) : len(text) - len(after)] if fits else None


def rewrite(rule, row):
    if not row:
        return [()]
    left, right = ((side,) if isinstance(side, str) else side for side in rule[-2:])
    left = [(item,) if isinstance(item, str) else item for item in left]
    items = row[: len(left)]
    stems = [stem(want[0], item[0]) for want, item in zip(left, items, strict=False)]
    wanted = ((item[1], values(want[1:])) for want, item in zip(left, items, strict=False))
    fits = len(items) == len(left) and None not in stems and (right or items[0][2])
    fits = fits and all(has.get(n, "-") == v for has, want in wanted for n, v in want.items())
    words = [shape.replace("*", "".join(stems)) for shape in right] if fits else []
    rows = []
    if fits and all(words):
        features = [item[1] for item in items]
        if len(words) != len(items):
            features = [{n: v for some in features[::-1] for n, v in some.items()}] * len(words)
        made = tuple((word, some, False) for word, some in zip(words, features, strict=True))
        rows += [made + rest for rest in rewrite(rule, row[len(left) :])]
    if not rows or len(rule) == 3:
        rows += [row[:1] + rest for rest in rewrite(rule, row[1:])]
    return rows


def spell(rules, morphemes):
    rows = [tuple((label(leaf), own_features(leaf), True) for leaf in morphemes)]
    for rule in rules:
        rows = [new for row in rows for new in rewrite(rule, row)]
    return {" ".join(item[0] for item in row) for row in rows if row}
