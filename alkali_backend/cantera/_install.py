"""Puts the models into a Solution's native transport, and tells whether they are still there."""

import hashlib
import math
from collections.abc import Iterable
from itertools import combinations_with_replacement, product
from typing import Any

import cantera as ct

from .._adapter_api import Backend, collisions, fluid_file_text, gibbs
from .._constants import R
from .._errors import AlkaliError, AlkaliWarning, warn
from .._types import Array
from . import _polynomials as fits
from ._compound_transport import compound_transport
from ._paths import source_of
from ._species import RECORD, Contents, Metal, all_species, contents, models_by_digest, records

MIXTURE_AVERAGED = "mixture-averaged"
MULTICOMPONENT = "multicomponent"
# Cantera's transport models that take all that they need from our polynomials.
WHOLE_MODELS = (MIXTURE_AVERAGED, MULTICOMPONENT, "ionized-gas")
# This one takes η and λ, but no diffusion.
_UNITY_LEWIS = "unity-Lewis-number"
# How far a phase's dissociation constant may be from ours without a warning.
_K_TOLERANCE = 0.05
ELECTRICAL = ("electrical_conductivity", "mobilities")
_native = ct.Solution


class TransportWarning(AlkaliWarning):
    """Cantera uses, or may have used, transport that is far from the model's."""


def reads_polynomials(transport_model: str) -> bool:
    return transport_model in WHOLE_MODELS or transport_model == _UNITY_LEWIS


def warn_if_ignored(transport_model: str) -> None:
    if transport_model not in (*WHOLE_MODELS, "none"):
        loss = "its diffusion coefficients" if transport_model == _UNITY_LEWIS else "anything"
        warn(
            f"Cantera's {transport_model} transport does not take {loss} from the alkali model. Use "
            f"{MIXTURE_AVERAGED}, {MULTICOMPONENT} or ionized-gas transport.",
            TransportWarning,
        )


def require_transport_data(species: Iterable[Any]) -> None:
    if missing := [each.name for each in species if each.transport is None]:
        raise AlkaliError(
            f"No transport data for the species {', '.join(missing)}: give each a `transport` entry with its "
            "Lennard-Jones parameters, or leave it out of the phase."
        )


def own_species(backend: Backend) -> list[Any]:
    """The atom, the dimer, the ion and the electron, as our mechanism has them."""
    source = source_of(backend.fluid, backend.model)
    listed = ct.Solution(**source, name="ionized", transport_model="none").species()
    return [*listed[:2], *listed[-2:]]


def supply_transport_data(gas: Any, found: Contents) -> None:
    """Gives Lennard-Jones parameters to those of the metals' species and compounds that have none."""
    for metal in found.metals:
        positions = [*metal[1:], found.electron if metal.ion is not None else None]
        if any(k is not None and gas.species(k).transport is None for k in positions):
            for k, ours in zip(positions, own_species(metal.backend), strict=True):
                if k is not None and gas.species(k).transport is None:
                    gas.species(k).transport = ours.transport
    for each, metal in product(all_species(gas), found.metals):
        if each.transport is None and metal.backend.fluid.symbol in each.composition:
            each.transport = compound_transport(metal.backend, each.composition)


def metals_without_chemistry(gas: Any, found: Contents) -> list[str]:
    """The symbols of those that meet oxygen or water in this phase, but have no compound in it."""
    elements = [each.composition.keys() - {"E"} for each in all_species(gas)]
    if {"O"} not in elements and {"O", "H"} not in elements:
        return []
    symbols = (metal.backend.fluid.symbol for metal in found.metals)
    return [symbol for symbol in symbols if not any(symbol in each and len(each) > 1 for each in elements)]


def warn_of_missing_chemistry(gas: Any, found: Contents) -> None:
    if symbols := metals_without_chemistry(gas, found):
        warn(
            f"This phase holds {' and '.join(symbols)} with oxygen or water, but none of the metal's "
            "compounds. In a flame most of it is hydroxide, so the share of atoms will be far too high. "
            f'alkali_backend.cantera.seeded(mechanism, "{symbols[0]}") adds that chemistry.',
            AlkaliWarning,
        )


def warn_of_electrical_transport(name: str) -> None:
    warn(
        f"`{name}` does not come from the alkali model here. It rests on Cantera's own assumptions, such as "
        "one fixed mobility of the electrons. For ours, pass an alkali_backend.cantera.Solution to "
        "alkali_backend.plasma.electrons.",
        TransportWarning,
    )


def digest(gas: Any, metal: Metal) -> str:
    polynomials = [_native.get_binary_diff_coeffs_polynomial(gas, metal.atom, metal.neutrals[-1])]
    for k in metal.neutrals:
        polynomials += [
            _native.get_viscosity_polynomial(gas, k),
            _native.get_thermal_conductivity_polynomial(gas, k),
        ]
    return "sha256-" + hashlib.sha256(b"".join(each.tobytes() for each in polynomials)).hexdigest()[:16]


