"""Makes the parameter file of liquid NaK from our sodium and potassium, and the figures in data/nak.json."""

import re
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from .._constants import ATMOSPHERE, AVOGADRO, R
from .._errors import UnknownNameError
from .._parameters.bibliography import cited_in
from .._parameters.check import ALLOY_FORMAT
from .._parameters.file import load_fluid
from .._parameters.fluid import Fluid
from .._parameters.sections import ALLOY_SECTIONS
from .._physics import liquid_transport
from .._physics.gibbs import TEMPERATURE_SCALE, StandardState, polynomial
from .._physics.phases import Liquid, Vapour
from .._physics.saturation import solve_pressure
from .._types import Array, Real
from .reference import read_json
from .standard_states import rounded

NAME = re.compile(r"(?i)nak(?:[-_ ]?(\d{1,3}(?:[._]\d{1,2})?))?")
# Below this T in K the pure liquids are frozen or nearly so, and their curves are continued straight.
_COLDEST_PURE = 450.0
# The T in K at which h and s are taken from the pure liquids'.
_ANCHOR = 700.0
_CALORIE = 4184.0
# A mole of a close-packed liquid's surface has the area of this times N_A^(1/3) v^(2/3).
_PACKING = 1.09


@cache
def _data() -> Any:
    return read_json("nak.json")


def symbol_of(name: str) -> str | None:
    """Such as "NaK-44", for any spelling of a composition. None if the name is none of NaK."""
    named = NAME.fullmatch(name)
    if not named:
        return None
    eutectic = _data()["eutectic"]["percent"]
    percent = float(named[1].replace("_", ".")) if named[1] else eutectic
    return f"NaK-{round(eutectic) if percent == eutectic else percent:g}".replace(".", "_")


def _continued(values: Callable[[Array], Real], T: Array) -> Array:
    """A pure liquid's curve, with its tangent below `_COLDEST_PURE`."""
    warm = np.maximum(T, _COLDEST_PURE)
    return np.asarray(values(warm) + (T - warm) * (values(warm + 1) - values(warm)))


def _polynomial_fit(T: Array, values: Array, degree: int) -> list[float]:
    return list(rounded(np.polyfit(T / TEMPERATURE_SCALE, values, degree)[::-1]))


