"""The pairs of inputs, and the methods that are tried in turn for each."""

from collections.abc import Iterable
from functools import partial

from .._errors import AlkaliError
from .._physics.dome import Dome
from .._types import Real
from .bracketing import Bracketing
from .direct import DirectFlashes
from .liquid import LiquidFlashes
from .regions import LIQUID_MARK, VAPOUR_MARK, FlashResult
from .solver import Method
from .two_phase import TwoPhaseFlashes
from .vapour import VapourFlashes

Pair = tuple[str, str]

PAIRS: tuple[Pair, ...] = (
    *(("T", other) for other in ("p", "Q", "rho", "s")),
    *(("p", other) for other in ("Q", "h", "s", "u", "rho")),
    *(("rho", other) for other in ("h", "s", "u")),
    ("Q", "rho"),
    ("s", "h"),
)
_IN_EITHER_ORDER = {given: pair for pair in PAIRS for given in (pair, (pair[1], pair[0]))}
# The marked qualities that each phase takes in.
PHASES = {"liquid": (LIQUID_MARK, 0.0), "gas": (1.0, VAPOUR_MARK), "twophase": (0.0, 1.0)}


def ordered_pair(names: Iterable[str]) -> Pair:
    given = tuple(names)
    if given in _IN_EITHER_ORDER:
        return _IN_EITHER_ORDER[given]
    raise AlkaliError(
        f"A state needs one of these pairs of inputs: {', '.join('-'.join(pair) for pair in PAIRS)}. "
        f"Got: {', '.join(given) or 'none'}."
    )


def _in_phase(method: Method, phase: str) -> Method:
    low, high = PHASES[phase]

    def finish(*arguments: Real) -> FlashResult:
        result = method.finish(*arguments)
        return result._replace(
            ok=result.ok & (low <= result.marked_quality) & (result.marked_quality <= high)
        )

    return method._replace(finish=finish)


def _imposed_as_gas(method: Method) -> Method:
    return method._replace(finish=lambda *given: method.finish(*given)._replace(marked_quality=VAPOUR_MARK))


ByPhase = dict[str | None, list[Method]]