def covers_all_species(gas: Any) -> bool:
    """`add_species` does not extend the transport object."""
    try:
        _native.get_viscosity_polynomial(gas, gas.n_species - 1)
    except ct.CanteraError:
        return False
    return True


def was_rebuilt(gas: Any, metal: Metal) -> bool:
    """Whether Cantera has made its transport anew. Its own collision integrals are not constants, as ours
    are.
    """
    return bool(_native.get_collision_integral_polynomials(gas, metal.atom, metal.atom)[0][1:].any())


def is_in_place(gas: Any, found: Contents) -> bool:
    """For a plain phase that has been given the model."""
    return reads_polynomials(gas.transport_model) and not any(was_rebuilt(gas, each) for each in found.metals)


def _write_species(gas: Any, k: int, viscosity: Array, conductivity: Array) -> None:
    _native.set_viscosity_polynomial(gas, k, viscosity)
    _native.set_thermal_conductivity_polynomial(gas, k, conductivity)


def _write_pair(gas: Any, i: int, j: int, diffusion: Array, ratios: tuple[float, float, float]) -> None:
    _native.set_binary_diff_coeffs_polynomial(gas, min(i, j), max(i, j), diffusion)
    _native.set_collision_integral_polynomial(
        gas, min(i, j), max(i, j), *fits.collision_polynomials(ratios), True
    )


def _write_metal(gas: Any, metal: Metal, found: Contents) -> None:
    fluid, model = metal.backend.fluid, metal.backend.model
    fitted = fits.fit_polynomials(fluid, model, metal.dimer is not None)
    for curves in zip(metal.neutrals, fitted.viscosity, fitted.conductivity, strict=False):
        _write_species(gas, *curves)
    for (i, j), curve in zip(
        combinations_with_replacement(metal.neutrals, 2), fitted.diffusion, strict=False
    ):
        _write_pair(gas, i, j, curve, collisions.metal_ratios())
    for j, buffer in found.gases.items():
        ratios = collisions.collision_ratios(collisions.diffusion_law(fluid, buffer).exponent)
        for i, curve in zip(metal.neutrals, fits.buffer_polynomials(fluid, model, buffer), strict=False):
            _write_pair(gas, i, j, curve, ratios)
    ratios = collisions.collision_ratios(fluid.buffer_diffusion.exponent)
    known = {*found.gases, *(k for each in found.metals for k in each.neutrals)}
    for j, other in enumerate(all_species(gas)):
        if j not in known and not other.charge:
            size = other.molecular_weight / 1000, other.transport.diameter
            for i, curve in zip(
                metal.neutrals, fits.other_gas_polynomials(fluid, model, *size), strict=False
            ):
                _write_pair(gas, i, j, curve, ratios)


def write_polynomials(gas: Any, found: Contents) -> None:
    """Among other species the buffer gases keep their mechanism's values, which go with its chemistry."""
    if not covers_all_species(gas):
        for name in ("none", gas.transport_model):
            _native.transport_model.__set__(gas, name)
    recorded = records(gas)
    gases = found.gases if found.is_all_ours else {}
    for k, buffer in gases.items():
        _write_species(gas, k, *fits.gas_polynomials(buffer))
    for i, j in combinations_with_replacement(gases, 2):
        ratios = collisions.collision_ratios(collisions.GAS_EXPONENT)
        _write_pair(gas, i, j, fits.gas_pair_polynomial(gases[i], gases[j]), ratios)
    for metal in found.metals:
        _write_metal(gas, metal, found)
        fluid = metal.backend.fluid
        model = metal.backend.model
        mark = digest(gas, metal)
        recorded[fluid.symbol] = {"fluid": fluid_file_text(fluid), "model": model.name, "digest": mark}
        models_by_digest[mark] = model
    gas.update_user_data({RECORD: recorded})


def warn_of_other_equilibrium(gas: Any, backends: Iterable[Backend]) -> None:
    T = 1000.0
    for metal in contents(gas, backends).metals:
        if metal.dimer is None:
            continue
        fluid = metal.backend.fluid
        atom, dimer = (gas.species(k).thermo for k in metal.neutrals)
        g = 2 * (atom.h(T) - T * atom.s(T)) - (dimer.h(T) - T * dimer.s(T))
        ours = gibbs.StandardState(fluid.dissociation.gibbs_series, T).g_over_RT
        ratio = math.exp(ours - g / (1000 * R * T)) * atom.reference_pressure / ct.one_atm
        if abs(ratio - 1) > _K_TOLERANCE:
            warn(
                f"This phase's dissociation constant at {T:g} K is {ratio:.3g} times the one that the "
                f"transport of {fluid.name} was fitted with. Take both species from "
                f"{fluid.name.lower()}.yaml.",
                TransportWarning,
            )


def prepare(gas: Any, backends: Iterable[Backend]) -> Contents:
    """The phase's contents, once every species has the data that Cantera's transport needs."""
    found = contents(gas, backends)
    supply_transport_data(gas, found)
    require_transport_data(all_species(gas))
    return found
