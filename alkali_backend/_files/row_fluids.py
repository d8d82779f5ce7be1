"""Which rows are of another fluid, by what a column plainly states, and which only may be."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any, NamedTuple

from .._formats.numbers import is_number
from .._formats.rows import Row
from .headings import text_of
from .selection import Selection
from .substances import (
    GASES,
    METALS,
    is_ours,
    is_wholly_a_name,
    metals_in_prose,
    substances_among,
    substances_in,
)
from .suspicions import LEAVE_OUT, Suspicions

_OF_FLUIDS = r"(?:working|test|alkali)?[ _]?(?:fluid|metal|species|element|medium|vapou?r)"
_OF_GASES = r"(?:buffer|carrier|fill|inert|noble)?[ _]?gas(?:[ _]?(?:type|species))?|buffer"
_OF_OTHER_THINGS = re.compile("(?i)cover|purge|blanket|cool|atmos|unit|uom|einheit|thermo|sensor|^tc|^type$")
_OF_AMOUNTS = re.compile(r"(?i)^[xyw][ _(]|(?:mole?|molar|mass|metal|wt)[ _]?(?:frac|%)|fraction|conc|%|ppm")
_CONFIRM = "to confirm that, say --column fluid=none"


class OtherFluid(NamedTuple):
    """A row that is not of the user's fluid."""

    place_in_block: int
    cause: str
    # Whether it names a fluid that is known.
    is_known: bool


