"""From a pair of inputs to T, p and the marked quality, by trying that pair's solvers in turn."""

from functools import lru_cache

import numpy as np

from .._errors import unknown_name
from .._kernels.kernel import WORTH_LOOPING, Kernel, use_compiled
from .._parameters.fluid import Alloy, Fluid, Thermodynamics
from .._physics.dome import find_dome
from .._types import Array, Real
from .direct import DirectFlashes
from .liquid import LiquidFlashes
from .pairs import PHASES, Pair, alloy_methods, methods
from .solver import Flashed, Solver
from .watch import notes

# Arrays are worked through in pieces, so that temporaries stay small.
CHUNK = 65_536
_NO_STATE = (np.nan,) * 3


class _Solvers:
    """Those of one pair and phase, which fluids with the same thermodynamics share."""

    def __init__(
        self, thermodynamics: Thermodynamics, pair: Pair, phase: str | None, over_solid: bool
    ) -> None:
        fluid = thermodynamics.fluid
        dome = find_dome(thermodynamics)
        self._molar_mass = fluid.molar_mass
        self._pair = pair
        self.direct = DirectFlashes(fluid, fluid._coldest if over_solid else fluid.melting_point)
        list_methods = alloy_methods if isinstance(fluid, Alloy) else methods
        listed = list_methods(self.direct, dome, pair, phase)
        self.for_floats = [Solver(each, self.molar) for each in listed]
        self.for_arrays = [
            s for s, each in zip(self.for_floats, listed, strict=True) if not each.is_for_floats
        ]
        # True where the inputs fit two states, of which a solver would find one.
        self.ambiguity: Kernel | None = None
        if pair[0] == "rho" and not (phase or fluid.liquid_compressibility):
            liquid = LiquidFlashes(self.direct, dome)
            self.ambiguity = Kernel(lambda a, b: liquid.is_shared_with_dome(pair[1], *self.molar(a, b)), 2)

    def _per_mole(self, name: str, value: Real) -> Real:
        """A density becomes a volume."""
        if name == "rho":
            return self._molar_mass / value
        return self._molar_mass * value if name in ("h", "s", "u") else value

    def molar(self, a: Real, b: Real) -> tuple[Real, Real]:
        first, second = self._pair
        return self._per_mole(first, a), self._per_mole(second, b)


_shared_solvers = lru_cache(maxsize=1024)(_Solvers)


class Flash:
    """Inputs are per kilogram. With `over_solid` the vapour goes below the melting point, if it has data."""

    def __init__(self, fluid: Fluid, pair: Pair, phase: str | None, over_solid: bool) -> None:
        if phase is not None and phase not in PHASES:
            raise unknown_name("phase", phase, PHASES)
        # A quality says all there is to say about the phase.
        self.fluid = fluid
        self.pair = pair
        self.phase = None if "Q" in pair else phase
        self.over_solid = over_solid
        # Whether the inputs leave the phase open, so that another fluid might give another.
        self.is_watched = phase is None and "Q" not in pair
        shared = _shared_solvers(fluid._thermodynamics, pair, self.phase, over_solid)
        self.direct = shared.direct
        self.ambiguity = shared.ambiguity
        self._for_floats = shared.for_floats
        self.solvers = shared.for_arrays

    def is_ambiguous(self, a: float, b: float) -> bool:
        return self.ambiguity is not None and bool(self.ambiguity.array(np.array([a]), np.array([b]))[0][0])

    def scalar(self, a: float, b: float) -> Flashed | None:
        """None where there is no state; `diagnosis.explain` says why."""
        if self.ambiguity and self.is_ambiguous(a, b):
            return None
        for solver in self._for_floats:
            try:
                guard = solver.guard
                if guard and not guard(a, b)[0]:
                    continue
                result = solver.scalar(a, b)
            except (ArithmeticError, ValueError):
                # NumPy gives NaN instead, which a branch that is not taken may hold without harm.
                T, p, mark, ok = (each.item() for each in solver.array(np.array([a]), np.array([b]), False))
                result = T, p, mark, ok
            if result and result[3]:
                if (noted := notes.get()) is not None:
                    noted.append((self.fluid, (a, b, *result[:3]) if self.is_watched else ()))
                return result[:3]
        return None

    def array(self, a: Array, b: Array) -> tuple[Array, Array, Array, int]:
        """T, p and the marked quality of flat inputs, NaN where there is no state, and the count of those."""
        if 0 < a.size <= WORTH_LOOPING:
            rows = [self.scalar(*each) or _NO_STATE for each in zip(a.tolist(), b.tolist(), strict=True)]
            T, p, marked_quality = np.array(rows).T.copy()
            return T, p, marked_quality, rows.count(_NO_STATE)
        T, p, marked_quality = solved = [np.empty(a.size) for _ in range(3)]
        compiled = use_compiled(a.size)
        failures = 0
        for start in range(0, a.size, CHUNK):
            piece = slice(start, start + CHUNK)
            inputs = np.ascontiguousarray(a[piece]), np.ascontiguousarray(b[piece])
            failures += self._solve_into([each[piece] for each in solved], *inputs, compiled)
        if (noted := notes.get()) is not None:
            noted.append((self.fluid, (a.copy(), b.copy(), T, p, marked_quality) if self.is_watched else ()))
        return T, p, marked_quality, failures

    def _solve_into(self, solved: list[Array], a: Array, b: Array, compiled: bool) -> int:
        if self.ambiguity:
            a = np.where(self.ambiguity.array(a, b)[0], np.nan, a)
        pending: slice | Array = slice(None)
        left = a.size
        for solver in self.solvers:
            # A few stragglers are not worth another compile.
            is_worth_it = compiled and left > a.size // 4
            out = solved if isinstance(pending, slice) else ()
            *results, ok = solver.array(a[pending], b[pending], is_worth_it, out)
            if not out:
                for target, result in zip(solved, results, strict=True):
                    target[pending] = result
            if ok.all():
                return 0
            pending = np.flatnonzero(~ok) if isinstance(pending, slice) else pending[~ok]
            left = pending.size
        for target in solved:
            target[pending] = np.nan
        return left


find_flash = lru_cache(maxsize=512)(Flash)
