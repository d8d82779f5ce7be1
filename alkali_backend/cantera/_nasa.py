"""NASA Glenn's compounds of the metals, as Cantera's entries."""

from collections.abc import Collection, Iterator
from functools import cache
from typing import Any

from .._adapter_api import read_json
from ._thermo import Entry

PRESSURE = 1e5
METALS = frozenset({"Li", "Na", "K", "Rb", "Cs"})


@cache
def _data() -> Any:
    return read_json("nasa_glenn.json")


def entries(kind: str, elements: Collection[str]) -> Iterator[Entry]:
    """Of the "gases" or of the "condensed" phases, all that are made of these elements."""
    for name, fit in _data()[kind].items():
        if fit["composition"].keys() <= set(elements):
            thermo = {
                "model": "NASA9",
                "temperature-ranges": fit["temperature-ranges"],
                "data": fit["data"],
                "note": f"NASA Glenn's thermo.inp, after {fit['reference']}",
            }
            yield {"name": name, "composition": fit["composition"], "thermo": thermo}
