"""Times caesium in argon beside Cantera's equilibrium with multicomponent transport."""

import os
from functools import partial

import cantera as ct
import numpy as np
from timing import compare, heading

import alkali_backend as ab
from alkali_backend.cantera import mechanism_path, seeded


def mixtures() -> None:
    random = np.random.default_rng(0)
    T, share = random.uniform(1000, 1500, 1_000_000), random.uniform(0.01, 0.5, 1_000_000)
    few = list(zip(T[:1000].tolist(), share[:1000].tolist(), strict=True))
    gas = ct.Solution(mechanism_path("Cs"), "buffered", transport_model="multicomponent")

    def cantera() -> None:
        for temperature, metal in few:
            gas.TPX = temperature, 1e5, {"Cs": metal, "Ar": 1 - metal}
            gas.equilibrate("TP")
            _ = gas.viscosity, gas.thermal_conductivity

    def ours(states: list) -> None:
        for temperature, metal in states:
            at = ab.mixture({"Cs": metal, "Ar": 1 - metal}, T=temperature, p=1e5)
            _ = at.viscosity, at.conductivity

    heading("Cs in Ar, against Cantera's equilibrate")
    compare("one state at a time", (lambda: ours(few), len(few)), (cantera, len(few)))
    os.environ["ALKALI_BACKEND_FAST"] = "0"
    compare("plain: 1e6 states", (lambda: ours([(T, share)]), T.size), (cantera, len(few)))
    del os.environ["ALKALI_BACKEND_FAST"]


def seeded_products() -> None:
    gas = seeded("gri30.yaml", "K", transport_model="multicomponent")
    temperatures, unburnt = np.linspace(1500, 2400, 40), "CO2:1, H2O:2, N2:7.52, K:0.005"
    states = []

    def cantera() -> None:
        states.clear()
        for T in temperatures:
            gas.TPX = T, 1e5, unburnt
            gas.equilibrate("TP")
            _ = ct.Solution.thermal_conductivity.__get__(gas)
            states.append(gas.state)

    def ours(phase: ct.Solution) -> None:
        for state in states:
            phase.state = state
            _ = phase.equilibrium_thermal_conductivity

    cantera()
    heading("Seeded gri30.yaml, against equilibrate and λ")
    for phase in (seeded("gri30.yaml", "K"), gas):
        compare(f"equilibrium λ, {phase.transport_model}", (partial(ours, phase), 40), (cantera, 40))


if __name__ == "__main__":
    mixtures()
    seeded_products()
