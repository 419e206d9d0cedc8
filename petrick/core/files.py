"""Reading text as people save it."""

import codecs
import os
import re
import unicodedata
from contextlib import suppress
from itertools import islice
from pathlib import Path

from petrick.core.errors import PetrickError, Place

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
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1b]")
_SYMBOL = re.compile(r"\w+|\S|\n")


def read_text(path: Path, encoding: str | None = None, most_symbols: int = MAX_SYMBOLS) -> str:
    """Read a text file in any of the usual encodings."""
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            return decode(file.read(MAX_FILE_BYTES + 1), str(path), encoding, most_symbols)
    except OSError as error:
        raise PetrickError(f"cannot read this file: {error.strerror}", place) from None


def decode(
    data: bytes, name: str, encoding: str | None = None, most_symbols: int = MAX_SYMBOLS
) -> str:
    """Decode bytes to text with composed accents and plain line ends."""
    if len(data) > MAX_FILE_BYTES:
        raise PetrickError(f"the file is larger than {MAX_FILE_BYTES // 10**6} MB", Place(name))
    encoding = encoding or _encoding(data)
    try:
        text = clean(data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict"))
    except UnicodeDecodeError:
        cause = f"the file is damaged, or is not {encoding.upper()} text"
        raise PetrickError(cause, Place(name)) from None
    if control := _CONTROL.search(text):
        cause = "this is not plain text; save it as text, in UTF-8"
        raise PetrickError(cause, _line_of(control, name))
    beyond = islice(_SYMBOL.finditer(text), most_symbols, None)
    if len(text) > most_symbols and (extra := next(beyond, None)):
        cause = f"the file has more than {most_symbols:,} words, marks and line ends"
        raise PetrickError(cause, _line_of(extra, name))
    return text


def _line_of(match: re.Match[str], name: str) -> Place:
    return Place(name, match.string.count("\n", 0, match.start()) + 1)


def clean(text: str) -> str:
    """Compose accents, make line ends plain, and drop the invisible marks that editors leave.

    Bytes that Python could not decode are read as UTF-8 if they are, or else as Windows Latin-1.
    """
    text = _UNDECODED.sub(_redecoded, text)
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", ""))


def _redecoded(match: re.Match[str]) -> str:
    data = match[0].encode("utf-8", "surrogateescape")
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            return data.decode(encoding)
    return data.decode("latin-1")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if even + odd > max(1, len(data) // 16):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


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
