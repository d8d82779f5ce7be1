"""Prints alkali_backend/data/nasa_glenn.json from NASA Glenn's thermo.inp, whose path is the one argument."""

import json
import sys
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import Any

METALS = {"Li", "Na", "K", "Rb", "Cs"}
# Electrons attach to the first five, and a very rich gas deposits the last.
OTHERS = {"OH-", "F-", "Cl-", "Br-", "I-", "C(gr)"}
ABOUT = (
    "Every gas and condensed phase of the alkali metals in thermo.inp of nasa/cea (Apache-2.0), with five "
    "anions and graphite. The gaseous atoms, dimers and ions M+ and the liquid metals are left out, since "
    "the fluids' own parameters give them. Each entry has NASA's nine coefficients at 1 bar, and the "
    "reference that NASA names"
)


def records(lines: Iterator[str]) -> Iterator[tuple[str, bool, dict[str, Any]]]:
    """The name, whether it is a gas, and the entry."""
    for title in lines:
        head = next(lines)
        fields = (head[10 + 8 * k : 18 + 8 * k] for k in range(5))
        composition = {
            each[:2].strip().capitalize(): int(float(each[2:])) for each in fields if float(each[2:])
        }
        edges = []
        data = []
        for _ in range(int(head[:2])):
            span = next(lines)
            text = (next(lines)[:80] + next(lines)).replace("D", "E")
            low, high = float(span[:11]), float(span[11:22])
            if low < high:
                edges = [*edges[:-1], low, high]
                data.append([float(text[16 * k : 16 * k + 16]) for k in (0, 1, 2, 3, 4, 5, 6, 8, 9)])
        name = title[:18].strip().replace("CL", "Cl").replace("AL", "Al")
        entry = {"composition": composition, "reference": title[18:].strip()}
        yield name, not int(head[50:52]), entry | {"temperature-ranges": edges, "data": data}


def main(path: str) -> None:
    lines = (line for line in Path(path).read_text().splitlines() if not line.startswith("!"))
    products = takewhile(lambda line: not line.startswith("END PRODUCTS"), lines)
    next(products)
    next(products)
    ours = {metal + ending for metal in METALS for ending in ("", "2", "+", "(L)")}
    found: dict[str, dict[str, Any]] = {"gases": {}, "condensed": {}}
    for name, is_gas, entry in records(products):
        if name in OTHERS or (METALS & entry["composition"].keys() and name not in ours):
            known = found["gases" if is_gas else "condensed"].setdefault(name, entry)
            if known is not entry:
                # A crystal with a transition has two records of one name.
                known["temperature-ranges"] += entry["temperature-ranges"][1:]
                known["data"] += entry["data"]
    parts = [f'  "about": {json.dumps(ABOUT)}']
    for kind, entries in found.items():
        listed = ",\n".join(f"    {json.dumps(name)}: {json.dumps(entry)}" for name, entry in entries.items())
        parts.append(f'  "{kind}": {{\n{listed}\n  }}')
    print("{\n" + ",\n".join(parts) + "\n}")


if __name__ == "__main__":
    main(sys.argv[1])
