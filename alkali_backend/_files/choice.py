"""Chooses the columns that a job needs, and asks where two could be meant."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from .._errors import FileFormatError
from .._units import is_any_unit
from .header import Header
from .headings import Fit, Heading, as_unit, mentions, read_heading, text_of
from .options import ReadOptions
from .rows import ROWS_SEARCHED

_MAIN = ("T", "p", "viscosity")


class Needs(NamedTuple):
    quantities: tuple[str, ...]
    # From the quantities found, those to use; or None if they are not enough.
    select: Callable[[Collection[str]], Collection[str] | None]
    description: str


class NoTableError(FileFormatError):
    """This sheet or reading of the file lacks the columns, and another may have them."""


def _named(header: Header, position: int) -> str:
    return f"{position + 1} ({header.headings[position]!r})"


def _chosen(header: Header, quantity: str, wanted: str) -> list[int]:
    numbered = list(enumerate(header.headings))
    exact = [i for i, each in numbered if each == wanted]
    by_number = [i for i, _ in numbered if wanted == str(i + 1)]
    found = exact or by_number or [i for i, each in numbered if each.casefold() == wanted.casefold()]
    if not found:
        raise NoTableError(
            f"no header has the column {wanted!r} for {quantity}; the columns are "
            + (", ".join(_named(header, i) for i, _ in numbered[:20]) or "none")
        )
    return found


def _candidates(header: Header, quantity: str, options: ReadOptions) -> dict[int, Heading]:
    found = {}
    for position, text in enumerate(header.headings):
        heading = read_heading(text, quantity)
        cells = (
            [row[position] for _, row in header.unit_rows if position < len(row)]
            if quantity != "fluid"
            else []
        )
        unit = next(filter(None, (as_unit(cell, quantity) for cell in cells)), None) if heading.fit else None
        if unit and not heading.unit:
            heading = heading._replace(unit=unit, is_gauge=heading.is_gauge or unit.is_gauge)
        elif heading.fit and not heading.unit and any(is_any_unit(cell.strip("[]()")) for cell in cells):
            continue
        if heading.fit is Fit.WEAK and (unit or quantity in options.columns or quantity in options.units):
            heading = heading._replace(fit=Fit.LIKELY)
        if heading.fit:
            found[position] = heading
    return found


def _best(candidates: dict[int, Heading]) -> list[int]:
    """One column, or all that could be meant."""
    top = max(each.fit for each in candidates.values())
    best = {i: each for i, each in candidates.items() if each.fit == top}
    for prefers in (lambda each: not each.is_gauge, lambda each: each.is_gauge is False):
        best = {i: each for i, each in best.items() if prefers(each)} or best  # type: ignore[no-untyped-call]
    if any(each.is_gauge is False for each in best.values()):
        return list(best)
    # Beside a pressure that says it is absolute, one that does not may be gauge.
    rivals = [i for i, each in candidates.items() if each.is_gauge is False]
    if not any(each.unit for each in best.values()):
        # A bare letter is no surer than a fuller heading that has a unit.
        rivals += [i for i, each in candidates.items() if each.fit is Fit.LIKELY and each.unit]
    return sorted({*best, *rivals})


def _only(header: Header, quantity: str, positions: list[int]) -> int:
    if len(positions) > 1:
        both = " and ".join(_named(header, i) for i in positions)
        raise FileFormatError(
            f"line {header.line}: columns {both} could each be {quantity}; choose with --column "
            f"{quantity}=NUMBER"
        )
    return positions[0]


def _uncertainty(header: Header, used: dict[str, int], notes: list[str]) -> list[int]:
    """The columns that may be the viscosity's uncertainty. Any other uncertainty is mentioned."""
    named, unnamed = [], []
    for position, text in enumerate(header.headings):
        if position in used.values() or not mentions(text, "uncertainty"):
            continue
        texts = [text, *(row[position] for _, row in header.unit_rows if position < len(row))]
        has_unit = {key: any(read_heading(each, "uncertainty", key).unit for each in texts) for key in _MAIN}
        is_of_other = any(
            mentions(text, key) or has_unit[key] or used[key] == position - 1 for key in ("T", "p")
        )
        if has_unit["viscosity"] or mentions(text, "viscosity"):
            named.append(position)
        elif not is_of_other and read_heading(text, "uncertainty", "relative").fit > Fit.OTHER:
            unnamed.append(position)
        else:
            notes.append(_unused(header, position))
    notes += [_unused(header, position) for position in unnamed if named]
    return named or unnamed


def _unused(header: Header, position: int) -> str:
    return (
        f"Column {_named(header, position)} is not taken for the viscosity's uncertainty; "
        f"--column uncertainty={position + 1} would use it."
    )


def choose_columns(header: Header, needs: Needs, options: ReadOptions, notes: list[str]) -> dict[str, int]:
    chosen = {key: _chosen(header, key, text_of(text)) for key, text in options.columns.items() if text}
    taken = {position for positions in chosen.values() for position in positions}
    found = {
        key: {i: each for i, each in _candidates(header, key, options).items() if i not in taken}
        for key in needs.quantities
        if key not in chosen and key != "uncertainty"
    }
    # From the surest columns down, until they are enough.
    for least in (Fit.LIKELY, Fit.WEAK, Fit.OTHER):
        present = [
            key
            for key, candidates in found.items()
            if any(
                e.fit >= least and (key in _MAIN or not e.doubt or least < Fit.LIKELY)
                for e in candidates.values()
            )
        ]
        if (
            selected := needs.select([key for key in needs.quantities if key in chosen or key in present])
        ) is not None:
            break
    else:
        seen = f"; line {header.line} has {str(header.headings)[1:-1]:.200}" if header.line else ""
        raise NoTableError(
            f"no header in the first {ROWS_SEARCHED} lines has {needs.description}{seen}. Head columns like "
            "'T (K)' and 'p (kPa)', or name them with --column T=HEADING or --column T=NUMBER"
        )
    used = {key: _only(header, key, chosen.get(key) or _best(found[key])) for key in selected}
    for key, position in used.items():
        fit = found[key][position].fit if key in found else Fit.EXACT
        if fit is Fit.OTHER or (fit is Fit.WEAK and key == "T"):
            raise FileFormatError(
                f"line {header.line}: column {_named(header, position)} may be something other than the "
                f"fluid's {key}; if it is that, say --column {key}={position + 1}"
            )
    if (
        "uncertainty" in needs.quantities
        and "uncertainty" not in used
        and (found_ones := _uncertainty(header, used, notes))
    ):
        used["uncertainty"] = _only(header, "uncertainty", found_ones)
    return used
