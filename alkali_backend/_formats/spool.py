"""Makes a pipe or a compressed file into a plain one, which can be read more than once."""

import bz2
import gzip
import lzma
import re
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from io import BufferedIOBase
from pathlib import Path
from typing import BinaryIO

from .._errors import FileFormatError

_COMPRESSED: dict[bytes, Callable[[Path], BufferedIOBase]] = {
    b"\x1f\x8b": gzip.GzipFile,
    rb"BZh\d1AY": bz2.BZ2File,
    b"\xfd7zXZ": lzma.LZMAFile,
}


@contextmanager
def plain_file(name: str, largest: int) -> Iterator[Path]:
    """The name "-" is standard input."""
    with ExitStack() as stack:

        def copied(source: BinaryIO | BufferedIOBase) -> Path:
            """It stops as soon as the limit is passed."""
            # Windows cannot remove a file that an interrupted reader still has open.
            folder = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            with open(Path(folder, "copy"), "wb") as file:
                while file.tell() <= largest and (block := source.read(1 << 20)):
                    file.write(block)
            return Path(file.name)

        path = Path(name)
        try:
            if name == "-":
                path = copied(sys.stdin.buffer)
            elif path.is_fifo():
                path = copied(stack.enter_context(open(path, "rb")))
            elif not path.is_file():
                raise FileFormatError("not a regular file" if path.exists() else "no such file")
            with open(path, "rb") as file:
                start = file.read(8)
            for mark, opener in _COMPRESSED.items():
                if re.match(mark, start):
                    path = copied(stack.enter_context(opener(path)))
            if path.stat().st_size > largest:
                raise FileFormatError(f"such a file may have {largest:,} bytes, unpacked; split it")
        except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
            raise FileFormatError(getattr(error, "strerror", None) or str(error)) from None
        yield path
