"""Numbers as spreadsheets and people write them."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from .._inputs.units import POWER_OF_TEN, SI_UNITS, Unit, find_unit, spelled, tidy

_PARTS = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,]|[ '’](?=\d{{3}}))*)"
    rf"(?:[ed](?P<exponent>[+-]?\d+)|\s*[x×*·]\s*{POWER_OF_TEN})?\s*(?P<unit>[^\d\s].*)?",
    re.IGNORECASE,
)
# 1,200 and 1.200 are a little over one, or twelve hundred.
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_WITH_MARK = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([ '’{other}])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_PLAIN = re.compile(r" *[+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d+)? *")
# 29.80 ± 0.60 µPa s, (2.98 +/- 0.06)e-5, 29.8 ± 2 % and 29.80(60).
_WITH_ERROR = re.compile(
    r"\(?(.*?\d.*?) ?(?:(?:±|\+/?-) ?([\d.,]+(?:[eE][+-]?\d+)?)( ?%)?\)?|(?<=\d)\((\d+)\))(.*)"
)
_OTHER = {".": ",", ",": "."}
# In characters. The patterns would be slow on a longer cell.
_LONGEST_NUMBER = 100


class UnreadableError(ValueError):
    """Why a cell holds no number."""


class Formatted(str):
    """A workbook's number as its format shows it, with a unit that the value lacks."""

    value: float
    number_format: str
    unit: str


def _parts(text: str) -> re.Match[str] | None:
    if len(text.strip()) > _LONGEST_NUMBER:
        return None
    # Spreadsheets force text with a leading apostrophe or with ="...".
    text = tidy(text).removeprefix("'").removeprefix("=").strip('"')
    both = _WITH_ERROR.fullmatch(text) if "±" in text or "+" in text or ")" in text else None
    if not both:
        return _PARTS.fullmatch(text)
    # The unit may stand after the value, after the error, or after each.
    value, unit = both.group(1, 5)
    return _PARTS.fullmatch(value if value.endswith(unit) else value + unit)


def is_number(cell: object) -> bool:
    """With or without a usual unit. "1e-7 Pa s" is a unit itself."""
    if not isinstance(cell, str):
        return type(cell) in (int, float)
    if _PLAIN.fullmatch(cell) or isinstance(cell, Formatted):
        return True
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
    if isinstance(cell, Formatted):
        return cell.unit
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
        grouped = (_EITHER_WAY.fullmatch(tidy(cell)) for cell in large if type(cell) is str)
        marks = {_OTHER[each[1]] for each in grouped if each and each[0][1] == each[1]}
        groups = bool(marks)
        for cell in cells:
            parts = _parts(cell) if type(cell) is str else None
            if parts and parts["unit"] and not is_number(cell):
                continue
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
        if isinstance(cell, Formatted):
            return float(cell.partition(" ")[0]), find_unit(cell.unit, measure)
        if cell is None or not str(cell).strip():
            raise UnreadableError("is empty")
        parts = _parts(cell) if isinstance(cell, str) else None
        unit = find_unit(parts["unit"], measure) if parts and parts["unit"] else None
        if not parts or (parts["unit"] and not unit):
            raise UnreadableError("is not a number")
        return float(self._as_decimal(parts)), unit

    def relative_error(self, cell: object) -> float:
        """Of a readable cell such as 29.80 ± 0.60, and NaN of one without an error."""
        both = _WITH_ERROR.fullmatch(tidy(str(cell)))
        number = both and _PARTS.fullmatch(both[1])
        if not (both and number):
            return math.nan
        error = float(both[4]) * self.last_digit(both[1]) if both[4] else self.read(both[2], "relative")[0]
        return error / (100 if both[3] else float(self._as_decimal(number)) or math.nan)

    def last_digit(self, cell: object) -> float:
        """The place value of the last digit that a readable cell prints."""
        text = str(cell).strip()
        if self.decimal == "." and text.replace(".", "", 1).isdigit():
            return float(10.0 ** -len(text.partition(".")[2]))
        parts = _parts(text)
        digits, _, exponent = self._as_decimal(parts).partition("e") if parts else ("", "", "-99")
        return float(10.0 ** min(int(exponent) - len(digits.partition(".")[2]), 99))
