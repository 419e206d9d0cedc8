"""The only files that the server touches. The page names them by key, never by path."""

import hashlib
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from petrick.core.errors import PetrickError, PetrickWarning, Place
from petrick.loading import bundled, bundled_suite, locate
from petrick.text.files import decode, write_atomically
from petrick.workbench.suites.rows import Choices
from petrick.workbench.suites.sources import (
    Source,
    is_in_profile,
    is_packed,
    open_source,
    source_of_bytes,
    source_of_text,
)
from petrick.workbench.suites.tables import as_table_text

MAX_TEXT_BYTES = 5_000_000
MISSING = "missing"  # the version of a file that is not there


class ChangedOnDisk(Exception):
    """The file is not the version that was edited."""

    def __init__(self, version: str) -> None:
        self.version = version


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """When the block has ended, the list has the warnings that were given in it."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always", PetrickWarning)
        yield messages
    messages += [str(one.message) for one in given if one.category is PetrickWarning]


def _check_size(size: int, name: str) -> None:
    if size > MAX_TEXT_BYTES:
        cause = f"the page takes files of up to {MAX_TEXT_BYTES // 10**6} MB; use the commands"
        raise PetrickError(cause, Place(name))


def text_of(data: bytes, name: str, encoding: str | None = None) -> str:
    _check_size(len(data), name)
    return decode(data, name, encoding)


def suite_text_of(data: bytes, name: str, encoding: str | None) -> str:
    """An opened suite, as text that means the same under the name of the suite in the editor."""
    _check_size(len(data), name)
    if is_packed(data):
        return _as_text(source_of_bytes(data, name, Choices(encoding)), name)
    text = decode(data, name, encoding)
    try:
        with collected_warnings():
            source, renamed = (source_of_text(text, n, Choices()) for n in (name, "suite.txt"))
    except PetrickError:
        return text  # it can be mended in the editor
    converted = _as_text(source, name)
    return text if converted == _as_text(renamed, name) else converted


def _as_text(source: Source, name: str) -> str:
    text = source if isinstance(source, str) else as_table_text(source)
    _check_size(len(text.encode(errors="replace")), name)
    return text


def as_saved(text: str, name: str) -> str:
    """Typed text, as it would be read back from a file."""
    return text_of(text.encode("utf-8", "replace"), name)


@dataclass(frozen=True)
class Document:
    path: Path
    writable: bool
    encoding: str | None = None

    @property
    def name(self) -> str:
        return self.path.name

    @property
    def key(self) -> str:
        """The page keeps edits under it, so it is the same from one start to the next."""
        return f"file:{self.path}" if self.writable else f"bundled:{self.path.name}"

    def read(self) -> tuple[str, str]:
        """The text and its version."""
        if (data := self._bytes()) is None:
            raise PetrickError("there is no such file", Place(str(self.path)))
        return text_of(data, str(self.path), self.encoding), _version(data)

    def save(self, text: str, version: str) -> str:
        """Replace that version and no other, and return the new one."""
        place = Place(str(self.path))
        if not self.writable:
            raise PetrickError("this file is never changed; download a copy", place)
        as_saved(text, str(self.path))  # what could not be read back is not written
        if (found := _version(self._bytes())) != version:
            raise ChangedOnDisk(found)
        if found != MISSING and not os.access(self.path, os.W_OK):
            raise PetrickError("cannot write this file: it is read-only", place)
        write_atomically(self.path, text)
        return _version(text.encode("utf-8", "backslashreplace"))

    def _bytes(self) -> bytes | None:
        place = Place(str(self.path))
        try:
            if self.path.exists() and not self.path.is_file():
                raise PetrickError("this is not an ordinary file", place)
            with self.path.open("rb") as file:
                return file.read(MAX_TEXT_BYTES + 1)
        except FileNotFoundError:
            return None
        except OSError as error:
            raise PetrickError(f"cannot read this file: {error.strerror}", place) from None


class ConvertedSuite(Document):
    """A workbook, a folder or a compressed file. The page edits a copy of it, as text."""

    @property
    def key(self) -> str:
        return f"converted:{self.path}"

    @property
    def name(self) -> str:
        return f"{self.path.stem}.tsv"

    def read(self) -> tuple[str, str]:
        text = _as_text(open_source(self.path, Choices(self.encoding)), str(self.path))
        return text, _version(text.encode(errors="replace"))


def _own_suite(path: Path, encoding: str | None) -> Document:
    document = Document(path, True, encoding)
    if path.is_dir() or is_in_profile(path) or is_packed(document._bytes() or b""):
        return ConvertedSuite(path, False, encoding)
    return document


def _version(data: bytes | None) -> str:
    return MISSING if data is None else hashlib.sha256(data).hexdigest()


class Shelf:
    """The bundled grammars and those files that the command named, each grammar with its suite."""

    def __init__(self, grammar: str | None, suite: str | None, encoding: str | None = None) -> None:
        self.encoding = encoding
        self.suites: dict[Document, Document | None] = {}
        for path in bundled().values():
            self.suites[Document(path, False)] = Document(bundled_suite(path), False)
        self.first: Document | None = None
        if grammar:
            is_own = os.path.isfile(os.path.expanduser(grammar))
            self.first = Document(locate(grammar).absolute(), is_own, encoding if is_own else None)
            _try_to_read(self.first)
            self.suites.setdefault(self.first, None)
            if suite:
                self.suites[self.first] = own = _own_suite(
                    Path(suite).expanduser().absolute(), encoding
                )
                _try_to_read(own)

    def find(self, key: str) -> Document:
        for document in (*self.suites, *self.suites.values()):
            if document and document.key == key:
                return document
        raise PetrickError("the server was not started with this file")


def _try_to_read(document: Document) -> None:
    """An error stops the server from starting. A warning is left for the page to show."""
    with collected_warnings():
        document.read()
