"""A hot jet of caesium and a buffer gas on a cooler wall. Writes cantera_stagnation.png.

Multicomponent transport is the right model for such a mixture. With helium, Cantera's default
mixture-averaged transport puts the heat flux into the wall far too high.
"""

import warnings
from typing import Any

import cantera as ct
import numpy as np
from matplotlib.figure import Figure

from alkali_backend.cantera import Solution, TransportWarning

INLET_T, WALL_T, PRESSURE, WIDTH = 1400.0, 950.0, 1e5, 0.02


def solve(gas: Any, buffer: str = "Ar", transport: str = "multicomponent", soret: bool = False) -> Any:
    gas.TPX = INLET_T, PRESSURE, {"Cs": 0.5, buffer: 0.5}
    gas.equilibrate("TP")
    # Fast chemistry makes a layer of about a micrometre at the wall, which refining chases without end.
    jet = ct.ImpingingJet(gas, grid=WIDTH * np.sin(np.linspace(0, np.pi / 2, 81)))
    jet.inlet.mdot, jet.surface.T = 0.05, WALL_T
    jet.transport_model, jet.soret_enabled = transport, soret
    jet.set_initial_guess(products="inlet")
    jet.solve(loglevel=0, refine_grid=False, auto=False)
    return jet


def wall_flux(jet: Any) -> float:
    """No species crosses the wall, so conduction is all there is."""
    return float(jet.thermal_conductivity[-1] * (jet.T[-2] - jet.T[-1]) / (jet.grid[-1] - jet.grid[-2]))


def main() -> dict[str, Any]:
    jets = {
        "Ar": solve(Solution("cesium.yaml", "buffered")),
        "Ar, frozen chemistry": solve(Solution("cesium.yaml", "buffered", rate_scale=0)),
        "He": solve(Solution("cesium.yaml", "buffered"), "He"),
        "He, with the Soret effect": solve(Solution("cesium.yaml", "buffered"), "He", soret=True),
    }
    # This one warns that its conductivity is wrong, which is the point of showing it.
    with warnings.catch_warnings(action="ignore", category=TransportWarning):
        jets["He, mixture-averaged (wrong)"] = solve(
            Solution("cesium.yaml", "buffered"), "He", "mixture-averaged"
        )
    figure = Figure(figsize=(11, 4.5), layout="constrained")
    left, right = figure.subplots(1, 2)
    for label, jet in jets.items():
        print(f"{label}: {wall_flux(jet):.0f} W/m2 into the wall")
        height, style = (WIDTH - jet.grid) * 1e3, "--" if "wrong" in label else "-"
        left.plot(height, jet.T, style, label=f"{label}: {wall_flux(jet):.0f} W/m²")
        right.plot(height, 100 * (jet.X[0] + jet.X[1]), style)
    left.set(xlabel="distance from the wall, mm", ylabel="temperature, K")
    right.set(xlabel="distance from the wall, mm", ylabel="caesium atoms and dimers, mole %")
    left.legend(title="buffer gas: heat flux into the wall")
    figure.suptitle(f"Stagnation flow of equal parts of caesium and a buffer gas at {PRESSURE / 1e3:g} kPa")
    figure.savefig("cantera_stagnation.png")
    return jets


if __name__ == "__main__":
    main()
