"""The exports' templates, and comments that no text of a fluid's can break out of."""

import re
import textwrap
from collections.abc import Iterable
from importlib.resources import files
from string import Template

from .._adapter_api import Backend
from .._version import __version__

_WIDTH = 104


def filled(template: str, **fields: object) -> str:
    return Template((files(__package__) / "templates" / template).read_text("utf-8")).substitute(fields)


def comment_lines(paragraphs: Iterable[str]) -> list[str]:
    lines = []
    for paragraph in paragraphs:
        printable = "".join(each if each.isprintable() else " " for each in paragraph)
        # Parts the marks of comments and of trigraphs.
        inert = re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", printable)
        indent = " " * (len(inert) - len(inert.lstrip()) + 2)
        wrapped = textwrap.wrap(inert, _WIDTH, subsequent_indent=indent, break_on_hyphens=False) or [""]
        # A backslash at the end would join the next line to this one.
        lines += [f"{line} ." if line.endswith("\\") else line for line in wrapped]
    return lines


def block_comment(paragraphs: Iterable[str]) -> str:
    return "\n".join(["/*", *(f" * {line}".rstrip() for line in comment_lines(paragraphs)), " */"])


def origin(backend: Backend) -> list[str]:
    fluid, model = backend.fluid, backend.model
    return [
        f"{fluid.name}, written by alkali-backend {__version__}. Export it anew in place of editing it.",
        f"Transport model {model.name}: {'. '.join(filter(None, (model.description, model.citation)))}",
    ]


def sources(cited: Iterable[tuple[str, str]]) -> list[str]:
    """From pairs of a property and one of its sources."""
    users: dict[str, dict[str, None]] = {}
    for name, source in cited:
        users.setdefault(source, {})[name] = None
    return ["Sources", *(f"  [{', '.join(names)}] {source}" for source, names in users.items())]
