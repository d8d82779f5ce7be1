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


def fluid_file_text(fluid: Fluid) -> str:
    """The parameter file, one entry to a line."""

    def text(key: str, value: object) -> str:
        if isinstance(value, dict):
            return "{\n" + ",\n".join(f'    "{k}": {json.dumps(v)}' for k, v in value.items()) + "\n  }"
        if key == "references" and isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {json.dumps(each)}" for each in value) + "\n  ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f'  "{k}": {text(k, v)}' for k, v in fluid.to_dict().items()) + "\n}\n"
