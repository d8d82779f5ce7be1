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


def methods(direct: DirectFlashes, dome: Dome, pair: Pair, phase: str | None) -> list[Method]:
    """The likeliest and cheapest first."""
    first, name = pair[0], "v" if pair[1] == "rho" else pair[1]
    vapour, liquid, wet = (
        VapourFlashes(direct, dome),
        LiquidFlashes(direct, dome),
        TwoPhaseFlashes(direct, dome),
    )
    cold = [VapourFlashes(direct, dome, over_solid=True)] if direct.coldest < direct.melting_point else []
    by_phase: dict[str | None, list[Method]]
    if name == "Q":
        formulas = (direct.TQ, direct.TQ_over_solid) if first == "T" else (direct.pQ, direct.pQ_over_solid)
        from_tables = Method(wet.TQ if first == "T" else wet.pQ, is_for_floats=True)
        return [from_tables, *map(Method, formulas[: 1 + len(cold)])]
    if first == "Q":
        return [wet.on_quality_line(), *(each.on_sublimation_line() for each in cold)]
    if name == "p":
        by_phase = {
            None: [Method(direct.Tp_clear_vapour), Method(direct.Tp_either_phase)],
            "gas": [Method(direct.Tp_imposed_vapour)],
            "liquid": [Method(direct.Tp_imposed_liquid)],
        }
    elif first == "p":
        in_dome = Method(partial(wet.on_isobar, name))
        vapours = [each.on_isobar(name) for each in (vapour, *cold)]
        plainly_wet = [Method(wet.pv, is_for_floats=True)] if name == "v" else []
        by_phase = {
            None: [vapour.clear_on_isobar(name), *plainly_wet, in_dome, liquid.on_isobar(name), *vapours],
            "gas": [each.imposed_on_isobar(name) for each in (vapour, *cold)],
            "liquid": [liquid.on_isobar(name, is_imposed=True)],
            "twophase": [in_dome],
        }
    elif pair == ("T", "rho"):
        in_dome = Method(partial(wet.on_isotherm, name))
        liquids = [Method(liquid.Tv), Method(liquid.Tv_superheated)] if liquid.is_compressible else []
        by_phase = {
            None: [in_dome, Method(vapour.Tv), *liquids[:1], *(Method(each.Tv) for each in cold)],
            "gas": [Method(vapour.Tv_imposed)],
            "liquid": liquids,
            "twophase": [in_dome],
        }
    elif first == "T":
        in_dome, vapours = Method(partial(wet.on_isotherm, name)), [each.Ts() for each in (vapour, *cold)]
        by_phase = {
            None: [in_dome, liquid.Ts(), *vapours],
            "gas": [_imposed_as_gas(each) for each in vapours],
            "liquid": [liquid.Ts()],
            "twophase": [in_dome],
        }
    else:
        finders: list[VapourFlashes | LiquidFlashes | TwoPhaseFlashes | Bracketing] = [
            vapour,
            liquid,
            wet,
            *cold,
        ]
        finders.append(Bracketing(direct, dome))
        if first == "s":
            listed = [each.on_isentrope() for each in finders]
        else:
            listed = [each.on_isochore(name) for each in finders]
            if not liquid.is_compressible:
                listed[1] = Method(partial(liquid.incompressible_on_isochore, name))
        return [_in_phase(each, phase) for each in listed] if phase else listed
    return by_phase.get(phase, [])
