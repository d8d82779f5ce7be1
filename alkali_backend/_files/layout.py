"""Tells a file's rows of data from the text above them, and matches a line of that text to their columns."""

import re
from collections.abc import Container
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from .._formats.delimiter import COMMENT, split
from .._formats.numbers import is_number
from .._formats.rows import ROWS_SEARCHED, Source, first_lines, first_rows, is_blank
from .headings import MAIN, Fit, fit_of, is_unit, text_of

# Such as ZONE I=2: it describes the data, and is no row of them.
SETTING = re.compile(r"\s*[A-Za-z][\w ]*=")
_VARIABLES = re.compile(r"^\s*variables\s*=", re.IGNORECASE)
_QUOTED_LIST = re.compile(r'[\s(]*(?:"[^"]*"[\s,;]*)+\)?')
_WORD = re.compile(r'"[^"]*"|(?:[^\s(\[{]|[(\[{](?:[^()\[\]{}]|\([^()]*\))*[)\]}])+')
_COUNTER = re.compile(r"t|(?i:id|n[or]?|[i#]|(?:run|case|name|index|time|date|step|iter|point|sample|row).*)")


class Line(NamedTuple):
    number: int
    cells: list[Any]
    text: str


def _is_data(line: Line) -> bool:
    filled = [cell for cell in line.cells if not is_blank([cell])]
    names = [text_of(e) for e in filled if not (is_number(e) or str(e).strip().casefold() in ("nan", "inf"))]
    is_remark = COMMENT.match(line.text) and not is_number(filled[0]) and not re.match(r"#\w", line.text)
    if len(names) == len(filled) or is_remark or ("=" in names and SETTING.match(line.text)):
        return False
    # A lone 1 is the unit of a ratio, and a header may have a column that is named by a number.
    if names and len(names) + sum(text_of(cell) == "1" for cell in filled) == len(filled):
        return not any(map(is_unit, names))
    # Beside two numbers, a bare T and P are labels or initials.
    if len(filled) - len(names) > 1:
        names = [name for name in names if len(name) > 1]
    return sum(any(fit_of(name, key) >= Fit.LIKELY for name in names) for key in MAIN) < 2


def _joined(words: list[str], glue: str, any_unit: bool) -> list[str]:
    """`T [K]` falls apart at a space, and an unquoted `T, K` at a comma."""
    joined = words[:1]
    for word in words[1:]:
        continues = re.match(r"[(\[{/@]|in$", word) or re.search(r"(?:[,/@]|\bin|\bdeg)$", joined[-1])
        is_part = (glue == " " and continues) or (any_unit and is_unit(text_of(word)))
        joined.append(joined.pop() + glue + word if is_part else word)
    return joined


def _by_count(line: Line, delimiter: str, count: int) -> list[str] | None:
    """The first way to split the line that gives this many fields and tears no heading from its unit."""
    text = _VARIABLES.sub("", COMMENT.sub("", line.text)).strip()
    ways = [re.findall('"([^"]*)"', text)] if _QUOTED_LIST.fullmatch(text) else []
    ways += [_joined(line.cells, ",", True) if delimiter == "," else re.split(r"\s{2,}|\t", text)]
    if delimiter == " " or len(line.cells) == 1 or COMMENT.match(line.text):
        words = [word.strip('"') for word in _WORD.findall(text)]
        ways += [re.split(r"\s{2,}|\t", text), _joined(words, " ", False), _joined(words, " ", True)]
        ways += [*(split(text, mark) for mark in ",;"), [word for word in words if word[:1] in "[(-"]]
    for fields in (list(map(text_of, way)) for way in ways if len(way) == count):
        has_names = any(fit_of(field, key) > Fit.OTHER for field in fields for key in "Tp")
        if not (has_names and any(map(is_unit, fields))):
            return fields
    return None


