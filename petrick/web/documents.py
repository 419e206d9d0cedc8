"""The only files that the server touches. The page names them by key, never by path."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from petrick.core.errors import PetrickError, Place
from petrick.core.files import decode, write_atomically
from petrick.loading import bundled, locate

MAX_TEXT_BYTES = 5_000_000
MISSING = "missing"  # the version of a file that is not there


class ChangedOnDisk(Exception):
    """The file is not the version that was edited."""

    def __init__(self, version: str) -> None:
        self.version = version


def text_of(data: bytes, name: str) -> str:
    if len(data) > MAX_TEXT_BYTES:
        cause = f"the page takes files of up to {MAX_TEXT_BYTES // 10**6} MB; use the commands"
        raise PetrickError(cause, Place(name))
    return decode(data, name)


def as_saved(text: str, name: str) -> str:
    """Typed text, as it would be read back from a file."""
    return text_of(text.encode("utf-8", "replace"), name)


@dataclass(frozen=True)
class Document:
    path: Path
    writable: bool

    @property
    def key(self) -> str:
        """The page keeps edits under it, so it is the same from one start to the next."""
        return f"file:{self.path}" if self.writable else f"bundled:{self.path.name}"

    def read(self) -> tuple[str, str]:
        """The text and its version."""
        if (data := self._bytes()) is None:
            raise PetrickError("there is no such file", Place(str(self.path)))
        return text_of(data, str(self.path)), _version(data)

    def save(self, text: str, version: str) -> str:
        """Replace that version and no other, and return the new one."""
        place = Place(str(self.path))
        if not self.writable:
            raise PetrickError("a bundled file is never changed; download a copy", place)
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


def _version(data: bytes | None) -> str:
    return MISSING if data is None else hashlib.sha256(data).hexdigest()


class Shelf:
    """The bundled grammars and those files that the command named, each grammar with its suite."""

    def __init__(self, grammar: str | None, suite: str | None) -> None:
        self.suites = {Document(path, False): _bundled_suite(path) for path in bundled().values()}
        self.first: Document | None = None
        if grammar:
            is_own = os.path.isfile(os.path.expanduser(grammar))
            self.first = Document(locate(grammar).absolute(), is_own)
            self.first.read()
            self.suites.setdefault(self.first, None)
            if suite:
                self.suites[self.first] = own = Document(Path(suite).expanduser().absolute(), True)
                own.read()

    def find(self, key: str) -> Document:
        for document in (*self.suites, *self.suites.values()):
            if document and document.key == key:
                return document
        raise PetrickError("the server was not started with this file")


def _bundled_suite(grammar: Path) -> Document | None:
    path = grammar.parent.with_name("sentences") / f"{grammar.stem}.txt"
    return Document(path, False) if path.is_file() else None
