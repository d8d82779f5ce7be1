"""The rows of a delimited text file or a worksheet, each with the number of its first line."""

import csv
import io
import re
import warnings
import zipfile
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import cached_property, lru_cache, partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from .._errors import FileFormatError
from .delimiter import find_delimiter, split
from .encoding import candidates, open_text
from .numbers import Formatted, is_number

Row = tuple[int, list[Any]]

ROWS_SEARCHED = 200
# In bytes, once unpacked.
LARGEST_TEXT = 5_000_000_000
LARGEST_WORKBOOK = 500_000_000
# In characters.
LONGEST_LINE = 100_000
# A quote that stays open for longer is taken as plain text.
_MOST_LINES_IN_CELL = 50
# A stray cell far from the table would make every row as long.
_MOST_EMPTY_CELLS = 5_000_000
# Of a number format: quoted, escaped and currency text, instructions, digits, and bare text.
_FORMAT_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^]-]*)[^]]*]|\[[^]]*]|[_*].|(General|[Ee][+-]|[\d#?.,@])|(.)'
)
_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>(?!\s*</)')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d{1,3}:\w+)"')


class NoTableError(FileFormatError):
    """This sheet or reading of the file lacks the columns, and another may have them."""


def _places_of_numbers(line: str, delimiter: str) -> set[int]:
    cells = split(
        line.replace("\t", " ").strip() if delimiter == " " else line, delimiter, quoting=csv.QUOTE_NONE
    )
    return {position for position, cell in enumerate(cells) if is_number(cell)}


def _quoted(line: str, delimiter: str, ahead: deque[str], lines: Iterator[str]) -> tuple[list[str], int]:
    """The cells, and how many of the lines `ahead` they took.

    A quote that never closes takes none. Nor does one that would swallow a row, as a ditto mark would.
    """
    for taken in range(_MOST_LINES_IN_CELL):
        try:
            cells = split(line + "".join(islice(ahead, taken)), delimiter, strict=True)
        except csv.Error as error:
            if "unexpected end" not in str(error):
                if not taken:
                    return split(line.rstrip("\r\n"), delimiter), 0
                break
        else:
            # A quoted tab lies between two ditto marks.
            if delimiter == "\t" and "\t" in cells:
                break
            return cells, taken
        if len(ahead) == taken:
            ahead.extend(islice(lines, 1))
        numbers = _places_of_numbers(line, delimiter)
        if len(ahead) > taken and numbers and numbers <= _places_of_numbers(ahead[taken], delimiter):
            break
    return split(line, delimiter, quoting=csv.QUOTE_NONE), 0


class TextFile(NamedTuple):
    path: Path
    encoding: str
    delimiter: str

    def rows(self) -> Generator[Row, None, None]:
        delimiter = self.delimiter
        is_spaced = self.delimiter == " "
        ahead: deque[str] = deque()
        number = 0
        with open_text(self.path, self.encoding) as file:
            lines = iter(partial(file.readline, LONGEST_LINE), "")
            while line := (ahead.popleft() if ahead else next(lines, "")):
                number += 1
                if len(line) == LONGEST_LINE:
                    raise FileFormatError(f"line {number} is too long: the limit is {len(line):,} characters")
                if '"' in line:
                    spaced = line.strip().replace("\t", " ") if is_spaced else line
                    cells, taken = _quoted(spaced, delimiter, ahead, lines)
                    yield number, cells
                    number += len([ahead.popleft() for _ in range(taken)])
                else:
                    # Old programs end a file with Ctrl-Z.
                    yield number, line.split() if is_spaced else line.rstrip("\r\n\x1a").split(delimiter)

    def estimated_rows(self) -> int:
        with open(self.path, "rb") as file:
            start = file.read(1 << 20)
        return round(self.path.stat().st_size * start.count(b"\n") / max(len(start), 1))


def _workbook(file: Any, data_only: bool) -> Any:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
        return openpyxl.load_workbook(file, read_only=True, data_only=data_only)


