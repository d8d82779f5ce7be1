"""Tells a file's rows of data from the text above them, and splits a line of that text into headings."""

import re
from typing import Any, NamedTuple

from .delimiter import COMMENT, split
from .headings import Fit, as_unit, read_heading, text_of
from .numbers import is_number
from .rows import ROWS_SEARCHED, Source, TextFile, first_lines, first_rows, is_blank

_QUOTED_LIST = re.compile(r'(?:\w+\s*=)?\s*(?:"[^"]*"[\s,;]*)+')
_WORD = re.compile(r'"[^"]*"|(?:[^\s(\[{]|[(\[{](?:[^()\[\]{}]|\([^()]*\))*[)\]}])+')
_RULING = "-—=:+|_ "


class Line(NamedTuple):
    number: int
    cells: list[Any]
    text: str

    @property
    def is_ruled(self) -> bool:
        return not "".join(map(text_of, self.cells)).strip(_RULING + "#%")


class Stretch(NamedTuple):
    """Rows of data, and the lines of text just above them."""

    text: list[Line]
    data: list[Line]

    @property
    def numeric_columns(self) -> list[int]:
        return [i for i, cell in enumerate(self.data[0].cells) if is_number(cell)] if self.data else []


def is_unit(text: str, quantities: tuple[str, ...]) -> bool:
    measures = ("relative" if each == "uncertainty" else each for each in quantities if each != "fluid")
    return text not in ("", "1", "-") and any(as_unit(text, measure) for measure in measures)


def _is_data(line: Line, quantities: tuple[str, ...]) -> bool:
    # A lone 1 is the unit of a ratio.
    filled = [cell for cell in line.cells if not is_blank([cell])]
    numbers = [cell for cell in filled if is_number(cell)]
    if not numbers or (
        COMMENT.match(line.text) and not is_number(filled[0]) and not re.match(r"#\w", line.text)
    ):
        return False
    if len(numbers) < len(filled) and all(text_of(cell) == "1" for cell in numbers):
        return not any(is_unit(text_of(cell), quantities) for cell in filled)
    # A header may have a column that is named by a number.
    names = [text_of(cell) for cell in filled if not is_number(cell)]
    named = (any(read_heading(name, each).fit >= Fit.LIKELY for name in names) for each in quantities[:3])
    return len(names) < 2 or sum(named) < 2


def stretches(source: Source, quantities: tuple[str, ...]) -> list[Stretch]:
    raw = first_lines(source.path, source.encoding) if isinstance(source, TextFile) else []
    found = [Stretch([], [])]
    for number, cells in first_rows(source, ROWS_SEARCHED + 1):
        if is_blank(cells):
            continue
        line = Line(number, cells, raw[number - 1] if number <= len(raw) else " ".join(map(text_of, cells)))
        if _is_data(line, quantities):
            found[-1].data.append(line)
        elif found[-1].data:
            found.append(Stretch([line], []))
        else:
            found[-1].text.append(line)
    return found


def _with_units_joined(words: list[str], glue: str, quantities: tuple[str, ...], any_unit: bool) -> list[str]:
    """`T [K]` falls apart at a space, and an unquoted `T, K` at a comma."""
    joined: list[str] = []
    for word in words:
        continues = re.match(r"[(\[{/@]|in$", word) or (
            joined and re.search(r"(?:[,/@]|\bin|\bdeg)$", joined[-1])
        )
        if joined and ((glue == " " and continues) or (any_unit and is_unit(text_of(word), quantities))):
            joined[-1] += glue + word
        else:
            joined.append(word)
    return joined


def headings(
    line: Line, delimiter: str | None, width: int | None, quantities: tuple[str, ...]
) -> list[Any] | None:
    """The line as one cell for each column of the data, or None if it cannot be that."""
    if delimiter is None:
        return line.cells
    comment = COMMENT.match(line.text)
    text = line.text[comment.end() :].strip() if comment else line.text.strip()
    ways: list[list[str]] = []
    if delimiter != " ":
        ways += [line.cells, _with_units_joined(line.cells, delimiter, quantities, any_unit=True)]
    if _QUOTED_LIST.fullmatch(text):
        ways.append(re.findall('"([^"]*)"', text))
    # A comment is free text, which need not be separated as the data are.
    if delimiter == " " or comment:
        words = [word.strip('"') for word in _WORD.findall(text)]
        ways += [re.split(r"\s{2,}|\t", text), _with_units_joined(words, " ", quantities, any_unit=False)]
        ways += [
            _with_units_joined(words, " ", quantities, any_unit=True),
            *(split(text, each) for each in ",;"),
        ]
    if width is None:
        return ways[0]
    fitting = (
        way for way in ways if len(way) == width and not _starts_with_stray_unit(way, line, quantities)
    )
    # Where cells have their own separator, a header too long or too short still lines up from the left.
    return next(fitting, line.cells if delimiter != " " and (len(line.cells) > 1 or width == 1) else None)


def _starts_with_stray_unit(way: list[str], line: Line, quantities: tuple[str, ...]) -> bool:
    """Whether a heading has been torn from its unit, so that the count of columns is met by chance."""
    is_unit_cell = [is_unit(text_of(cell), quantities) for cell in way]
    names = (read_heading(text_of(cell), each).fit >= Fit.WEAK for cell in way for each in quantities[:2])
    return way is not line.cells and any(is_unit_cell) and any(names)
