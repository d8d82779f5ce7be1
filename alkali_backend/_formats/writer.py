"""Writes rows to CSV, TSV or xlsx, so that text stays text in a spreadsheet."""

import csv
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import numpy as np

from .._atomic_write import replacing
from .._errors import AlkaliError
from .._types import Array
from .numbers import Formatted

_Path = str | os.PathLike[str] | None
# The limits of the xlsx format.
MOST_XLSX_ROWS = 1_048_576
_MOST_XLSX_COLUMNS = 16_384
_LONGEST_XLSX_CELL = 32_767
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_FORMULA = re.compile(r"\s*(?:[=@]|[+-](?![\d\s.,]*(?:[eE][+-]?\d+)?[\s%]*\Z))")
_MAY_HOLD_FORMULA = re.compile(r"\0\s*[=@+-]")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# Only what a number gives back unchanged: not 007, and not a long identifier.
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(?:\.\d{1,17})?(?:[eE][+-]\d\d)?")


# As a label, 1.10 is not 1.1.
_LAST_ZERO = re.compile(r"\d+\.\d*[1-9]0+")


class TextWriter:
    def __init__(self, file: IO[str], delimiter: str, decimal: str) -> None:
        self._writer = csv.writer(file, delimiter=delimiter)
        self._decimal = decimal
        self._file = file
        self._delimiter = delimiter

    def numbers(self, values: Array) -> list[Any]:
        cells = [f"{value:.9g}" for value in values.tolist()]
        for index in np.flatnonzero(np.isnan(values)):
            cells[index] = ""
        return cells if self._decimal == "." else [cell.replace(".", ",") for cell in cells]

    def write(self, rows: Sequence[list[Any]]) -> None:
        with suppress(TypeError):  # cells from a workbook need not be text
            text = "\0" + "\0".join(map("\0".join, rows))
            if not _MAY_HOLD_FORMULA.search(text):
                if any(mark in text for mark in (self._delimiter, '"', "\n", "\r")):
                    self._writer.writerows(rows)
                else:
                    self._file.writelines([self._delimiter.join(row) + "\r\n" for row in rows])
                return
        for row in rows:
            self._writer.writerow("'" + e if isinstance(e, str) and _FORMULA.match(e) else e for e in row)

    def write_notes(self, notes: Iterable[str]) -> None:
        # Without delimiters a note is one cell, so no part of it can start a formula or need quotes.
        plain = str.maketrans({'"': "'", ",": "", ";": ".", "\t": " ", "|": " "})
        self._writer.writerows([f"# {' '.join(note.translate(plain).split())}"] for note in notes)


class WorkbookWriter:
    def __init__(self, decimal: str, numbers_are_text: bool, measured: Container[int]) -> None:
        import openpyxl

        self._measured = measured

        self._decimal = decimal
        self._numbers_are_text = numbers_are_text
        self.book = openpyxl.Workbook(write_only=True)
        self._text_cell = openpyxl.cell.WriteOnlyCell
        self._sheet = self.book.create_sheet("data")
        self._count = 0

    def numbers(self, values: Array) -> list[Any]:
        return [None if value != value else value for value in values.tolist()]

    def _cell(self, sheet: Any, value: Any, is_measured: bool = False) -> Any:
        if isinstance(value, Formatted):
            cell = self._text_cell(sheet, value.value)
            cell.number_format = value.number_format
            return cell
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        number = value.strip().translate(str.maketrans(",.", ".,") if self._decimal == "," else {})
        may_be_a_label = not is_measured and _LAST_ZERO.fullmatch(number)
        if self._numbers_are_text and _PLAIN_NUMBER.fullmatch(number) and not may_be_a_label:
            return float(number)
        if len(value) > _LONGEST_XLSX_CELL:
            raise AlkaliError(f"An xlsx cell holds {_LONGEST_XLSX_CELL:,} characters; write CSV instead.")
        cell = self._text_cell(sheet, _CONTROL.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
        cell.data_type = "s"
        return cell

    def write(self, rows: Sequence[list[Any]]) -> None:
        self._count += len(rows)
        refuse_large_workbook(self._count, max(map(len, rows), default=0))
        for row in rows:
            self._sheet.append(
                [self._cell(self._sheet, value, i in self._measured) for i, value in enumerate(row)]
            )

    def write_notes(self, notes: Iterable[str]) -> None:
        sheet = self.book.create_sheet("about")
        for note in notes:
            sheet.append([self._cell(sheet, note)])


def refuse_large_workbook(rows: int, columns: int = 0) -> None:
    if rows > MOST_XLSX_ROWS or columns > _MOST_XLSX_COLUMNS:
        limit = f"{MOST_XLSX_ROWS:,} rows and {_MOST_XLSX_COLUMNS:,} columns"
        raise AlkaliError(f"An xlsx sheet holds {limit}; write CSV instead.")


def is_workbook(path: _Path) -> bool:
    return path is not None and Path(path).suffix.lower() == ".xlsx"


@contextmanager
def open_writer(
    path: _Path,
    delimiter: str = ",",
    decimal: str = ".",
    numbers_are_text: bool = False,
    measured: Container[int] = (),
) -> Iterator[TextWriter | WorkbookWriter]:
    """The format follows the name's ending. With no path, the text goes to standard output when complete.

    `measured` holds the positions of the columns whose numbers are surely no labels.
    """
    if path is None:
        with tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as spool:
            yield TextWriter(spool, delimiter, decimal)
            spool.flush()
            with open(spool.fileno(), encoding="utf-8", closefd=False) as lines:
                lines.seek(0)
                shutil.copyfileobj(lines, sys.stdout)
        return
    suffix = Path(path).suffix.lower()
    if suffix not in _SUFFIXES:
        raise AlkaliError(f"The output's name must end in {', '.join(_SUFFIXES)}; got {os.fspath(path)!r}.")
    with replacing(path) as scratch:
        if is_workbook(path):
            writer = WorkbookWriter(decimal, numbers_are_text, measured)
            try:
                yield writer
            finally:
                # Only saving closes openpyxl's own scratch files.
                writer.book.save(scratch)
            return
        if suffix == ".tsv":
            delimiter = "\t"
        elif suffix == ".csv" and delimiter == "\t":
            delimiter = ";" if decimal == "," else ","
        with open(scratch, "w", encoding="utf-8", newline="") as file:
            yield TextWriter(file, delimiter, decimal)
