"""What CoolProp's `AbstractState` does for a metal, alone or in buffer gases."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from .._adapter_api import HostFlash, Point, gibbs, with_vapour
from .._constants import ATMOSPHERE, R
from .._errors import AlkaliError, UndefinedPropertyError
from . import _host
from ._fluid_information import describe
from ._keys import PHASE_NAMES, Key, derivative_key, imposed_phase, keys_in_pair
from ._request import Reader
from ._substance import Substance

_REASONS = {
    "alpha|virial|residual|idealgas|PIP|neff|ideal_curve|conformal|EOS|cubic|fluid_parameter": (
        "the model is a Gibbs function for each phase, with no Helmholtz energy or ideal-gas part"
    ),
    "critical|spinodal|envelope|_state$": "the model has no critical point",
    "binary|mixing|excess|tangent|volu_": "the model has no mixing parameters to set or read",
    "melting": "the solid is not modelled",
    "splined": "only exact two-phase derivatives are given",
    "fast_evaluate": "PropsSI takes arrays, and is as fast",
    "set_T": "a state is set by update",
    "dipole": "the vapour is a mixture of atoms and dimers, and neither has one",
}
_find_reader = lru_cache(maxsize=1024)(Reader)


def _getter(key: str) -> Callable[["AnyState"], float]:
    def getter(self: "AnyState") -> float:
        return self._read(key)

    getter.__doc__ = f"The output {key!r}."
    return getter


def _coordinate(key: str, index: int) -> Callable[["AnyState"], float]:
    """T and p need no formula, unless they were worked out."""
    name = ("T", "p")[index]

    def getter(self: "AnyState") -> float:
        point = self._point
        if point is None or self._is_doubtful or not (name in self._pair or "Q" in self._pair):
            return self._read(key)
        return point[index]

    getter.__doc__ = f"The output {key!r}."
    return getter


def _no_state() -> AlkaliError:
    return AlkaliError("This AbstractState has no state: call update(), and see that it succeeds.")


def _check_component(index: int) -> None:
    if index != 0:
        raise AlkaliError(f"The pure metal has only the component 0; got {index!r}.")


def why_not_given(name: str) -> str:
    reasons = (reason for pattern, reason in _REASONS.items() if re.search(pattern, name))
    return next(reasons, "it belongs to CoolProp's own backends")


class AnyState:
    """What a pure metal and a mixture both answer."""

    def __init__(
        self,
        substance: Substance,
        phase: str | None = None,
        point: Point | None = None,
        is_doubtful: bool = False,
    ) -> None:
        self._substance = substance
        self._phase = phase
        self._point = point
        self._is_doubtful = is_doubtful
        self._flashes: dict[int, HostFlash] = {}
        self._pair = "T", "p"
        self._readers: dict[str | Key, Reader] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._substance, self._phase, self._point, self._is_doubtful)

    def update(self, ipair: int, Value1: float, Value2: float) -> None:
        # A failed update must not leave the last state to be read as the new one.
        self._point = None
        flash = self._flashes.get(ipair)
        if flash is None:
            first, second = keys_in_pair(_host.pair_name(ipair))
            flash = self._flashes[ipair] = self._substance.flash(first, second, self._phase)
        if flash.pair != self._pair:
            self._pair = flash.pair
            self._readers = {}
        self._point = point = flash.one(Value1, Value2)
        self._is_doubtful = flash.may_be_doubtful and flash.is_doubtful(point)

    def update_with_guesses(self, pair: int, a: float, b: float, guesses: object, /) -> None:
        self.update(pair, a, b)

    update_nogil = update

    def clear(self) -> bool:
        self._point = None
        return True

    def specify_phase(self, phase: int, /) -> None:
        imposed = imposed_phase(_host.phase_name(phase))
        self._substance.backend.flash(("T", "p"), imposed)  # raises for a phase that cannot be
        self._phase = imposed
        self._flashes = {}

    def unspecify_phase(self) -> None:
        self._phase = None
        self._flashes = {}

    def _read(self, key: str | Key) -> float:
        reader = self._readers.get(key) or self._readers.setdefault(
            key, _find_reader(self._substance, key, self._pair)
        )
        if self._point is not None:
            return reader.value(self._point, self._is_doubtful)
        if reader.constant is None:
            raise _no_state()
        return reader.constant

    def keyed_output(self, key: int | str, /) -> float:
        """Takes a key's text too, which is how to ask for "dimer_fraction" and the other extra keys."""
        return self._read(_host.parameter_name(key))

    trivial_keyed_output = keyed_output

    def _derivative(self, *keys: int | str, two_phase: bool = False) -> float:
        return self._read(derivative_key(*map(_host.parameter_name, keys), two_phase=two_phase))

    def first_partial_deriv(self, of: int, by: int, constant: int, /) -> float:
        return self._derivative(of, by, constant)

    def second_partial_deriv(
        self, of: int, by: int, constant: int, then_by: int, then_constant: int, /
    ) -> float:
        return self._derivative(of, by, constant, then_by, then_constant)

    def phase(self) -> object:
        return getattr(_host.real(), f"iphase_{PHASE_NAMES[int(self._read('Phase'))]}")

    def name(self) -> str:
        return "&".join(self.fluid_names())

    def fluid_names(self) -> list[str]:
        return [each.name for each in self._substance.components]

    def backend_name(self) -> str:
        return self._substance.backend.model.name

    def get_mole_fractions(self) -> list[float]:
        return self._substance.fractions

    def get_mass_fractions(self) -> list[float]:
        return [each / sum(self._substance.masses) for each in self._substance.masses]

    def _become(self, substance: Substance) -> None:
        if substance.names:
            self._substance = substance
            self._point = None
            self._flashes = {}
            self._readers = {}

    def set_mole_fractions(self, fractions: Sequence[float], /) -> None:
        self._become(self._substance.with_fractions(fractions))

    def set_mass_fractions(self, fractions: Sequence[float], /) -> None:
        self._become(self._substance.with_fractions(fractions, by_mass=True))

    def has_melting_line(self) -> bool:
        return False

    def using_mole_fractions(self) -> bool:
        return True

    def fundamental_derivative_of_gas_dynamics(self) -> float:
        return 1 + self._read("D") / self._read("A") * self._derivative("A", "D", "S")

    using_mass_fractions = using_volu_fractions = has_melting_line
    available_in_high_level = using_mole_fractions

    T = _coordinate("T", 0)
    p = _coordinate("P", 1)
    Q, Qmass = map(_getter, ("Q", "Qmass"))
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
    T_reducing = T_critical
    rhomass_reducing = rhomass_critical
    rhomolar_reducing = rhomolar_critical
    Ttriple, p_triple, Tmin, Tmax, pmax = map(_getter, ("Ttriple", "ptriple", "Tmin", "Tmax", "pmax"))


