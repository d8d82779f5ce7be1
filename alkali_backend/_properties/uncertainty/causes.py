"""A fluid's one list of causes of error. Each is the fluid, moved by that cause's uncertainty."""

import math
import re
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..._constants import R
from ..._errors import AlkaliError, FileFormatError
from ..._parameters.buffer_gases import buffer_gases
from ..._parameters.check import FORMAT_VERSION, without_additions
from ..._parameters.file import load_fluid
from ..._parameters.fluid import Alloy, Fluid, GibbsParameters
from ..._parameters.scatterers import of_metal
from ..._parameters.sections import ALLOY_SECTIONS, SECTIONS
from ..._physics import collisions, liquid_transport
from ..._physics.corrected import uncorrected
from ..._physics.gibbs import TEMPERATURE_SCALE, StandardState, derivative, polynomial
from ..._physics.ionisation import SAHA_UNCERTAINTY
from ..._physics.models import TransportModel
from ..._physics.phases import Vapour
from ..._physics.saturation import saturation_curve
from ..._plugins.registry import DEFAULT_MODEL, find_model, is_installed
from ..._types import Array, Real
from .. import limits
from ..state_point import FrozenPoint
from . import gibbs_moves, stated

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


class Widening(Enum):
    """How a cause's move grows where a property is extrapolated."""

    BY_EVERY_LIMIT = auto()
    # The moved fluid itself departs further outside the temperatures of the vapour's transport.
    PARTLY_BUILT_IN = auto()
    # The metal's ranges say nothing of its diffusion in another gas.
    NONE = auto()


class Cause(NamedTuple):
    fluid: Fluid
    widening: Widening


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
        described = (ALLOY_SECTIONS | SECTIONS)[title]._entries[key]
        entry = section.get(key) or {"value": value, "unit": described.unit}
        section[key] = entry | {"value": value}
        document["format_version"] = max(document["format_version"], FORMAT_VERSION, described.since)
    return load_fluid(document)


def _fit(x: Array, values: Real, scale: Real, degree: int = 4) -> list[float]:
    """A polynomial, from the constant up, whose errors are small beside `scale`."""
    weights = np.ones(x.size) / np.maximum(scale, 1e-9)
    coefficients: list[float] = np.polyfit(x, values * np.ones(x.size), degree, w=weights)[::-1].tolist()
    return coefficients


def _of_thermodynamics(fluid: Fluid) -> Iterator[tuple[str, Changes]]:
    for cause, moved in gibbs_moves.all_moves(fluid).items():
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


def _beyond(whole: Real, part: Real) -> Real:
    """What is left of an uncertainty once a part is taken out in quadrature."""
    return np.asarray(np.sqrt(np.maximum(whole**2 - part**2, 0)))


def _of_vapour_transport(
    fluid: Fluid, model: TransportModel, ratio: Changes
) -> Iterator[tuple[str, Changes]]:
    """Each cause takes the part of a stated uncertainty that the earlier ones do not explain.

    Theory ties λ1 to η1, so the first cause moves both.
    """
    low, high = model.temperature_range(fluid)
    T = np.hstack(
        [np.linspace(low, high, 60), np.linspace(fluid._coldest, fluid.limits.vapour_temperature, 20)]
    )
    t = T / TEMPERATURE_SCALE
    on_curve = np.minimum(T, fluid.limits.saturation_temperature)
    p = saturation_curve(fluid).vapour_ceiling(on_curve)
    ranges = [limits.transport_temperatures(fluid, model)]
    growth = limits.growth(FrozenPoint(fluid, model, T, 1.0, 0.0), ranges)

    def added(key: str, error: Real, scale: Real) -> Changes:
        earlier = getattr(fluid.corrections, key, None) or 0.0
        return {
            f"corrections.{key}": (earlier + np.array(_fit(t, error * growth, scale * growth**3))).tolist()
        }

    of_viscosity, of_conductivity = (model.uncertainty(fluid, n, T)[0] for n in ("viscosity", "conductivity"))
    yield (
        "monatomic viscosity",
        added("viscosity", of_viscosity, of_viscosity) | added("conductivity", of_viscosity, of_viscosity),
    )
    yield (
        "monatomic conductivity",
        added("conductivity", _beyond(of_conductivity, of_viscosity), of_conductivity),
    )

    def dimers(parameters: GibbsParameters) -> Real:
        return Vapour(parameters, on_curve, p).x

    x = dimers(fluid._gibbs)
    others = [
        (_edited(fluid, fluid.name, ratio, ""), x),
        (fluid, dimers(gibbs_moves.vapour_moves(fluid).get("dissociation constant", fluid._gibbs))),
    ]
    shape = {"corrections.saturated_dimer_fraction": [*_fit(1 / t, np.log(x), growth**3, 3), 0.0]}
    for quantity in ("viscosity", "conductivity"):
        monatomic, saturated = model.uncertainty(fluid, quantity, T)
        value = getattr(model, quantity)
        effects = sum((value(other, T, fraction) / value(fluid, T, x) - 1) ** 2 for other, fraction in others)
        rest = _beyond(saturated, np.sqrt(monatomic**2 + effects))
        yield f"dimers' effect on the {quantity}", added(f"{quantity}_at_saturation", rest, saturated) | shape


