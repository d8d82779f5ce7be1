"""The fallback for flashes given neither T nor p: bisection in T along an isochore or an isentrope."""

from collections.abc import Callable
from functools import partial

from .._constants import R
from .._kernels.operations import absolute, clip, exp, minimum, where
from .._physics.dome import Dome
from .._physics.phases import Liquid, Vapour
from .._physics.saturation import mix
from .._types import Flag, Real
from .direct import DirectFlashes
from .liquid import LiquidFlashes
from .regions import LIQUID_MARK, VAPOUR_MARK, FlashResult
from .solver import ROUNDING, Method
from .two_phase import quality
from .vapour import VapourFlashes

# A residual this small, relative to the input, is rounding error.
_MATCH = 1e-11
# The state at T on a line, and the relative residual, which rises with T over the whole bracket.
Path = Callable[[Real, Real, Real], tuple[FlashResult, Real]]


def _mismatch(name: str, value: Real, target: Real) -> Real:
    # An energy's zero is a convention, so its scale is never less than RT at 1000 K.
    return (value - target) / (absolute(target) + (0.0 if name == "s" else 1000 * R))


class Bracketing:
    def __init__(self, direct: DirectFlashes, dome: Dome) -> None:
        self._direct, self._dome, self._parameters = direct, dome, direct.parameters
        self._liquid, self._vapour = LiquidFlashes(direct, dome), VapourFlashes(direct, dome)
        self._highest = direct.limits.liquid_pressure

    def _bisection(self, path: Path, held: str) -> Method:
        dome = self._dome

        def start(a: Real, b: Real) -> tuple[Flag, Real, Real]:
            reaches_vapour = a >= dome.ends(held, dome.hottest)[1]
            high = where(reaches_vapour, self._direct.limits.vapour_temperature, dome.hottest)
            return (
                (path(dome.coldest, a, b)[1] < _MATCH) & (path(high, a, b)[1] > -_MATCH),
                dome.coldest,
                high,
            )

        def step(a: Real, b: Real, low: Real, high: Real) -> tuple[Flag, Real, Real]:
            middle = (low + high) / 2
            is_above = path(middle, a, b)[1] > 0
            return high - low > 5e-16 * high, where(is_above, low, middle), where(is_above, middle, high)

        def finish(a: Real, b: Real, low: Real, high: Real) -> FlashResult:
            result, residual = path(low, a, b)
            return result._replace(ok=result.ok & (absolute(residual) < _MATCH) & (result.p > 0))

        return Method(finish, start, step, 64)

    def _isochore(self, name: str, T: Real, v: Real, target: Real) -> tuple[FlashResult, Real]:
        dome, on_curve = self._dome, minimum(T, self._dome.hottest)
        (bubble, dew), vapour = dome.ends("v", on_curve), Vapour.at_volume(self._parameters, T, v)
        is_vapour, Q = (v > dew * (1 + ROUNDING)) | (dome.hottest < T), quality(v, bubble, dew)
        value = where(is_vapour, vapour.value(name), mix(Q, *dome.ends(name, on_curve)))
        p, mark = where(is_vapour, vapour.p, dome.pressure(on_curve)), where(is_vapour, VAPOUR_MARK, Q)
        ok = (v >= bubble * (1 - _MATCH)) & (p <= self._direct.curve.dome_pressure * (1 + _MATCH))
        if self._liquid.is_compressible:
            is_liquid = v < bubble * (1 - ROUNDING)
            pressure = Liquid.at_volume(self._parameters, on_curve, minimum(v, bubble)).p
            liquid = Liquid(self._parameters, on_curve, minimum(pressure, self._highest))
            value, p = where(is_liquid, liquid.value(name), value), where(is_liquid, liquid.p, p)
            mark = where(is_liquid, LIQUID_MARK, mark)
            ok = ok | (is_liquid & (v > 0) & (pressure <= self._highest * (1 + 1e-8)))
        return FlashResult(T, p, mark, ok), _mismatch(name, value, target)

    def on_isochore(self, name: str) -> Method:
        return self._bisection(partial(self._isochore, name), "v")

    def _isentrope(self, T: Real, s: Real, h: Real) -> tuple[FlashResult, Real]:
        """Along an isentrope dh = v dp, so h rises with T."""
        dome, on_curve = self._dome, minimum(T, self._dome.hottest)
        (bubble, dew), saturation = dome.ends("s", on_curve), dome.pressure(on_curve)
        is_vapour, is_liquid = (s > dew * (1 + ROUNDING)) | (dome.hottest < T), s < bubble * (1 - ROUNDING)
        low = high = saturation
        for _ in range(7):
            low = minimum(low * exp(self._vapour.pressure_step(T, s, low)), saturation)
            high = clip(high + self._liquid.pressure_step("s", s, on_curve, high), 0.0, self._highest)
        vapour, liquid = Vapour(self._parameters, T, low), Liquid(self._parameters, on_curve, high)
        Q = quality(s, bubble, dew)

        def choose(in_liquid: Real, in_dome: Real, in_vapour: Real) -> Real:
            return where(is_vapour, in_vapour, where(is_liquid, in_liquid, in_dome))

        # Where a pressure was held at its limit, the entropy is not met.
        ok = absolute(choose(liquid.s, s, vapour.s) / s - 1) < _MATCH
        result = FlashResult(T, choose(high, saturation, low), choose(LIQUID_MARK, Q, VAPOUR_MARK), ok)
        return result, _mismatch("h", choose(liquid.h, mix(Q, *dome.ends("h", on_curve)), vapour.h), h)

    def on_isentrope(self) -> Method:
        return self._bisection(self._isentrope, "s")
