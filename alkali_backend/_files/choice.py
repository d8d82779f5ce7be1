"""Chooses the columns that a job needs, and asks where two could be meant. It never settles a unit."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from .._errors import FileFormatError
from .._units import is_any_unit
from .deviation import is_deviation
from .header import Header, is_row_of_units
from .headings import (
    LONGEST_HEADING,
    MAIN,
    Fit,
    Heading,
    as_unit,
    fit_of,
    is_other,
    mentions,
    read_heading,
    text_of,
)
from .numbers import is_number
from .options import ReadOptions
from .rows import LARGEST_TEXT, ROWS_SEARCHED, NoTableError, has_more_rows

OPTIONAL = ("uncertainty", "fluid")
_NO_UNCERTAINTY = re.compile(r"(?i)\b(?:corr\w*|slip|fit|model|calc\w*|resid\w*|bias)\b")


class Needs(NamedTuple):
    quantities: tuple[str, ...]
    # From the quantities found, those to use; or None if they are not enough.
    select: Callable[[Collection[str]], Collection[str] | None]
    description: str
    most_bytes: int = LARGEST_TEXT


class Choice(NamedTuple):
    positions: dict[str, int]
    notes: list[str]
    warnings: list[str]


def is_turned_off(options: ReadOptions, quantity: str) -> bool:
    return quantity in OPTIONAL and options.columns.get(quantity, "").strip().casefold() == "none"


def _chosen(header: Header, quantity: str, wanted: str) -> list[int]:
    numbered = list(enumerate(header.headings))
    exact = [i for i, each in numbered if each == wanted] or [i for i, _ in numbered if wanted == str(i + 1)]
    texts = ((i, map(str.casefold, (each, *header.labels_of(i).values()))) for i, each in numbered)
    found = exact or [i for i, each in texts if wanted.casefold() in each]
    if not found:
        listed = ", ".join(header.named(i) for i, _ in numbered[:20]) or "none"
        raise NoTableError(f"there is no column {wanted!r} for {quantity}; the columns are {listed}")
    return found


def _candidates(header: Header, key: str, options: ReadOptions, ours: Sequence[str]) -> dict[int, Heading]:
    found = {i: read_heading(text, key) for i, text in enumerate(header.headings) if fit_of(text, key)}
    # A name counts in another line of the header only if the main line lacks it.
    if key in MAIN and not any(each.fit > Fit.OTHER for each in found.values()):
        cells = ((i, text) for row in header.labels.values() for i, text in enumerate(row))
        found = {i: read_heading(text, key) for i, text in cells if fit_of(text, key) > Fit.WEAK} | found
    rows_of_units = list(filter(is_row_of_units, header.labels.values()))
    for position, heading in list(found.items()):
        # Another metal's column is not ours, and in a mixture the metal's own pressure is not the total one.
        if heading.metal and (heading.metal != ours[0] or (ours[1:] and key != "T")):
            found[position] = heading = heading._replace(fit=Fit.OTHER)
        labels = [row[position] for row in rows_of_units if key != "fluid"]
        unit = next(filter(None, (as_unit(each, key) for each in labels)), None)
        if heading.fit is Fit.WEAK and (unit or key in options.columns or key in options.units):
            found[position] = heading = heading._replace(fit=Fit.LIKELY)
        if unit and not heading.unit:
            found[position] = heading._replace(unit=unit, is_gauge=heading.is_gauge or unit.is_gauge)
        elif not heading.unit and not heading.words[3:] and any(is_any_unit(e.strip("[]()")) for e in labels):
            del found[position]  # a short name over a unit of another kind, such as t over s
    return found


def _best(header: Header, candidates: dict[int, Heading]) -> list[int]:
    """One column, or all that could be meant."""
    top = max(each.fit for each in candidates.values())
    best = [i for i, each in candidates.items() if each.fit == top]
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


def _only(header: Header, key: str, positions: list[int]) -> int:
    if len(positions) > 1:
        cause = f"columns {' and '.join(map(header.named, positions[:20]))} could each be {key}"
        raise FileFormatError(f"line {header.line}: {cause}; choose with --column {key}=NUMBER")
    return positions[0]


def _rank_as_uncertainty(header: Header, position: int, used: dict[str, int]) -> int | None:
    """0 if it is not surely the viscosity's, and None if the heading names no uncertainty at all."""
    texts = [header.headings[position], *header.labels_of(position).values()]
    has_unit = {k: any(read_heading(e, "uncertainty", k).unit for e in texts) for k in (*MAIN, "relative")}
    words = read_heading(texts[0], "uncertainty", "viscosity").words
    if position in used.values() or not mentions(words, "uncertainty"):
        return None
    is_named = has_unit["viscosity"] or mentions(words, "viscosity")
    is_of_other = any(mentions(words, key) or has_unit[key] or used[key] == position - 1 for key in "Tp")
    is_plain = not is_of_other and read_heading(texts[0], "uncertainty", "relative").fit > Fit.OTHER
    # A lone U is as often a voltage or a speed.
    is_word = mentions(re.sub(r"(?i)\bu[cr]?\b", "", words), "uncertainty")
    is_positive = {text_of(e)[0] != "-" for e in header.values_of(position) if is_number(e)} == {True}
    is_sure = (is_word or has_unit["viscosity"] or has_unit["relative"]) and not _NO_UNCERTAINTY.search(words)
    if not ((is_named or is_plain) and is_sure and is_positive) or is_deviation(
        header, position, used["viscosity"]
    ):
        return 0
    return 1 + is_named + 2 * is_word


