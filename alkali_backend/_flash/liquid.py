"""Flashes of the liquid by Newton's method. Inputs are per mole of atoms, with the volume v for density."""

from .._constants import R
from .._kernels.operations import absolute, clip, logical_not, minimum, where
from .._physics.dome import Dome
from .._physics.phases import Liquid
from .._physics.saturation import mix
from .._types import Flag, Real
from .direct import DirectFlashes
from .regions import LIQUID_MARK, FlashResult
from .solver import LAST_STEP, ROUNDING, Method, newton_step, settled, within
from .vapour import isentrope_step, isobar_step, isochore_step

# After a Newton step of this many Pa, what remains is below rounding error.
_LAST_PRESSURE_STEP = 1.0
# A pressure found from v, h, u or s is good to some mPa, and may round past the highest by this factor.
PRESSURE_ROUNDING = 1 + 1e-8
# How far below the rough bubble line, in RT, a state may still be liquid.
_ROUGH_MARGIN = 0.2


class LiquidFlashes:
    def __init__(self, direct: DirectFlashes, dome: Dome) -> None:
        self._direct = direct
        self._dome = dome
        self._parameters = direct.parameters
        self._bounds = (dome.coldest, dome.hottest)
        self._highest = direct.limits.liquid_pressure
        self.is_compressible = bool(self._parameters.log_compressibility)

    def _at(self, T: Real, p: Real) -> Liquid:
        return Liquid(self._parameters, T, p)

    def _result(self, T: Real, p: Real, ok: Flag, below: Real, above: Real) -> FlashResult:
        """A pressure within its rounding errors, `below` and `above`, of saturation is saturated."""
        saturation = self._dome.pressure(T)
        is_bubble = p <= saturation + above
        compressed = where(p < self._highest * PRESSURE_ROUNDING, minimum(p, self._highest), p)
        given = where(is_bubble, saturation, compressed)
        ok = ok & (p >= saturation - below) & self._direct.covers_liquid(T, given)
        # An input that overflows would be within its rounding error of anything.
        ok = ok & (above < self._highest)
        return FlashResult(T, given, where(is_bubble, 0.0, LIQUID_MARK), ok)

    def on_isobar(self, name: str, is_imposed: bool = False) -> Method:
        curve = self._direct.curve

        def hottest(p: Real) -> Real:
            on_curve = clip(p, curve.triple_pressure, curve.dome_pressure)
            return self._bounds[1] if is_imposed else self._dome.temperature(on_curve)

        def start(p: Real, value: Real) -> tuple[Flag, Real, Real]:
            high = hottest(p)
            is_worth_trying = value <= self._at(high, p).value(name) + 1e-6 * absolute(value)
            return is_worth_trying, minimum(self._dome.rough_bubble_temperature(name, value), high), high

        def step(p: Real, value: Real, T: Real, high: Real) -> tuple[Real, ...]:
            return *newton_step(
                T, self._bounds[0], high, lambda T: isobar_step(name, value, self._at(T, p))
            ), high

        def finish(p: Real, _: Real, T: Real, high: Real) -> FlashResult:
            T, ok = settled(T, self._bounds[0], high)
            ok = ok & self._direct.covers_liquid(T, p) & (is_imposed or p >= curve.triple_pressure)
            return FlashResult(T, p, LIQUID_MARK, ok)

        return Method(finish, start, step)

    def _at_volume(self, T: Real, v: Real, ok: Flag) -> FlashResult:
        liquid = Liquid.at_volume(self._parameters, T, v)
        rounding = -ROUNDING * v / liquid.dv_dp
        return self._result(T, liquid.p, ok & (v > 0), rounding, rounding)

    def Tv(self, T: Real, v: Real) -> FlashResult:
        return self._at_volume(T, v, True)

    def Tv_superheated(self, T: Real, v: Real) -> FlashResult:
        p = Liquid.at_volume(self._parameters, T, v).p
        return FlashResult(T, p, LIQUID_MARK, (v > 0) & self._direct.covers_liquid(T, p))

    def pressure_step(self, name: str, value: Real, T: Real, p: Real) -> Real:
        liquid = self._at(T, p)
        return (value - liquid.value(name)) / liquid.gradient(name)[1]

    def Ts(self) -> Method:
        def step(T: Real, s: Real, p: Real) -> tuple[Flag, Real]:
            inside = clip(p, 0.0, 2 * self._highest)
            new = inside + self.pressure_step("s", s, T, inside)
            return absolute(new - p) > _LAST_PRESSURE_STEP, new

        def finish(T: Real, s: Real, p: Real) -> FlashResult:
            rounding = ROUNDING * s / self._at(T, 0.0).dv_dT
            return self._result(T, p, True, rounding, rounding)

        return Method(finish, lambda T, s: (s < self._dome.bubble("s", T) + R, 0.0), step)

    def on_isochore(self, name: str) -> Method:
        def start(v: Real, value: Real) -> tuple[Flag, Real]:
            T = self._dome.rough_bubble_temperature("v", v)
            margin = _ROUGH_MARGIN * R * (1.0 if name == "s" else T)
            is_dense = v < 1.001 * self._dome.bubble("v", self._bounds[1])
            return is_dense & (value > self._dome.rough_end(Liquid, name, T) - margin), T

        def step(v: Real, value: Real, T: Real) -> tuple[Flag, Real]:
            return newton_step(
                T,
                *self._bounds,
                lambda T: isochore_step(name, value, Liquid.at_volume(self._parameters, T, v)),
            )

        def finish(v: Real, _: Real, T: Real) -> FlashResult:
            T, ok = settled(T, *self._bounds)
            return self._at_volume(T, v, ok)

        return Method(finish, start, step)

    def on_isentrope(self) -> Method:
        def start(s: Real, h: Real) -> tuple[Flag, Real, Real]:
            T = self._dome.rough_bubble_temperature("s", s)
            is_below_top = s < self._dome.bubble("s", self._bounds[1]) + 1e-6
            return is_below_top & (h > self._dome.rough_end(Liquid, "h", T) - _ROUGH_MARGIN * R * T), T, 0.0

        def step(s: Real, h: Real, T: Real, p: Real) -> tuple[Flag, Real, Real]:
            liquid = self._at(clip(T, *self._bounds), clip(p, -1e4, 2 * self._highest))
            change_of_T, change_of_p = isentrope_step(s, h, liquid)
            new_T = liquid.T + change_of_T
            new_p = liquid.p + change_of_p
            goes_on = (absolute(new_T - T) > LAST_STEP * T) | (absolute(new_p - p) > _LAST_PRESSURE_STEP)
            return goes_on, new_T, new_p

        def finish(s: Real, _: Real, T: Real, p: Real) -> FlashResult:
            T, ok = settled(T, *self._bounds)
            # Just inside the dome h hardly changes along an isentrope, so only the least error is forgiven.
            scale = T * s / self._at(T, 0.0).v
            return self._result(T, p, ok, 1e-15 * scale, ROUNDING * scale)

        return Method(finish, start, step)

    def on_bubble_line(self) -> Method:
        """From Q = 0 and v."""

        def step(_: Real, v: Real, T: Real) -> tuple[Flag, Real]:
            dome = self._dome
            return newton_step(
                T, *self._bounds, lambda T: (v - dome.bubble("v", T)) / dome.bubble_slope("v", T)
            )

        def finish(Q: Real, _: Real, T: Real) -> FlashResult:
            T, ok = settled(T, *self._bounds)
            return FlashResult(T, self._dome.pressure(T), Q, ok)

        return Method(
            finish, lambda Q, v: ((Q >= 0) & (Q <= 0), self._dome.rough_bubble_temperature("v", v)), step
        )

    def incompressible_on_isochore(self, name: str, v: Real, value: Real) -> FlashResult:
        """Without compressibility, the volume fixes T, and h, u and s are linear in p."""
        T: Real = self._bounds[1]
        for _ in range(8):
            goes_on, T = newton_step(T, *self._bounds, lambda T: isobar_step("v", v, self._at(T, 0.0)))
        T, ok = settled(T, *self._bounds)
        saturated = self._at(T, self._dome.pressure(T))
        rounding = 1e-11 * absolute(value / saturated.gradient(name)[1])
        p = saturated.p + self.pressure_step(name, value, T, saturated.p)
        return self._result(T, p, ok & logical_not(goes_on), rounding, rounding)

    def is_shared_with_dome(self, name: str, v: Real, value: Real) -> tuple[Flag]:
        """Whether an incompressible liquid and a colder, barely boiling one both have these inputs."""
        T, _, marked_quality, ok = self.incompressible_on_isochore(name, v, value)
        liquid, vapour = self._dome.ends("v", self._bounds[0])
        coldest = mix((v - liquid) / (vapour - liquid), *self._dome.ends(name, self._bounds[0]))
        return (ok & (marked_quality < 0) & within(value, coldest, self._dome.bubble(name, T)),)