def _of_liquid_transport(fluid: Fluid) -> Iterator[tuple[str, Changes]]:
    if measured := fluid.measured_liquid_viscosity:
        first, *rest = measured.coefficients
        moved = {"measured_liquid_viscosity.coefficients": [first + math.log1p(measured.uncertainty), *rest]}
        yield "liquid's viscosity", moved
    else:
        law = fluid.liquid_viscosity
        yield "liquid's viscosity", {"liquid_viscosity.amplitude": law.amplitude * (1 + law.uncertainty)}

    low, high = fluid.liquid_conductivity.temperature_range
    T = np.linspace(low, high, 40)
    error = liquid_transport.conductivity(fluid, T) * stated.liquid_conductivity(fluid, T)
    coefficients = np.add(fluid.liquid_conductivity.polynomial, _fit(T / TEMPERATURE_SCALE, error, error))
    yield "liquid's conductivity", {"liquid_conductivity.polynomial": coefficients.tolist()}

    if fit := fluid.liquid_resistivity:
        pieces = {key: getattr(fit, key) for key in fit._entries if key.endswith("_piece")}
        shift = np.array([0, math.log10(1 + fit.uncertainty), 0, 0, 0])
        yield (
            "liquid's electrical conductivity",
            {f"liquid_resistivity.{key}": (each - shift).tolist() for key, each in pieces.items() if each},
        )

    line = fluid.surface_tension
    low, high = line.temperature_range
    T = np.linspace(low, high, 40)
    error = liquid_transport.surface_tension(fluid, T) * stated.surface_tension(fluid, T)
    level, slope = _fit(T - 800, error, error, 1)
    yield (
        "surface tension",
        {
            "surface_tension.value_at_800K": line.value_at_800K + level,
            "surface_tension.slope": line.slope + slope,
        },
    )


def _times(fluid: Fluid, key: str, factor: float) -> Changes:
    return {f"corrections.{key}": (getattr(fluid.corrections, key, None) or 1.0) * factor}


def _of_buffer_diffusion(fluid: Fluid) -> Iterator[tuple[str, Changes]]:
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
    yield (
        "dimer's diffusion in buffer gases",
        _times(fluid, "dimer_diffusion_factor", 1 + collisions.DIMER_UNCERTAINTY),
    )


def unique_name(fluid: Fluid, model: TransportModel) -> str:
    """A name that no other fluid and model share. An installed fluid with the default model keeps its own."""
    if is_installed(fluid) and uncorrected(model) == uncorrected(find_model(DEFAULT_MODEL, fluid)):
        return fluid.name[:26]
    import hashlib

    if isinstance(fluid, Alloy):
        return f"{fluid.name[:17]}-{hashlib.sha256(fluid._text.encode()).hexdigest()[:8]}"
    T = np.linspace(*model.temperature_range(fluid), 5)
    figures = [
        (model.uncertainty(fluid, n, T), getattr(model, n)(fluid, T, 0.1 + 0 * T))
        for n in ("viscosity", "conductivity")
    ]
    return f"{fluid.name[:17]}-{hashlib.sha256((fluid._text + repr(figures)).encode()).hexdigest()[:8]}"