class _Nak:
    """Values are per mole of atoms, and at 1 atm. Pairs are sodium's and then potassium's."""

    def __init__(self, sodium: Fluid, potassium: Fluid, percent: float) -> None:
        self._pure = sodium, potassium
        moles = np.array([100 - percent, percent]) / [each.molar_mass for each in self._pure]
        self._fractions = moles / moles.sum()
        # x (1 - x), by which every effect of mixing goes.
        self._unlike = float(self._fractions.prod())
        self.molar_mass = float(100 / moles.sum())

    def _each(self, value: Callable[[Fluid, Array], Real], T: Array) -> Array:
        return np.array([_continued(partial(value, fluid), T) for fluid in self._pure])

    def _volumes(self, T: Array) -> Array:
        return 1 / self._each(lambda fluid, T: 1 / Liquid(fluid._gibbs, T, ATMOSPHERE).v, T)

    def density(self, T: Array) -> Array:
        volume = self._fractions @ self._volumes(T) * (1 - _data()["contraction"] * self._unlike)
        return np.asarray(self.molar_mass / volume)

    def log_compressibility(self, T: Array) -> Array:
        """Of the mean by volume."""
        pure = self._each(
            lambda fluid, T: polynomial(fluid._gibbs.log_compressibility, T / TEMPERATURE_SCALE), T
        )
        volumes = self._volumes(T)
        return np.asarray(np.log(self._fractions @ (volumes * np.exp(pure)) / (self._fractions @ volumes)))

    def ideal_cp(self, T: Array) -> Array:
        return np.asarray(self._fractions @ self._each(lambda f, T: StandardState(f._gibbs.liquid, T).cp, T))

    def _excess_terms(self, T: Real) -> tuple[Real, Real]:
        """Zhang's L0 and L1."""
        first, second = (level + slope * T for level, slope in _data()["excess_gibbs"])
        return first, second

    def _gibbs_of_mixing(self, T: float) -> float:
        first, second = self._excess_terms(T)
        excess = self._unlike * (first + second * (2 * self._fractions[1] - 1))
        return float(excess + R * T * self._fractions @ np.log(self._fractions))

    def gibbs_series(self, T: Array, cp: Array) -> list[float]:
        """With this cp, and at `_ANCHOR` the h and s of the pure liquids and their mixing."""
        series = [0.0, 0.0, *_polynomial_fit(T, cp / R, 4)]
        pure = [StandardState(each._gibbs.liquid, _ANCHOR) for each in self._pure]
        # The Gibbs energy of mixing is straight in T, so its value at 0 K is the heat of mixing.
        h = self._fractions @ [each.h for each in pure] + self._gibbs_of_mixing(0.0)
        g_over_RT = self._fractions @ [each.g_over_RT for each in pure] + self._gibbs_of_mixing(_ANCHOR) / (
            R * _ANCHOR
        )
        free = StandardState(series, _ANCHOR)
        series[0] = (h - free.h) / (R * TEMPERATURE_SCALE)
        series[1] = free.g_over_RT + series[0] * TEMPERATURE_SCALE / _ANCHOR - g_over_RT
        return list(rounded(series))

    def _activities(self, T: Array) -> Array:
        """By Redlich and Kister's formulas for the two terms."""
        sodium, x = self._fractions
        first, second = self._excess_terms(T)
        excess = [x**2 * (first + second * (4 * x - 3)), sodium**2 * (first + second * (4 * x - 1))]
        return np.asarray(self._fractions[:, None] * np.exp(np.array(excess) / (R * T)))

    def bubble_pressure(self, T: Array) -> Array:
        """p = Σ a_i p1_i + (Σ a_i √p2_i)², from each pure vapour's pressures of atoms p1 and dimers p2.

        The square holds Na2, K2 and KNa, whose constant is twice the geometric mean of the other two.
        """
        vapours = [Vapour(each._gibbs, T, solve_pressure(each._gibbs, T)) for each in self._pure]
        atoms = np.array([each.p * each.atom_fraction for each in vapours])
        dimers = np.array([each.p * each.x for each in vapours])
        activities = self._activities(T)
        return np.asarray((activities * atoms).sum(axis=0) + (activities * np.sqrt(dimers)).sum(axis=0) ** 2)

    def viscosity_coefficients(self) -> list[float]:
        """Of the geometric mean by moles."""
        pure = [
            fluid.measured_liquid_viscosity.coefficients
            for fluid in self._pure
            if fluid.measured_liquid_viscosity
        ]
        return list(rounded(self._fractions @ np.array(pure)))

    def conductivity(self, T: Array) -> Array:
        """Nordheim's rule, with Wiedemann and Franz's law."""
        level, fading = _data()["thermal_scattering"]
        scattering = self._unlike * (level - fading / T) / (_data()["lorenz_number"] * T)
        return np.asarray(
            1 / (self._fractions @ (1 / self._each(liquid_transport.conductivity, T)) + scattering)
        )

    def resistivity(self, T: Array) -> Array:
        """Nordheim's rule."""
        pure = self._each(lambda fluid, T: 1 / liquid_transport.electrical_conductivity(fluid, T), T)
        return np.asarray(self._fractions @ pure + _data()["electrical_scattering"] * self._unlike)

    def surface_tension(self, T: Array) -> Array:
        """Butler's equation with one molar area A: exp(-σ A/RT) = Σ x_i exp(-σ_i A/RT)."""
        per_tension = (
            _PACKING * AVOGADRO ** (1 / 3) * (self.molar_mass / self.density(T)) ** (2 / 3) / (R * T)
        )
        pure = self._each(liquid_transport.surface_tension, T)
        return np.asarray(-np.log(self._fractions @ np.exp(-pure * per_tension)) / per_tension)


