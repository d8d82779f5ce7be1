"""The rows of a delimited text file or a worksheet, each with the number of its first line."""

import csv
import re
import warnings
import zipfile
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from .._errors import FileFormatError
from .._units import spelled
from .delimiter import find_delimiter
from .delimiter import split as _split
from .encoding import candidates, open_text

Row = tuple[int, list[Any]]

ROWS_SEARCHED = 200
LARGEST_TEXT, LARGEST_WORKBOOK, LONGEST_LINE = 5_000_000_000, 500_000_000, 100_000
_MOST_LINES_IN_CELL = 50


def _quoted_record(
    line: str, delimiter: str, ahead: deque[str], lines: Iterator[str]
) -> tuple[list[str], int]:
    """The cells, and how many of the lines `ahead` they took. A quote that never closes takes none."""
    for taken in range(_MOST_LINES_IN_CELL):
        try:
            return _split(line + "".join(islice(ahead, taken)), delimiter, strict=True), taken
        except csv.Error as error:
            if "unexpected end" not in str(error):
                if not taken:
                    return _split(line.rstrip("\r\n"), delimiter), 0
                break
        if len(ahead) == taken:
            ahead.extend(islice(lines, 1))
    return _split(line, delimiter, quoting=csv.QUOTE_NONE), 0


class TextFile(NamedTuple):
    path: Path
    encoding: str
    delimiter: str

    def rows(self) -> Generator[Row, None, None]:
        delimiter, number = self.delimiter, 0
        ahead: deque[str] = deque()
        with open_text(self.path, self.encoding) as file:
            lines = iter(partial(file.readline, LONGEST_LINE), "")
            while line := (ahead.popleft() if ahead else next(lines, "")):
                number += 1
                if len(line) == LONGEST_LINE:
                    raise FileFormatError(
                        f"line {number} is too long: the limit is {LONGEST_LINE:,} characters"
                    )
                if '"' in line:
                    spaced = line.strip().replace("\t", " ") if delimiter == " " else line
                    cells, taken = _quoted_record(spaced, delimiter, ahead, lines)
                    yield number, cells
                    number += len([ahead.popleft() for _ in range(taken)])
                else:
                    # Old programs end a file with Ctrl-Z.
                    yield (
                        number,
                        line.split() if delimiter == " " else line.rstrip("\r\n\x1a").split(delimiter),
                    )

    def estimated_rows(self) -> int:
        with open(self.path, "rb") as file:
            start = file.read(1 << 20)
        return round(self.path.stat().st_size * start.count(b"\n") / max(len(start), 1))


def _workbook(file: Any, data_only: bool) -> Any:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
        return openpyxl.load_workbook(file, read_only=True, data_only=data_only)


def _cell_value(result: Any, formula: Any) -> Any:
    if result.value is None:
        # A formula that was never calculated is kept as its text.
        return getattr(formula.value, "text", formula.value)
    if type(result.value) in (int, float) and result.number_format.endswith(("0%", "0 %")):
        return f"{result.value * 100:.15g}%"
    # A format such as 0.0 "°C" shows a unit that the value lacks.
    shown = (
        re.search(r'"\s*([^"]+?)\s*"', result.number_format) if type(result.value) in (int, float) else None
    )
    is_unit = shown and any(spelled(shown[1].rstrip("g"), quantity) for quantity in ("T", "p", "viscosity"))
    return f"{result.value:.15e} {shown[1]}" if shown and is_unit else result.value


class Worksheet(NamedTuple):
    path: Path
    title: str

    def rows(self) -> Generator[Row, None, None]:
        with open(self.path, "rb") as one, open(self.path, "rb") as other:
            try:
                sheets = [_workbook(one, True)[self.title], _workbook(other, False)[self.title]]
                for sheet in sheets:
                    sheet.reset_dimensions()  # some programs state them wrongly
                for number, cells in enumerate(zip(*(sheet.iter_rows() for sheet in sheets), strict=True), 1):
                    yield number, list(map(_cell_value, *cells))
            except Exception as error:  # openpyxl raises many kinds
                raise FileFormatError(f"the sheet {self.title!r} is damaged: {error}") from None

    def estimated_rows(self) -> int:
        with open(self.path, "rb") as file:
            return int(_workbook(file, True)[self.title].max_row or 0)


Source = TextFile | Worksheet


def _worksheets(path: Path, wanted: str | None) -> list[Source]:
    try:
        with zipfile.ZipFile(path) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
        if size > LARGEST_WORKBOOK:
            raise FileFormatError(f"a workbook may unpack to {LARGEST_WORKBOOK:,} bytes; save it as CSV")
        with open(path, "rb") as file:
            titles = [sheet.title for sheet in _workbook(file, True).worksheets]
    except FileFormatError:
        raise
    except Exception as error:  # openpyxl raises many kinds
        raise FileFormatError(f"not a readable xlsx workbook ({error}); save it as xlsx or CSV") from None
    if wanted is not None and wanted not in titles:
        raise FileFormatError(f"there is no sheet {wanted!r}; the sheets are {titles}")
    return [Worksheet(path, title) for title in titles if wanted in (None, title)]


def readings(path: Path, encoding: str | None, sheet: str | None, decimal: str | None) -> Iterable[Source]:
    """The sheets of a workbook, or a text file in each encoding that it may have, the likeliest first."""
    with open(path, "rb") as file:
        start = file.read(4)
    if start == b"PK\x03\x04":
        return _worksheets(path, sheet)
    if start == b"\xd0\xcf\x11\xe0":
        raise FileFormatError("an old .xls or an encrypted workbook; save it as xlsx or CSV")
    if path.stat().st_size > LARGEST_TEXT:
        raise FileFormatError(f"a text file may have {LARGEST_TEXT:,} bytes; split it")
    return (
        TextFile(path, name, find_delimiter(first_lines(path, name), decimal))
        for name in candidates(path, encoding)
    )


def first_lines(path: Path, encoding: str) -> list[str]:
    with open_text(path, encoding) as file:
        return [
            line.rstrip("\r\n\x1a")
            for line in islice(iter(partial(file.readline, LONGEST_LINE), ""), 2 * ROWS_SEARCHED)
        ]


def first_rows(source: Source, count: int) -> list[Row]:
    with closing(source.rows()) as rows:
        return list(islice(rows, count))


def is_blank(cells: list[Any]) -> bool:
    return all(cell is None or (isinstance(cell, str) and not cell.strip()) for cell in cells)