def _add_uncertainty(header: Header, used: dict[str, int], notes: list[str]) -> None:
    named = (i for i, text in enumerate(header.headings) if mentions(text, "uncertainty"))
    ranks = {i: rank for i in named if (rank := _rank_as_uncertainty(header, i, used)) is not None}
    if best := [i for i, rank in ranks.items() if rank == max(*ranks.values(), 1)]:
        used["uncertainty"] = _only(header, "uncertainty", best)
    cause = "is not plainly the viscosity's uncertainty, in positive numbers, and is not used"
    for unused in (header.named(i) for i in ranks if i not in best):
        notes.append(f"Column {unused} {cause}. To use a column, say --column uncertainty=NUMBER.")


def _no_table(header: Header, needed: str) -> NoTableError:
    cause = f"the first {ROWS_SEARCHED} lines hold no header with {needed}"
    if not header.data and has_more_rows(header.source, ROWS_SEARCHED):
        cause = f"the first {ROWS_SEARCHED} lines hold no row of numbers, and a header may have no more lines"
        return NoTableError(f"{cause}; remove some of the lines above the table")
    if any(len(text) > LONGEST_HEADING for text in header.headings):
        needed += f" in at most {LONGEST_HEADING} characters each"
    if header.stray:
        cause = f"the headings on line {header.stray} do not match the {len(header.headings)} columns of data"
    elif header.line:
        cause = f"the header on line {header.line}, {str(header.headings)[1:-1]:.200}, does not name {needed}"
    return NoTableError(f"{cause}; choose each column with --column QUANTITY=NUMBER")


def choose_columns(header: Header, needs: Needs, options: ReadOptions, ours: Sequence[str]) -> Choice:
    """`ours` holds the symbols of the metal and then of any gases."""
    keys = [key for key in needs.quantities if not is_turned_off(options, key)]
    chosen = {key: _chosen(header, key, text) for key in keys if (text := text_of(options.columns.get(key)))}
    taken = {position for positions in chosen.values() for position in positions}
    found = {
        key: _candidates(header, key, options, ours) for key in keys if key not in (*chosen, "uncertainty")
    }
    found = {key: {i: each[i] for i in each if i not in taken} for key, each in found.items()}
    # From the surest columns down, until they are enough.
    for least in (Fit.LIKELY, Fit.WEAK, Fit.OTHER):
        fits = ((key, each) for key in found for each in found[key].values() if each.fit >= least)
        sure = {*chosen, *(key for key, each in fits if key in MAIN or not each.doubt or least < Fit.LIKELY)}
        if selected := needs.select([key for key in keys if key in sure]):
            break
    else:
        raise _no_table(header, needs.description)
    used = {key: _only(header, key, chosen.get(key) or _best(header, found[key])) for key in selected}
    if len(set(used.values())) < len(used):
        raise FileFormatError("one column would be two quantities; choose each with --column QUANTITY=NUMBER")
    choice = Choice(used, [], [])
    for key, position in ((key, used[key]) for key in used if key in found):
        taken_as, column = found[key].pop(position), f"column {header.named(position)}"
        if taken_as.fit is Fit.OTHER or (taken_as.fit is Fit.WEAK and key == "T"):
            number = (
                "NUMBER"
                if taken_as.fit is Fit.WEAK or is_other(taken_as.words) or taken_as.metal
                else position + 1
            )
            advice = f"if it is that, say --column {key}={number}"
            raise FileFormatError(f"line {header.line}: {column} may not be the fluid's {key}; {advice}")
        others = [i for i, e in found[key].items() if not (e.is_gauge or is_other(e.words))]
        if rivals := " or ".join([header.named(i) for i in others if found[key][i].fit is not Fit.WEAK][:20]):
            advice = f"To choose, say --column {key}=NUMBER"
            choice.warnings.append(f"{column} is taken as {key}, but {rivals} could be meant too. {advice}")
    if "uncertainty" in keys and "uncertainty" not in used:
        _add_uncertainty(header, used, choice.notes)
    return choice
