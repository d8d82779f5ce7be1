"""A methane flame on gri30.yaml, seeded with potassium from Cantera's own nasa_gas.yaml.

That file has no transport data, and only the atom is taken from it, so the package supplies the monatomic
model. The mechanism has no potassium chemistry, so the seed is an inert tracer. Writes
cantera_seeded_flame.png.
"""

from typing import Any

import cantera as ct
from matplotlib.figure import Figure

from alkali_backend.cantera import Solution, has_transport

SEED = 2e-4  # moles of potassium per mole of mixture


def seeded_gas() -> Any:
    gri = ct.Solution("gri30.yaml")
    potassium = next(each for each in ct.Species.list_from_file("nasa_gas.yaml") if each.name == "K")
    return Solution(
        thermo="ideal-gas", kinetics="gas", species=[*gri.species(), potassium], reactions=gri.reactions()
    )


def main() -> Any:
    gas = seeded_gas()
    gas.set_equivalence_ratio(1.0, "CH4", "O2:1, N2:3.76")
    gas.TPX = 700, ct.one_atm, gas.mole_fraction_dict() | {"K": SEED}
    flame = ct.FreeFlame(gas, width=0.02)
    flame.set_refine_criteria(ratio=4, slope=0.2, curve=0.3)
    flame.solve(loglevel=0, auto=True)
    assert has_transport(flame)
    print(f"flame speed {flame.velocity[0]:.2f} m/s, burnt gas at {flame.T[-1]:.0f} K")
    seed = gas.species_index("K")
    front = flame.grid[flame.heat_release_rate.argmax()]
    figure = Figure(figsize=(12, 4), layout="constrained")
    curves = {
        "temperature, K": flame.T,
        "potassium over its inlet mass fraction": flame.Y[seed] / flame.Y[seed, 0],
        "potassium's diffusion coefficient, cm²/s": flame.mix_diff_coeffs[seed] * 1e4,
    }
    for axes, (label, values) in zip(figure.subplots(1, 3), curves.items(), strict=True):
        axes.plot((flame.grid - front) * 1e3, values)
        axes.set(xlabel="distance from the flame front, mm", ylabel=label, xlim=(-1, 2))
    figure.suptitle("Methane and air, preheated to 700 K and seeded with potassium")
    figure.savefig("cantera_seeded_flame.png")
    return flame


if __name__ == "__main__":
    main()
