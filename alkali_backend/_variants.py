"""A fluid moved by each cause of its uncertainty in turn."""

import hashlib
import math
import re
import warnings
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from ._errors import AlkaliError, AlkaliWarning, FileFormatError
from ._flash.regions import Region
from ._parameters.buffer_gases import buffer_gases
from ._parameters.check import FORMAT_VERSION, without_additions
from ._parameters.file import load_fluid
from ._parameters.fluid import Fluid, GibbsParameters
from ._parameters.sections import SECTIONS
from ._physics import collisions, liquid_transport
from ._physics.gibbs import TEMPERATURE_SCALE, StandardState
from ._physics.models import TransportModel
from ._physics.phases import Vapour
from ._physics.saturation import saturation_curve
from ._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, registry
from ._properties import causes, limits, uncertainty
from ._properties.backend import Backend, find_backend
from ._properties.rules import model_sources, warn_if_borrowed
from ._properties.state_point import FrozenPoint, StatePoint
from ._types import Array, Real

# New values, by "section.entry".
Changes = dict[str, Any]
_GIBBS_ENTRIES = {
    "atom": "atom.gibbs_series",
    "dissociation": "dissociation.gibbs_series",
    "liquid": "liquid.gibbs_series",
    "liquid_density": "liquid_density.polynomial",
    "virial_volume": "virial.volume",
    "third_virial": "third_virial.coefficient",
    "log_compressibility": "liquid_compressibility.polynomial",
}


def _edited(fluid: Fluid, name: str, changes: Mapping[str, Any], note: str) -> Fluid:
    document = fluid.to_dict()
    if document.pop("additions_for", fluid.symbol) != fluid.symbol:
        document = without_additions(document)
    document |= {"name": name, "aliases": []}
    for path, value in changes.items():
        title, key = path.split(".")
        section = document.setdefault(title, {"source": note})
        if note not in section["source"]:
            section["source"] += f". {note}"
        section[key] = section.get(key, {}) | {"value": value, "unit": SECTIONS[title]._entries[key].unit}
        document["format_version"] = FORMAT_VERSION
    return load_fluid(document)


def _fit(x: Array, values: Real, scale: Real, degree: int = 4) -> list[float]:
    """A polynomial, from the constant up, whose errors are small beside `scale`."""
    weights = np.ones(x.size) / np.maximum(scale, 1e-9)
    coefficients: list[float] = np.polyfit(x, values * np.ones(x.size), degree, w=weights)[::-1].tolist()
    return coefficients


def _of_thermodynamics(fluid: Fluid) -> Iterator[tuple[str, Changes]]:
    for cause, moved in causes.all_moves(fluid).items():
        changed = (name for name in _GIBBS_ENTRIES if getattr(moved, name) != getattr(fluid._gibbs, name))
        changes = {_GIBBS_ENTRIES[name]: getattr(moved, name) for name in changed}
        if fluid.solid:
            # The heat of sublimation stays, so the pressure over the solid moves as that at the triple point.
            usual, new = (
                StandardState(each.liquid, fluid.melting_point).h
                - StandardState(each.atom, fluid.melting_point).h
                for each in (fluid._gibbs, moved)
            )
            changes["solid.fusion_enthalpy"] = fluid.solid.fusion_enthalpy + new - usual
        yield cause, changes


