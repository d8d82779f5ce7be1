"""The published equations, evaluated in SI. Their forms and sources are in data/reference/published.json."""

import numpy as np

from .._constants import ATMOSPHERE, R
from .._physics.gibbs import polynomial
from .._types import Array, Real
from .reference import handbook, published


def alcock_pressure(symbol: str, T: Array, of_solid: bool = False) -> Array:
    a, b, c = published(symbol)["alcock_solid" if of_solid else "alcock"]
    return np.asarray(ATMOSPHERE * 10 ** (a + b / T + c * np.log10(T)))


def hill_gotoh_pressure(symbol: str) -> tuple[Array, Array]:
    """T over its range, and p. Both are empty for a metal that they did not measure."""
    figures = published(symbol).get("hill_gotoh")
    if not figures:
        return np.empty(0), np.empty(0)
    low, high = figures["range_K"]
    a, b, c, d, e = figures["terms"]
    T = np.linspace(low, high, 30)
    return T, 10 ** (a + b / T + c * np.log10(T) + d * T + e * T**2)


def saturated_liquid(symbol: str, quantity: str, T: Array) -> Array:
    """Ohse's, or Blairs's speed of sound. The heat capacity is molar."""
    c = published(symbol)["liquid"][quantity]
    values: Real
    match quantity:
        case "density":
            values = 1e3 * polynomial(c, T / 1000)
        case "viscosity":
            values = np.exp(c[0] + c[1] * np.log(T) + c[2] / T)
        case "vapour_pressure":
            values = 1e6 * np.exp(c[0] + c[1] / T + c[2] * np.log(T))
        case "conductivity":
            values = polynomial(c[:3], T) + c[3] * np.sqrt(T)
        case "surface_tension":
            values = 1e-3 * (c[0] + c[1] * (T + c[2]))
        case _:
            values = polynomial(c, T)
    return np.asarray(values)


def nasa_liquid_cp(symbol: str, T: Array) -> Array:
    """cp = R Σ a_k T^(k - 2) in J/(mol K), by NASA Glenn's fit to the calorimetric tables."""
    cp = np.full(T.shape, np.nan)
    for low, high, *terms in published(symbol)["nasa_liquid_cp"]:
        cp = np.where((low <= T) & (high >= T), R * polynomial(terms, T) / T**2, cp)
    return cp


def liquid_densities(symbol: str, melting_point: float, highest: float) -> dict[str, tuple[Array, Array]]:
    """T and density every 25 K from each compilation."""
    figures = published(symbol)
    T = np.arange(figures["liquid"].get("density_from_K", melting_point), highest + 1, 25.0)
    densities = {"Ohse": (T, saturated_liquid(symbol, "density", T))}
    if crc := figures.get("crc_density"):
        cold = np.arange(crc["from_K"], crc["to_K"], 25.0)
        # CRC's melting point of Rb is 0.02 K below CODATA's, where our liquid starts.
        densities["CRC"] = (
            np.maximum(cold, melting_point),
            crc["kg_m3"] + crc["slope"] * (cold - crc["from_K"]),
        )
    return densities


def _from_gibbs_energy_function(terms: Array, energy: float, T: Array) -> tuple[Array, Array, Array]:
    f0, f, f_2, f_1, f1, f2, f3 = terms
    c = T / 10_000
    powers = [(-2, f_2), (-1, f_1), (1, f1), (2, f2), (3, f3)]
    phi = f0 + f * np.log(c) + sum(a * c**n for n, a in powers)
    heat = energy + T * (f + sum(n * a * c**n for n, a in powers))
    return (energy / T - phi) / R, heat, f + sum(n * (n + 1) * a * c**n for n, a in powers)


def two_range_dissociation(symbol: str, T: Array) -> tuple[Array, Array, Array]:
    """Δg/RT, ΔH and Δcp of M2 = 2 M from the two ranges of DD22 eqs. 18 and 53, which do not quite meet."""
    figures = published(symbol)["dissociation"]
    terms = np.where((figures["switch_K"] >= T)[:, None], figures["below"], figures["above"]).T
    return _from_gibbs_energy_function(terms, figures["energy_J_mol"], T)


def handbook_dissociation(name: str, T: Array) -> tuple[Array, Array, Array]:
    figures = handbook(name)
    assert figures
    terms = 2 * np.array(figures["atom"]) - figures["dimer"]
    return _from_gibbs_energy_function(terms, figures["energy_J_mol"], T)


def handbook_pressure(name: str, T: Array) -> Array:
    figures = handbook(name)
    assert figures
    a, b, c, d, e, f = figures["vapour_pressure"]
    return np.asarray(ATMOSPHERE * 10 ** (a + b / T + c * np.log10(T) + d * T + e * np.exp(f / T)))