class _Methods:
    """For each kind of pair, the methods by the imposed phase. The likeliest and cheapest come first."""

    def __init__(self, direct: DirectFlashes, dome: Dome) -> None:
        self._direct = direct
        self._vapour = VapourFlashes(direct, dome)
        self._liquid = LiquidFlashes(direct, dome)
        self._wet = TwoPhaseFlashes(direct, dome)
        self._bracketing = Bracketing(direct, dome)
        # The vapour over the solid, if that is covered.
        self._cold = []
        if direct.coldest < direct.melting_point:
            self._cold.append(VapourFlashes(direct, dome, over_solid=True))

    def with_quality(self, other: str) -> list[Method]:
        direct = self._direct
        if other == "T":
            over_solid = [Method(direct.TQ_over_solid)] if self._cold else []
            return [Method(self._wet.TQ, is_for_floats=True), Method(direct.TQ), *over_solid]
        if other == "p":
            over_solid = [Method(direct.pQ_over_solid)] if self._cold else []
            return [Method(self._wet.pQ, is_for_floats=True), Method(direct.pQ), *over_solid]
        return [self._wet.on_quality_line(), *(each.on_sublimation_line() for each in self._cold)]

    def T_and_p(self) -> ByPhase:
        direct = self._direct
        return {
            None: [Method(direct.Tp_clear_vapour), Method(direct.Tp_either_phase)],
            "gas": [Method(direct.Tp_imposed_vapour)],
            "liquid": [Method(direct.Tp_imposed_liquid)],
        }

    def on_isobar(self, name: str) -> ByPhase:
        vapours = self._vapour, *self._cold
        in_dome = Method(partial(self._wet.on_isobar, name))
        plainly_wet = [Method(self._wet.pv, is_for_floats=True)] if name == "v" else []
        return {
            None: [
                self._vapour.clear_on_isobar(name),
                *plainly_wet,
                in_dome,
                self._liquid.on_isobar(name),
                *(each.on_isobar(name) for each in vapours),
            ],
            "gas": [each.imposed_on_isobar(name) for each in vapours],
            "liquid": [self._liquid.on_isobar(name, is_imposed=True)],
            "twophase": [in_dome],
        }

    def T_and_volume(self) -> ByPhase:
        in_dome = Method(partial(self._wet.on_isotherm, "v"))
        stable = [Method(self._liquid.Tv)] if self._liquid.is_compressible else []
        superheated = [Method(self._liquid.Tv_superheated)] if self._liquid.is_compressible else []
        return {
            None: [in_dome, Method(self._vapour.Tv), *stable, *(Method(each.Tv) for each in self._cold)],
            "gas": [Method(self._vapour.Tv_imposed)],
            "liquid": stable + superheated,
            "twophase": [in_dome],
        }

    def T_and_entropy(self) -> ByPhase:
        in_dome = Method(partial(self._wet.on_isotherm, "s"))
        vapours = [each.Ts() for each in (self._vapour, *self._cold)]
        return {
            None: [in_dome, self._liquid.Ts(), *vapours],
            "gas": [_imposed_as_gas(each) for each in vapours],
            "liquid": [self._liquid.Ts()],
            "twophase": [in_dome],
        }

    def on_isentrope(self) -> ByPhase:
        first = [self._vapour.on_isentrope(), self._liquid.on_isentrope(), self._wet.on_isentrope()]
        cold = [each.on_isentrope() for each in self._cold]
        return _in_each_phase([*first, *cold, self._bracketing.on_isentrope()])

    def on_isochore(self, name: str) -> ByPhase:
        if self._liquid.is_compressible:
            liquid = self._liquid.on_isochore(name)
        else:
            liquid = Method(partial(self._liquid.incompressible_on_isochore, name))
        first = [self._vapour.on_isochore(name), liquid, self._wet.on_isochore(name)]
        cold = [each.on_isochore(name) for each in self._cold]
        return _in_each_phase([*first, *cold, self._bracketing.on_isochore(name)])


def _in_each_phase(listed: list[Method]) -> ByPhase:
    by_phase: ByPhase = {phase: [_in_phase(each, phase) for each in listed] for phase in PHASES}
    return by_phase | {None: listed}


def methods(direct: DirectFlashes, dome: Dome, pair: Pair, phase: str | None) -> list[Method]:
    """In the order in which they are tried."""
    known = _Methods(direct, dome)
    match pair:
        case ("Q", other) | (other, "Q"):
            return known.with_quality(other)
        case ("T", "p"):
            by_phase = known.T_and_p()
        case ("T", "rho"):
            by_phase = known.T_and_volume()
        case ("T", "s"):
            by_phase = known.T_and_entropy()
        case ("p", name):
            by_phase = known.on_isobar("v" if name == "rho" else name)
        case ("rho", name):
            by_phase = known.on_isochore(name)
        case _:
            by_phase = known.on_isentrope()
    return by_phase.get(phase, [])


def alloy_methods(direct: DirectFlashes, dome: Dome, pair: Pair, phase: str | None) -> list[Method]:
    """An alloy is a liquid up to its bubble point. It is taken beyond only if that phase is imposed."""
    if phase not in (None, "liquid"):
        return []
    liquid = LiquidFlashes(direct, dome)
    match pair:
        case ("T", "Q") | ("p", "Q"):
            return [_in_phase(Method(direct.TQ if pair[0] == "T" else direct.pQ), "liquid")]
        case ("Q", "rho"):
            return [liquid.on_bubble_line()]
        case ("T", "p"):
            return [Method(direct.Tp_imposed_liquid if phase else direct.Tp_stable_liquid)]
        case ("T", "rho"):
            return [Method(liquid.Tv), Method(liquid.Tv_superheated)] if phase else [Method(liquid.Tv)]
        case ("T", "s"):
            return [liquid.Ts()]
        case ("p", name):
            return [liquid.on_isobar("v" if name == "rho" else name, is_imposed=bool(phase))]
        case ("rho", name):
            return [liquid.on_isochore(name)]
    return [liquid.on_isentrope()]
