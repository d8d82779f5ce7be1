"""Prints how far 0.1 % of each hydroxide slows a stoichiometric flame of methane and air."""

import warnings
from typing import Any

import cantera as ct

import alkali_backend as ab
from alkali_backend.cantera import seeded


def flame_of(gas: Any, seed: dict[str, float], start: Any = None) -> Any:
    gas.set_equivalence_ratio(1.0, "CH4", "O2:1, N2:3.76")
    gas.TPX = 300, ct.one_atm, gas.mole_fraction_dict() | seed
    flame = ct.FreeFlame(gas, width=0.03)
    flame.set_refine_criteria(ratio=3, slope=0.1, curve=0.2)
    if start:
        inlet = gas.Y
        flame.set_initial_guess(data=start.to_array())
        flame.inlet.Y = inlet
    flame.solve(loglevel=0, auto=not start)
    return flame


def main() -> None:
    print("| metal | rates as they are | a third of them | three times them |")
    for metal in ("Li", "Na", "K", "Rb", "Cs"):
        seed = {f"{metal}OH": 1e-3}
        # The same grid and the same dilution, so that only the chemistry differs.
        usual = flame_of(seeded("gri30.yaml", metal), seed)
        speeds = {1: usual.velocity[0]}
        for scale in (0, 1 / 3, 3):
            speeds[scale] = flame_of(seeded("gri30.yaml", metal, rate_scale=scale), seed, usual).velocity[0]
        falls = (f"{100 * (1 - speeds[scale] / speeds[0]):.0f} %" for scale in (1, 1 / 3, 3))
        print(f"| {metal} | {' | '.join(falls)} |", flush=True)


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore", category=ab.AlkaliWarning):
        main()
