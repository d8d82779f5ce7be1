"""Numbers as spreadsheets and people write them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from .._units import POWER_OF_TEN, SI_UNITS, Unit, find_unit, spelled, tidy

_PARTS = re.compile(
    rf"(?P<sign>[+-]?)(?P<digits>[.,]?\d(?:[\d.,]|[ '’](?=\d{{3}}))*)"
    rf"(?:[ed](?P<exponent>[+-]?\d+)|\s*[x×*·]\s*{POWER_OF_TEN})?\s*(?P<unit>[^\d\s].*)?",
    re.IGNORECASE,
)
# 1,200 and 1.200 are a little over one, or twelve hundred.
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_WITH_MARK = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([ '’{other}])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_OTHER = {".": ",", ",": "."}


class UnreadableError(ValueError):
    """Why a cell holds no number."""


def _parts(text: str) -> re.Match[str] | None:
    # Spreadsheets force text with a leading apostrophe or with ="...".
    return _PARTS.fullmatch(tidy(text).removeprefix("'").removeprefix("=").strip('"'))


def is_number(cell: object) -> bool:
    """With or without a usual unit. "1e-7 Pa s" is a unit itself."""
    if not isinstance(cell, str):
        return type(cell) in (int, float)
    parts = _parts(cell)
    if not parts or not _possible_marks(parts["digits"]):
        return False
    if not parts["unit"]:
        return True
    is_scale = re.match(POWER_OF_TEN, tidy(cell), re.IGNORECASE)
    return not is_scale and any(
        spelled(parts["unit"].rstrip("ag"), each) or spelled(parts["unit"], each) for each in SI_UNITS
    )


def unit_in(cell: object) -> str | None:
    parts = _parts(cell) if isinstance(cell, str) else None
    return parts["unit"] if parts else None


def _possible_marks(digits: str) -> list[str]:
    return [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(digits)]


class NumberStyle(NamedTuple):
    # The file's decimal mark, where it is known.
    decimal: str | None
    # Whether the other mark is known to separate thousands.
    groups: bool = False

    @classmethod
    def of(cls, cells: Iterable[object], default: str | None, large: Iterable[object] = ()) -> "NumberStyle":
        """From the cells that can be read in only one way. The `large` ones cannot be below ten."""
        grouped = (_EITHER_WAY.fullmatch(tidy(cell)) for cell in large if isinstance(cell, str))
        marks = {_OTHER[each[1]] for each in grouped if each and each[0][1] == each[1]}
        groups = bool(marks)
        for cell in cells:
            parts = _parts(cell) if isinstance(cell, str) else None
            possible = _possible_marks(parts["digits"]) if parts else []
            if parts and parts["exponent"] and (either := _EITHER_WAY.fullmatch(parts["digits"])):
                marks.add(either[1])
            elif parts and len(possible) == 1:
                marks.add(possible[0])
                groups |= _OTHER[possible[0]] in parts["digits"]
        return cls(marks.pop(), groups) if len(marks) == 1 else cls(None if marks else default)

    def _mark(self, parts: re.Match[str]) -> str:
        digits = parts["digits"]
        either = _EITHER_WAY.fullmatch(digits)
        if not either:
            for mark in _possible_marks(digits):
                return mark
            raise UnreadableError("is not a number")
        if either[1] == self.decimal or "".join(parts.groups("")[2:-1]):
            return either[1]
        if self.decimal and self.groups:
            return self.decimal
        readings = f"{digits.replace(',', '.')} or {digits.replace(either[1], '')}"
        raise UnreadableError(f"could be {readings}; say which with --decimal")

    def _as_decimal(self, parts: re.Match[str]) -> str:
        digits = re.sub(rf"[^\d{self._mark(parts)}]", "", parts["digits"]).replace(",", ".")
        return f"{parts['sign']}{digits}e{''.join(parts.groups('')[2:-1]) or 0}"

    def read(self, cell: object, measure: str) -> tuple[float, Unit | None]:
        """The number, and the unit that the cell itself gives."""
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            return float(cell), None
        if cell is None or not str(cell).strip():
            raise UnreadableError("is empty")
        parts = _parts(cell) if isinstance(cell, str) else None
        unit = find_unit(parts["unit"], measure) if parts and parts["unit"] else None
        if not parts or (parts["unit"] and not unit):
            raise UnreadableError("is not a number")
        return float(self._as_decimal(parts)), unit

    def last_digit(self, cell: object) -> float:
        """The place value of the last digit that a readable cell prints."""
        text = str(cell).strip()
        if self.decimal == "." and text.replace(".", "", 1).isdigit():
            return float(10.0 ** -len(text.partition(".")[2]))
        parts = _parts(text)
        digits, _, exponent = self._as_decimal(parts).partition("e") if parts else ("", "", "-99")
        return float(10.0 ** min(int(exponent) - len(digits.partition(".")[2]), 99))
