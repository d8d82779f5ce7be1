"""A fluid in CoolProp's own JSON format."""

import hashlib
import json
from typing import Any

import numpy as np

from .._constants import R
from .._core import (
    Fluid,
    Kernel,
    Liquid,
    TransportModel,
    Vapour,
    emit,
    liquid_transport,
    registry,
    saturation_curve,
)
from .._errors import AlkaliError
from .._types import Real
from ._helmholtz_fit import HelmholtzFit
from ._keys import CONSTANTS

_SYNTAX = emit.ARITHMETIC | {"log": "ln({})"}
# CoolProp's expressions have no conditional, so a steep power of the density chooses the phase.
_STEEPNESS = 64
# CoolProp's solvers step this far past a limit.
_MARGIN_K = 0.01


def _expression(formula: str, *variables: str) -> dict[str, Any]:
    return {"type": "expression", "state_variables": list(variables), "formula": formula}


def _transport(fluid: Fluid, model: TransportModel, quantity: str) -> dict[str, Any]:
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


def _state(T: Real, p: Real, v: Real, h: Real, s: Real) -> dict[str, float]:
    return {"T": float(T), "p": float(p), "rhomolar": float(1 / v), "hmolar": float(h), "smolar": float(s)}


def _state_of(phase: Liquid | Vapour) -> dict[str, float]:
    return _state(phase.T, phase.p, phase.v, phase.h, phase.s)


def fingerprint(fluid: Fluid, model: TransportModel) -> str:
    return hashlib.sha256(f"{model.name} {fluid._text}".encode()).hexdigest()[:16]


def _info(fluid: Fluid, model: TransportModel) -> dict[str, Any]:
    limits, names = fluid.limits, [fluid.name, *fluid.aliases]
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
                "states beyond these. Below 450 K the pressure that it gives for (T, Q) is spoilt by about "
                "3 mPa of rounding error."
            ),
            "assumed": (
                "The liquid's compressibility is assumed (cv = cp/3 at saturation), so its cv, speed of "
                "sound and compressibility are not data. The critical point is quoted; the equation does "
                "not have one there."
            ),
            "parameters": fluid.to_dict(),
        },
    }


def fluid_json(fluid: Fluid, model: TransportModel) -> str:
    """The text that `add_fluids_as_JSON("HEOS", text)` takes."""
    fit, curve, parameters = HelmholtzFit(fluid), saturation_curve(fluid), fluid._gibbs
    critical, tension = fluid.critical_point, fluid.surface_tension
    triple = [
        _state_of(phase(parameters, fluid.melting_point, curve.triple_pressure)) for phase in (Liquid, Vapour)
    ]
    top = [
        phase(parameters, fluid.limits.saturation_temperature, curve.highest_pressure)
        for phase in (Liquid, Vapour)
    ]
    reducing = _state(
        critical.temperature,
        critical.pressure,
        critical.molar_volume,
        (top[0].h + top[1].h) / 2,
        (top[0].s + top[1].s) / 2,
    )
    anchor = _state_of(Vapour(parameters, 1.1 * critical.temperature, curve.dome_pressure))
    tension_at_0K = liquid_transport.surface_tension(fluid, 0.0)
    vanishing_point = tension_at_0K / max(-tension.slope, 1e-15)
    equation = {
        "STATES": {
            "reducing": reducing,
            "sat_min_liquid": triple[0],
            "sat_min_vapor": triple[1],
            "hs_anchor": anchor,
        },
        "alpha0": fit.ideal_terms(),
        "alphar": fit.residual_terms(),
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
    nothing = _expression("0")
    record = {
        "INFO": _info(fluid, model),
        "STATES": {"critical": reducing, "triple_liquid": triple[0], "triple_vapor": triple[1]},
        "EOS": [equation],
        "ANCILLARIES": {
            **fit.ancillaries(),
            "surface_tension": {
                "a": [tension_at_0K],
                "n": [1.0],
                "Tc": vanishing_point,
                "BibTeX": "alkali-backend",
            },
        },
        "TRANSPORT": {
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
        },
    }
    return json.dumps([record], indent=1) + "\n"
