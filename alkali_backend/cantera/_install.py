"""Puts a model into a Solution's native transport, and tells whether it is still there."""

import hashlib
import math
from typing import Any

import cantera as ct

from .._constants import R
from .._core import (
    DEFAULT_MODEL,
    Fluid,
    FluidLike,
    ModelLike,
    TransportModel,
    find_backend,
    fluid_file_text,
    fluid_from_text,
    gibbs,
)
from .._errors import AlkaliError, AlkaliWarning, warn
from ._polynomials import buffer_polynomials, fit_polynomials
from ._species import RECORD, buffer_gases, fluid_of, indices_of, metal_indices, records

MIXTURE_AVERAGED = "mixture-averaged"
# Cantera's transport models that read our polynomials, and what each does otherwise.
_CAVEATS = {
    MIXTURE_AVERAGED: "",
    "multicomponent": (
        "works out its own conductivity from the model's viscosity and diffusion, which can be 15 % from the "
        "model's"
    ),
    "unity-Lewis-number": "does not take its diffusion from the alkali model",
}
_K_TOLERANCE = 0.05


class TransportWarning(AlkaliWarning):
    """Cantera uses, or may have used, other transport than the model's."""


def model_of(gas: Any, fluid: Fluid, given: "ModelLike | None") -> TransportModel:
    recorded = records(gas).get(fluid.symbol, {}).get("model", DEFAULT_MODEL)
    return find_backend(fluid, recorded if given is None else given).model


def require_transport_data(species: list[Any]) -> None:
    if missing := [each.name for each in species if each.transport is None]:
        raise AlkaliError(
            f"No transport data for the species {', '.join(missing)}: give each a `transport` entry with its "
            "Lennard-Jones parameters, or leave it out of the phase."
        )


def _digest(gas: Any, atom: int, dimer: int) -> str:
    polynomials = [ct.Solution.get_binary_diff_coeffs_polynomial(gas, atom, dimer)]
    for k in (atom, dimer):
        polynomials += [
            ct.Solution.get_viscosity_polynomial(gas, k),
            ct.Solution.get_thermal_conductivity_polynomial(gas, k),
        ]
    return "sha256-" + hashlib.sha256(b"".join(each.tobytes() for each in polynomials)).hexdigest()[:16]


def reads_polynomials(transport_model: str) -> bool:
    return transport_model in _CAVEATS


def warn_if_ignored(transport_model: str) -> None:
    caveat = _CAVEATS.get(transport_model, "takes nothing from the alkali model")
    if caveat and transport_model != "none":
        warn(
            f"Cantera's {transport_model} transport {caveat}. Only {MIXTURE_AVERAGED} takes all three "
            "properties.",
            TransportWarning,
        )


def _covers_all_species(gas: Any) -> bool:
    """`add_species` does not extend the transport object."""
    try:
        ct.Solution.get_viscosity_polynomial(gas, gas.n_species - 1)
    except ct.CanteraError:
        return False
    return True


def write_polynomials(gas: Any, fluid: Fluid, model: TransportModel) -> None:
    if not _covers_all_species(gas):
        for name in ("none", gas.transport_model):
            ct.Solution.transport_model.__set__(gas, name)
    atom, dimer = metal = metal_indices(gas, fluid)
    fitted = fit_polynomials(fluid, model)
    for k, viscosity, conductivity in zip(metal, fitted.viscosity, fitted.conductivity, strict=True):
        ct.Solution.set_viscosity_polynomial(gas, k, viscosity)
        ct.Solution.set_thermal_conductivity_polynomial(gas, k, conductivity)
    pairs = dict(zip([(atom, atom), metal, (dimer, dimer)], fitted.diffusion, strict=True))
    for name, entry in buffer_gases().items():
        for j in indices_of(gas, entry["composition"]):
            pairs |= zip([(atom, j), (dimer, j)], buffer_polynomials(fluid, model, name), strict=True)
    for pair, polynomial in pairs.items():
        ct.Solution.set_binary_diff_coeffs_polynomial(gas, *sorted(pair), polynomial)
    record = {"fluid": fluid_file_text(fluid), "model": model.name, "digest": _digest(gas, atom, dimer)}
    gas.update_user_data({RECORD: records(gas) | {fluid.symbol: record}})


def warn_of_other_equilibrium(gas: Any, fluid: Fluid) -> None:
    T = 1000.0
    atom, dimer = (gas.species(k).thermo for k in metal_indices(gas, fluid))
    g = 2 * (atom.h(T) - T * atom.s(T)) - (dimer.h(T) - T * dimer.s(T))
    ours = gibbs.StandardState(fluid.dissociation.gibbs_series, T).g_over_RT
    ratio = math.exp(ours - g / (1000 * R * T)) * atom.reference_pressure / ct.one_atm
    if abs(ratio - 1) > _K_TOLERANCE:
        warn(
            f"This phase's dissociation constant at {T:g} K is {ratio:.3g} times the one that the transport "
            f"of {fluid.name} was fitted with. Take both species from {fluid.name.lower()}.yaml.",
            TransportWarning,
        )


def _gas_of(target: object) -> Any:
    gas: Any = target.gas if isinstance(target, ct.FlameBase) else target
    if type(gas).__module__.startswith("cantera.with_units"):
        gas = gas._phase
    if not isinstance(gas, ct.Solution):
        raise AlkaliError(
            f"Expected a Cantera Solution or a flame, not {type(target).__module__}.{type(target).__name__}."
        )
    return gas


def install_transport(gas: Any, fluid: "FluidLike | None" = None, model: "ModelLike | None" = None) -> None:
    """Make Cantera's solvers use the model for the metal in a Solution, or in a flame's.

    The fluid and the model default to those that the phase was made or last installed with. Diffusion in
    He, Ar and N2 is set too; other species keep their Lennard-Jones values.
    """
    gas = _gas_of(gas)
    found = fluid_of(gas, fluid)
    chosen = model_of(gas, found, model if model is not None else getattr(gas, "model", None))
    warn_of_other_equilibrium(gas, found)
    require_transport_data(gas.species())
    if gas.transport_model == "none":
        gas.transport_model = MIXTURE_AVERAGED
    if not reads_polynomials(gas.transport_model):
        raise AlkaliError(
            f"Cantera's {gas.transport_model} transport cannot hold the model; use {MIXTURE_AVERAGED}."
        )
    warn_if_ignored(gas.transport_model)
    # Our own Solution must also learn what it now holds.
    getattr(type(gas), "_install", write_polynomials)(gas, found, chosen)


def has_transport(gas: Any) -> bool:
    """Whether Cantera's solvers would use the installed model for this Solution or flame. Changes nothing."""
    gas = _gas_of(gas)
    recorded = records(gas).values()
    return (
        gas.transport_model == MIXTURE_AVERAGED
        and bool(recorded)
        and _covers_all_species(gas)
        and all(
            record.get("digest") == _digest(gas, *metal_indices(gas, fluid_from_text(record["fluid"])))
            for record in recorded
        )
    )