def _heat_capacity(nak: _Nak, eutectic: _Nak, T: Array) -> Array:
    """The mean of the pure liquids', and what Foust's eutectic has beyond that mean."""
    measured = np.minimum(T, _data()["foust_cp_to_K"])
    foust = _CALORIE * polynomial(_data()["foust_cp"], measured - 273.15) * eutectic.molar_mass
    return np.asarray(nak.ideal_cp(T) + foust - eutectic.ideal_cp(measured))


def _figures(nak: _Nak, eutectic: _Nak, liquidus: float) -> dict[str, dict[str, Any]]:
    """By section, the entries that depend on the composition."""
    hottest = _data()["sections"]["limits"]["liquid_temperature"]
    T = np.linspace(liquidus, hottest, 60)
    t = T / TEMPERATURE_SCALE
    terms = np.column_stack([np.ones(T.size), 1 / t, np.log(t), t])
    resistivity = np.polyfit(np.log10(T / liquidus), np.log10(nak.resistivity(T) / 1e-8), 3)[::-1]
    slope, at_800K = rounded(np.polyfit(T - 800, nak.surface_tension(T), 1))
    reach = {"temperature_range": [liquidus, hottest]}
    return {
        "constants": {"molar_mass": rounded([nak.molar_mass])[0], "melting_point": liquidus},
        "liquid": {"gibbs_series": nak.gibbs_series(T, _heat_capacity(nak, eutectic, T))},
        "bubble_pressure": {
            "coefficients": list(rounded(np.linalg.lstsq(terms, np.log(nak.bubble_pressure(T)))[0]))
        },
        "liquid_density": {"polynomial": _polynomial_fit(T, nak.density(T), 4)},
        "liquid_compressibility": reach | {"polynomial": _polynomial_fit(T, nak.log_compressibility(T), 3)},
        "measured_liquid_viscosity": reach | {"coefficients": nak.viscosity_coefficients()},
        "liquid_conductivity": reach | {"polynomial": _polynomial_fit(T, nak.conductivity(T), 4)},
        "liquid_resistivity": reach | {"first_piece": [liquidus, *rounded(resistivity)]},
        "surface_tension": reach | {"value_at_800K": at_800K, "slope": slope},
    }


def nak(symbol: str, sodium: Fluid, potassium: Fluid) -> Fluid:
    """The alloy of a composition that `symbol_of` gave."""
    data = _data()
    of_eutectic = data["eutectic"]["percent"]
    is_eutectic = symbol == symbol_of("NaK")
    percent = of_eutectic if is_eutectic else float(symbol.removeprefix("NaK-").replace("_", "."))
    least, most = data["range_percent"]
    if not least <= percent <= most:
        raise UnknownNameError(
            f"{symbol} is not modelled. The number is the per cent of potassium by mass, from {least} to "
            f"{most}, and the eutectic is NaK-78."
        )
    liquidus = round(float(np.interp(percent, *np.transpose(data["liquidus"]))), 2)
    figures = _figures(_Nak(sodium, potassium, percent), _Nak(sodium, potassium, of_eutectic), liquidus)
    cited = cited_in(section["source"] for section in data["sections"].values())
    document = {
        "format_version": ALLOY_FORMAT,
        "name": "NaK" if is_eutectic else symbol,
        "symbol": symbol,
        "cas": data["cas"],
        "aliases": [symbol] if is_eutectic else [],
        "references": [{"key": key, "citation": text} for key, text in cited.items()],
    }
    for name, record in ALLOY_SECTIONS.items():
        entries = data["sections"][name] | figures.get(name, {})
        document[name] = {"source": entries.pop("source")}
        document[name] |= {
            key: {"value": each, "unit": record._entries[key].unit} for key, each in entries.items()
        }
    return load_fluid(document)
