"""Text as LaTeX, in ASCII. What the T1 encoding has or can compose is set by any engine."""

import unicodedata
from collections.abc import Iterator
from functools import cache

_ABOVE = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v",
}  # fmt: skip
_BELOW = {"\u0323": "d", "\u0326": "textcommabelow", "\u0327": "c", "\u0328": "k", "\u0331": "b"}
_NAMED = {
    "ß": "ss", "ẞ": "SS", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O",
    "ł": "l", "Ł": "L", "đ": "dj", "Đ": "DJ", "ð": "dh", "Ð": "DH", "þ": "th", "Þ": "TH",
    "ŋ": "ng", "Ŋ": "NG", "ı": "i", "ȷ": "j", "ħ": "hwithstroke", "Ħ": "Hwithstroke",
    "’": "textquoteright", "ʼ": "textquoteright", "‘": "textquoteleft", "ʻ": "textquoteleft",
    "“": "textquotedblleft", "”": "textquotedblright", "„": "quotedblbase", "‚": "quotesinglbase",
    "«": "guillemotleft", "»": "guillemotright", "‹": "guilsinglleft", "›": "guilsinglright",
    "–": "textendash", "—": "textemdash", "…": "dots", "¡": "textexclamdown",
    "¿": "textquestiondown", "£": "pounds", "€": "texteuro", "§": "S", "¶": "P",
    "°": "textdegree", "·": "textperiodcentered", "×": "texttimes", "÷": "textdiv",
    "•": "textbullet", "†": "dag", "©": "copyright", "µ": "textmu",
}  # fmt: skip
_MATH = {"∅": r"\emptyset", "′": "'", "→": r"\rightarrow", "−": "-", "±": r"\pm", "∗": "*"}
_SCRIPTS = {"<sub>": "textsubscript", "<super>": "textsuperscript"}
_MOST_ACCENTS = 3


def escape(text: str) -> str:
    """Text that means nothing to TeX or to forest."""
    return "".join(_set(letter) or _codes(letter) for letter in _letters(text))


def without_font(text: str) -> list[str]:
    """The letters that pdfLaTeX prints as codes."""
    return [char for letter in _letters(text) if not _set(letter) for char in letter]


def _letters(text: str) -> Iterator[str]:
    """Each with the accents that follow it."""
    start = 0
    for at, char in enumerate(text):
        if at and not unicodedata.combining(char):
            yield text[start:at]
            start = at
    if text:
        yield text[start:]


def _codes(letter: str) -> str:
    codes = (ord(char) if char.isprintable() else 0xFFFD for char in letter)
    return "".join(rf"\letter{{{code:04X}}}{{}}" for code in codes)


@cache
def _set(letter: str) -> str | None:
    """How T1 sets a letter with its accents, if it can."""
    if len(letter) == 1 and letter.isascii() and (letter.isalnum() or letter in " .+/()*@"):
        return letter
    if letter in _NAMED:
        return rf"\{_NAMED[letter]}{{}}"
    if letter in _MATH:
        return rf"\ensuremath{{{_MATH[letter]}}}"
    is_latin_1 = "À" <= letter < "ÿ"  # which T1 has in the same places
    if len(letter) == 1 and (" " < letter <= "~" or is_latin_1):
        return rf"\symbol{{{ord(letter)}}}{{}}"
    parts = unicodedata.normalize("NFD", letter)
    return _accented(parts[0], parts[1:]) if parts[1:] else _spelled_out(letter)


def _accented(base: str, accents: str) -> str | None:
    above = [_ABOVE[accent] for accent in accents if accent in _ABOVE]
    below = [_BELOW[accent] for accent in accents if accent in _BELOW]
    if len(above + below) < len(accents) or len(accents) > _MOST_ACCENTS:
        return None
    if above:
        base = {"i": "ı", "j": "ȷ"}.get(base, base)
    if base in _NAMED and base.isalpha():
        text = "\\" + _NAMED[base]
    elif base.isascii() and base.isalpha():
        text = base
    else:
        return None
    for command in [*above, *below]:
        text = rf"\{command}{{{text}}}"
    return text


def _spelled_out(letter: str) -> str | None:
    """A ligature, a raised or lowered letter, or a space, by the plain letters that it is."""
    plain = unicodedata.normalize("NFKC", letter)
    if plain == letter or without_font(plain):
        return None
    command = _SCRIPTS.get(unicodedata.decomposition(letter).partition(" ")[0])
    return rf"\{command}{{{escape(plain)}}}" if command else escape(plain)
