"""Flashes of the vapour by Newton's method. Inputs are per mole of atoms, with the volume v for density."""

from collections.abc import Callable

from .._constants import ATMOSPHERE, R
from .._kernels.operations import absolute, clip, exp, log, maximum, minimum, where
from .._physics.dome import Dome
from .._physics.gibbs import StandardState
from .._physics.phases import Phase, Vapour
from .._types import Flag, Real
from .direct import DirectFlashes
from .regions import VAPOUR_MARK, FlashResult
from .solver import LAST_STEP, ROUNDING, Method, newton_step, settled

# The pressure changes some 40 times as fast as T along the dew line, and so does its rounding error.
_ON_DEW_LINE = 1e-11
# How far below the rough dew line, in RT, a state may still be vapour.
_ROUGH_MARGIN = 0.3
# Start values take the atom's cp as constant about this temperature, in K.
_T0 = 1000.0


def isobar_step(name: str, value: Real, phase: Phase) -> Real:
    return (value - phase.value(name)) / phase.gradient(name)[0]


def isochore_step(name: str, value: Real, phase: Phase) -> Real:
    by_T, by_p = phase.gradient(name)
    return (value - phase.value(name)) / (by_T - by_p * phase.dv_dT / phase.dv_dp)


class VapourFlashes:
    """Above the melting point or, `over_solid`, below it."""

    def __init__(self, direct: DirectFlashes, dome: Dome, over_solid: bool = False) -> None:
        self._direct = direct
        self._dome = dome
        self._over_solid = over_solid
        self._parameters = direct.parameters
        self._curve = direct.curve
        melting = direct.melting_point
        self._bounds = (
            (direct.coldest, melting) if over_solid else (melting, direct.limits.vapour_temperature)
        )
        self._atom = StandardState(self._parameters.atom, melting if over_solid else _T0)

    def _ceiling(self, T: Real) -> Real:
        if self._over_solid:
            return self._curve.sublimation_pressure(T)
        return self._dome.pressure(clip(T, self._dome.coldest, self._dome.hottest))

    def _result(self, T: Real, pressure: Callable[[Real], Real]) -> FlashResult:
        T, ok = settled(T, *self._bounds)
        p = pressure(T)
        ratio = p / self._ceiling(T)
        is_dew = (ratio > 1 - _ON_DEW_LINE) & (self._dome.hottest * (1 + 10 * ROUNDING) >= T)
        return FlashResult(T, p, where(is_dew, 1.0, VAPOUR_MARK), ok & (p > 0) & (ratio < 1 + _ON_DEW_LINE))

    def _monatomic_temperature(self, name: str, value: Real, p: Real = 0.0, v: Real | None = None) -> Real:
        """At p or at v. Dimers lower h, u, s and v, so from here Newton's method climbs to the root."""
        atom = self._atom
        T0 = self._atom.T
        if name == "v":
            return p * value / R
        if name == "s":
            pressure, capacity = (p, atom.cp) if v is None else (R * T0 / v, atom.cp - R)
            s0 = atom.h / T0 - R * atom.g_over_RT
            return T0 * exp(minimum((value - s0 + R * log(pressure / ATMOSPHERE)) / capacity, 2.0))
        work = R if name == "u" else 0.0
        return T0 + (value - (atom.h - work * T0)) / (atom.cp - work)

    def _may_be_vapour(self, name: str, value: Real, dew_temperature: Real) -> Flag:
        margin = _ROUGH_MARGIN * R * (3.0 if name == "s" else dew_temperature)
        return value > self._dome.rough_end(Vapour, name, dew_temperature) - margin

    def _on_isobar(self, name: str, finish: Callable[[Real, Real, Real], FlashResult]) -> Method:
        def start(p: Real, value: Real) -> tuple[Flag, Real]:
            T = self._monatomic_temperature(name, value, p=p)
            if self._over_solid:
                return p <= self._curve.triple_pressure, T
            on_curve = clip(p, self._curve.triple_pressure, self._curve.dome_pressure)
            return True, maximum(T, self._curve.rough_temperature(on_curve))

        def step(p: Real, value: Real, T: Real) -> tuple[Flag, Real]:
            return newton_step(T, *self._bounds, lambda T: isobar_step(name, value, self._at(T, p)))

        return Method(finish, start, step)

    def _at(self, T: Real, p: Real) -> Vapour:
        return Vapour(self._parameters, T, p)

    def on_isobar(self, name: str) -> Method:
        return self._on_isobar(name, lambda p, _, T: self._result(T, lambda _: p))

    def _unsaturated_on_isobar(self, name: str, accepts: Callable[[Real, Real], Flag]) -> Method:
        def finish(p: Real, _: Real, T: Real) -> FlashResult:
            T, ok = settled(T, *self._bounds)
            in_range = (p > 0) & (p <= self._curve.dome_pressure * (1 + ROUNDING))
            return FlashResult(T, p, VAPOUR_MARK, ok & in_range & accepts(T, p))

        return self._on_isobar(name, finish)

    def clear_on_isobar(self, name: str) -> Method:
        """The usual case, quickly: well away from the dew line."""

        def is_worth_trying(p: Real, value: Real) -> tuple[Flag]:
            # Above all that the dome reaches, or at least beyond most of it.
            if name in ("h", "u"):
                return (value > self._at(self._dome.coldest, self._curve.triple_pressure).value(name),)
            if name == "v":
                return (value * p > 0.97 * self._dome.rough_dew_work(p),)
            return (self._may_be_vapour(name, value, self._curve.rough_temperature(p)),)

        clear = self._unsaturated_on_isobar(name, self._curve.is_well_below).unrolled(4, 1e-7)
        return clear._replace(start=is_worth_trying)

    def imposed_on_isobar(self, name: str) -> Method:
        return self._unsaturated_on_isobar(name, self._direct.is_stable_enough)

    def Tv(self, T: Real, v: Real) -> FlashResult:
        result = self._result(T, lambda T: Vapour.at_volume(self._parameters, T, v).p)
        return result._replace(ok=result.ok & (v > 0) & self._direct.covers_vapour(T, result.p))

    def Tv_imposed(self, T: Real, v: Real) -> FlashResult:
        direct = self._direct
        p = Vapour.at_volume(self._parameters, T, v).p
        ok = direct.covers_vapour(T, p) & (v > 0) & (p <= self._curve.dome_pressure)
        return FlashResult(T, p, VAPOUR_MARK, ok & direct.is_stable_enough(T, p))

    def pressure_step(self, T: Real, s: Real, p: Real) -> Real:
        """Newton's step in ln p towards an entropy."""
        vapour = self._at(T, p)
        return clip((vapour.s - s) / (p * vapour.dv_dT), -100.0, 1.0)

    def Ts(self) -> Method:
        def start(T: Real, s: Real) -> tuple[Flag, Real]:
            p = self._ceiling(T)
            in_range = (self._bounds[0] <= T) & (self._bounds[1] >= T)
            return in_range & (self._at(T, p).s * (1 - 10 * ROUNDING) <= s), p

        def step(T: Real, s: Real, p: Real) -> tuple[Flag, Real]:
            change = self.pressure_step(T, s, p)
            return absolute(change) > LAST_STEP, p * exp(change)

        return Method(lambda T, _, p: self._result(T, lambda _: p), start, step)

    def on_isochore(self, name: str) -> Method:
        def at(T: Real, v: Real) -> Vapour:
            return Vapour.at_volume(self._parameters, T, v)

        def start(v: Real, value: Real) -> tuple[Flag, Real]:
            T = self._monatomic_temperature(name, value, v=v)
            if self._over_solid:
                return v > 0.9 * R * self._bounds[1] / self._curve.triple_pressure, T
            dew = self._dome.rough_dew_temperature("v", v)
            is_thin = v > 0.5 * R * self._dome.hottest / self._curve.dome_pressure
            return is_thin & (self._may_be_vapour(name, value, dew) | (dew < T)), maximum(T, dew)

        def step(v: Real, value: Real, T: Real) -> tuple[Flag, Real]:
            return newton_step(T, *self._bounds, lambda T: isochore_step(name, value, at(T, v)))

        return Method(lambda v, _, T: self._result(T, lambda T: at(T, v).p), start, step)

    def on_isentrope(self) -> Method:
        """From s and h, in T and ln p together."""

        def start(s: Real, h: Real) -> tuple[Flag, Real, Real]:
            T = self._monatomic_temperature("h", h)
            is_worth_trying = h > 0
            if not self._over_solid:
                dew = self._dome.rough_dew_temperature("s", s)
                is_worth_trying = self._may_be_vapour("h", h, dew) | (dew < T)
                T = maximum(T, dew)
            T = clip(T, *self._bounds)
            atom = StandardState(self._parameters.atom, T)
            of_atoms = ATMOSPHERE * exp(minimum((atom.h / T - s) / R - atom.g_over_RT, 10.0))
            return is_worth_trying, T, minimum(of_atoms, self._ceiling(T))

        def step(s: Real, h: Real, T: Real, p: Real) -> tuple[Flag, Real, Real]:
            inside = clip(T, *self._bounds)
            change_of_T, change_of_p = isentrope_step(s, h, self._at(inside, p))
            new = inside + change_of_T
            growth = clip(change_of_p / p, -1.0, 1.0)
            goes_on = (absolute(new - T) > LAST_STEP * inside) | (absolute(growth) > LAST_STEP)
            return goes_on, new, p * exp(growth)

        return Method(lambda s, h, T, p: self._result(T, lambda _: p), start, step)

    def on_sublimation_line(self) -> Method:
        """From Q = 1 and v."""

        def step(_: Real, v: Real, T: Real) -> tuple[Flag, Real]:
            found = self._curve.sublimation_temperature(Vapour.at_volume(self._parameters, T, v).p)
            return absolute(found - T) > 1e-14 * T, found

        def finish(Q: Real, _: Real, T: Real) -> FlashResult:
            T, ok = settled(T, *self._bounds)
            return FlashResult(T, self._ceiling(T), Q, ok)

        return Method(finish, lambda Q, v: ((Q >= 1) & (Q <= 1), self._bounds[1]), step)


def isentrope_step(s: Real, h: Real, phase: Phase) -> tuple[Real, Real]:
    """Newton's step in T and p, from dh = T ds + v dp."""
    lacking = s - phase.s
    change_of_p = (h - phase.h - phase.T * lacking) / phase.v
    return phase.T * (lacking + phase.dv_dT * change_of_p) / phase.cp, change_of_p
