"""Stops and asks where a chosen column may be scaled, or may be a gauge pressure."""

from collections.abc import Mapping

from .._errors import FileFormatError
from .column import Column
from .gauge import QUESTION, mark_in
from .header import Header
from .headings import as_unit, text_of
from .non_readings import scale_rows
from .numbers import unit_in
from .options import ReadOptions

NEEDS_AMBIENT = "is a gauge pressure; give the ambient pressure with --ambient PRESSURE (such as 1atm)"


def checked_scales(header: Header, columns: Mapping[str, Column], options: ReadOptions) -> list[int]:
    """The lines of scale factors, which are never applied: the numbers may have been scaled already."""
    found = dict(
        scale_rows(header, {key: each.position for key, each in columns.items() if key != "uncertainty"})
    )
    for line, quantities in found.items():
        for column in (columns[key] for key in quantities if key not in options.units):
            raise FileFormatError(
                f"line {line} may hold a scale or an offset for {column.named}, which may or may not be "
                f"in its numbers already; {column.advice}, with any factor in front, as in 1e3"
            )
    return list(found)


def checked_marks(header: Header, column: Column, ambient: float | None) -> set[bool]:
    """All that is stated on whether the pressure is gauge."""
    position = column.position if column.unit_position is None else column.unit_position
    cells, advice = header.values_of(position), "say --unit p=UNIT with a unit that ends in"
    units = [as_unit(unit_in(e) or text_of(e), "p") for e in cells if not str(e)[-1].isdigit()]
    stated = [unit.is_gauge for unit in (column.unit, *units) if unit]
    where, sign = f"line {header.line or 1}, {column.named}", column.sign
    if column.mark_position is not None:
        stated += (by_row := list(map(mark_in, header.values_of(column.mark_position))))
        if any(by_row) and ambient is None:
            raise FileFormatError(
                f"{where}: column {header.named(column.mark_position)} marks rows as gauge. To read "
                "each row as it is marked, give the ambient pressure with --ambient PRESSURE"
            )
    marks = {each for each in stated if each is not None}
    if sign and not sign.is_sure and ambient is None:
        raise sign.question(column.named)
    if True in marks and ambient is None:
        raise FileFormatError(f"{where} {NEEDS_AMBIENT}. If it is absolute, {advice} (a)")
    if ambient is not None and not marks:
        raise FileFormatError(f"{where} does not say that it is gauge. {QUESTION}")
    return marks