@lru_cache(maxsize=256)
def _shown_by(number_format: str) -> tuple[str, float]:
    """The text that a format such as 0.0 "°C" puts beside a number, and the factor that it shows it with."""
    pieces = _FORMAT_PIECE.findall(number_format.partition(";")[0])
    text = "".join("".join(each[:3]) + each[4] for each in pieces)
    digits = "".join(e[3] for e in pieces)
    factor = 100 ** sum(each[4] == "%" for each in pieces) / 1000 ** (len(digits) - len(digits.rstrip(",")))
    return text.strip() if re.search(r"[^\W\d_]|[°%℃℉]", text) else "", factor


def _cell_value(result: Any, formula: Any) -> Any:
    if result.value is None:
        # A formula that was never calculated is kept as its text.
        return getattr(formula.value, "text", formula.value)
    unit, factor = _shown_by(result.number_format) if type(result.value) in (int, float) else ("", 1)
    if not unit:
        return result.value
    cell = Formatted(f"{result.value * factor:.15g} {unit}")
    cell.value = result.value
    cell.number_format = result.number_format
    cell.unit = unit
    return cell


class Extent(NamedTuple):
    rows: int
    columns: int
    # The left, top, right and bottom of each merged range, from 1.
    merged: list[tuple[int, ...]]


class Worksheet:
    encoding = delimiter = None

    def __init__(self, path: Path, title: str) -> None:
        self.path = path
        self.title = title

    def rows(self) -> Generator[Row, None, None]:
        """Up to the last cell that holds something, since a format alone may stand anywhere."""
        last = {"max_row": self.extent.rows, "max_col": self.extent.columns} if self.extent.rows else {}
        with open(self.path, "rb") as one, open(self.path, "rb") as other:
            try:
                sheets = [_workbook(one, True)[self.title], _workbook(other, False)[self.title]]
                for sheet in sheets:
                    sheet.reset_dimensions()  # some programs state them wrongly
                for number, cells in enumerate(
                    zip(*(sheet.iter_rows(**last) for sheet in sheets), strict=True), 1
                ):
                    yield number, list(map(_cell_value, *cells))
            except Exception as error:  # openpyxl raises many kinds
                raise FileFormatError(f"the sheet {self.title!r} is damaged: {error}") from None

    @cached_property
    def extent(self) -> Extent:
        """From the sheet's XML, as openpyxl gives these only for a workbook that it holds in memory."""
        from openpyxl.utils import column_index_from_string, range_boundaries

        rows = 0
        filled = 0
        letters = {b"A"}
        merged = []
        rest = b""
        with open(self.path, "rb") as file, _workbook(file, True)[self.title]._get_source() as xml:
            while block := xml.read(1 << 20):
                text, tag, rest = (rest + block).rpartition(b"<")
                cells = _CELL.findall(text)
                rest = tag + rest
                filled += len(cells)
                rows = int(cells[-1][1]) if cells else rows
                letters = letters | {each for each, _ in cells}
                merged += [range_boundaries(each.decode()) for each in _MERGED.findall(text)]
        columns = max(column_index_from_string(each.decode()) for each in letters)
        if rows * columns - 10 * filled > _MOST_EMPTY_CELLS:
            raise NoTableError(
                f"the sheet {self.title!r} holds {filled:,} cells but reaches to row {rows:,} and column "
                f"{columns:,}, and the limit is {_MOST_EMPTY_CELLS:,} empty cells; delete the stray cells"
            )
        return Extent(rows, columns, merged)

    def estimated_rows(self) -> int:
        return self.extent.rows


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
    names = candidates(path, encoding)
    return (TextFile(path, name, find_delimiter(first_lines(path, name), decimal)) for name in names)


def first_lines(path: Path, encoding: str | None) -> list[str]:
    with open_text(path, encoding) if encoding else io.StringIO() as file:
        lines = iter(partial(file.readline, LONGEST_LINE), "")
        return [line.rstrip("\r\n\x1a") for line in islice(lines, 2 * ROWS_SEARCHED)]


def has_more_rows(source: Source, most: int) -> bool:
    if isinstance(source, Worksheet):
        return source.extent.rows > most
    with closing(source.rows()) as rows:
        return source.path.stat().st_size > most and any(islice(rows, most, None))


def first_rows(source: Source, count: int) -> list[Row]:
    with closing(source.rows()) as rows:
        return list(islice(rows, count))


def is_blank(cells: Iterable[Any]) -> bool:
    return all(cell is None or (isinstance(cell, str) and not cell.strip()) for cell in cells)
