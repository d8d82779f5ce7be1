"""A fluid in CoolProp's own JSON format."""

import json

import numpy as np

from ..._adapter_api import (
    Fluid,
    Kernel,
    TransportModel,
    Vapour,
    emit,
    liquid_transport,
    registry,
    saturation_curve,
)
from ..._constants import R
from ..._errors import AlkaliError
from ..._types import Real
from .. import _host
from .._keys import CONSTANTS
from .helmholtz import Json
from .helmholtz_fit import ASSUMED_CV_OVER_CP, fitted_equation
from .superancillary import SaturationLine

_SYNTAX = emit.ARITHMETIC | {"log": "ln({})"}
# CoolProp's expressions have no conditional, so a steep power of the density chooses the phase.
_STEEPNESS = 64
# CoolProp's solvers step this far past a limit.
_MARGIN_K = 0.01


def _expression(formula: str, *variables: str) -> Json:
    return {"type": "expression", "state_variables": list(variables), "formula": formula}


def _transport(fluid: Fluid, model: TransportModel, quantity: str) -> Json:
    limits = fluid.limits

    def formula(T: Real, density: Real) -> list[Real]:
        is_vapour = 1 / (1 + np.exp(_STEEPNESS * np.log(density * fluid.critical_point.molar_volume)))
        vapour = getattr(model, quantity)(fluid, T, Vapour.at_volume(fluid._gibbs, T, 1 / density).x)
        liquid_T = T + is_vapour * (2 * fluid.melting_point - T)
        liquid = getattr(liquid_transport, quantity)(fluid, liquid_T)
        # Out of range a root is NaN, which CoolProp reports as an error.
        room = limits.liquid_temperature - liquid_T, limits.vapour_temperature - T, T - fluid.melting_point
        guard = sum(np.sqrt(each + _MARGIN_K) for each in room)
        return [is_vapour * vapour + (1 - is_vapour) * liquid + (guard - guard)]

    program = Kernel(formula, 2).program
    if program is None or any(step.operation not in _SYNTAX for step in program.steps):
        raise AlkaliError(
            f"The {quantity} of the model {model.name!r} cannot be written for CoolProp, whose expressions "
            "have only arithmetic, exp, log, sqrt and abs."
        )
    assignments, (result,) = emit.expressions(program, _SYNTAX)
    lines = [f"let {name} = {text}" for name, text in [("v0", "T"), ("v1", "Dmolar"), *assignments]]
    return _expression("\n".join([*lines, result]), "T", "Dmolar")


def _surface_tension(fluid: Fluid) -> Json:
    stated = fluid.surface_tension
    critical = fluid.critical_point.temperature
    if stated.end_of_line is None:
        at_0K = float(liquid_transport.surface_tension(fluid, 0.0))
        return {"a": [at_0K], "n": [1.0], "Tc": at_0K / max(-stated.slope, 1e-15), "BibTeX": "alkali-backend"}
    T = np.linspace(fluid.melting_point, 0.99 * critical, 200)
    powers = np.arange(1.0, 8)
    values = np.asarray(liquid_transport.surface_tension(fluid, T))
    terms = np.linalg.lstsq((1 - T / critical)[:, None] ** powers / values[:, None], np.ones(T.size))[0]
    return {"a": terms.tolist(), "n": powers.tolist(), "Tc": critical, "BibTeX": "alkali-backend"}


def fingerprint(fluid: Fluid, model: TransportModel) -> str:
    return f"{_host.fingerprint(fluid)} {model.name}."


def _info(fluid: Fluid, model: TransportModel) -> Json:
    limits = fluid.limits
    names = registry().names_of(fluid)
    # CoolProp wants CAS numbers unique, and a variant of a metal shares the metal's.
    owns_cas = registry().fluids.get(fluid.cas.casefold(), fluid).name == fluid.name
    return {
        "NAME": fluid.name,
        "CAS": fluid.cas if owns_cas else fluid.name,
        "ALIASES": sorted({spelling for name in names for spelling in (name, name.lower())} - {fluid.name}),
        "REFPROP_NAME": "N/A",
        "FORMULA": fluid.symbol,
        "ALKALI_BACKEND": {
            "model": model.name,
            "fingerprint": fingerprint(fluid, model),
            "limits": (
                f"Liquid and saturation from {fluid.melting_point:g} to {limits.liquid_temperature:g} K; "
                f"vapour to {limits.validated_temperature:g} K; all up to p_max. CoolProp does not refuse "
                "states beyond these."
            ),
            "closure": (
                "Beyond those limits the equation and the superancillary are a closure, not data: they only "
                "keep CoolProp's solvers away from false roots. The critical point is quoted."
            )
            + (
                ""
                if fluid.liquid_compressibility
                else f" The liquid's compressibility is assumed too, by cv = {ASSUMED_CV_OVER_CP:g} cp."
            ),
            "parameters": fluid.to_dict(),
        },
    }


def _transport_block(fluid: Fluid, model: TransportModel) -> Json:
    nothing = _expression("0")
    return {
        "viscosity": {
            "BibTeX": "alkali-backend",
            "dilute": _transport(fluid, model, "viscosity"),
            "higher_order": nothing,
        },
        "conductivity": {
            "BibTeX": "alkali-backend",
            "dilute": _transport(fluid, model, "conductivity"),
            "residual": nothing,
            "critical": {"hardcoded": "None"},
        },
    }


def fluid_json(fluid: Fluid, model: TransportModel, has_transport: bool = True) -> str:
    """The text that `add_fluids_as_JSON("HEOS", text)` takes. Before 8.1 it must have no transport."""
    fit = fitted_equation(fluid)
    curve = saturation_curve(fluid)
    critical = fluid.critical_point
    line = SaturationLine(fit)
    triple = [
        fit.state(fluid.melting_point, float(1 / each[0]), float(line.p[0]))
        for each in (line.liquid, line.vapour)
    ]
    reducing = fit.state(critical.temperature, critical.molar_volume, float(line.p[-1]))
    hot = Vapour(fluid._gibbs, 1.1 * critical.temperature, curve.dome_pressure)
    anchor = fit.state(1.1 * critical.temperature, float(hot.v), curve.dome_pressure)
    equation = {
        "STATES": {
            "reducing": reducing,
            "sat_min_liquid": triple[0],
            "sat_min_vapor": triple[1],
            "hs_anchor": anchor,
        },
        "alpha0": fit.ideal_terms(),
        "alphar": fit.residual_terms(),
        "SUPERANCILLARY": line.superancillary(),
        "gas_constant": R,
        "molar_mass": fluid.molar_mass,
        "acentric": CONSTANTS["acentric"](fluid),
        "pseudo_pure": False,
        "Ttriple": fluid.melting_point,
        "T_max": fluid.limits.validated_temperature,
        "p_max": curve.dome_pressure,
        "BibTeX_EOS": "alkali-backend",
        "BibTeX_CP0": "alkali-backend",
    }
    record = {
        "INFO": _info(fluid, model),
        "STATES": {"critical": reducing, "triple_liquid": triple[0], "triple_vapor": triple[1]},
        "EOS": [equation],
        "ANCILLARIES": {**line.ancillaries(), "surface_tension": _surface_tension(fluid)},
    }
    if has_transport:
        record["TRANSPORT"] = _transport_block(fluid, model)
    return json.dumps([record], indent=1) + "\n"
