"""TESPy's engine for one fluid: a metal, or one of the buffer gases."""

from collections.abc import Mapping
from typing import Any

from tespy.tools.fluid_properties.helpers import get_number_of_fluids
from tespy.tools.fluid_properties.wrappers import FluidPropertyWrapper, wrapper_registry

from .._adapter_api import (
    DEFAULT_MODEL,
    AnyBackend,
    Backend,
    BufferGas,
    HostFlash,
    Point,
    Region,
    find_backend,
    find_fluid,
    find_gas,
    mixture_backend_of,
    phase_name,
    registry,
    unwatched,
    value_of,
)
from .._errors import AlkaliError, AlkaliWarning, warn
from ._stack import mixture_in_hand, reporting_connection

RULE = "alkali"
# TESPy's rule that adds volumes, and so suits liquids.
_RULE_FOR_LIQUIDS = "incompressible"
_PAIRS = {"ph": ("p", "h"), "ps": ("p", "s"), "Tp": ("T", "p"), "pQ": ("p", "Q"), "TQ": ("T", "Q")}
# In Pa. TESPy keeps its trial pressures above it.
_LOWEST_GAS_PRESSURE = 1e-3
_PHASES = {"liquid": "l", "twophase": "tp", "gas": "g"}


def _metals_in(fluid_data: Mapping[str, Mapping[str, Any]]) -> list[str]:
    present = (name for name, data in fluid_data.items() if data["mass_fraction"] > 0)
    return [
        name
        for name in present
        if isinstance(fluid_data[name]["wrapper"], AlkaliWrapper) and not find_gas(name)
    ]


def _refuse_two_metals() -> None:
    """TESPy's rules for gases would add the two liquids' densities."""
    mixture = mixture_in_hand()
    if mixture is None or mixture.rule == _RULE_FOR_LIQUIDS:
        return
    metals = _metals_in(mixture.fluid_data)
    if len(metals) > 1:
        raise AlkaliError(
            f"{' and '.join(metals)} are in one connection, whose mixing rule {mixture.rule!r} is for gases. "
            'For liquid sodium and potassium use the fluid "NaK", or "NaK-44" for 44 % of potassium by mass. '
            f'For other liquids, mixing_rule="{_RULE_FOR_LIQUIDS}" gives an ideal solution.'
        )


def _warn_of_another_rule(connection: Any) -> None:
    if get_number_of_fluids(connection.fluid_data) == 1 or connection.mixing_rule == RULE:
        return
    if connection.mixing_rule == _RULE_FOR_LIQUIDS and len(_metals_in(connection.fluid_data)) > 1:
        warn(
            "TESPy treats these metals as an ideal solution, whose conduction of heat can be several times "
            "an "
            'alloy\'s, and it does not know where they freeze or boil. For sodium and potassium use "NaK".',
            AlkaliWarning,
        )
        return
    others = [name for name, share in connection.fluid.val.items() if share > 0 and not find_gas(name)]
    advice = (
        f'To mend that, add connection.set_attr(mixing_rule="{RULE}") for one connection of the circuit, '
        "before the network is first solved."
    )
    if len(others) > 1:
        advice = (
            f'Our rule "{RULE}" is for one metal in He, Ne, Ar, Kr, Xe and N2. For other gases, use Cantera.'
        )
    warn(
        f"TESPy's mixing rule {connection.mixing_rule!r} can put the viscosity of a metal in a gas a quarter "
        f"off, and fails near the dew point. {advice}",
        AlkaliWarning,
    )


def warn_of_effectiveness(connection: Any, coldest: float, hottest: float) -> None:
    """An effectiveness counts the heat down to the other inlet's temperature, where we may have no state."""
    exchanger = connection.target
    for side, name in enumerate(("eff_hot", "eff_cold")):
        is_set = any(getattr(getattr(exchanger, each, None), "is_set", False) for each in (name, "eff_max"))
        if is_set and exchanger.inl[side] is connection:
            T = exchanger.inl[1 - side].calc_T()
            if not coldest <= T <= hottest:
                warn(
                    f"{name} of {exchanger.label!r} needs the metal's enthalpy at the other inlet's {T:.5g} "
                    f"K, but this stream is modelled only from {coldest:g} to {hottest:g} K, so the result "
                    "is not that effectiveness. Set a heat flow, a temperature or UA instead.",
                    AlkaliWarning,
                )


