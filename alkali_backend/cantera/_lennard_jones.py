"""The Lennard-Jones parameters with which stock Cantera comes nearest to a model."""

from typing import Any

import cantera as ct
import numpy as np
from scipy.optimize import least_squares

from .._adapter_api import Fluid, TransportModel, collisions, frozen_part
from .._types import Array
from ._polynomials import largest_dimer_fraction

# Conductivity has the tighter promise; diffusion is kept near enough to be of use.
_WEIGHTS = np.array([1 / 7, 1 / 5, 1 / 12]) * 100
_fits: dict[tuple[str, bytes], Array] = {}


def temperatures(fluid: Fluid, model: TransportModel) -> Array:
    return np.linspace(*model.temperature_range(fluid), 14)


def transport_entries(parameters: Array) -> list[dict[str, Any]]:
    """From the atom's and the dimer's diameter in Å and well depth in K."""
    atom, dimer = (
        {"diameter": size, "well-depth": depth} for size, depth in parameters.reshape(2, 2).tolist()
    )
    return [
        {"model": "gas", "geometry": "atom", **atom},
        {"model": "gas", "geometry": "linear", **dimer, "rotational-relaxation": 0.1},
    ]


def stock_gas(species: list[dict[str, Any]]) -> Any:
    listed = [ct.Species.from_dict(each) for each in species]
    return ct.Solution(thermo="ideal-gas", species=listed, transport_model="mixture-averaged")


def _states(fluid: Fluid, model: TransportModel) -> tuple[Array, Array, Array]:
    """T, the dimer fraction, and the model's η, λ_frozen and p D12 along a last axis."""
    fractions = np.linspace(0, largest_dimer_fraction(fluid), 5)
    T, x = (each.ravel() for each in np.meshgrid(temperatures(fluid, model), fractions))
    ours = (
        model.viscosity(fluid, T, x),
        frozen_part(model, fluid, T, x),
        model.pressure_times_diffusion(fluid, T),
    )
    return T, x, np.column_stack(ours)


def deviations(gas: Any, fluid: Fluid, model: TransportModel) -> Array:
    """Of η, λ_frozen and D12 along a last axis, for a gas whose first species are the atom and the dimer."""
    T, x, ours = _states(fluid, model)
    stock = []
    for temperature, fraction in zip(T, x, strict=True):
        gas.TPX = temperature, 1.0, np.pad([1 - fraction, fraction], (0, gas.n_species - 2))
        stock.append((gas.viscosity, gas.thermal_conductivity, gas.binary_diff_coeffs[0, 1]))
    return np.asarray(np.array(stock) / ours - 1)


def fit(species: list[dict[str, Any]], fluid: Fluid, model: TransportModel) -> list[dict[str, Any]]:
    """The atom and the dimer with their `transport` entries added."""

    def with_transport(parameters: Array) -> list[dict[str, Any]]:
        return [
            each | {"transport": entry}
            for each, entry in zip(species, transport_entries(parameters), strict=True)
        ]

    def residuals(logarithms: Array) -> Array:
        errors = deviations(stock_gas(with_transport(np.exp(logarithms))), fluid, model) * _WEIGHTS
        # Cubes, so that the fit works on the largest errors.
        return np.ravel(errors**3)

    # Most of a fluid's variants have the same transport, and so the same fit.
    key = fluid.symbol, np.column_stack(_states(fluid, model)).tobytes()
    if key not in _fits:
        atom, dimer = (0.8e10 * each for each in collisions.diameters(fluid, model))
        start = np.log([atom, 800, dimer, 1500])
        bounds = np.log([[1, 50, 1, 50], [50, 2500, 50, 2500]])
        best = least_squares(residuals, start, bounds=bounds, diff_step=1e-4, ftol=1e-5, max_nfev=40).x
        _fits[key] = np.array([float(f"{each:.3g}") for each in np.exp(best)])
    return with_transport(_fits[key])
