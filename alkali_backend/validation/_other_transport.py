"""Checks of the lighter metals' vapour transport, and of diffusion in buffer gases."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from .._api.state import transport
from .._constants import ATMOSPHERE
from .._parameters.fluid import Fluid
from .._physics.gibbs import polynomial
from .._physics.models import YarginKinetic
from .._sources import correlations, reference
from .._types import Array, Real
from ._check import COVERED, Check, check, coverage, percent
from ._metals import shipped, vapour

_HANDBOOK = "Lithium-1985"


class _WithHandbookViscosity(YarginKinetic):
    def viscosity_monatomic(self, fluid: Fluid, T: Real) -> Real:
        figures = reference.handbook(fluid.name)
        assert figures
        return 1e-7 * polynomial(figures["monatomic_viscosity"], T - 1000)


def _equations(name: str, metal: str) -> Array:
    T, printed = reference.light_metal(shipped(metal).symbol, "VY85", name)
    p_over_K = (
        correlations.handbook_pressure(metal, T)
        / ATMOSPHERE
        * np.exp(correlations.handbook_dissociation(metal, T)[0])
    )
    x = 1 - 1 / (0.5 + np.sqrt(0.25 + p_over_K))
    return percent(
        transport(shipped(metal), T=T, dimer_fraction=x, model=_WithHandbookViscosity()).get(name), printed
    )


def _saturated(source: str, name: str, metal: str) -> Array:
    T, theirs = reference.light_metal(shipped(metal).symbol, source, name, high=2000)
    return percent(vapour(metal, T).get(name), theirs)


def _covered(metal: str) -> Array:
    tables = [
        (name, *reference.light_metal("Li", source, name, high=2000))
        for source in ("VY85", "V91")
        for name in ("viscosity", "conductivity")
    ]
    return np.hstack([coverage(vapour(metal, T), name, theirs) for name, T, theirs in tables])


def _diffusion(metal: str, T: float) -> dict[str, float]:
    """In cm²/s at 1 atm, as Cantera's solvers have it."""
    from ..cantera import Solution

    gas = Solution(metal, "buffered")
    gas.TP = T, ATMOSPHERE
    return dict(zip(gas.species_names, gas.binary_diff_coeffs[0] * 1e4, strict=True))


def _pouliot(metal: str) -> list[float]:
    measured = reference.published(metal).get("diffusion_cm2_s", {})
    ours = _diffusion(metal, 297.15) if measured else {}
    return [(ours[name] - value) / error for name, (value, error) in measured.items()]


def _tornos(metal: str) -> list[float]:
    measured = reference.published(metal).get("argon_diffusion_cm2_s")
    if not measured:
        return []
    ours = _diffusion(metal, measured["T_K"])["Ar"]
    return [(measured["value"] / ours - 1) / shipped(metal).buffer_diffusion.Ar_uncertainty]


def fitted() -> Iterator[Check]:
    yield check(
        "Pouliot et al.", "diffusion in He, Ar and N2, in Cantera", _pouliot, 1, "of the stated error"
    )
    for name, limit in (("viscosity", 1), ("conductivity", 1.5)):
        yield check(
            "Vargaftik and Yargin 1985",
            f"saturated {name}",
            partial(_saturated, "VY85", name),
            limit,
            metals=(_HANDBOOK,),
        )


def independent() -> Iterator[Check]:
    yield check("Tornos and Amaré 1986", "diffusion in Ar, in Cantera", _tornos, 1, COVERED)
    for name in ("viscosity", "conductivity"):
        subject = f"{name} by our equations, from their own inputs"
        yield check("Vargaftik and Yargin 1985", subject, partial(_equations, name), 0.3, metals=(_HANDBOOK,))
    yield check(
        "Vargaftik et al. 1985 and 1991",
        "saturated transport",
        _covered,
        1,
        COVERED,
        metals=("Li", _HANDBOOK),
    )
    for name in ("viscosity", "conductivity"):
        yield check(
            "Vargaftik et al. 1991",
            f"saturated {name}",
            partial(_saturated, "V91", name),
            None,
            metals=("Li", _HANDBOOK),
        )
        yield check("INL", f"saturated {name}", partial(_saturated, "INL", name), None, metals=("K", "Na"))
