"""A table's header: the lines that head its columns. Other text above the rows is a note."""

import re
from collections.abc import Generator, Mapping
from contextlib import closing
from typing import Any, NamedTuple

from .._formats.delimiter import COMMENT
from .._formats.numbers import is_number
from .._formats.rows import Row, Source, Worksheet
from .headings import BRACKETS, MAIN, Fit, fit_of, is_other, is_unit, may_head, text_of
from .layout import SETTING, Line, Stretch, stretches
from .options import SkippedLines

_RULING = "-—=:+|_ #%"
# Words and then a number with its unit, as in "Room temperature 22 °C".
_STATEMENT = re.compile(r"^[^(\[{]*[^\W\d_]{3}[ :=]+[-+]?\d[\d.,]* ?(?:°|%|[^\W\d_]{1,4}\b)")


class Header(NamedTuple):
    source: Source
    # The line that best names the columns, or 0 if none does, and the last line above the data.
    line: int
    last_line: int
    # The cells of the lines that match the columns, as they were written.
    cells: dict[int, list[Any]]
    # Each column's name, and the other lines that match the columns. Merged cells are spread out in both.
    headings: list[str]
    labels: dict[int, list[str]]
    # The first column of the merged heading that a column stands under.
    groups: dict[int, int]
    # Every other line among the first rows.
    notes: list[Line]
    data: list[Line]
    stray: int  # a line that names columns and could not be matched to them, or 0
    skipped: SkippedLines

    def rows(self) -> Generator[Row, None, None]:
        """All that follow the header, unless they are skipped."""
        with closing(self.source.rows()) as rows:
            if self.skipped:
                yield from (row for row in rows if row[0] > self.last_line and row[0] not in self.skipped)
            else:
                yield from (row for row in rows if row[0] > self.last_line)

    def remarks(self) -> list[tuple[int, str]]:
        """The notes, and the titles and remarks that happen to fall into the columns."""
        rows = [(n, ", ".join(filter(None, e))) for n, e in self.labels.items() if not is_row_of_units(e)]
        return [(each.number, each.text) for each in self.notes] + rows

    def texts_of(self, position: int) -> dict[int, str]:
        """A column's heading and its cells in the header's other lines, by line."""
        return {self.line: self.headings[position], **self.labels_of(position)}

    def labels_of(self, position: int) -> dict[int, str]:
        return {line: row[position] for line, row in self.labels.items() if row[position]}

    def values_of(self, position: int) -> list[Any]:
        return [row.cells[position] for row in self.data if text_of((row.cells[position:] or [""])[0])]

    def neighbours_of(self, position: int) -> list[int]:
        """The other columns, the nearest first. Of two as near, a unit or a mark is more often the later."""
        others = [i for i in range(len(self.headings)) if i != position]
        return sorted(others, key=lambda i: (abs(i - position), i < position))

    def named(self, position: int) -> str:
        return f"{position + 1} ({self.headings[position]!r})"


def _texts(cells: list[Any]) -> list[str]:
    texts = ["" if text.startswith("Unnamed: ") else text for text in map(text_of, cells)]
    return [COMMENT.sub("", texts[0]).strip(), *texts[1:]] if texts and texts[0] != "%" else texts


def is_row_of_units(texts: list[str]) -> bool:
    return any(BRACKETS.fullmatch(text) or is_unit(text) for text in dict.fromkeys(texts))


def _score(texts: list[str], wanted: Mapping[str, str]) -> int:
    """How many of the quantities a line names, with more for each named well or as the user did."""
    folded = {text.casefold() for text in texts if not text.isdigit()} - {""}
    fits = {key: max((fit_of(e, key) for e in texts if key != "uncertainty"), default=0) for key in wanted}
    return sum(10 if wanted[key].casefold() in folded else min(fits[key], Fit.LIKELY) for key in wanted)


def _choose(parts: list[Stretch], wanted: Mapping[str, str]) -> tuple[Stretch, dict[int, list[Any]], int]:
    """The table, its lines of text as cells, and the number of the line that names its columns."""
    shapes = [[is_number(cell) for row in part.data[:1] for cell in row.cells] for part in parts]
    # The most numbers, since a preamble may hold more lines with a number than a short table has rows.
    largest = max(range(len(parts)), key=lambda i: (parts[i].count_of_numbers, i))
    main = parts[shapes.index(shapes[largest])]
    for part in parts[: parts.index(main) + 1]:
        lines = {each.number: part.cells_of(each) for each in part.text}
        matched = {n: cells for n, cells in lines.items() if "".join(_texts(cells)).strip(_RULING)}
        # One name could be a title's. Of equals, the line nearest the data wins.
        score, line = max(((_score(_texts(e), wanted), n) for n, e in matched.items()), default=(0, 0))
        if score > Fit.LIKELY or (part is main and score > Fit.OTHER):
            return part, matched, line
    full = [n for n, cells in matched.items() if len(cells) > max(main.filled, default=0)]
    return main, matched, max([n for n in full if not is_row_of_units(_texts(matched[n]))] or full, default=0)