class RowFluids:
    """`ours` holds the symbols of the metal and of any gases, and `used` the chosen columns by quantity."""

    def __init__(
        self,
        selection: Selection,
        used: Mapping[str, int],
        subject: str,
        ours: Sequence[str],
        suspicions: Suspicions,
    ) -> None:
        self._header = selection.header
        self._metal = subject
        self._ours = ours
        self._suspicions = suspicions
        self._name = subject
        if ours[1:] and ours[0] not in GASES:
            self._name += f" in {' and '.join(ours[1:])}"
        # The first filled cells of each column that may hold words. A time has no letter but T.
        self._samples: dict[int, list[str]] = {}
        self._followed = dict[int, bool]()
        self._above = dict[int, str]()
        self.notes = list[str]()
        for position, heading in enumerate(self._header.headings):
            cells = list(map(text_of, self._header.values_of(position)))
            is_headed = re.fullmatch(f"{_OF_FLUIDS}|{_OF_GASES}" if ours[1:] else _OF_FLUIDS, heading, re.I)
            if position == used.get("fluid") or (is_headed and any(map(substances_in, cells))):
                self._samples[position] = cells
                self._followed[position] = True
            elif position not in used.values() and (not cells or re.search(r"[^\W\d_eET]", "".join(cells))):
                self._samples[position] = cells
        self._check_header({*used.values(), *selection.wanted}, selection.wanted)
        self._followed |= dict.fromkeys(selection.wanted, False)

    def _is_ours(self, text: str) -> bool | None:
        return text.casefold() == self._metal.casefold() or is_ours(text, self._ours)

    def _check_header(self, used: Collection[int], selecting: Collection[int]) -> None:
        header = self._header
        taken = f"but every row is taken as {self._name}"
        for line, text in header.remarks():
            if not self._followed and (metals := metals_in_prose(text)) and self._ours[0] not in metals:
                self._suspicions.add(line, text, f"names another metal, {taken}. See --fluid; {_CONFIRM}")
        amounts = {i: e for i, e in enumerate(header.headings) if self._ours[1:] and _names_an_amount(e)}
        if not amounts.keys() & selecting and (texts := [amounts[i] for i in amounts if i not in used]):
            cause = f"may give each row's own composition, {taken} with the amounts of --fluid"
            advice = "Keep the rows that have those with --where HEADING=VALUE"
            self._suspicions.add(header.line, ", ".join(texts), f"{cause}. {advice}")

    def _is_followed(self, position: int) -> bool:
        """Whether every filled cell is wholly a substance's name, and one is the user's."""
        if position not in self._followed:
            names = set(self._samples[position])
            if all(map(is_wholly_a_name, names)):
                with closing(self._header.rows()) as rows:
                    found = {cells[position]: cells for _, cells in rows if position < len(cells)}
                names = {text_of(cell) for cell, row in found.items() if any(map(is_number, row))} - {""}
            self._followed[position] = all(map(is_wholly_a_name, names)) and any(map(self._is_ours, names))
            if self._followed[position]:
                said = f"Column {self._header.named(position)} names each row's fluid"
                self.notes.append(f"{said}; --column fluid=none turns that off.")
        return self._followed[position]

    def _doubtful(self, position: int, texts: Collection[str]) -> Collection[str]:
        """Those of these texts, none of which is ours, that may mean another fluid.

        In a column that mostly holds names of fluids that is all of them, and elsewhere those that name one.
        """
        sample = self._samples[position]
        if _OF_OTHER_THINGS.search(self._header.headings[position]) and not any(map(self._is_ours, sample)):
            return ()
        # Among other labels, K is a letter.
        alike = [e for e in sample if is_wholly_a_name(e) or (self._is_ours(e) and " " not in e)]
        if {*alike} - {"K"} and 2 * len(alike) >= len(sample):
            return texts
        rivals = (METALS - {"K"} | GASES if self._ours[1:] else METALS - {"K"}) - {*self._ours}
        return {e for e in texts if substances_in(e) & rivals or metals_in_prose(e) - {*self._ours}}

    def _may_hold_others(self, position: int, cells: list[Any]) -> bool:
        is_of_fluids = self._followed.get(position) or any(map(self._is_ours, set(self._samples[position])))
        return is_of_fluids or not substances_among(cells) <= {*self._ours}

    def _suspect(self, line: int, text: str, position: int) -> None:
        cause = (
            f"in column {self._header.named(position)} may mean another fluid, but the row is taken as "
            f"{self._name}. To leave it out, say {LEAVE_OUT} or --where HEADING=VALUE; {_CONFIRM}"
        )
        self._suspicions.add(line, text, cause)

    def _stated_others(
        self, position: int, rows: Mapping[int, Row], others: Mapping[Any, str]
    ) -> Iterator[OtherFluid]:
        """In a column of fluids. An empty cell may mean "as above", which may be in an earlier block."""
        above = self._above.get(position, "")
        for index, (line, cells) in rows.items():
            text = others.get(cells[position])
            if text:
                cause = f"column {self._header.named(position)}: {text!r:.40} is not {self._name}"
                yield OtherFluid(index, cause, self._is_ours(text) is False)
            if text != "":
                above = text or ""
            elif above:
                self._suspect(line, above, position)
        self._above[position] = above

    def others(self, rows: list[Row], ignored: Collection[int]) -> Iterator[OtherFluid]:
        kept = {index: row for index, row in enumerate(rows) if index not in ignored} if self._samples else {}
        for position in self._samples:
            cells = [row[position] for _, row in rows]
            if not self._may_hold_others(position, cells):
                continue
            others = {cell: text_of(cell) for cell in set(cells) if not self._is_ours(text_of(cell))}
            if others and self._is_followed(position):
                yield from self._stated_others(position, kept, others)
                continue
            self._above.pop(position, None)
            doubtful = self._doubtful(position, set(others.values()) - {""})
            for line, row in kept.values() if doubtful else ():
                if (text := others.get(row[position])) in doubtful:
                    self._suspect(line, str(text), position)


def _names_an_amount(heading: str) -> bool:
    is_of_a_substance = substances_in(heading) or re.search("(?i)mol|mass|metal", heading)
    return is_wholly_a_name(heading) or bool(is_of_a_substance and _OF_AMOUNTS.search(heading))