def _backend_for(name: str, back_end: str | None) -> Backend:
    """TESPy's back end names a model, or a fluid that stands in for the named one."""
    named = find_fluid(name)
    if back_end in (None, "HEOS"):
        return find_backend(named)
    assert back_end is not None
    other = None if back_end.casefold() in registry().models else registry().fluid(back_end)
    if other and other.symbol != named.symbol:
        raise AlkaliError(f"{other.name} cannot stand in for {named.name}, as it is another metal.")
    return find_backend(other) if other else find_backend(named, back_end)


@wrapper_registry
class AlkaliWrapper(FluidPropertyWrapper):  # type: ignore[misc]
    """TESPy's engine for a metal, as in `fluid={"Cesium": 1}, fluid_engines={"Cesium": AlkaliWrapper}`.

    TESPy makes it and calls its methods. `"yargin-kinetic::Cesium"` picks a model, and
    `f"{variant.name}::Cesium"` other parameters for the metal under its usual name. The engine's key stays
    the bare name. A buffer gas may have this engine too, which gives it the enthalpy that it has in our
    mixtures.

    Parameters
    ----------
    fluid : str
        The metal or the buffer gas.
    back_end : str, optional
        What stood before "::".
    **options
        These are refused, since TESPy drops them when it saves a network.
    """

    def __init__(self, fluid: str, back_end: str | None = None, **options: object) -> None:
        super().__init__(fluid, back_end)
        gas = find_gas(fluid)
        self._backend: AnyBackend
        if gas:
            self._backend, amounts = mixture_backend_of({fluid: 1.0}, DEFAULT_MODEL)
            self._set_limits_of_gas(gas)
        else:
            self._backend = liquid = _backend_for(fluid, back_end)
            amounts = []
            self._set_limits_of_metal(liquid)
        if options and options != {"model": self._backend.model.name}:
            raise AlkaliError(
                "AlkaliWrapper takes no options, as TESPy drops them when it saves a network; got "
                f'{options}. Pick a model in the fluid\'s name: "yargin-kinetic::{fluid}".'
            )
        # An alloy's only saturated state is its bubble point.
        self._saturated_quality = 1.0 if self._backend.has_vapour else 0.0
        self._flashes = {
            key: HostFlash(self._backend, *pair, amounts=amounts)
            for key, pair in _PAIRS.items()
            if pair in self._backend.pairs
        }

    def _set_limits_of_metal(self, backend: Backend) -> None:
        fluid = backend.fluid
        self._T_min = fluid.melting_point
        self._T_max = backend.ranges.hottest
        self._p_min = backend.curve.triple_pressure
        self._p_max = backend.ranges.highest_pressure
        self._molar_mass = fluid.molar_mass
        # TESPy takes these as the top of the dome, and the model's ends below the critical point.
        self._T_crit = fluid.limits.liquid_temperature
        self._p_crit = backend.curve.dome_pressure
        if not backend.has_vapour:
            self._have_no_dome()

    def _set_limits_of_gas(self, gas: BufferGas) -> None:
        self._T_min, self._T_max, self._p_max = self._backend.ranges
        self._p_min = _LOWEST_GAS_PRESSURE
        self._molar_mass = gas.molar_mass
        self._have_no_dome()

    def _have_no_dome(self) -> None:
        """Without one, TESPy asks for no saturated state of its own accord."""
        self._T_crit = 0.0
        self._p_crit = 0.0

    def __repr__(self) -> str:
        return f"<AlkaliWrapper of {self._backend.subject} ({self._backend.model.name})>"

    def _point(self, pair: str, a: float, b: float) -> Point:
        if pair not in self._flashes:
            raise AlkaliError(f"{self.fluid} is modelled only as a gas, and so has no saturated state.")
        if pair == "Tp":
            return self._flashes[pair].one(a, b)
        # The solver's trial values of h and s often lie near saturation, and are none of the user's states.
        with unwatched():
            return self._flashes[pair].one(a, b)

    def _quietly(self, name: str, pair: str, a: float, b: float) -> float:
        """The solver's trial states are not the user's, so they raise but do not warn."""
        return value_of(self._backend, name, self._point(pair, a, b), warns=False)

    def _entropy(self, pair: str, a: float, b: float) -> float:
        """TESPy asks this of every solved connection, pure or mixed, which makes it the place to warn."""
        if (connection := reporting_connection()) and not find_gas(self.fluid):
            _warn_of_another_rule(connection)
            warn_of_effectiveness(connection, self._T_min, self._T_max)
        return value_of(self._backend, "s", self._point(pair, a, b), warns=connection is not None)

    def _transport(self, name: str, pair: str, a: float, b: float) -> float:
        return value_of(self._backend, name, self._point(pair, a, b))

    def phase_ph(self, p: float, h: float) -> str:
        """ "l", "tp" or "g", from p in Pa and h in J/kg."""
        point = self._point("ph", p, h)
        value_of(self._backend, "h", point)
        return _PHASES[phase_name(self._backend.region_of(point))]

    def Q_ph(self, p: float, h: float) -> float:
        """The quality, from p in Pa and h in J/kg. It is 0 for liquid and 1 for gas, as in TESPy."""
        point = self._point("ph", p, h)
        if self._backend.region_of(point) is Region.VAPOUR:
            return 1.0
        _, _, marked_quality = point
        return max(marked_quality, 0.0)

    def _is_below_T_critical(self, T: float) -> bool:
        return bool(self._T_crit > T)

    def isentropic(self, p_1: float, h_1: float, p_2: float) -> float:
        """The enthalpy in J/kg at p_2 in Pa, with the entropy of p_1 in Pa and h_1 in J/kg."""
        return self.h_ps(p_2, self.s_ph(p_1, h_1))

    def p_sat(self, T: float) -> float:
        """The saturation pressure in Pa, from T in K."""
        return self.p_sat_TQ(T, self._saturated_quality)

    def T_sat(self, p: float) -> float:
        """The saturation temperature in K, from p in Pa."""
        return self._quietly("T", "pQ", p, self._saturated_quality)

    def p_sat_TQ(self, T: float, Q: float) -> float:
        """The saturation pressure in Pa, from T in K and the quality Q."""
        return self._quietly("p", "TQ", T, Q)

    def T_ph(self, p: float, h: float) -> float:
        """The temperature in K, from p in Pa and h in J/kg."""
        return self._quietly("T", "ph", p, h)

    def T_ps(self, p: float, s: float) -> float:
        """The temperature in K, from p in Pa and s in J/(kg K)."""
        return self._quietly("T", "ps", p, s)

    def h_pT(self, p: float, T: float) -> float:
        """The enthalpy in J/kg, from p in Pa and T in K."""
        _refuse_two_metals()
        return self._quietly("h", "Tp", T, p)

    def h_ps(self, p: float, s: float) -> float:
        """The enthalpy in J/kg, from p in Pa and s in J/(kg K)."""
        return self._quietly("h", "ps", p, s)

    def h_pQ(self, p: float, Q: float) -> float:
        """The enthalpy in J/kg, from p in Pa and the quality Q."""
        return self._quietly("h", "pQ", p, Q)

    def h_QT(self, Q: float, T: float) -> float:
        """The enthalpy in J/kg, from the quality Q and T in K."""
        return self._quietly("h", "TQ", T, Q)

    def s_ph(self, p: float, h: float) -> float:
        """The entropy in J/(kg K), from p in Pa and h in J/kg."""
        return self._entropy("ph", p, h)

    def s_pT(self, p: float, T: float) -> float:
        """The entropy in J/(kg K), from p in Pa and T in K."""
        return self._entropy("Tp", T, p)

    def s_QT(self, Q: float, T: float) -> float:
        """The entropy in J/(kg K), from the quality Q and T in K."""
        return self._entropy("TQ", T, Q)

    def d_ph(self, p: float, h: float) -> float:
        """The density in kg/m³, from p in Pa and h in J/kg."""
        return self._quietly("rho", "ph", p, h)

    def d_pT(self, p: float, T: float) -> float:
        """The density in kg/m³, from p in Pa and T in K."""
        return self._quietly("rho", "Tp", T, p)

    def d_QT(self, Q: float, T: float) -> float:
        """The density in kg/m³, from the quality Q and T in K."""
        return self._quietly("rho", "TQ", T, Q)

    def viscosity_ph(self, p: float, h: float) -> float:
        """The viscosity in Pa s, from p in Pa and h in J/kg."""
        return self._transport("viscosity", "ph", p, h)

    def viscosity_pT(self, p: float, T: float) -> float:
        """The viscosity in Pa s, from p in Pa and T in K."""
        return self._transport("viscosity", "Tp", T, p)

    def viscosity_pQ(self, p: float, Q: float) -> float:
        """The viscosity in Pa s, from p in Pa and the quality Q."""
        return self._transport("viscosity", "pQ", p, Q)

    def conductivity_ph(self, p: float, h: float) -> float:
        """The conductivity in W/(m K), from p in Pa and h in J/kg."""
        return self._transport("conductivity", "ph", p, h)

    def conductivity_pT(self, p: float, T: float) -> float:
        """The conductivity in W/(m K), from p in Pa and T in K."""
        return self._transport("conductivity", "Tp", T, p)
