"""Guessing the legacy encoding of a file that is not Unicode.

charset-normalizer judges by the frequencies of letters, and a grammar may have only two words that
are not ASCII. So it chooses only among the encodings in which those words could be a language's.
"""

import codecs
import re
import unicodedata
from typing import NamedTuple

WESTERN = "cp1252"
_LINES_SAMPLED, _LONGEST_LINE = 300, 2_000

# For each encoding, the letters that it adds to ASCII, a language at a time.
_WEST = (
    "àâæçéèêëîïôœùûüÿ äöüßé áéíñóúüºª àáâãçéêíóôõúüºª àèéìíîòóùú àçéèíïóòúü æøåé åäöéšž"
    " áéíóúýðþæö áéèëíïóöúü"
)
_CENTRAL = "áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ äöüßé"
_SLAVIC = "абвгдежзиклмнопрстуфхцчш"
_CYRILLIC = f"{_SLAVIC}ёйщъыьэюя {_SLAVIC}ґєіїйщьюя {_SLAVIC}ёійўыьэюя {_SLAVIC}ђјљњћџѓѕќ"
_LATIN_ALPHABETS = {
    WESTERN: _WEST,
    "cp1250": _CENTRAL,
    "iso8859-2": _CENTRAL,
    "cp1254": "çğıİöşüâîû",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž äöõüšž",
    "mac-roman": _WEST,
    "cp850": _WEST,
}
_ALPHABETS = {**_LATIN_ALPHABETS, "cp1251": _CYRILLIC, "koi8-r": _CYRILLIC, "cp866": _CYRILLIC}

# For the others: their scripts, as Unicode's names begin, and a narrower encoding that has the
# characters in common use.
_JAPANESE = "CJK HIRAGANA KATAKANA KATAKANA-HIRAGANA IDEOGRAPHIC"
_SCRIPTS = {
    "gb18030": ("CJK", "gb2312"),
    "cp932": (_JAPANESE, "shift_jis"),
    "euc-jp": (_JAPANESE, "shift_jis"),
    "cp949": ("HANGUL", "iso2022_kr"),
    "cp950": ("CJK", "big5"),
    "cp1253": ("GREEK", "cp1253"),
    "cp1255": ("HEBREW", "cp1255"),
    "cp1256": ("ARABIC", "cp1256"),
    "cp874": ("THAI", "cp874"),
}
_ENCODINGS = (*_ALPHABETS, *_SCRIPTS)  # among equals, the earlier is the commoner
_RARE = ("mac-roman", "cp850", "cp866", "cp874")  # these count only if no other fits

_MARKS = "‘’‚“”„«»‹›–—…•·¿¡§°©®™€£´×→\xa0\xad、。，．？！：；（）「」『』＊،؟"
_OUTER_MARK = "[‚„«»‹›°©®™€£§¿¡]"  # which never stands inside a word
_LETTERS = rf"(?:[A-Za-z]|[^\x00-\x7f{_MARKS}])+"
_WORD = re.compile(f"{_LETTERS}(?:{_OUTER_MARK}{_LETTERS})*")


class Guess(NamedTuple):
    encoding: str
    is_sure: bool


def guess_encoding(data: bytes) -> Guess:
    """Western European is preferred where it fits. It is sure if no rival reads otherwise."""
    lines = [line[:_LONGEST_LINE] for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:_LINES_SAMPLED])
    readings = {encoding: sample.decode(encoding, "replace") for encoding in _ENCODINGS}
    well_spelt = [name for name, text in readings.items() if _is_well_spelt(text, name)]
    fitting = [name for name in well_spelt if _is_one_language(readings[name], name)]
    fitting = [name for name in fitting if name not in _RARE] or fitting
    if WESTERN in fitting:
        rivals = {readings[name] for name in fitting}
        return Guess(WESTERN, is_sure=len(rivals) == 1)
    if not fitting and WESTERN in well_spelt:
        return Guess(WESTERN, is_sure=False)
    return Guess(_likeliest(sample, fitting or list(_ENCODINGS)), is_sure=False)


def _is_well_spelt(text: str, encoding: str) -> bool:
    """Nine words in ten are enough."""
    words = {word for word in _WORD.findall(text) if not word.isascii()}
    odd = [word for word in words if _is_odd(word, encoding in _LATIN_ALPHABETS)]
    return len(odd) <= len(words) // 10


def _is_odd(word: str, is_latin: bool) -> bool:
    has_ascii = any(letter.isascii() for letter in word)
    rest = word[1:].replace("ß", "")
    if re.search(_OUTER_MARK, word) or rest not in (rest.lower(), rest.upper()):
        return True
    if word[0].islower() and rest != rest.lower():
        return True
    if is_latin:
        return not word.isalpha() or (len(word) > 1 and not has_ascii)
    return has_ascii


def _is_one_language(text: str, encoding: str) -> bool:
    letters = "".join({char for char in text if not char.isascii() and char not in _MARKS})
    if encoding in _ALPHABETS:
        alphabets = _ALPHABETS[encoding].split()
        return any(set(letters) <= set(alphabet + alphabet.upper()) for alphabet in alphabets)
    scripts, narrower = _SCRIPTS[encoding]
    found = {unicodedata.name(letter, "?").split()[0] for letter in letters}
    common = letters.encode(narrower, "ignore").decode(narrower)
    return bool(found) and found <= set(scripts.split()) and len(common) >= 0.9 * len(letters)


def _likeliest(sample: bytes, encodings: list[str]) -> str:
    from charset_normalizer import from_bytes

    if len(encodings) == 1:
        return encodings[0]
    names = [codecs.lookup(encoding).name for encoding in encodings]
    ranked = [(1.0, 0)]
    for match in from_bytes(sample, cp_isolation=encodings, preemptive_behaviour=False):
        for encoding in match.could_be_from_charset:
            ranked.append(
                (match.chaos - match.coherence, names.index(codecs.lookup(encoding).name))
            )
    return encodings[min(ranked)[1]]
