"""Makes a pipe or a compressed file into a plain one, which can be read more than once."""

import bz2
import gzip
import lzma
import os
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from io import BufferedIOBase
from pathlib import Path
from typing import BinaryIO

from .._errors import FileFormatError
from .rows import LARGEST_TEXT

_COMPRESSED: dict[bytes, Callable[[Path], BufferedIOBase]] = {
    b"\x1f\x8b": gzip.GzipFile,
    b"BZh91AY": bz2.BZ2File,
    b"\xfd7zXZ": lzma.LZMAFile,
}


def _copied(source: BinaryIO | BufferedIOBase, target: Path) -> Path:
    with open(target, "wb") as file:
        while block := source.read(1 << 20):
            if file.tell() > LARGEST_TEXT:
                raise FileFormatError(f"a text file may have {LARGEST_TEXT:,} bytes; split it")
            file.write(block)
    return target


@contextmanager
def plain_file(name: str | os.PathLike[str]) -> Iterator[Path]:
    """The name "-" is standard input."""
    with ExitStack() as stack:

        def scratch(label: str) -> Path:
            return Path(stack.enter_context(tempfile.TemporaryDirectory()), label)

        path = Path(name)
        try:
            if name == "-":
                path = _copied(sys.stdin.buffer, scratch("piped"))
            elif path.is_fifo():
                path = _copied(stack.enter_context(open(path, "rb")), scratch("piped"))
            elif not path.is_file():
                raise FileFormatError("not a regular file" if path.exists() else "no such file")
            with open(path, "rb") as file:
                start = file.read(8)
            for mark, opener in _COMPRESSED.items():
                if start.startswith(mark):
                    path = _copied(stack.enter_context(opener(path)), scratch("unpacked"))
        except (FileFormatError, OSError, EOFError, lzma.LZMAError, zlib.error) as error:
            raise FileFormatError(f"{name}: {getattr(error, 'strerror', None) or error}.") from None
        yield path
