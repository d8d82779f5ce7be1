"""Reading and writing fluid parameter files."""

import json
import os
from collections.abc import Mapping
from typing import Any

from .._errors import FileFormatError
from .fluid import Fluid, fluid_from_text

LARGEST_FILE = 1_000_000


def load_fluid(source: "str | os.PathLike[str] | Mapping[str, Any]") -> Fluid:
    """A fluid from a parameter file, or from a dict with the same contents.

    The file is data only. Anything missing, unknown or out of range raises `FileFormatError` with its key.
    """
    if isinstance(source, Mapping):
        try:
            return fluid_from_text(json.dumps(dict(source)))
        except TypeError as error:
            raise FileFormatError(
                f"fluid parameters must be plain numbers, text and lists: {error}"
            ) from None
    try:
        with open(os.fspath(source), "rb") as file:
            content = file.read(LARGEST_FILE + 1)
        if len(content) > LARGEST_FILE:
            raise FileFormatError(f"a parameter file has at most {LARGEST_FILE:,} bytes")
        return fluid_from_text(content.decode(json.detect_encoding(content)))
    except OSError as error:
        raise FileFormatError(f"{source}: {error.strerror}") from None
    except (FileFormatError, UnicodeDecodeError) as error:
        raise FileFormatError(f"{source}: {error}") from None
