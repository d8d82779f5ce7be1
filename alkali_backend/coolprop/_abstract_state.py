"""CoolProp's low-level interface."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from .._core import Backend, Flashed
from .._errors import AlkaliError, UndefinedPropertyError
from . import _host
from ._fluid_strings import backend_for, check_pure
from ._high_level import get_fluid_param_string
from ._keys import PHASE_NAMES, derivative_key, imposed_phase
from ._request import Inputs, Reader

_KEY_IN_PAIR = re.compile("[A-Z](?:mass|molar)?")
_find_reader = lru_cache(maxsize=1024)(Reader)


def _getter(key: str) -> Callable[["AbstractState"], float]:
    def getter(self: "AbstractState") -> float:
        return self._read(key)

    getter.__doc__ = f"The output {key!r}."
    return getter


def _no_state() -> AlkaliError:
    return AlkaliError("This AbstractState has no state: call update(), and see that it succeeds.")


class AbstractState:
    """`AbstractState(backend, fluid)`. The backend is "HEOS" or a model's name.

    Any fluid but ours gives CoolProp's own object. Unlike that, this one pickles.
    """

    def __new__(cls, backend: str, fluid: Any, /) -> Any:
        ours = backend_for(fluid, backend)
        if ours is None:
            return _host.forward("AbstractState", fluid, backend, fluid)
        return cls._of(ours)

    @classmethod
    def _of(
        cls, backend: Backend, phase: str | None = None, point: Flashed | None = None, *metastable: bool
    ) -> Any:
        self = super().__new__(cls)
        self._backend, self._phase, self._point, self._is_metastable = backend, phase, point, any(metastable)
        self._inputs, self._readers = {}, {}
        return self

    _backend: Backend
    _phase: str | None
    _point: Flashed | None
    _is_metastable: bool
    _inputs: dict[int, Inputs]
    _readers: dict[Any, Reader]

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of, (self._backend, self._phase, self._point, self._is_metastable)

    def update(self, pair: int, a: float, b: float, /) -> None:
        # A failed update must not leave the last state to be read as the new one.
        self._point = None
        inputs = self._inputs.get(pair)
        if inputs is None:
            first, second = _KEY_IN_PAIR.findall(_host.pair_name(pair))
            inputs = self._inputs[pair] = Inputs(self._backend, first, second, self._phase)
        self._point = point = inputs.point(a, b)
        self._is_metastable = self._phase is not None and inputs.flash.is_metastable(point)

    def update_with_guesses(self, pair: int, a: float, b: float, guesses: Any, /) -> None:
        self.update(pair, a, b)

    def clear(self) -> bool:
        self._point = None
        return True

    def specify_phase(self, phase: int, /) -> None:
        self._phase, self._inputs = imposed_phase(_host.phase_name(phase)), {}

    def unspecify_phase(self) -> None:
        self._phase, self._inputs = None, {}

    def _read(self, key: Any) -> float:
        reader = self._readers.get(key) or self._readers.setdefault(key, _find_reader(self._backend, key))
        if self._point is not None:
            return reader.value(self._point, self._is_metastable)
        if reader.constant is None:
            raise _no_state()
        return reader.constant

    def keyed_output(self, key: int | str, /) -> float:
        """Takes a key's text too, which is how to ask for "dimer_fraction" and the other extra keys."""
        return self._read(_host.parameter_name(key))

    trivial_keyed_output = keyed_output

    def _saturated_output(self, key: int | str, q: float) -> float:
        if self._point is None:
            raise _no_state()
        if not 0 <= self._point[2] <= 1:
            raise UndefinedPropertyError("Only a two-phase state has a saturated liquid and vapour.")
        return _find_reader(self._backend, _host.parameter_name(key)).value((*self._point[:2], q), False)

    def saturated_liquid_keyed_output(self, key: int | str, /) -> float:
        return self._saturated_output(key, 0.0)

    def saturated_vapor_keyed_output(self, key: int | str, /) -> float:
        return self._saturated_output(key, 1.0)

    def _derivative(self, *keys: int | str, two_phase: bool = False) -> float:
        return self._read(derivative_key(*map(_host.parameter_name, keys), two_phase=two_phase))

    def first_partial_deriv(self, of: int, by: int, constant: int, /) -> float:
        return self._derivative(of, by, constant)

    def second_partial_deriv(
        self, of: int, by: int, constant: int, then_by: int, then_constant: int, /
    ) -> float:
        return self._derivative(of, by, constant, then_by, then_constant)

    def first_saturation_deriv(self, of: int, by: int, /) -> float:
        return self._derivative(of, by, "Q", two_phase=True)

    def second_saturation_deriv(self, of: int, by: int, then_by: int, /) -> float:
        return self._derivative(of, by, "Q", then_by, "Q", two_phase=True)

    def first_two_phase_deriv(self, of: int, by: int, constant: int, /) -> float:
        return self._derivative(of, by, constant, two_phase=True)

    def second_two_phase_deriv(
        self, of: int, by: int, constant: int, then_by: int, then_constant: int, /
    ) -> float:
        return self._derivative(of, by, constant, then_by, then_constant, two_phase=True)

    def phase(self) -> Any:
        return getattr(_host.real(), f"iphase_{PHASE_NAMES[int(self._read('Phase'))]}")

    def name(self) -> str:
        return self._backend.fluid.name

    def fluid_names(self) -> list[str]:
        return [self.name()]

    def backend_name(self) -> str:
        return self._backend.model.name

    def fluid_param_string(self, parameter: str, /) -> Any:
        return get_fluid_param_string(self._backend.fluid, parameter)

    def get_mole_fractions(self) -> list[float]:
        return [1.0]

    def set_mole_fractions(self, fractions: Sequence[float], /) -> None:
        check_pure(fractions)

    def has_melting_line(self) -> bool:
        return False

    get_mass_fractions, set_mass_fractions = get_mole_fractions, set_mole_fractions

    T, p, Q, Qmass = map(_getter, ("T", "P", "Q", "Qmass"))
    rhomass, hmass, smass, umass = map(_getter, ("Dmass", "Hmass", "Smass", "Umass"))
    rhomolar, hmolar, smolar, umolar = map(_getter, ("Dmolar", "Hmolar", "Smolar", "Umolar"))
    gibbsmass, gibbsmolar = map(_getter, ("Gmass", "Gmolar"))
    helmholtzmass, helmholtzmolar = map(_getter, ("Helmholtzmass", "Helmholtzmolar"))
    cpmass, cvmass, cp0mass = map(_getter, ("Cpmass", "Cvmass", "Cp0mass"))
    cpmolar, cvmolar, cp0molar = map(_getter, ("Cpmolar", "Cvmolar", "Cp0molar"))
    viscosity, conductivity, Prandtl, surface_tension = map(_getter, ("V", "L", "Prandtl", "I"))
    speed_sound, compressibility_factor = map(_getter, ("A", "Z"))
    isothermal_compressibility = _getter("isothermal_compressibility")
    isobaric_expansion_coefficient = _getter("isobaric_expansion_coefficient")
    molar_mass, gas_constant, acentric_factor = map(_getter, ("M", "gas_constant", "acentric"))
    T_critical, p_critical = map(_getter, ("Tcrit", "Pcrit"))
    rhomass_critical, rhomolar_critical = map(_getter, ("rhomass_critical", "rhomolar_critical"))
    Ttriple, p_triple, Tmin, Tmax, pmax = map(_getter, ("Ttriple", "ptriple", "Tmin", "Tmax", "pmax"))
