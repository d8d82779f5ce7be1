"""The conductivity and the Hall parameter along two generators' channels. Writes generator_channel.png.

One has potassium in oxy-fuel products, and the other caesium in argon with hot electrons. In each the gas
expands at constant entropy to a fifth of its pressure, which leaves out the heat of the current. The
channels are illustrations, and the electrons' values are estimates.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

import alkali_backend as ab
from alkali_backend.cantera import Solution, seeded
from alkali_backend.plasma import Electrons, electrons

FIELD = 4.0
INLET_PRESSURE = 5e5
POSITIONS = np.linspace(0, 1, 21)
PRESSURES = INLET_PRESSURE * 0.2**POSITIONS
# In K. The generator's own field heats the electrons in a noble gas.
ELECTRON_TEMPERATURE = 3000.0


@cache
def seeded_products() -> Solution:
    return seeded("gri30.yaml", "K", ions=True)


def oxy_fuel(seed: float, p: float) -> Electrons:
    """Methane burns in oxygen with recycled CO2 and a seed of KOH, and then expands to p."""
    gas = seeded_products()
    gas.TPX = 300, INLET_PRESSURE, {"CH4": 1, "O2": 2, "CO2": 1, "KOH": 4 * seed / (1 - seed)}
    gas.equilibrate("HP")
    gas.SP = gas.s, p
    gas.equilibrate("SP")
    return electrons(gas, magnetic_field=FIELD)


def argon(seed: float, p: float) -> Electrons:
    amounts = {"Cs": seed, "Ar": 1 - seed}
    inlet = ab.mixture(amounts, T=2000, p=INLET_PRESSURE)
    gas = ab.mixture(amounts, s=inlet.s, p=p)
    return electrons(gas, magnetic_field=FIELD, electron_temperature=ELECTRON_TEMPERATURE)


class Channel(NamedTuple):
    name: str
    seeds: np.ndarray
    # Half way along, for each of the seeds.
    conductivity_by_seed: np.ndarray
    best_seed: float
    # Along the channel, with the best seed.
    conductivity: np.ndarray
    uncertainty: np.ndarray
    hall_parameter: np.ndarray


def channel(name: str, gas: Callable[[float, float], Electrons], seeds: np.ndarray) -> Channel:
    """More seed gives more electrons, but also scatters them, so there is a best fraction."""
    middle = PRESSURES[PRESSURES.size // 2]
    by_seed = np.array([gas(seed, middle).transverse_conductivity for seed in seeds])
    best = float(seeds[np.argmax(by_seed)])
    along = [gas(best, p) for p in PRESSURES]
    return Channel(
        name,
        seeds,
        by_seed,
        best,
        np.array([each.transverse_conductivity for each in along]),
        np.array([each.uncertainty("transverse_conductivity") for each in along]),
        np.array([each.hall_parameter for each in along]),
    )


def plot(channels: list[Channel]) -> Figure:
    figure = Figure(figsize=(11, 3.6), layout="constrained")
    figure.suptitle(f"Estimates at {FIELD:g} T. The bands are the uncertainty.")
    conductivity, hall, seed = figure.subplots(1, 3)
    for each in channels:
        conductivity.semilogy(POSITIONS, each.conductivity, label=each.name)
        factor = 1 + each.uncertainty
        conductivity.fill_between(
            POSITIONS, each.conductivity / factor, each.conductivity * factor, alpha=0.2
        )
        hall.plot(POSITIONS, each.hall_parameter)
        seed.loglog(
            each.seeds, each.conductivity_by_seed, "o-", markevery=[np.argmax(each.conductivity_by_seed)]
        )
    conductivity.set(xlabel="share of the channel's length", ylabel="transverse conductivity, S/m")
    hall.set(xlabel="share of the channel's length", ylabel="Hall parameter")
    seed.set(xlabel="mole fraction of seed", ylabel="transverse conductivity half way, S/m")
    conductivity.legend()
    return figure


def main() -> list[Channel]:
    channels = [
        channel("K in oxy-fuel products", oxy_fuel, np.geomspace(1e-3, 0.2, 24)),
        channel("Cs in argon", argon, np.geomspace(1e-4, 0.04, 27)),
    ]
    for each in channels:
        best = each.conductivity_by_seed.max()
        print(
            f"{each.name}: {100 * each.best_seed:.2g} % of seed is best, with {best:.3g} S/m half way along."
        )
    plot(channels).savefig("generator_channel.png", dpi=110)
    return channels


if __name__ == "__main__":
    main()
