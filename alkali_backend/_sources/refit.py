"""Makes a fluid's fitted coefficients anew from the published figures."""

import numpy as np

from .._parameters.bibliography import BIBLIOGRAPHY, cited_in
from .._parameters.file import load_fluid
from .._parameters.fluid import Fluid, GibbsParameters
from .._parameters.sections import SECTIONS
from .._physics.gibbs import TEMPERATURE_SCALE
from .._types import Numbers
from . import correlations, reference
from .saturation_fit import fit_saturation
from .standard_states import fit_dissociation, fit_species, rounded


def _fit_conductivity(fluid: Fluid) -> Numbers:
    T, values = reference.columns(
        reference.rows("liquid_conductivity", fluid.symbol), "T_K", "conductivity_W_mK"
    )
    if not T.size:
        T = np.linspace(fluid.melting_point, fluid.limits.liquid_temperature, 30)
        values = correlations.saturated_liquid(fluid.symbol, "conductivity", T)
    return rounded(np.polyfit(T / TEMPERATURE_SCALE, values, 4, w=1 / values)[::-1])


def refit(fluid: Fluid) -> Fluid:
    """The old coefficients play no part. Ranges, uncertainties and the vapour's transport are kept."""
    of_liquid = reference.published(fluid.symbol)["liquid"]
    atom, liquid = (fit_species(fluid.symbol, phase) for phase in ("atom", "liquid"))
    fitted = fit_saturation(
        fluid, GibbsParameters(fluid.molar_mass, atom, fit_dissociation(fluid), liquid, ())
    )
    at_melting, slope, shift = of_liquid["surface_tension"]
    values: dict[tuple[str, str], float | Numbers] = {
        ("atom", "gibbs_series"): fitted.atom,
        ("dissociation", "gibbs_series"): fitted.dissociation,
        ("virial", "volume"): fitted.virial_volume,
        ("virial", "exponent"): fitted.virial_exponent,
        ("third_virial", "coefficient"): fitted.third_virial,
        ("third_virial", "exponent"): fitted.third_virial_exponent,
        ("liquid", "gibbs_series"): fitted.liquid,
        ("liquid_density", "polynomial"): fitted.liquid_density,
        ("liquid_compressibility", "polynomial"): fitted.log_compressibility,
        ("liquid_conductivity", "polynomial"): _fit_conductivity(fluid),
        ("measured_liquid_viscosity", "coefficients"): tuple(of_liquid["viscosity"]),
    }
    if fluid.surface_tension.end_of_line:
        values["surface_tension", "value_at_800K"] = 1e-3 * (at_melting + slope * (800 + shift))
        values["surface_tension", "slope"] = 1e-3 * slope
    document = fluid.to_dict()
    for (section, key), value in values.items():
        if section in document:
            document[section][key]["value"] = (
                rounded(value) if isinstance(value, tuple) else rounded([value])[0]
            )
    if "references" in document:
        sections = [document[name] for name in SECTIONS if name in document]
        sources = (
            each if isinstance(each, str) else each.get("source", "")
            for section in sections
            for each in section.values()
        )
        cited = cited_in(sources, fluid._references | BIBLIOGRAPHY)
        document["references"] = [{"key": key, "citation": text} for key, text in cited.items()]
    return load_fluid(document)