def _of_alloy(alloy: Alloy) -> Iterator[tuple[str, Changes]]:
    """Its liquid does not set its bubble pressure, so each series moves by itself."""
    gibbs = alloy._gibbs
    assert alloy.liquid_compressibility
    a, *rest = gibbs.bubble_pressure
    t = np.linspace(alloy.melting_point, alloy.limits.liquid_temperature, 48) / TEMPERATURE_SCALE
    T = t * TEMPERATURE_SCALE
    error = np.log1p(stated.saturation_pressure(alloy, T)) + 0 * T
    level, by_inverse = _fit(1 / t, error, error, 1)
    yield (
        "saturation pressure",
        {"bubble_pressure.coefficients": [a + level, rest[0] + by_inverse, *rest[1:]]},
    )

    of_cp = np.asarray(StandardState(gibbs.liquid, T).cp * stated.liquid_heat_capacity(alloy, T) / R)
    added = [0.0, 0.0, *_fit(t, of_cp, of_cp)]
    # h and s stay as they are at the liquidus.
    at_liquidus = StandardState(added, alloy.melting_point)
    added[0] = -float(at_liquidus.h) / (R * TEMPERATURE_SCALE)
    added[1] = float(at_liquidus.g_over_RT - at_liquidus.h / (R * alloy.melting_point))
    yield "liquid's heat capacity", {"liquid.gibbs_series": np.add(gibbs.liquid, added).tolist()}

    density = alloy.liquid_density
    series = np.array(density.polynomial)
    yield "liquid's density", {"liquid_density.polynomial": (series * (1 + density.uncertainty)).tolist()}
    # A wave of the slope, since a level shift of it would take the density far beyond its own uncertainty.
    period = (t[-1] - t[0]) / 1.5
    slope = polynomial(derivative(density.polynomial), t)
    wave = (
        density.expansion_uncertainty * slope * period / (2 * np.pi) * np.sin(2 * np.pi * (t - t[0]) / period)
    )
    yield "liquid's expansion", {"liquid_density.polynomial": (series + _fit(t, wave, 1.0)).tolist()}

    softness, *rest = gibbs.log_compressibility
    softness -= 2 * math.log1p(alloy.liquid_compressibility.uncertainty)
    yield "liquid's speed of sound", {"liquid_compressibility.polynomial": [softness, *rest]}
    yield from _of_liquid_transport(alloy)


def _of_metal(fluid: Fluid, model: TransportModel) -> dict[Widening, list[tuple[str, Changes]]]:
    transport = fluid.vapour_transport
    rate = collisions.recombination(fluid, model)
    moved_ratio = transport.cross_section_ratio * (1 + transport.cross_section_ratio_uncertainty)
    ratio = {"vapour_transport.cross_section_ratio": moved_ratio}
    return {
        Widening.PARTLY_BUILT_IN: [*_of_vapour_transport(fluid, model, ratio)],
        Widening.BY_EVERY_LIMIT: [
            ("cross-section ratio", ratio),
            *_of_thermodynamics(fluid),
            *_of_liquid_transport(fluid),
            ("ionisation", _times(fluid, "ionisation_factor", 1 + SAHA_UNCERTAINTY)),
            # Slower, since a flow that is near equilibrium hardly changes if the reaction is faster still.
            ("rate constant", {"recombination.rate_constant": rate.rate_constant / rate.uncertainty_factor}),
        ],
        Widening.NONE: [
            *_of_buffer_diffusion(fluid),
            ("molecular ions", {"corrections.molecular_ions": 1.0}),
            # Smaller, which moves the mobility further than larger would.
            (
                "electron cross-section",
                _times(fluid, "electron_cross_section_factor", 1 / (1 + of_metal(fluid.symbol).uncertainty)),
            ),
        ],
    }


def _with_its_rate_stated(fluid: Fluid, model: TransportModel) -> Fluid:
    """An estimated rate would otherwise move with the collision diameter."""
    if fluid.recombination:
        return fluid
    rate = collisions.recombination(fluid, model)
    held = {
        "recombination.rate_constant": rate.rate_constant,
        "recombination.uncertainty_factor": rate.uncertainty_factor,
    }
    return _edited(fluid, fluid.name, held, rate.source)


@lru_cache(maxsize=32)
def causes(fluid: Fluid, model: TransportModel) -> dict[str, Cause]:
    """By name. `model` is the one whose uncertainties size the moves of the vapour's transport."""
    based: Fluid
    if isinstance(fluid, Alloy):
        based = fluid
        listed = {Widening.BY_EVERY_LIMIT: [*_of_alloy(fluid)]}
    else:
        based = _with_its_rate_stated(fluid, model)
        listed = _of_metal(fluid, model)
    stem = unique_name(fluid, model)
    found = {}
    for widening, group in listed.items():
        for cause, changes in group:
            ending = re.sub("[^a-z]+", "-", cause.replace("'", "").lower())
            note = f"Moved by the uncertainty of this cause: {cause}"
            try:
                found[cause] = Cause(_edited(based, f"{stem}-{ending}"[:64], changes, note), widening)
                saturation_curve(found[cause].fluid)
            except FileFormatError as error:
                raise AlkaliError(
                    f"{fluid.name} cannot be moved by the uncertainty of its {cause}: {error}."
                ) from None
    return found
