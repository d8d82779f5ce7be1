"""Signs that a file was copied while a program was still writing its last line."""

import re
from typing import Any

from .._formats.numbers import is_number
from .._formats.rows import TextFile, is_blank
from .header import Header
from .headings import text_of


def _ends_without_a_break(source: TextFile) -> bool:
    with open(source.path, "rb") as file:
        file.seek(max(source.path.stat().st_size - 8, 0))
        return not file.read().rstrip(b"\0\x1a").endswith((b"\n", b"\r"))


def _form(cell: str) -> str:
    """What a program prints alike in every row: the digits after the mark and the exponent, or all digits."""
    return re.sub(r"\d", "0", re.sub(r"^[+-]?(?:\d*(?=[.,]))?", "", cell.strip())).replace("-", "+")


def may_be_cut_short(header: Header, line: int, cells: list[Any]) -> bool:
    """Whether it shows two of three signs: no line break, too few cells, too few digits."""
    above = [row.cells for row in header.data if row.number < line][-50:]
    last = len(cells) - 1
    if not isinstance(header.source, TextFile) or not above or is_blank(cells):
        return False
    lacks_cells = all(any(map(is_number, row[last + 1 :])) for row in above)
    column = [text_of((row[last:] or [""])[0]) for row in above]
    usual, *others = set(map(_form, column))
    own = _form(cells[last])
    # People drop a zero or type a shorter number, so it takes more rows to show that a program wrote them.
    is_regular = not others and len(above) >= (10 if usual.isdigit() else 3) and is_number(column[0])
    has_lost_its_point = own.isdigit() and not usual.isdigit()
    lacks_digits = is_regular and own != usual and (usual.startswith(own) or has_lost_its_point)
    return [_ends_without_a_break(header.source), lacks_cells, lacks_digits].count(True) >= 2
