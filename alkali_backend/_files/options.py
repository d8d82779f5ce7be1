"""What a user may say about a file. It overrules all that the file says."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from .._errors import AlkaliError


@dataclass(frozen=True)
class ReadOptions:
    """What you say about a table, which is final.

    Parameters
    ----------
    columns : mapping of str to str
        For a quantity such as "T", its column's heading or its number from 1. An empty heading only says
        that the quantity is to be used, and "none" turns off "fluid" or "uncertainty".
    decimal : {".", ","}, optional
        The decimal mark.
    encoding : str, optional
        A text file's code page, such as "cp1251".
    sheet : str, optional
        A workbook's sheet.
    units : mapping of str to str
        For a quantity, the unit of its numbers as they stand, such as ``{"T": "degC", "p": "kPa(a)"}``.
    ambient : float or str, optional
        What is added to gauge pressures, in Pa or as text such as "1atm".
    where : mapping of str to str or list of str
        For a column's heading or number, the value or values of the rows to keep. A row must match in every
        column that is named.
    skip : str or sequence of int
        The lines to leave out, counted from 1, such as ``[3, 7]`` or ``"3,7-9,40-"``.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    units: Mapping[str, str] = field(default_factory=dict)
    ambient: float | str | None = None
    where: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    skip: str | Sequence[int] = ()


def is_turned_off(options: ReadOptions, quantity: str) -> bool:
    said = str(options.columns.get(quantity, ""))
    return quantity in ("uncertainty", "fluid") and said.strip().casefold() == "none"


class SkippedLines:
    def __init__(self, skip: str | Iterable[int]) -> None:
        self._single = set[int]()
        self._spans = list[tuple[int, float]]()
        text = ",".join(map(str, skip)) if isinstance(skip, Iterable) and not isinstance(skip, str) else skip
        for part in re.findall(r"[^,\s]+", re.sub(r"\s*-\s*", "-", str(text))):
            span = re.fullmatch(r"([1-9]\d*)(?:-(\d*))?", part)
            if not span or (span[2] and int(span[2]) < int(span[1])):
                raise AlkaliError(f"The lines to skip count from 1, as in 3,7-9,40-; got {part!r:.40}.")
            if span[2] is None:
                self._single.add(int(span[1]))
            else:
                self._spans.append((int(span[1]), int(span[2]) if span[2] else math.inf))

    def __bool__(self) -> bool:
        return bool(self._single or self._spans)

    def __contains__(self, line: object) -> bool:
        assert isinstance(line, int)
        return line in self._single or any(first <= line <= last for first, last in self._spans)
