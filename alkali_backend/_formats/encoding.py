"""Which encodings a text file may be in."""

import codecs
import re
from collections.abc import Iterable
from pathlib import Path
from typing import IO

from .._errors import FileFormatError

_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-8-sig": (codecs.BOM_UTF8,),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
CODE_PAGES = ("cp1252", "cp1251", "cp1253", "mac_roman", "cp850", "cp866", "cp932", "gbk", "cp949", "cp950")
MIXED = "UTF-8 with stray cp1252 bytes"
_BLOCK = 1 << 20
# Western words have single accented letters; whole words of them are Cyrillic.
_CYRILLIC_WORD = re.compile(rb"[\xc0-\xff]{4}")


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "backslashreplace"), error.end


codecs.register_error(__name__, _as_cp1252)


def open_text(path: Path, encoding: str) -> IO[str]:
    if encoding == MIXED:
        return open(path, encoding="utf-8", errors=__name__, newline="")
    return open(path, encoding=encoding, newline="")


def _is_mostly_utf8(content: bytes) -> bool:
    """A code page's letters seldom form valid UTF-8 by chance."""
    text = content.decode("utf-8", "replace")
    return len(text) - len(text.encode("ascii", "ignore")) >= 2 * text.count("\ufffd") > 0


def _first_fault(path: Path, encoding: str) -> int | None:
    """The line of the first byte that this encoding does not allow."""
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    with open(path, "rb") as file:
        try:
            while block := file.read(_BLOCK):
                decoder.decode(block)
                line += block.count(b"\n")
            decoder.decode(b"", final=True)
        except UnicodeError as error:
            return line + block[: getattr(error, "start", 0)].count(b"\n")
    return None


def candidates(path: Path, given: str | None) -> Iterable[str]:
    """One encoding if the file or the user says which. Otherwise code pages, the likeliest first.

    A table has too few letters for statistics to tell its code page, so we take the one that gives its units.
    """
    with open(path, "rb") as file:
        start = file.read(_BLOCK)
    stated = next((name for name, marks in _MARKS.items() if start.startswith(marks)), given)
    if stated is None and start.count(0) > len(start) / 4:
        stated = "utf-16-le" if start[1::2].count(0) > start[0::2].count(0) else "utf-16-be"
    try:
        "".encode(stated or "utf-8")
    except LookupError:
        raise FileFormatError(f"unknown encoding {given!r}; try utf-8, cp1252 or cp1251") from None
    line = _first_fault(path, stated or "utf-8")
    if line is None:
        return [stated or "utf-8"]
    if stated:
        raise FileFormatError(f"line {line} is not valid {stated}")
    if _is_mostly_utf8(start):
        return [MIXED]
    order = dict.fromkeys(("cp1251", *CODE_PAGES) if _CYRILLIC_WORD.search(start) else CODE_PAGES)
    return (name for name in order if _first_fault(path, name) is None)
