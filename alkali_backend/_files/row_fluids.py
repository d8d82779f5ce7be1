"""Finds the rows of a table that are of another fluid."""

import re
from collections.abc import Iterator, Mapping, Sequence

from .._parameters.fluid import Fluid
from .choice import is_turned_off
from .column import Column
from .header import Header
from .headings import read_heading, text_of
from .numbers import is_number
from .options import ReadOptions
from .rows import Row
from .substances import holds_fluids, is_ours


def _by_values(header: Header, columns: Mapping[str, Column]) -> Iterator[int]:
    used = {at for each in columns.values() for at in (each.position, each.unit_position)}
    for position, heading in enumerate(header.headings):
        cells = [] if position in used else header.values_of(position)
        if not cells or (is_number(cells[0]) and is_number(cells[-1])):
            continue
        texts = list(map(text_of, cells))
        before = read_heading(header.headings[position - 1] if position else "", "T")
        follows_a_temperature = before.fit and not (before.unit and heading)
        is_of_units = re.search("(?i)unit|uom|einheit|type|thermo|tc", heading) or follows_a_temperature
        # K is also the kelvin, and a kind of thermocouple.
        is_a_letter = is_of_units and all(len(text) == 1 for text in texts)
        if not is_a_letter and holds_fluids(heading, texts, len(header.data)):
            yield position


class RowFluids:
    """`ours` holds the symbols of the metal and then of any gases."""

    def __init__(
        self,
        header: Header,
        columns: Mapping[str, Column],
        fluid: Fluid,
        ours: Sequence[str],
        options: ReadOptions,
    ) -> None:
        self._header, self._name, self._ours = header, fluid.name, ours
        self.positions, self.notes = list[int](), list[str]()
        # An empty cell may mean "as above".
        self._above: dict[int, str] = {}
        if "fluid" in columns:
            self.positions = [columns["fluid"].position]
        elif not is_turned_off(options, "fluid"):
            found = list(_by_values(header, columns))
            # Beside a column that names our metal, another is of something else, such as a coolant.
            named = [i for i in found if any(is_ours(text_of(e), ours[:1]) for e in header.values_of(i))]
            self.positions = named or found
            self.notes = [
                f"Column {header.named(i)} names each row's fluid; --column fluid=none turns that off."
                for i in self.positions
            ]

    def others(self, rows: list[Row]) -> Iterator[tuple[int, str, bool]]:
        """Each one's position in `rows`, the cause, and whether it names a fluid that is known."""
        for position in self.positions:
            column = f"column {self._header.named(position)}"
            names = {cell: text_of(cell) for cell in {cells[position] for _, cells in rows}}
            verdicts = {
                name: name.casefold() in ("", self._name.casefold()) or is_ours(name, self._ours)
                for name in (*names.values(), self._above.setdefault(position, ""))
            }
            for index, (_, cells) in enumerate(rows):
                own = names[cells[position]]
                if verdicts[own] is not None and own:
                    self._above[position] = own
                name = own or self._above[position]
                if not verdicts[name]:
                    shown = f"{name!r:.40}" if own else f"the cell is empty, and {name!r:.40} above it"
                    yield (
                        index,
                        f"{column}: {shown} is not {self._name}",
                        bool(own) and verdicts[name] is False,
                    )
