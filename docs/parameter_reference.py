"""Prints the page parameters.md, from the typed sections of a parameter file."""

import ast
import inspect
from itertools import pairwise

from alkali_backend._parameters.sections import ALLOY_SECTIONS, SECTIONS, Entry, Section

INTRODUCTION = """# Parameter files

A fluid is a JSON file of at most 1 MB, which holds data only. [Plugins](plugins.md#parameter-files) shows how
to make one. This page lists every key.

| Key | Meaning |
|---|---|
| `format_version` | 1 to 4 for a metal, and 5 for an alloy. A file holds only the keys of its own and of \
earlier formats. |
| `name`, `aliases`, `cas` | The fluid's name, a list of its other names, and its CAS number. Each has up to \
64 letters, digits, `-` and `_`. |
| `symbol` | The element's symbol, or an alloy's composition. |
| `references` | An optional list of objects with a `key` and a `citation`. A source cites one as `[key]`. \
It came with format 2. |
| `additions_for` | Optional, from format 2. It names the element that the optional data describe. If that \
is not `symbol`, they are left out. |

Every other key is a section. A section holds a `source`, which says where its numbers come from, and entries
of the form `{"value": 2.2, "unit": "1"}`. The unit must be the one listed here. From format 3 on, an entry
may have a `source` of its own. All that came after format 1 is optional. An uncertainty is relative unless
its meaning says otherwise.

Here t is T/1000 K, and a polynomial lists its coefficients from the constant up. A Gibbs series is the list
(h0, s0, c0, …, c4) at 1 atm:

$$
\\frac{c_p}{R} = \\sum_k c_k t^k, \\qquad \\frac{h}{RT} = \\frac{h_0}{t} + \\sum_k \\frac{c_k t^k}{k + 1},
\\qquad \\frac{s}{R} = s_0 + c_0 \\ln t + \\sum_{k \\ge 1} \\frac{c_k t^k}{k}
$$
"""
ALLOY = """An alloy's file has just the sections {}.
Its melting point is its liquidus, and its `limits` are only those of the liquid.
"""


def meanings(section: type[Section]) -> dict[str, str]:
    """The docstring that follows each annotation."""
    bodies = (ast.parse(inspect.getsource(each)).body[0].body for each in section.__mro__[-3::-1])
    pairs = (pair for body in bodies for pair in pairwise(body))
    return {
        key.target.id: text.value.value
        for key, text in pairs
        if isinstance(key, ast.AnnAssign) and isinstance(text, ast.Expr)
    }


def row(key: str, entry: Entry, meaning: str, since: int) -> str:
    numbers = "rising numbers" if entry.increasing else "numbers"
    count = f"{entry.length} {numbers}, " if entry.length else ""
    return (
        f"| `{key}` | {entry.unit} | {count}{entry.low:g} to {entry.high:g} | {max(since, entry.since)} "
        f"| {meaning} |"
    )


def page() -> str:
    of_alloy = ", ".join(f"`{name}`" for name in ALLOY_SECTIONS)
    parts = [INTRODUCTION, ALLOY.format(of_alloy)]
    own = {name: section for name, section in ALLOY_SECTIONS.items() if name not in SECTIONS}
    for name, section in (SECTIONS | own).items():
        described = meanings(section)
        parts += [f"## `{name}`", "", inspect.getdoc(section) or "", ""]
        parts += ["| Key | Unit | Value | Format | Meaning |", "|---|---|---|---|---|"]
        parts += [
            *(row(key, each, described[key], section._since) for key, each in section._entries.items()),
            "",
        ]
    return "\n".join(parts)


if __name__ == "__main__":
    print(page(), end="")
