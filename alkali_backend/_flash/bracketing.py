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
from .liquid import PRESSURE_ROUNDING, LiquidFlashes
from .regions import LIQUID_MARK, VAPOUR_MARK, FlashResult
from .solver import ROUNDING, Method
from .two_phase import quality
from .vapour import VapourFlashes

# A residual this small, relative to the input, is rounding error.
_MATCH = 1e-11
# The state at T on a line, and the relative residual, which rises with T over the whole bracket.
Path = Callable[[Real, Real, Real], tuple[FlashResult, Real]]
# Bisection goes on to a float's last digit, which takes fewer halvings than a float has bits.
_LAST_DIGIT = 5e-16
_MOST_HALVINGS = 64
# Newton's steps towards the pressure at which a phase has the entropy.
_PRESSURE_STEPS = 7


def _mismatch(name: str, value: Real, target: Real) -> Real:
    # An energy's zero is a convention, so its scale is never less than RT at 1000 K.
    return (value - target) / (absolute(target) + (0.0 if name == "s" else 1000 * R))


class Bracketing:
    def __init__(self, direct: DirectFlashes, dome: Dome) -> None:
        self._direct = direct
        self._dome = dome
        self._parameters = direct.parameters
        self._liquid = LiquidFlashes(direct, dome)
        self._vapour = VapourFlashes(direct, dome)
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
            return (
                high - low > _LAST_DIGIT * high,
                where(is_above, low, middle),
                where(is_above, middle, high),
            )

        def finish(a: Real, b: Real, low: Real, high: Real) -> FlashResult:
            result, residual = path(low, a, b)
            return result._replace(ok=result.ok & (absolute(residual) < _MATCH) & (result.p > 0))

        return Method(finish, start, step, _MOST_HALVINGS)

    def _isochore(self, name: str, T: Real, v: Real, target: Real) -> tuple[FlashResult, Real]:
        dome = self._dome
        on_curve = minimum(T, self._dome.hottest)
        bubble, dew = dome.ends("v", on_curve)
        vapour = Vapour.at_volume(self._parameters, T, v)
        is_vapour = (v > dew * (1 + ROUNDING)) | (dome.hottest < T)
        Q = quality(v, bubble, dew)
        value = where(is_vapour, vapour.value(name), mix(Q, *dome.ends(name, on_curve)))
        p = where(is_vapour, vapour.p, dome.pressure(on_curve))
        mark = where(is_vapour, VAPOUR_MARK, Q)
        ok = (v >= bubble * (1 - _MATCH)) & (p <= self._direct.curve.dome_pressure * (1 + _MATCH))
        if self._liquid.is_compressible:
            is_liquid = v < bubble * (1 - ROUNDING)
            pressure = Liquid.at_volume(self._parameters, on_curve, minimum(v, bubble)).p
            liquid = Liquid(self._parameters, on_curve, minimum(pressure, self._highest))
            value = where(is_liquid, liquid.value(name), value)
            p = where(is_liquid, liquid.p, p)
            mark = where(is_liquid, LIQUID_MARK, mark)
            ok = ok | (is_liquid & (v > 0) & (pressure <= self._highest * PRESSURE_ROUNDING))
        return FlashResult(T, p, mark, ok), _mismatch(name, value, target)

    def on_isochore(self, name: str) -> Method:
        return self._bisection(partial(self._isochore, name), "v")

    def _isentrope(self, T: Real, s: Real, h: Real) -> tuple[FlashResult, Real]:
        """Along an isentrope dh = v dp, so h rises with T."""
        dome = self._dome
        on_curve = minimum(T, self._dome.hottest)
        bubble, dew = dome.ends("s", on_curve)
        saturation = dome.pressure(on_curve)
        is_vapour = (s > dew * (1 + ROUNDING)) | (dome.hottest < T)
        is_liquid = s < bubble * (1 - ROUNDING)
        low = high = saturation
        for _ in range(_PRESSURE_STEPS):
            low = minimum(low * exp(self._vapour.pressure_step(T, s, low)), saturation)
            high = clip(high + self._liquid.pressure_step("s", s, on_curve, high), 0.0, self._highest)
        vapour = Vapour(self._parameters, T, low)
        liquid = Liquid(self._parameters, on_curve, high)
        Q = quality(s, bubble, dew)

        def choose(in_liquid: Real, in_dome: Real, in_vapour: Real) -> Real:
            return where(is_vapour, in_vapour, where(is_liquid, in_liquid, in_dome))

        # Where a pressure was held at its limit, the entropy is not met.
        ok = absolute(choose(liquid.s, s, vapour.s) / s - 1) < _MATCH
        result = FlashResult(T, choose(high, saturation, low), choose(LIQUID_MARK, Q, VAPOUR_MARK), ok)
        return result, _mismatch("h", choose(liquid.h, mix(Q, *dome.ends("h", on_curve)), vapour.h), h)

    def on_isentrope(self) -> Method:
        return self._bisection(self._isentrope, "s")
