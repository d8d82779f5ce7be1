"""Chooses the columns that a job needs, and asks where two could be meant. It never settles a unit."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from .._errors import FileFormatError
from .._formats.rows import LARGEST_TEXT, ROWS_SEARCHED, NoTableError, has_more_rows
from .._inputs.units import is_any_unit
from .column import refuse_a_logarithm
from .header import Header, is_row_of_units
from .headings import (
    LONGEST_HEADING,
    MAIN,
    Fit,
    Heading,
    as_unit,
    fit_of,
    is_other,
    read_heading,
    text_of,
)
from .options import ReadOptions, is_turned_off


class Choice(NamedTuple):
    positions: dict[str, int]
    notes: list[str]
    warnings: list[str]


class Needs(NamedTuple):
    quantities: tuple[str, ...]
    # From the quantities found, those to use; or None if they are not enough.
    select: Callable[[Collection[str]], Collection[str] | None]
    description: str
    most_bytes: int = LARGEST_TEXT
    add_uncertainty: Callable[[Header, Choice], None] | None = None


Candidates = dict[int, Heading]
# A name of so few letters may stand for anything.
_LONGEST_SYMBOL = 3


def named_column(header: Header, wanted: str, purpose: str) -> int:
    """By its heading, its number, or a text in another line of the header."""
    numbered = list(enumerate(header.headings))
    exact = [i for i, each in numbered if each == wanted] or [i for i, _ in numbered if wanted == str(i + 1)]
    found = exact or [
        i for i, _ in numbered if wanted.casefold() in map(str.casefold, header.texts_of(i).values())
    ]
    if not found:
        listed = ", ".join(header.named(i) for i, _ in numbered[:20]) or "none"
        raise NoTableError(f"there is no column {wanted!r} for {purpose}; the columns are {listed}")
    return only_column(header, purpose, found)


def _columns_that_name(header: Header, key: str) -> Candidates:
    found = {i: read_heading(text, key) for i, text in enumerate(header.headings) if fit_of(text, key)}
    if key not in MAIN or any(each.fit > Fit.OTHER for each in found.values()):
        return found
    # A name counts in another line of the header only if the main line lacks it.
    cells = ((i, text) for row in header.labels.values() for i, text in enumerate(row))
    return {i: read_heading(text, key) for i, text in cells if fit_of(text, key) > Fit.WEAK} | found


def _is_of_another_metal(heading: Heading, key: str, ours: Sequence[str]) -> bool:
    """In a mixture, even our metal's own pressure is not the total one."""
    metal, *gases = ours
    return bool(heading.metal) and (heading.metal != metal or (bool(gases) and key != "T"))


def _with_its_unit(heading: Heading, key: str, units: Sequence[str], is_asked_for: bool) -> Heading | None:
    """In the light of its cells in the rows of `units`. None if those show it to be something else."""
    unit = next(filter(None, (as_unit(each, key) for each in units)), None)
    if heading.fit is Fit.WEAK and (unit or is_asked_for):
        heading = heading._replace(fit=Fit.LIKELY)
    if heading.unit:
        return heading
    if unit:
        return heading._replace(unit=unit, is_gauge=heading.is_gauge or unit.is_gauge)
    # Such as t over s.
    is_a_symbol = len(heading.words) <= _LONGEST_SYMBOL
    if is_a_symbol and any(is_any_unit(each.strip("[]()")) for each in units):
        return None
    return heading


def _candidates(header: Header, key: str, options: ReadOptions, ours: Sequence[str]) -> Candidates:
    rows_of_units = [] if key == "fluid" else list(filter(is_row_of_units, header.labels.values()))
    is_asked_for = key in options.columns or key in options.units
    found = {}
    for position, heading in _columns_that_name(header, key).items():
        if _is_of_another_metal(heading, key, ours):
            heading = heading._replace(fit=Fit.OTHER)
        if settled := _with_its_unit(heading, key, [row[position] for row in rows_of_units], is_asked_for):
            found[position] = settled
    return found


def _best(header: Header, candidates: Candidates) -> list[int]:
    """One column, or all that could be meant."""
    top = max(each.fit for each in candidates.values())
    best = [i for i, each in candidates.items() if each.fit == top]
    # Beside a boiler's temperature, a wall's is no rival.
    best = [i for i in best if not _is_not_the_fluids(candidates[i])] or best
    if absolute := [i for i in best if candidates[i].is_gauge is False]:
        return absolute
    best = [i for i in best if not candidates[i].is_gauge] or best
    # Beside a pressure that says it is absolute, one that does not may be gauge.
    rivals = [i for i, each in candidates.items() if each.is_gauge is False]
    if not any(candidates[i].unit for i in best):
        # A bare letter is no surer than a fuller heading that has a unit.
        rivals += [i for i, each in candidates.items() if each.fit is Fit.LIKELY and each.unit]
    # Under a merged heading, only the first column is taken without asking.
    if (first := header.groups.get(best[0], best[0])) != best[0]:
        rivals += [i for i in candidates if header.groups.get(i) == first]
    return sorted({*best, *rivals})


