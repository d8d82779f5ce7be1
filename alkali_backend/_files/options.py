"""What a user may say about a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class ReadOptions:
    """What to say where a file is ambiguous.

    `columns` maps a quantity ("T", "p", ...) to its heading or its number from 1. An empty heading only says
    that the quantity is to be used. `decimal` is "." or ",". `units` maps a quantity to the unit of its
    numbers as they stand, such as {"T": "degC"}. `ambient`, in Pa or as text such as "1atm", is added to
    gauge pressures.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    units: Mapping[str, str] = field(default_factory=dict)
    ambient: float | str | None = None