def _of_vapour_transport(fluid: Fluid, model: TransportModel) -> Iterator[tuple[str, Changes]]:
    """At saturation, what the other causes leave of the stated uncertainty is a cause of its own."""
    stated, usual = fluid.vapour_transport, fluid.corrections
    low, high = model.temperature_range(fluid)
    T = np.hstack(
        [np.linspace(low, high, 60), np.linspace(fluid._coldest, fluid.limits.vapour_temperature, 20)]
    )
    t, on_curve = T / TEMPERATURE_SCALE, np.minimum(T, fluid.limits.saturation_temperature)
    p = saturation_curve(fluid).vapour_ceiling(on_curve)
    growth = uncertainty.growth(
        FrozenPoint(fluid, model, T, 1.0, 0.0), limits.vapour_transport(fluid, model, Region.DEW)
    )
    ratio = {
        "vapour_transport.cross_section_ratio": stated.cross_section_ratio
        * (1 + stated.cross_section_ratio_uncertainty)
    }
    yield "cross-section ratio", ratio

    def dimers(parameters: GibbsParameters, pressure: Real = p) -> Real:
        return Vapour(parameters, on_curve, pressure).x

    x = dimers(fluid._gibbs)
    others = [
        (_edited(fluid, fluid.name, ratio, ""), x),
        (fluid, dimers(causes.vapour_moves(fluid).get("dissociation constant", fluid._gibbs))),
    ]

    def added(key: str, error: Real, scale: Real) -> Changes:
        earlier = getattr(usual, key, None) or 0.0
        return {
            f"corrections.{key}": (earlier + np.array(_fit(t, error * growth, scale * growth**3))).tolist()
        }

    shape = {"corrections.saturated_dimer_fraction": [*_fit(1 / t, np.log(x), growth**3, 3), 0.0]}
    for quantity in ("viscosity", "conductivity"):
        monatomic, saturated = model.uncertainty(fluid, quantity, T)
        yield f"monatomic {quantity}", added(quantity, monatomic, monatomic)
        value = getattr(model, quantity)
        effects = sum((value(other, T, fraction) / value(fluid, T, x) - 1) ** 2 for other, fraction in others)
        rest = np.sqrt(np.maximum(saturated**2 - monatomic**2 - effects, 0))
        if rest.max() > 1e-4:
            yield (
                f"dimers' effect on the {quantity}",
                added(f"{quantity}_at_saturation", rest, saturated) | shape,
            )


def _of_liquid_transport(fluid: Fluid, model: TransportModel) -> Iterator[tuple[str, Changes]]:
    if measured := fluid.measured_liquid_viscosity:
        first, *rest = measured.coefficients
        moved = {"measured_liquid_viscosity.coefficients": [first + math.log1p(measured.uncertainty), *rest]}
        yield "liquid's viscosity", moved
    else:
        law = fluid.liquid_viscosity
        yield "liquid's viscosity", {"liquid_viscosity.amplitude": law.amplitude * (1 + law.uncertainty)}

    def along(span: tuple[float, ...]) -> tuple[Array, StatePoint]:
        T = np.linspace(span[0], span[1], 40)
        return T, StatePoint(fluid, model, Region.BUBBLE, T, math.nan, 0.0)

    T, at = along(fluid.liquid_conductivity.temperature_range)
    error = at.conductivity * uncertainty.liquid_conductivity(at)
    coefficients = np.add(fluid.liquid_conductivity.polynomial, _fit(T / TEMPERATURE_SCALE, error, error))
    yield "liquid's conductivity", {"liquid_conductivity.polynomial": coefficients.tolist()}

    line = fluid.surface_tension
    T, at = along(line.temperature_range)
    tension = liquid_transport.surface_tension(fluid, T)
    error = tension * uncertainty.surface_tension(at, lambda _: tension)
    level, slope = _fit(T - 800, error, error, 1)
    yield (
        "surface tension",
        {
            "surface_tension.value_at_800K": line.value_at_800K + level,
            "surface_tension.slope": line.slope + slope,
        },
    )