def _spread(source: Source, number: int, rows: dict[int, list[str]]) -> dict[int, int]:
    """Fills a row's merged cells, and gives each one's first column. In text they stand over subheadings."""
    row = rows[number]
    groups = dict[int, int]()
    below = [each for n, each in rows.items() if n > number and not is_row_of_units(each)]
    merged = source.extent.merged if isinstance(source, Worksheet) else []
    spanned = {i for left, top, right, _ in merged if top == number for i in range(left, right)}
    for i in (i for i in range(1, len(row)) if row[i - 1] and not row[i]):
        names = {key for key in MAIN for e in (row[i - 1], *(each[i] for each in below)) if fit_of(e, key)}
        if i in spanned or (len(names) < 2 and any(each[i - 1] and each[i] for each in below)):
            row[i] = row[i - 1]
            groups[i] = groups.setdefault(i - 1, i - 1)
    return groups


def _is_note(line: Line, texts: list[str], names: Line) -> bool:
    """A heading states no value, and stands behind a comment mark only if the names do or it holds units."""
    if any(map(_STATEMENT.search, texts)):
        return True
    return bool(COMMENT.match(line.text)) and not COMMENT.match(names.text) and not is_row_of_units(texts)


def _is_a_bad_row(line: Line, table: Stretch, names: list[str]) -> bool:
    """Of text between the names and the first numbers: whether it says nothing that a heading would."""
    if COMMENT.match(line.text) or SETTING.match(line.text) or not line.text.strip(_RULING + ",;\t"):
        return False
    texts = _texts(table.cells_of(line))
    # Text under no name is a name itself, as that of a DataFrame's index is.
    if len(texts) < table.width or not any(text for text, name in zip(texts, names, strict=False) if name):
        return False
    over_numbers = [text for text, cell in zip(texts, table.data[0].cells, strict=False) if is_number(cell)]
    return not is_row_of_units(over_numbers) and not any(map(may_head, over_numbers))


def _last_line(table: Stretch, line: int, names: list[str], skipped: SkippedLines) -> int:
    """Of the header, whose names are on `line`. Every later line is a row."""
    if not table.data:
        return line
    first_row = table.data[0].number
    for each in reversed(table.text):
        if not line or each.number <= line or not _is_a_bad_row(each, table, names):
            break
        first_row = each.number
    last_line = first_row - 1
    while last_line > line and last_line in skipped:
        last_line -= 1
    return last_line


def _matching_lines(
    table: Stretch, above: list[Line], matched: dict[int, list[Any]], line: int
) -> dict[int, list[str]]:
    """The line of names, and those round it that head the columns too."""
    names = next(each for each in above if each.number == line)
    rows = {line: _texts(matched[line])}
    is_unbroken = True
    for each in reversed(above):
        if each is names:
            continue
        # Above the names, a line counts if nothing else stands between or if it says that it holds units.
        is_labelled = re.match(r'(?i)[\w"]*unit', each.text)
        texts = _texts(matched.get(each.number) or (table.cells_of(each) if is_labelled else []))
        is_row = bool(texts) and not SETTING.match(each.text) and not _is_note(each, texts, names)
        if each.number < line:
            is_row = is_row and any(texts[1:])
            is_unbroken = is_unbroken and is_row and len(texts) >= table.width and each in table.text
        if is_row and (is_unbroken or (is_labelled and len(texts) >= table.width - 1)):
            rows[each.number] = texts
    return dict(sorted(rows.items()))


def _add_subheadings(
    headings: list[str], line: int, labels: dict[int, list[str]], groups: dict[int, int]
) -> None:
    """A subheading, or a word such as "wall" in any line, is part of the name."""
    for number, row in labels.items():
        for i, text in enumerate(row):
            if (i in groups and number > line and not is_unit(text)) or (text.isalpha() and is_other(text)):
                headings[i] = f"{headings[i]} {text}".strip()


def _stray_line(table: Stretch, cells: Mapping[int, object], wanted: Mapping[str, str]) -> int:
    naming = (e.number for e in table.text if _score(re.split(r"[\s,;|]+", e.text), wanted) > Fit.LIKELY)
    return max((number for number in naming if number not in cells), default=0)


def find_header(source: Source, wanted: Mapping[str, str], skipped: SkippedLines) -> Header:
    """`wanted` holds each quantity, with the heading that the user named for it or else an empty text."""
    parts = stretches(source, skipped)
    table, matched, line = _choose(parts, wanted)
    last_line = _last_line(table, line, _texts(matched.get(line, [])), skipped)
    if all(len(cells) < table.width for number, cells in matched.items() if number >= line):
        line = 0
    others = [e for part in parts for e in (*part.text, *(r for r in part.data if r.number <= last_line))]
    rows = _matching_lines(table, [e for e in others if e.number <= last_line], matched, line) if line else {}
    width = max(
        source.extent.columns if isinstance(source, Worksheet) else 0, table.width, len(rows.get(line, ()))
    )
    rows = {number: [*texts, *[""] * width][:width] for number, texts in rows.items()}
    groups = {number: _spread(source, number, rows) for number in rows}.get(line, {})
    notes = [e for e in others if e.number not in rows]
    cells = {n: matched[n] for n in rows if n in matched}
    headings = rows.pop(line, [""] * width)
    _add_subheadings(headings, line, rows, groups)
    stray = _stray_line(table, cells, wanted)
    return Header(source, line, last_line, cells, headings, rows, groups, notes, table.data, stray, skipped)
