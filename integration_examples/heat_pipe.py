"""A potassium heat pipe's operating limits, and the five metals' figure of merit. Writes heat_pipe.png.

The pipe is that of INL's heat-pipe microreactor (idaholab/virtual_test_bed, CC BY 4.0). It stands upright,
with its evaporator below. The limits are the usual one-dimensional formulas, whose originals were not opened.
The bands hold the error of the metal's properties, and not that of the formulas.
"""

import math
from functools import partial

import numpy as np
from matplotlib.figure import Figure

import alkali_backend as ab

CORE_RADIUS, WICK_RADIUS, PORE_RADIUS, PERMEABILITY = 8e-3, 9e-3, 15e-6, 2e-9  # m, and m²
EVAPORATOR, ADIABATIC, CONDENSER = 1.8, 0.3, 0.9  # m
POROSITY, STEEL_CONDUCTIVITY, GRAVITY = 0.7, 23.05, 9.8
# Assumed. The boiling limit goes as one over this radius, so it is only an order of magnitude.
NUCLEUS_RADIUS = 2.5e-7
LIMITS = ("sonic", "viscous", "entrainment", "capillary", "boiling")
# In W, by temperature. This is the output of INL's code Sockeye for the same pipe, and no measurement.
SOCKEYE = {800.0: (3510.4, 18382, 4260.6, 15794, 3.342e7), 809.42: (4028.1, 24062, 4531.4, 16832, 2.939e7)}


def limits(fluid: ab.Fluid | str, T: np.ndarray) -> np.ndarray:
    """The heat flow in W at each of `LIMITS`, with a row for each."""
    liquid, vapour = ab.state(fluid, T=T, Q=0), ab.state(fluid, T=T, Q=1)
    p, rho, heat, tension = vapour.p, vapour.rho, vapour.latent_heat, liquid.surface_tension
    core, wick = math.pi * CORE_RADIUS**2, math.pi * (WICK_RADIUS**2 - CORE_RADIUS**2)
    length, gamma = ADIABATIC + (EVAPORATOR + CONDENSER) / 2, 5 / 3

    sonic = core * heat * np.sqrt(gamma * p * rho / (2 * (gamma + 1)))
    viscous = core * CORE_RADIUS**2 * heat * rho * p / (16 * vapour.viscosity * length)
    entrainment = core * heat * np.sqrt(tension * rho / (2 * PORE_RADIUS))

    head = 2 * tension / PORE_RADIUS + liquid.rho * GRAVITY * (EVAPORATOR + ADIABATIC + CONDENSER)
    in_wick = liquid.kinematic_viscosity / (PERMEABILITY * wick)
    # The flow is taken to be laminar, so this limit is an upper bound.
    in_core = 8 * vapour.kinematic_viscosity / (core * CORE_RADIUS**2)
    capillary = head * heat / ((in_wick + in_core) * length)

    conductivity = POROSITY * liquid.conductivity + (1 - POROSITY) * STEEL_CONDUCTIVITY
    superheat = 2 * tension * (1 / NUCLEUS_RADIUS - 1 / PORE_RADIUS) * T / (heat * rho)
    boiling = 2 * math.pi * EVAPORATOR * conductivity * superheat / math.log(WICK_RADIUS / CORE_RADIUS)
    return np.array([sonic, viscous, entrainment, capillary, boiling])


def merit(fluid: ab.Fluid | str, T: np.ndarray) -> np.ndarray:
    """ρ σ L/η of the liquid in W/m², to which a level pipe's capillary limit is proportional."""
    liquid = ab.state(fluid, T=T, Q=0)
    return liquid.surface_tension * liquid.latent_heat / liquid.kinematic_viscosity


def main() -> ab.Propagated[np.ndarray]:
    figure = Figure(figsize=(12, 4.8), layout="constrained")
    left, right = figure.subplots(1, 2)

    T = np.linspace(700, 1300, 31)
    result = ab.propagate(partial(limits, T=T), "K")
    for row, name in enumerate(LIMITS):
        value, error = result.value[row] / 1e3, result.absolute_uncertainty[row] / 1e3
        left.semilogy(T, value, color=f"C{row}", label=name)
        left.fill_between(T, value - error, value + error, color=f"C{row}", alpha=0.25, linewidth=0)
        print(f"{name:12}at {T[5]:g} K: {value[5]:.4g} ± {error[5]:.2g} kW")
    left.plot([800] * 5, np.array(SOCKEYE[800]) / 1e3, "k+", label="Sockeye's output")
    left.set(xlabel="temperature, K", ylabel="heat flow, kW", title="Limits of a potassium heat pipe")
    left.legend(ncols=2)

    T = np.linspace(500, 1300, 33)
    for metal in ("Li", "Na", "K", "Rb", "Cs"):
        found = ab.propagate(partial(merit, T=T), metal)
        value, error = found.value / 1e9, found.absolute_uncertainty / 1e9
        right.semilogy(T, value, label=metal)
        right.fill_between(T, value - error, value + error, alpha=0.25, linewidth=0)
    right.set(xlabel="temperature, K", ylabel="ρ σ L / η, GW/m²", title="The liquid's figure of merit")
    right.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    figure.savefig("heat_pipe.png")
    return result


if __name__ == "__main__":
    main()
