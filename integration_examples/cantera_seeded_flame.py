"""A methane flame on gri30.yaml, seeded with potassium hydroxide. Writes cantera_seeded_flame.png.

The flame's hydrogen atoms free the metal from its hydroxide. The metal's rates are uncertain, so the flame is
solved again with all of them 0.3 and 3 times as fast.
"""

import warnings
from typing import Any

import cantera as ct
from matplotlib.figure import Figure

import alkali_backend as ab
from alkali_backend.cantera import seeded

SEED = 2e-4  # moles of KOH per mole of mixture


def solve(rate_scale: float, start: Any = None) -> Any:
    """`start` is a solved flame to begin from."""
    gas = seeded("gri30.yaml", "K", rate_scale=rate_scale)
    gas.set_equivalence_ratio(1.0, "CH4", "O2:1, N2:3.76")
    gas.TPX = 700, ct.one_atm, gas.mole_fraction_dict() | {"KOH": SEED}
    flame = ct.FreeFlame(gas, width=0.02)
    flame.set_refine_criteria(ratio=4, slope=0.2, curve=0.3)
    if start:
        flame.set_initial_guess(data=start.to_array())
    with warnings.catch_warnings():
        # The warning asks for the very spread that this script shows.
        warnings.filterwarnings("ignore", "This flame holds enough metal", ab.AlkaliWarning)
        flame.solve(loglevel=0, refine_grid=not start, auto=not start)
    return flame


def shares(flame: Any, name: str) -> Any:
    """Of all the potassium, along the flame."""
    atoms = [flame.gas.n_atoms(each, "K") for each in flame.gas.species_names]
    index = flame.gas.species_index(name)
    return atoms[index] * flame.X[index] / (atoms @ flame.X)


def main() -> dict[float, Any]:
    flames = {1.0: solve(1.0)}
    flames |= {scale: solve(scale, flames[1.0]) for scale in (0.3, 3.0)}
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    left, right = figure.subplots(1, 2)
    for (scale, flame), style in zip(flames.items(), ("-", ":", "--"), strict=True):
        atoms = shares(flame, "K")
        print(
            f"rate_scale {scale:4g}: flame speed {flame.velocity[0]:.3f} m/s; free atoms are at most "
            f"{atoms.max():.0%} of the potassium, and {atoms[-1]:.1%} in the burnt gas at {flame.T[-1]:.0f} K"
        )
        distance = 1e3 * (flame.grid - flame.grid[flame.heat_release_rate.argmax()])
        left.plot(distance, flame.T, style, color="k", label=f"rates × {scale:g}")
        for name, colour in (("K", "C3"), ("KOH", "C0"), ("K2O2H2", "C2")):
            right.plot(
                distance, 100 * shares(flame, name), style, color=colour, label=name if scale == 1 else None
            )
    for axes, label in ((left, "temperature, K"), (right, "share of the potassium, %")):
        axes.set(xlabel="distance from the flame front, mm", ylabel=label, xlim=(-1, 4))
        axes.legend()
    figure.suptitle(f"Methane and air preheated to 700 K, with {1e6 * SEED:g} ppm of KOH")
    figure.savefig("cantera_seeded_flame.png")
    return flames


if __name__ == "__main__":
    main()
