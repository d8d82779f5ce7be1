"""Rows that look like readings and are not: statistics, scale factors, and a line that was cut short."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from .._types import Array
from .header import Header
from .headings import text_of
from .numbers import is_number
from .rows import Row, TextFile, is_blank

_STATISTIC = (
    r"av(?:g|e|erage)?|mean|median|min(?:imum)?|max(?:imum)?|sum|(?:sub)?total|count|range|rms|var(?:iance)?"
    r"|(?:std?|standard)[ ._]*(?:dev(?:iation)?|err(?:or)?)|std|r?sd|sem|mittel(?:wert)?|summe|moyenne"
    r"|promedio|среднее"
)
# It follows a line break, so that one search serves a whole column.
_STATISTICS = re.compile(
    rf"(?i)\n(?!\d)[^\w\n]{{0,5}}(?:(?:overall|grand|weighted|column|run|group) ?\d* )?(?:{_STATISTIC})s?"
    r"(?: values?| of (?:all|the|runs)[^\n]{0,20}| ?\([^\n]{0,20}\)| (?:run|group) ?\d+)?[ .:=]*(?=\n)"
)
_SCALE = re.compile(r"(?i)scal|factor|faktor|multipl|gain|slope|conver|exponent|offset|coeff|divisor")
_TIMES = re.compile(r"[x×*/] ?(?!1(?:\.0*)?$)[\d.]+")
_STATED_FACTOR = re.compile(
    r"(?i)(?:scale factor|multiplier|multiply\w* .{0,30}by)[ :=]+(?!1(?:\.0*)?(?![\d.e]))\d"
)
_FEWEST_AVERAGED, _LAST_ROWS = 4, 6


def _cell(cells: Sequence[Any], position: int) -> str:
    return text_of(cells[position]) if position < len(cells) else ""


def label_columns(header: Header, used: set[int]) -> list[int]:
    """Where a row may be called a statistic. If most rows are, from the first on, these are the readings."""
    width, found = len(header.headings), []
    for position in sorted(set(range(width)) - used):
        cells = [_cell(row.cells, position) for row in header.data]
        if position in (0, 1, width - 1) or not all(is_number(cell) for cell in cells[-3:] if cell):
            named = [bool(_STATISTICS.match(f"\n{cell}\n")) for cell in cells]
            if not (named and named[0] and 2 * sum(named) > len(named)):
                found.append(position)
    return found


def labelled_statistics(rows: list[Row], positions: list[int]) -> Iterator[tuple[int, str]]:
    """Each such row's position in `rows`, and its label."""
    for position in positions:
        cells = [cells[position] for _, cells in rows]
        text = "\n".join(cell for cell in set(cells) if isinstance(cell, str))
        if labels := {label.strip() for label in _STATISTICS.findall(f"\n{text}\n")}:
            yield from ((i, str(e).strip()) for i, e in enumerate(cells) if str(e).strip() in labels)


def means_of_the_rest(values: Array, last_digits: Callable[[int], list[float]]) -> Iterator[int]:
    """Of the last rows, those that are the mean of all above in every column, whatever they are called.

    `last_digits` gives the place values that a row prints. A sweep may come back to its middle by chance, so
    two columns must vary, and in more than even steps.
    """
    good = np.flatnonzero(np.isfinite(values).all(axis=0))
    for count in range(max(good.size - _LAST_ROWS, _FEWEST_AVERAGED), good.size):
        above, row = values[:, good[:count]], values[:, good[count]]
        spread, miss = np.ptp(above, axis=1), np.abs(above.mean(axis=1) - row)
        is_telling = (spread > 0) & ~np.isclose(row, above.min(axis=1) + spread / 2, 1e-9, 0)
        if is_telling.sum() < 2 or (miss > spread / 200 + 1e-12 * np.abs(row)).any():
            continue
        if (miss <= 0.51 * np.array(last_digits(int(good[count]))) + 1e-12 * np.abs(row)).all():
            yield int(good[count])


def _is_power_of_ten(number: float) -> bool:
    return number > 0 and math.isclose(math.log10(number), round(math.log10(number)), abs_tol=1e-9)


def scale_rows(header: Header, positions: dict[str, int]) -> Iterator[tuple[int, list[str]]]:
    """The line of each first row that holds factors or offsets, and the quantities that it would change."""
    for line, labels in header.labels.items():
        if scaled := [key for key, at in positions.items() if _TIMES.fullmatch(labels[at])]:
            yield line, scaled
    for note in header.notes:
        if _STATED_FACTOR.search(note.text):
            yield note.number, list(positions)
    for row in (*(each for each in header.notes if each.number <= header.last_line), *header.data[:-1][:4]):
        label, cells = _cell(row.cells, 0), {key: _cell(row.cells, at) for key, at in positions.items()}
        try:
            numbers = {key: float(cell.replace(",", ".")) for key, cell in cells.items() if cell}
        except ValueError:
            continue
        # A case may be called "full scale", but it then has a temperature like the last row's.
        is_small = abs(numbers.get("T", 0)) <= 10 or "offset" in label.casefold()
        is_first = header.data and row is header.data[0]
        is_tens = is_first and 0 < numbers.get("T", 0) <= 1 and all(map(_is_power_of_ten, numbers.values()))
        if (_SCALE.search(label) and is_small and len(numbers) == len(positions)) or (
            is_tens and len(numbers) > 1
        ):
            neutral = 0 if re.search("(?i)offset|exponent", label) else 1
            yield row.number, [key for key, number in numbers.items() if number != neutral]


def _ends_without_a_break(source: TextFile) -> bool:
    with open(source.path, "rb") as file:
        file.seek(max(source.path.stat().st_size - 8, 0))
        return not file.read().rstrip(b"\0\x1a").endswith((b"\n", b"\r"))


def _form(cell: str) -> str:
    """What a program prints alike in every row: the digits after the mark and the exponent, or all digits."""
    return re.sub(r"\d", "0", re.sub(r"^[+-]?(?:\d*(?=[.,]))?", "", cell.strip())).replace("-", "+")


def is_cut_short(header: Header, line: int, cells: list[Any]) -> bool:
    """Whether the file's last line shows two of three signs: no line break, too few cells, too few digits."""
    above = [row.cells for row in header.data if row.number < line][-50:]
    if not isinstance(header.source, TextFile) or not above or is_blank(cells):
        return False
    last = len(cells) - 1
    lacks_cells = all(any(map(is_number, row[last + 1 :])) for row in above)
    forms, own = {_form(_cell(row, last)) for row in above}, _form(cells[last])
    usual = forms.pop()
    # People drop a zero or type a shorter number, so it takes more rows to show that a program wrote them.
    is_regular = (
        not forms and len(above) >= (10 if usual.isdigit() else 3) and is_number(_cell(above[0], last))
    )
    lacks_digits = is_regular and own != usual and (usual.startswith(own) or own.isdigit() > usual.isdigit())
    return _ends_without_a_break(header.source) + lacks_cells + lacks_digits > 1
