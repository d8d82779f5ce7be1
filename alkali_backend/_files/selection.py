"""The rows that the user passes over."""

from collections.abc import Iterable

from .._errors import FileFormatError
from .._formats.rows import Row
from .choice import named_column
from .header import Header
from .headings import text_of
from .options import ReadOptions


def _key(cell: object) -> str | float:
    """So that 2 matches 2.0, and case does not matter."""
    text = text_of(cell).casefold()
    try:
        return float(text.replace(",", ".")) if text[-1:].isdigit() and "_" not in text else text
    except ValueError:
        return text


class Selection:
    def __init__(self, header: Header, options: ReadOptions) -> None:
        self.header = header
        self._has_matched = False
        self.wanted: dict[int, set[str | float]] = {}
        for heading, values in options.where.items():
            listed = values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
            self.wanted.setdefault(named_column(header, text_of(heading), "--where"), set()).update(
                map(_key, listed)
            )

    def passed_over(self, rows: list[Row]) -> dict[int, str]:
        """Why, by the position in `rows`."""
        passed: dict[int, str] = {}
        for position, wanted in self.wanted.items():
            kept = {cell for cell in {cells[position] for _, cells in rows} if _key(cell) in wanted}
            passed |= {
                i: "passed over by --where" for i, row in enumerate(rows) if row[1][position] not in kept
            }
        if skipped := self.header.skipped:
            passed |= {i: "passed over by --skip" for i, row in enumerate(rows) if row[0] in skipped}
        self._has_matched |= len(passed) < len(rows)
        return passed

    def refuse_if_none_matched(self) -> None:
        if self.wanted and not self._has_matched:
            held = []
            for position in self.wanted:
                values = list(dict.fromkeys(map(text_of, self.header.values_of(position))))[:10]
                held.append(f"column {self.header.named(position)} holds {str(values)[1:-1]:.200}")
            raise FileFormatError(f"no row matches --where; {' and '.join(held)}")
