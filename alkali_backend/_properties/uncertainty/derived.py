"""A derived property's uncertainty, from how far each of the fluid's causes of error moves it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from ..._kernels.operations import absolute, log, maximum, sqrt
from ..._physics.corrected import for_fluid
from ..._types import Real
from ..limits import Limit, growth
from ..state_point import Formula, StatePoint
from .causes import Cause, Widening

# The step of the differences that give the inputs' slopes.
_DIFFERENCE = 1e-4
# Newton's steps with those slopes. A cause moves a state so little that two are enough.
_STEPS = 2
# Ions can move a state far, so its slopes are then taken anew this many times.
_RENEWALS = 5
# Inputs that are held by their logarithms.
_NEARLY_EXPONENTIAL = ("p", "rho")


def in_quadrature(*parts: Real) -> Real:
    return sqrt(sum(part * part for part in parts))


def change(value: Real, moved: Real) -> Real:
    """Relative. While a formula is traced, one that a cause leaves alone gives the very same node."""
    if moved is value:
        return 0.0
    return absolute(moved - value) / maximum(absolute(value), 1e-300)


def _holding(
    at: StatePoint, inputs: Mapping[str, Formula], near: StatePoint
) -> Callable[[StatePoint], StatePoint]:
    """A function that steps another state until these two inputs are those of `at`, by the slopes `near`."""

    def measured(point: StatePoint) -> list[Real]:
        return [
            log(each(point)) if name.endswith(_NEARLY_EXPONENTIAL) else each(point)
            for name, each in inputs.items()
        ]

    wanted = measured(at)
    there = measured(near)
    (a, c), (b, d) = (
        [(new - old) / _DIFFERENCE for new, old in zip(measured(stepped), there, strict=True)]
        for stepped in (near.stepped(_DIFFERENCE, 0.0), near.stepped(0.0, _DIFFERENCE))
    )
    determinant = a * d - b * c

    def held(other: StatePoint) -> StatePoint:
        other = other.ready_to_step()
        # Along the saturation curve ln p is so nearly straight that one step is enough.
        for _ in range(1 if "p" in inputs and "Q" in inputs else _STEPS):
            first, second = (old - new for new, old in zip(measured(other), wanted, strict=True))
            other = other.stepped(
                (d * first - b * second) / determinant, (a * second - c * first) / determinant
            )
        return other.replace(p=at.p) if "p" in inputs and at.is_on_curve else other

    return held


class Moved(NamedTuple):
    """A state of the fluid that one cause has moved."""

    # With the T, and the p or Q, of the usual state.
    in_place: StatePoint
    # With the usual state's inputs. It is the same object if the cause leaves thermodynamics alone.
    held: StatePoint
    widening: Widening


def moved_states(at: StatePoint, inputs: Mapping[str, Formula], causes: Collection[Cause]) -> list[Moved]:
    """One for each cause. With no `inputs` they are T with p or Q."""
    hold = _holding(at, inputs, at) if inputs and causes else None
    found = []
    for fluid, widening in causes:
        in_place = at.of_fluid(fluid, for_fluid(at.model, fluid))
        held = hold(in_place) if hold and in_place.parameters != at.parameters else in_place
        found.append(Moved(in_place, held, widening))
    return found


def with_ions(at: StatePoint, inputs: Mapping[str, Formula]) -> StatePoint:
    """The state that the same inputs give once ions are counted. Its slopes must be renewed."""
    ionised = StatePoint.replace(at, counts_ions=True)
    for _ in range(_RENEWALS if inputs else 0):
        ionised = _holding(at, inputs, ionised)(ionised)
    return ionised


def from_causes(formula: Formula, at: StatePoint, moved: Sequence[Moved], limits: Sequence[Limit]) -> Real:
    """u = √Σ (g Δ)², where Δ is a cause's relative move of the value and g its growth beyond the limits."""
    other_limits = [each for each in limits if not each.is_built_into_causes]
    factors = {
        Widening.BY_EVERY_LIMIT: growth(at, limits),
        Widening.PARTLY_BUILT_IN: growth(at, other_limits),
        Widening.NONE: 1.0,
    }
    value = formula(at)

    def widened_change(each: Moved) -> Real:
        factor = factors[each.widening]
        if each.held is each.in_place or at.is_on_curve or len(other_limits) == len(limits):
            return factor * change(value, formula(each.held))
        # The range of the vapour's transport says nothing of how far the inputs leave T open.
        in_place = formula(each.in_place)
        by_state = factors[Widening.PARTLY_BUILT_IN] * (formula(each.held) - in_place)
        return change(value, value + factor * (in_place - value) + by_state)

    return in_quadrature(*map(widened_change, moved))
