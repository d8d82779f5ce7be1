"""Checks of the gap's method against a direct simulation of the molecules, which is no measurement."""

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple, cast

from .._sources import reference
from ..gap import conduction
from ..gap._result import LazyGapConduction
from ..gap._solver import method_error
from ._check import HEAVY, LIGHT, Check, check

_SOURCE = "Our simulation of the molecules, not a measurement"


class Compared(NamedTuple):
    group: str
    species: list[str]
    # Both are in per cent of the simulated flux.
    deviation: float
    allowed: float


def _compared(row: dict[str, str]) -> Compared:
    metal, *gases = species = row["species"].split()
    (p, *others), first, second = (
        [float(each) for each in row[key].split()]
        for key in ("pressures_Pa", "accommodations_1", "accommodations_2")
    )
    gap = conduction(
        metal,
        float(row["T1_K"]),
        float(row["T2_K"]),
        float(row["width_m"]),
        p=p,
        gases=dict(zip(gases, others, strict=True)),
        accommodation=dict(zip(species, zip(first, second, strict=True), strict=True)),
        reaction=False,
    )
    solved = cast(LazyGapConduction, gap)._solved
    allowed = method_error(solved.gap, solved.results).item()
    return Compared(row["group"], species, 100 * (gap.flux / float(row["flux_W_m2"]) - 1), 100 * allowed)


@cache
def compared() -> list[Compared]:
    return [_compared(row) for row in reference.all_rows("simulated_gaps")]


def _deviations(group: str, has_gas: bool, metal: str) -> list[float]:
    chosen = (each for each in compared() if (each.group, each.species[0]) == (group, metal))
    return [each.deviation for each in chosen if (len(each.species) > 1) == has_gas]


def _of_group(group: str, remark: str) -> Iterator[Check]:
    for has_gas, contents, limit in ((False, "the pure metal", 2.5), (True, "with gases", 5.0)):
        subject = f"a gap's heat flux, {contents}{remark}"
        yield check(_SOURCE, subject, partial(_deviations, group, has_gas), limit, metals=HEAVY + LIGHT)


def fitted() -> Iterator[Check]:
    return _of_group("fitted", "")


def covered() -> Iterator[Check]:
    """The method was not fitted to these, but its uncertainty was chosen with them in view."""
    for each in _of_group("held back", ", held back from the fit"):
        each.group = "covered"
        yield each