def _is_not_the_fluids(heading: Heading) -> bool:
    return heading.fit is Fit.OTHER and (is_other(heading.words) or bool(heading.metal))


def only_column(header: Header, key: str, positions: list[int]) -> int:
    if len(positions) > 1:
        option = "--where NUMBER=VALUE" if key == "--where" else f"--column {key}=NUMBER"
        cause = f"columns {' and '.join(map(header.named, positions[:20]))} could each be {key}"
        raise FileFormatError(f"line {header.line}: {cause}; choose with {option}")
    return positions[0]


def _no_table(header: Header, needed: str) -> NoTableError:
    cause = f"the first {ROWS_SEARCHED} lines hold no header with {needed}"
    if not header.data and has_more_rows(header.source, ROWS_SEARCHED):
        cause = f"the first {ROWS_SEARCHED} lines hold no row of numbers, and a header may have no more lines"
        return NoTableError(f"{cause}; remove some of the lines above the table")
    if not (header.data or header.notes or header.line):
        return NoTableError("the file is empty, with no header and no rows")
    names = [text_of(row.cells[0]) for row in header.data]
    if sum(any(fit_of(name, key) or read_heading(name, key).unit for name in names) for key in MAIN) > 1:
        cause = "the first column seems to name the quantities, but each quantity must be a column"
        return NoTableError(f"{cause}; transpose the table")
    if any(len(text) > LONGEST_HEADING for text in header.headings):
        needed += f" in at most {LONGEST_HEADING} characters each"
    if header.stray:
        cause = f"the headings on line {header.stray} do not match the {len(header.headings)} columns of data"
    elif header.line:
        cause = f"the header on line {header.line}, {str(header.headings)[1:-1]:.200}, does not name {needed}"
    return NoTableError(f"{cause}; choose each column with --column QUANTITY=NUMBER")


def _enough(
    header: Header, needs: Needs, chosen: Collection[str], found: dict[str, Candidates]
) -> Collection[str]:
    """The quantities to use: from the surest columns down, until they are enough."""
    for least in (Fit.LIKELY, Fit.WEAK, Fit.OTHER):
        fits = ((key, each) for key in found for each in found[key].values() if each.fit >= least)
        sure = {*chosen, *(key for key, each in fits if key in MAIN or not each.doubt or least < Fit.LIKELY)}
        if selected := needs.select([key for key in needs.quantities if key in sure]):
            return selected
    raise _no_table(header, needs.description)


def _doubt_of_choice(header: Header, key: str, position: int, candidates: Candidates) -> str:
    """A warning, if there is cause for one. A column that is plainly something else is refused."""
    taken = candidates[position]
    column = f"column {header.named(position)}"
    is_loose = taken.fit is Fit.OTHER
    is_named = key in "Tp" and (taken.unit or re.search("(?i)temp|pres", taken.words))
    if _is_not_the_fluids(taken) or (taken.fit is Fit.WEAK and key == "T") or (is_loose and not is_named):
        refuse_a_logarithm(header, key, position)
        advice = f"name the column that is with --column {key}=NUMBER"
        raise FileFormatError(f"line {header.line}: {column} may not be the fluid's {key}; {advice}")
    others = [i for i, each in candidates.items() if not (each.is_gauge or is_other(each.words))]
    rivals = [header.named(i) for i in others if i != position and candidates[i].fit is not Fit.WEAK]
    if rivals:
        doubt = f"but {' or '.join(rivals[:20])} could be meant too. To choose"
    elif is_loose:
        doubt = "since no other column could be. To confirm or change that"
    else:
        return ""
    return f"{column} is taken as {key}, {doubt}, say --column {key}=NUMBER"


def choose_columns(header: Header, needs: Needs, options: ReadOptions, ours: Sequence[str]) -> Choice:
    """`ours` holds the symbols of the metal and then of any gases."""
    keys = [key for key in needs.quantities if not is_turned_off(options, key)]
    chosen = {
        key: named_column(header, text, key) for key in keys if (text := text_of(options.columns.get(key)))
    }
    found = {}
    for key in (key for key in keys if key not in chosen and key != "uncertainty"):
        candidates = _candidates(header, key, options, ours)
        found[key] = {i: each for i, each in candidates.items() if i not in chosen.values()}
    choice = Choice({}, [], [])
    for key in _enough(header, needs, chosen, found):
        position = chosen[key] if key in chosen else only_column(header, key, _best(header, found[key]))
        if position in choice.positions.values():
            raise FileFormatError(
                "one column would be two quantities; choose each with --column QUANTITY=NUMBER"
            )
        choice.positions[key] = position
    for key, position in choice.positions.items():
        if key in found and (warning := _doubt_of_choice(header, key, position, found[key])):
            choice.warnings.append(warning)
    if needs.add_uncertainty and "uncertainty" in keys and "uncertainty" not in chosen:
        needs.add_uncertainty(header, choice)
    return choice
