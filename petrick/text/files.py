"""Reading text as people save it."""

import codecs
import os
import re
import unicodedata
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place, warn

MAX_FILE_BYTES = 20_000_000
MAX_SYMBOLS = 1_000_000  # a reader spends up to some hundred bytes on each

# UTF-32 stands first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNDECODED = re.compile("[\udc80-\udcff]+")
_CONTROL = re.compile(r"[\x00-\x07\x0e-\x1b]")
_SYMBOL = re.compile(r"\w+|\S|\n")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_LINE_END = re.compile("\r\n?|[\v\u2028\u2029]")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
# Backspaces, soft hyphens, marks of direction and of byte order, and spaces of no width. The joiner
# and the non-joiner are not among them, as Persian and the scripts of India spell with those.
_INVISIBLE = re.compile("[\b\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


class Room(NamedTuple):
    """How large a file may be: in bytes, and in words, marks and line ends."""

    size: int
    symbols: int

    def check(self, data: bytes, name: str) -> None:
        if len(data) > self.size:
            raise PetrickError(f"the file is larger than {self.size // 10**6} MB", Place(name))


USUAL = Room(MAX_FILE_BYTES, MAX_SYMBOLS)
CORPUS = Room(50_000_000, 50_000_000)  # for suites, baselines and treebanks


def read_text(path: Path, encoding: str | None = None, room: Room = USUAL) -> str:
    """Read a text file in any of the usual encodings."""
    return decode(read_bytes(path, room), str(path), encoding, room)


def read_bytes(path: Path, room: Room) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(room.size + 1)
    except OSError as error:
        raise PetrickError(f"cannot read this file: {error.strerror}", Place(str(path))) from None
    room.check(data, str(path))
    return data


def decode(data: bytes, name: str, encoding: str | None = None, room: Room = USUAL) -> str:
    """Decode bytes to clean text. `encoding` is for bytes that are not Unicode."""
    room.check(data, name)
    text = clean(_decoded(data, name, encoding))
    if control := _CONTROL.search(text):
        cause = "this is not plain text; save it as text, in UTF-8"
        raise PetrickError(cause, _line_of(control, name))
    if len(text) > room.symbols:
        beyond = islice(_SYMBOL.finditer(text), room.symbols, None)
        if extra := next(beyond, None):
            cause = f"the file has more than {room.symbols:,} words, marks and line ends"
            raise PetrickError(cause, _line_of(extra, name))
    return text


def _decoded(data: bytes, name: str, encoding: str | None) -> str:
    if encoding:
        check_encoding(encoding)
    if wide := _wide_encoding(data):
        return _strictly(data, name, wide)
    text = data.decode("utf-8", "surrogateescape")
    is_utf_8 = not _UNDECODED.search(text)
    if encoding and not data.startswith(codecs.BOM_UTF8) and (not is_utf_8 or "\x1b" in text):
        return _strictly(data, name, encoding)  # ISO 2022 is ASCII with escapes
    if is_utf_8 or _CONTROL.search(text.rstrip("\x1a")):
        return text
    return _guessed(data, text, name)


def check_encoding(encoding: str) -> None:
    try:
        b"text".decode(encoding, "ignore")
    except (LookupError, ValueError):
        examples = "cp1250, cp1251, cp1252, gbk or shift-jis"
        raise PetrickError(
            f"unknown encoding {encoding}; expected one such as {examples}"
        ) from None


def _strictly(data: bytes, name: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        before = data[: getattr(error, "start", 0)].decode(encoding, "ignore")
        cause = f"the file is damaged, or is not {encoding.upper()} text"
        raise PetrickError(cause, Place(name, before.count("\n") + 1)) from None


def _is_mostly_utf_8(text: str) -> bool:
    """As when a line was added in an old editor. Other encodings are UTF-8 only here and there."""
    runs = _NOT_ASCII.findall(text)
    decoded = sum(not _UNDECODED.search(run) for run in runs)
    undecoded = sum(bool(_UNDECODED.fullmatch(run)) for run in runs)
    return text.startswith("\ufeff") or (decoded >= undecoded and decoded + undecoded == len(runs))


def _guessed(data: bytes, as_utf_8: str, name: str) -> str:
    from petrick.text.encodings import guess_encoding

    if _is_mostly_utf_8(as_utf_8):
        rest = _NOT_ASCII.sub(lambda run: run[0] if _UNDECODED.search(run[0]) else "", as_utf_8)
        guess = guess_encoding(rest.encode("utf-8", "surrogateescape"))
        text = _UNDECODED.sub(lambda run: _redecoded(run, guess.encoding), as_utf_8)
    else:
        guess = guess_encoding(data)
        text = data.decode(guess.encoding, "surrogateescape")
    first = _UNDECODED.search(as_utf_8)
    if first and not guess.is_sure:
        line = len(_LINE_END.sub("\n", as_utf_8[: first.start()]).split("\n"))
        words = "".join(clean(text).split("\n")[line - 1 : line]).split()
        example = next((word for word in words if not word.isascii()), "line")
        assumed = f"the file is not Unicode, and was read as {guess.encoding.upper()}"
        remedy = "if that is wrong, save it as UTF-8 or give --encoding"
        warn(f"{assumed}, which makes this {example[:40]}; {remedy}", Place(name, line))
    return text


def _line_of(match: re.Match[str], name: str) -> Place:
    return Place(name, match.string.count("\n", 0, match.start()) + 1)


def clean(text: str) -> str:
    """Compose accents, make line ends plain, take ligatures apart, and drop invisible marks.

    Bytes that Python could not decode are read as UTF-8 if they are, or else as Windows Latin-1.
    """
    if text.isascii() and text.isprintable():
        return text
    text = _UNDECODED.sub(_redecoded, text)
    text = _LINE_END.sub("\n", text).rstrip("\x1a")
    text = _LIGATURE.sub(lambda ligature: unicodedata.normalize("NFKC", ligature[0]), text)
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def _redecoded(match: re.Match[str], legacy: str = "cp1252") -> str:
    data = match[0].encode("utf-8", "surrogateescape")
    for encoding in ("utf-8", legacy):
        with suppress(UnicodeDecodeError):
            return data.decode(encoding)
    return data.decode("latin-1")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if even + odd > max(1, len(data) // 16):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def write_atomically(path: Path, text: str) -> None:
    """Whatever happens, the file has either all its old text or all the new."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name}.{os.getpid()}.part")
    if target.exists() and not target.is_file():
        raise PetrickError("cannot write here: this is not an ordinary file", Place(str(path)))
    try:
        with temporary.open("w", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # the file may be new, and some file systems have no modes
            temporary.chmod(target.stat().st_mode)
        os.replace(temporary, target)
    except OSError as error:
        raise PetrickError(f"cannot write this file: {error.strerror}", Place(str(path))) from None
    finally:
        with suppress(OSError):
            temporary.unlink()