def _by_position(line: Line, data: list[Line]) -> list[str] | None:
    """In a table of fixed widths, whose headings end or start where the numbers do."""
    text = COMMENT.sub(lambda mark: " " * len(mark[0]), line.text)
    spans = [[each.span() for each in re.finditer(r"\S+", row.text)] for row in data[:5]]
    columns = list(zip(*spans, strict=False))
    ends = [max(end for _, end in column) for column in columns]
    starts = [min(start for start, _ in column) for column in columns]
    # The cuts, and the place in a piece that is filled if the headings are flush right or flush left.
    for cuts, flush in (([0, *ends], -1), ([*starts, max(len(text), starts[-1])], 0)):
        pieces = [text.ljust(cuts[-1] + 1)[low:high] for low, high in pairwise(cuts)]
        is_flush = all(piece[flush].strip() for piece in pieces if piece.strip()) and pieces[-1].strip()
        fields = [piece.strip() for piece in pieces]
        if is_flush and " ".join(fields).split() == text.split() and not any("  " in e for e in fields):
            return fields
    return None


class Stretch:
    """Rows of data, and the lines of text just above them."""

    def __init__(self, delimiter: str | None) -> None:
        self._delimiter = delimiter
        self.text = list[Line]()
        self.data = list[Line]()

    @cached_property
    def filled(self) -> list[int]:
        """The columns that hold something in the rows of the commonest length."""
        widths = [len(row.cells) for row in self.data]
        usual = max(sorted(set(widths)), key=widths.count, default=0)
        columns = zip(*(row.cells for row in self.data if len(row.cells) == usual), strict=True)
        return [i for i, column in enumerate(columns) if not is_blank(column)]

    @property
    def width(self) -> int:
        return max(self.filled, default=-1) + 1

    @property
    def count_of_numbers(self) -> int:
        return sum(is_number(cell) for row in self.data for cell in row.cells)

    def _has_row_names(self, first_heading: str) -> bool:
        """Whether the first column holds names or running numbers that this heading does not describe."""
        names = [text_of(row.cells[0]) for row in self.data]
        text = self.data[0].text.strip()
        is_running = names in ([str(start + i) for i in range(len(names))] for start in (0, 1))
        is_quoted = bool(re.fullmatch(r'"\d+".*[^"]', text))
        # Between commas, an unquoted decimal comma gives a cell too many as well.
        is_plain = self._delimiter != "," or any(fit_of(first_heading, key) for key in "Tp")
        is_plain &= not _COUNTER.fullmatch(first_heading)
        return is_quoted or (is_plain and (is_running or not is_number(names[0])))

    def _under_row_names(self, line: Line, delimiter: str, own: list[Any]) -> list[Any]:
        """The cells of a line that leaves the first column without a heading, as R's tables do. Else none."""
        count = self.width - 1
        fields = own if len(own) == count else _by_count(line, delimiter, count)
        if fields and count > 1 and self._has_row_names(text_of(fields[0])):
            return ["", *fields]
        return []

    def cells_of(self, line: Line) -> list[Any]:
        """The line cut into the data's columns. It has fewer cells, or none, if it does not match them."""
        width = self.width
        if self._delimiter is None or not width:
            return line.cells + [None] * (width - len(line.cells))
        is_spaced = self._delimiter == " "
        own = [] if is_spaced else line.cells
        if len(own) > width and "unit" in own[0].casefold() and own[width].strip():
            return own[1:]
        if len(own) in (width, len(self.data[0].cells)):
            return own
        aligned = _by_position(line, self.data) if is_spaced else None
        if aligned and not aligned[0] and line.text[0] == " ":
            return aligned
        if fields := _by_count(line, self._delimiter, len(self.filled)):
            placed = dict(zip(self.filled, fields, strict=True))
            return [placed.get(i, "") for i in range(width)]
        if cells := aligned or self._under_row_names(line, self._delimiter, own):
            return cells
        return own if len(own) > 1 else []


def stretches(source: Source, skipped: Container[int]) -> list[Stretch]:
    raw = first_lines(source.path, source.encoding)
    found = [Stretch(source.delimiter)]
    for number, cells in (
        row for row in first_rows(source, ROWS_SEARCHED + 1) if not (is_blank(row[1]) or row[0] in skipped)
    ):
        line = Line(number, cells, raw[number - 1] if number <= len(raw) else " ".join(map(text_of, cells)))
        text, data = found[-1].text, found[-1].data
        if _is_data(line):
            data.append(line)
        elif text and not data and _VARIABLES.match(text[-1].text) and _QUOTED_LIST.fullmatch(line.text):
            # Such a list may run on, with one name to a line.
            text[-1] = text[-1]._replace(text=f"{text[-1].text} {line.text}")
        else:
            if data:
                found.append(Stretch(source.delimiter))
            found[-1].text.append(line)
    return found