def _of_collisions(fluid: Fluid, model: TransportModel) -> Iterator[tuple[str, Changes]]:
    laws = {
        f"buffer_diffusion.{name}": collisions.diffusion_law(fluid, gas)
        for name, gas in buffer_gases().items()
    }
    yield (
        "diffusion in buffer gases",
        {key: law.value * (1 + law.relative_error) for key, law in laws.items()},
    )
    yield (
        "diffusion's rise with temperature",
        {f"{key}_exponent": law.exponent + law.exponent_error for key, law in laws.items()},
    )
    for cause, key, error in (
        ("dimer's diffusion in buffer gases", "dimer_diffusion_factor", collisions.DIMER_UNCERTAINTY),
        ("ionisation", "ionisation_factor", fluid.ionisation.uncertainty),
    ):
        yield cause, {f"corrections.{key}": (getattr(fluid.corrections, key, None) or 1.0) * (1 + error)}
    # Slower, since a flow that is near equilibrium hardly changes if the reaction is faster still.
    rate = collisions.recombination(fluid, model)
    yield "rate constant", {"recombination.rate_constant": rate.rate_constant / rate.uncertainty_factor}


def _stem(fluid: Fluid, model: TransportModel) -> str:
    """A name that no other fluid and model share. An installed fluid with the default model keeps its own."""
    if registry().fluids.get(fluid.name.casefold()) == fluid and model == registry().models[DEFAULT_MODEL]:
        return fluid.name[:26]
    T = np.linspace(*model.temperature_range(fluid), 5)
    figures = [
        (model.uncertainty(fluid, n, T), getattr(model, n)(fluid, T, 0.1 + 0 * T))
        for n in ("viscosity", "conductivity")
    ]
    return f"{fluid.name[:17]}-{hashlib.sha256((fluid._text + repr(figures)).encode()).hexdigest()[:8]}"


def _remembered(fluid: Fluid) -> Fluid:
    registry().made[fluid.name.casefold()] = fluid
    return fluid


def answering_to_its_name(fluid: Fluid, model: TransportModel) -> Fluid:
    """The fluid, under another name if its own finds nothing or something else."""
    if registry().fluid(fluid.name) == fluid:
        return fluid
    with warnings.catch_warnings(action="ignore", category=AlkaliWarning):
        return _remembered(load_fluid(fluid.to_dict() | {"name": _stem(fluid, model), "aliases": []}))


@lru_cache(maxsize=16)
def _variants(backend: Backend) -> dict[str, Fluid]:
    fluid, model, stem = backend.fluid, backend.model, _stem(backend.fluid, backend.model)
    # An estimated rate would otherwise move with the collision diameter.
    rate = collisions.recombination(fluid, model)
    held = {
        "recombination.rate_constant": rate.rate_constant,
        "recombination.uncertainty_factor": rate.uncertainty_factor,
    }
    based = fluid if fluid.recombination else _edited(fluid, fluid.name, held, rate.source)
    listed = [
        *_of_vapour_transport(fluid, model),
        *_of_thermodynamics(fluid),
        *_of_liquid_transport(fluid, model),
        *_of_collisions(fluid, model),
    ]
    found = {}
    for cause, changes in listed:
        name = f"{stem}-{re.sub('[^a-z]+', '-', cause.replace(chr(39), '').lower())}"[:64]
        try:
            found[cause] = _edited(based, name, changes, f"Moved by the uncertainty of this cause: {cause}")
            saturation_curve(found[cause])
        except FileFormatError as error:
            raise AlkaliError(
                f"{fluid.name} cannot be moved by the uncertainty of its {cause}: {error}."
            ) from None
    return {cause: _remembered(each) for cause, each in found.items()}


def variants(fluid: FluidLike, *, model: ModelLike = DEFAULT_MODEL) -> dict[str, Fluid]:
    """For each independent cause of error, the fluid moved by that cause's uncertainty.

    Each is thermodynamically consistent, and can be saved or used wherever a fluid can. Until this process
    ends it also answers to its `name`, for programs that take only text. `model` is the one whose
    uncertainties size the moves of the vapour's transport.

    >>> round(variants("Cs")["cross-section ratio"].vapour_transport.cross_section_ratio, 2)
    2.31
    """
    backend = find_backend(fluid, model)
    warn_if_borrowed(model_sources(backend.fluid, backend.model))
    return dict(_variants(backend))
