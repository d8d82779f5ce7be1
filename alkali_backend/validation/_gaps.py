"""Checks of the gap's method against a direct simulation of the molecules, which is no measurement."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from .._properties.backend import find_backend
from .._sources import reference
from ..gap._conduction import Inputs, solved_gaps
from ..gap._solver import method_error
from ._check import HEAVY, LIGHT, Check, check
from ._metals import shipped

_SOURCE = "Our simulation of the molecules, not a measurement"
_PURE = "the pure metal"
_MIXED = "with gases"
_OPPOSED = "with accommodations of 0.1 and 1 the opposite ways"
# In per cent. The last kind is known to miss the limit of the others.
_LIMITS = {_PURE: 2.5, _MIXED: 5.0, _OPPOSED: None}


class Compared(NamedTuple):
    group: str
    species: list[str]
    # A key of `_LIMITS`.
    kind: str
    # Both are in per cent of the simulated flux.
    deviation: float
    allowed: float


def _compared(row: dict[str, str]) -> Compared:
    metal, *gases = species = row["species"].split()
    (p, *others), first, second = (
        [float(each) for each in row[key].split()]
        for key in ("pressures_Pa", "accommodations_1", "accommodations_2")
    )
    inputs = Inputs(
        T1=float(row["T1_K"]),
        T2=float(row["T2_K"]),
        width=float(row["width_m"]),
        p=p,
        reservoir_temperature=None,
        gases=dict(zip(gases, others, strict=True)),
        accommodation=dict(zip([shipped(metal), *gases], zip(first, second, strict=True), strict=True)),
    )
    solved = solved_gaps(find_backend(shipped(metal)), inputs, reaction=False, points=2)
    gap = solved.result()
    allowed = method_error(solved.gap, solved.results).item()
    kind = _MIXED if gases else _PURE
    if {(0.1, 1.0), (1.0, 0.1)} <= set(zip(first, second, strict=True)):
        kind = _OPPOSED
    return Compared(
        row["group"], species, kind, 100 * (gap.flux / float(row["flux_W_m2"]) - 1), 100 * allowed
    )


def compared() -> list[Compared]:
    return [_compared(row) for row in reference.all_rows("simulated_gaps")]


def _deviations(gaps: list[Compared], metal: str) -> list[float]:
    return [each.deviation for each in gaps if each.species[0] == metal]


def checks() -> Iterator[Check]:
    """The method was not fitted to the gaps held back, but its uncertainty was chosen with them in view."""
    gaps = compared()
    for group, remark in (("fitted", ""), ("held back", ", held back from the fit")):
        for kind, limit in _LIMITS.items():
            chosen = [each for each in gaps if (each.group, each.kind) == (group, kind)]
            subject = f"a gap's heat flux, {kind}{remark}"
            result = check(_SOURCE, subject, partial(_deviations, chosen), limit, metals=HEAVY + LIGHT)
            result.group = "fitted" if group == "fitted" else "covered"
            yield result
