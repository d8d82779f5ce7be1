"""Flashes inside the dome. Inputs are per mole of atoms, with the volume v for the density."""

from .._kernels.operations import absolute, clip, log, maximum, minimum, where
from .._physics.dome import Dome
from .._physics.saturation import mix
from .._types import Flag, Real
from .direct import DirectFlashes
from .regions import FlashResult
from .solver import ROUNDING, Method, newton_step, settled, within

# This far inside the dome's edges, in Q and relatively in p, rounding decides nothing.
_CLEAR_QUALITY = 1e-6
_CLEAR_PRESSURE = 1e-9
# A relative miss or step that is only the tables' rounding error.
_MATCH = 1e-11


def quality(value: Real, liquid: Real, vapour: Real) -> Real:
    """The lever rule, giving exactly 0 and 1 within rounding error of the ends."""
    lever = where(value <= liquid + ROUNDING * absolute(liquid), 0.0, (value - liquid) / (vapour - liquid))
    return where(value >= vapour - ROUNDING * absolute(vapour), 1.0, lever)


class TwoPhaseFlashes:
    def __init__(self, direct: DirectFlashes, dome: Dome) -> None:
        self._curve = direct.curve
        self._dome = dome
        self._bounds = (dome.coldest, dome.hottest)
        self._is_compressible = bool(direct.parameters.log_compressibility)

    def _result(self, name: str, value: Real, T: Real, p: Real, ok: Flag) -> FlashResult:
        ends = self._dome.ends(name, T)
        return FlashResult(T, p, quality(value, *ends), ok & within(value, *ends))

    def TQ(self, T: Real, Q: Real) -> FlashResult:
        in_range = (self._bounds[0] < T) & (self._bounds[1] > T)
        return FlashResult(T, self._dome.pressure(T), Q, in_range & (Q >= 0) & (Q <= 1))

    def pQ(self, p: Real, Q: Real) -> FlashResult:
        in_range = (self._curve.triple_pressure < p) & (self._curve.dome_pressure > p)
        return FlashResult(self._dome.temperature(p), p, Q, in_range & (Q >= 0) & (Q <= 1))

    def pv(self, p: Real, v: Real) -> FlashResult:
        """Clear of the dome's edges, where rounding decides."""
        T, liquid, work = (self._dome.by_pressure(name, p) for name in ("T", "v", "pv"))
        Q = (v - liquid) / (work / p - liquid)
        in_range = (self._curve.triple_pressure * (1 + _CLEAR_PRESSURE) < p) & (
            self._curve.dome_pressure * (1 - _CLEAR_PRESSURE) > p
        )
        return FlashResult(T, p, Q, in_range & (Q > _CLEAR_QUALITY) & (Q < 1 - _CLEAR_QUALITY))

    def on_isobar(self, name: str, p: Real, value: Real) -> FlashResult:
        in_range = within(p, self._curve.triple_pressure, self._curve.dome_pressure)
        return self._result(name, value, self._dome.temperature(p), p, in_range)

    def on_isotherm(self, name: str, T: Real, value: Real) -> FlashResult:
        in_range = (self._bounds[0] <= T) & (self._bounds[1] >= T)
        result = self._result(name, value, T, self._dome.pressure(T), in_range)
        if name != "v" or self._is_compressible:
            return result
        # An incompressible liquid has the saturated one's volume at every pressure.
        return result._replace(ok=result.ok & (result.marked_quality > 0))

    def _settled(self, name: str, value: Real, T: Real) -> FlashResult:
        T, ok = settled(T, *self._bounds)
        return self._result(name, value, T, self._dome.pressure(T), ok)

    def on_isochore(self, name: str) -> Method:
        dome = self._dome

        def start(v: Real, value: Real) -> tuple[Flag, Real]:
            """A T above the root, as the value is convex in T. Q is at most that at the melting point."""
            liquid, vapour = dome.ends(name, dome.coldest)
            most = (value - liquid) / (vapour - liquid)
            T = dome.rough_bubble_temperature(name, value)
            if name != "s":
                T = minimum(T, dome.rough_dew_temperature("v", v / clip(1.3 * most, 1e-12, 1.0)))
            else:
                for _ in range(2):
                    T = maximum(0.8 * T, dome.coldest)
                    liquid, vapour = dome.ends(name, T)
                    T = dome.rough_dew_temperature(
                        "v", v / clip((value - liquid) / (vapour - liquid), 1e-3, 1.0)
                    )
                T = minimum(T, dome.rough_bubble_temperature(name, value))
            return most > -ROUNDING, T

        def change(v: Real, value: Real, T: Real) -> Real:
            v_liquid, v_vapour = dome.ends("v", T)
            liquid, vapour = dome.ends(name, T)
            Q = (v - v_liquid) / (v_vapour - v_liquid)
            Q_by_T = -mix(Q, *dome.slopes("v", T)) / (v_vapour - v_liquid)
            return (value - mix(Q, liquid, vapour)) / (
                mix(Q, *dome.slopes(name, T)) + Q_by_T * (vapour - liquid)
            )

        def step(v: Real, value: Real, T: Real) -> tuple[Flag, Real]:
            return newton_step(T, *self._bounds, lambda T: minimum(change(v, value, T), 0.1 * T))

        return Method(lambda v, _, T: self._settled("v", v, T), start, step, 24)

    def on_isentrope(self) -> Method:
        """h = h' + T (s - s') is concave in T, so Newton's method climbs from the melting point."""
        dome = self._dome

        def step(s: Real, h: Real, T: Real) -> tuple[Flag, Real]:
            inside = clip(T, *self._bounds)
            excess = s - dome.ends("s", inside)[0]
            slope = excess + dome.slopes("h", inside)[0] - inside * dome.slopes("s", inside)[0]
            new = inside + (h - dome.ends("h", inside)[0] - inside * excess) / slope
            # Near the bubble line the root is all but double, and each step only halves the error.
            return absolute(new - T) > _MATCH * inside, new

        return Method(lambda s, _, T: self._settled("s", s, T), lambda s, h: (s > 0, dome.coldest), step, 40)

    def on_quality_line(self) -> Method:
        """From Q and v. v is convex in T, so a change of sign between the ends means exactly one root."""
        dome = self._dome

        def excess(Q: Real, v: Real, T: Real) -> Real:
            return log(mix(Q, *dome.ends("v", T)) / v)

        def start(Q: Real, v: Real) -> tuple[Flag, Real]:
            cold, hot = (excess(Q, v, T) for T in self._bounds)
            is_single = (cold * hot < 0) | (minimum(absolute(cold), absolute(hot)) < _MATCH)
            from_cold_end = (absolute(hot) >= _MATCH) & (cold > -_MATCH)
            return is_single & (Q >= 0) & (Q <= 1), where(from_cold_end, *self._bounds)

        def step(Q: Real, v: Real, T: Real) -> tuple[Flag, Real]:
            def change(T: Real) -> Real:
                return -excess(Q, v, T) * mix(Q, *dome.ends("v", T)) / mix(Q, *dome.slopes("v", T))

            return newton_step(T, *self._bounds, change)

        def finish(Q: Real, v: Real, T: Real) -> FlashResult:
            T = clip(T, *self._bounds)
            return FlashResult(T, dome.pressure(T), Q, absolute(excess(Q, v, T)) < _MATCH)

        return Method(finish, start, step, 60)