class MetalState(AnyState):
    """What only the pure metal answers."""

    def update_QT_pure_superanc(self, Q: float, T: float, /) -> None:
        self.update(_host.real().QT_INPUTS, Q, T)

    def _saturated_output(self, key: int | str, q: float) -> float:
        if self._point is None:
            raise _no_state()
        if not 0 <= self._point[2] <= 1:
            raise UndefinedPropertyError("Only a two-phase state has a saturated liquid and vapour.")
        return _find_reader(self._substance, _host.parameter_name(key)).value((*self._point[:2], q), False)

    def saturated_liquid_keyed_output(self, key: int | str, /) -> float:
        return self._saturated_output(key, 0.0)

    def saturated_vapor_keyed_output(self, key: int | str, /) -> float:
        return self._saturated_output(key, 1.0)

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

    def fluid_param_string(self, parameter: str, /) -> str:
        return describe(self._substance.backend, parameter)

    def get_fluid_constant(self, component: int, key: int | str, /) -> float:
        _check_component(component)
        return self.keyed_output(key)

    def chemical_potential(self, component: int, /) -> float:
        _check_component(component)
        with_vapour(self._substance.backend.fluid, "A chemical potential")
        return self._read("Gmolar")

    def fugacity(self, component: int, /) -> float:
        """Of the atoms, whose ideal gas is the reference."""
        T = self._read("T")
        potential = self.chemical_potential(component)
        standard = gibbs.StandardState(self._substance.backend.fluid.atom.gibbs_series, T).g_over_RT
        return ATMOSPHERE * math.exp(potential / (R * T) - standard)

    def fugacity_coefficient(self, component: int, /) -> float:
        return self.fugacity(component) / self._read("P")

    def chemical_potentials(self) -> list[float]:
        return [self.chemical_potential(0)]

    def fugacities(self) -> list[float]:
        return [self.fugacity(0)]

    def fugacity_coefficients(self) -> list[float]:
        return [self.fugacity_coefficient(0)]

    def _contributions(self, name: str) -> dict[str, float]:
        """The dilute part is the monatomic vapour's, and the liquid has none."""
        total = self._read(name)
        dilute = self._read(f"{name}_monatomic") if self._point and self._point[2] >= 1 else 0.0
        return {"dilute": dilute, "initial_density": 0.0, "residual": total - dilute, "critical": 0.0}

    def viscosity_contributions(self) -> dict[str, float]:
        return self._contributions("viscosity")

    def conductivity_contributions(self) -> dict[str, float]:
        return self._contributions("conductivity")

    def saturation_ancillary(self, output: int, Q: int, given: int, value: float, /) -> float:
        point = self._substance.flash(_host.parameter_name(given), "Q").one(value, Q)
        return _find_reader(self._substance, _host.parameter_name(output)).value(point, False)

    def tau(self) -> float:
        return self._read("Tcrit") / self._read("T")

    def delta(self) -> float:
        return self._read("D") / self._read("rhocrit")

    mole_fractions_liquid = mole_fractions_liquid_double = AnyState.get_mole_fractions
    mole_fractions_vapor = mole_fractions_vapor_double = AnyState.get_mole_fractions
