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


def electrons() -> None:
    T = np.random.default_rng(0).uniform(1500, 2000, 1_000_000)
    few = T[:1000].tolist()

    def ours(name: str, temperatures: list) -> None:
        for each in temperatures:
            ab.mixture({"Cs": 0.01, "Ar": 0.99}, T=each, p=1e5).get(name)

    heading("Cs in Ar: electrical conductivity, against viscosity")
    for label, temperatures, count in (("one state at a time", few, len(few)), ("1e6 states", [T], T.size)):
        jobs = (
            (partial(ours, name, temperatures), count) for name in ("electrical_conductivity", "viscosity")
        )
        compare(label, *jobs)


def by_enthalpy() -> None:
    amounts = {"Cs": 0.5, "Ar": 0.5}
    gas = ct.Solution(mechanism_path("Cs"), "buffered")
    liquid = ct.Solution(mechanism_path("Cs"), "liquid")
    both = ct.Mixture([(gas, 1.0), (liquid, 0.0)])
    hot = np.linspace(950, 1500, 200)
    cold = np.linspace(500, 850, 200)
    dry = ab.mixture(amounts, T=hot, p=1e5).h.tolist()
    wet = ab.mixture(amounts, T=cold, p=1e5, condense=True).h.tolist()

    def ours(enthalpies: list[float], condense: bool) -> None:
        for h in enthalpies:
            _ = ab.mixture(amounts, p=1e5, h=h, condense=condense).T

    def gas_alone() -> None:
        for h in dry:
            gas.HPX = h, 1e5, amounts
            gas.equilibrate("HP")

    def multiphase() -> None:
        # Cantera's mixture takes no enthalpy, so it keeps that of a state off equilibrium.
        for T in cold.tolist():
            both.species_moles = "Cs:0.05, Ar:0.5, Cs(L):0.45"
            both.T = T
            both.P = 1e5
            both.equilibrate("HP", solver="vcs")

    heading("Cs in Ar by p-h, against Cantera's equilibrate")
    compare("dry", (partial(ours, dry, False), len(dry)), (gas_alone, len(dry)))
    compare(
        "wet, against its multiphase solver", (partial(ours, wet, True), len(wet)), (multiphase, len(wet))
    )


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
    by_enthalpy()
    seeded_products()
