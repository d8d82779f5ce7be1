"""Writes the table of simulated gaps to standard output.

The molecules are given the package's own viscosities and diffusion coefficients. So the table tests the
gap's method, and not the properties.
"""

import csv
import math
import warnings
from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement, product
from multiprocessing import Pool
from pathlib import Path
from typing import NamedTuple

import numpy as np
from dsmc import Pair, Result, Species, simulate
from scipy.constants import R

import alkali_backend as ab

WIDTH = 2.5e-3
# The coldest wall on which each metal neither condenses nor has many dimers at these pressures.
_COLDEST = {"Cs": 650, "Rb": 700, "K": 750, "Na": 900, "Li": 1200}
_GASES = ("He", "He", "He", "Ne", "Ar", "Ar", "Kr", "Xe", "Xe", "N2", "N2")


class Case(NamedTuple):
    group: str
    walls: tuple[float, float]
    # The metal comes first. Each has its pressure and its two accommodation coefficients.
    contents: dict[str, tuple[float, float, float]]


def _power_law(value: Callable[[float], float], walls: tuple[float, float]) -> tuple[float, float]:
    """The value at the mean temperature, and its exponent of T there."""
    T = sum(walls) / 2
    return value(T), math.log(value(1.15 * T) / value(T / 1.15)) / math.log(1.15**2)


def molecules(case: Case) -> tuple[list[Species], dict[tuple[int, int], Pair]]:
    names, mean, species, pairs = list(case.contents), sum(case.walls) / 2, [], {}

    def thin(name: str, T: float) -> ab.Mixture:
        return ab.mixture({names[0]: 0} | {name: 1}, T=T, p=1e-4)

    with warnings.catch_warnings(action="ignore", category=ab.ExtrapolationWarning):
        for name, (pressure, *accommodation) in case.contents.items():
            mass = thin(name, mean).rho * R * mean / 1e-4
            internal = thin(name, mean).cp * mass / R - 2.5 if name == "N2" else 0.0
            species.append(Species(mass, pressure, tuple(accommodation), internal))
        for (i, a), (j, b) in combinations_with_replacement(enumerate(names), 2):
            if i == j:
                law = _power_law(lambda T, a=a: thin(a, T).viscosity, case.walls)
                pairs[i, j] = Pair.of_viscosity(*law, species[i].molar_mass, mean)
            else:
                pD, exponent = _power_law(lambda T, a=a, b=b: thin(a, T).binary_diffusion(a, b), case.walls)
                pairs[i, j] = Pair(1e-4 * pD, exponent - 1)
    return species, pairs


def of_the_other_program() -> Iterator[Case]:
    """The gaps that a second simulation has solved, which was written apart from this one."""
    with open(Path(__file__).with_name("other_program.csv"), encoding="utf-8") as file:
        for row in csv.DictReader(file):
            contents = {"Cs": (float(row["p_Cs_Pa"]), *[float(row["accommodation_Cs"])] * 2)}
            if row["gas"]:
                contents[row["gas"]] = float(row["p_gas_Pa"]), *[float(row["accommodation_gas"])] * 2
            yield Case("fitted", (float(row["T1_K"]), float(row["T2_K"])), contents)


def drawn(group: str, count: int, seed: int, is_crossed: bool = False) -> Iterator[Case]:
    """A third each with no gas, one and two, at Kn from 0.03 to 10, with an emitter of up to 2000 K.

    The hardest gaps are crossed: the metal suits one wall, and its one gas the other.
    """
    rng = np.random.default_rng(seed)
    for number in range(count):
        metal = str(rng.choice(["Cs", "Cs", *_COLDEST]))
        cold = round(_COLDEST[metal] + rng.uniform(0, 250), -1)
        walls = round(rng.uniform(cold + 350, 2000), -1), cold
        gases = list(dict.fromkeys(rng.permutation(_GASES).tolist()))[: 1 if is_crossed else number % 3]
        shares = 10 ** rng.uniform(-1, 0, 1 + len(gases))
        amounts, T = dict(zip([metal, *gases], shares / shares.sum(), strict=True)), sum(walls) / 2
        with warnings.catch_warnings(action="ignore", category=ab.ExtrapolationWarning):
            gas = ab.mixture(amounts, T=T, p=1.0)
            path = gas.viscosity / (0.49 * math.sqrt(8 * gas.rho / math.pi))
        total = path / (WIDTH * 10 ** rng.uniform(math.log10(0.03), 1))
        contents = {}
        for name, share in amounts.items():
            first, second = rng.choice([0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1, 1], 2).tolist()
            contents[name] = share * total, first, second if number % 2 else first
        if is_crossed:
            for order, (name, (pressure, *_)) in enumerate(contents.items(), number):
                pair = [float(rng.choice([0.1, 0.2, 0.3])), float(rng.choice([0.7, 0.9, 1]))]
                contents[name] = pressure, *(pair if order % 2 else pair[::-1])
        yield Case(group, walls, contents)


def extreme() -> list[Case]:
    """The largest differences of temperature, and the most unlike walls. Half are held back."""
    gaps = []
    for (metal, walls), p, pair in product(
        {"Cs": (2000, 600), "K": (2200, 700)}.items(), (4, 15, 40), ((1, 1), (0.7, 0.7), (0.3, 1))
    ):
        gaps.append((walls, {metal: (p, *pair)}))
    for gas, p in product(("He", "Xe"), (4, 15)):
        gaps.append(((2000, 600), {"Cs": (p, 1, 1), gas: (p, 1, 1)}))
    for gas, p, pair in product(("He", "Ar", "Xe"), (3, 10, 30), ((0.1, 1), (1, 0.1))):
        gaps.append(((1800, 700), {"Cs": (p, *pair), gas: (p, *pair[::-1])}))
    groups = np.random.default_rng(5).permutation(["fitted", "held back"] * (len(gaps) // 2)).tolist()
    return [Case(group, *gap) for group, gap in zip(groups, gaps, strict=True)]


def corners(count: int, seed: int) -> Iterator[Case]:
    """Gaps with gases in which every accommodation is 0.1 or 1, and the metal's differ between the walls."""
    rng = np.random.default_rng(seed)
    for case in drawn("held back", count, seed):
        (metal, (p, *_)), *gases = case.contents.items()
        first, second = rng.permutation([0.1, 1.0]).tolist()
        contents = {metal: (p, first, second)}
        for name, (p, *_) in gases:
            pairs = [(second, first), (second, first), (1.0, 1.0), (0.1, 0.1)]
            contents[name] = p, *pairs[rng.integers(len(pairs))]
        if gases:
            yield case._replace(contents=contents)


def run(seed: int, case: Case, **settings: float) -> Result:
    return simulate(case.walls, WIDTH, *molecules(case), seed, **settings)


def _row(numbered: tuple[int, Case]) -> list[object]:
    (_, case), result = numbered, run(*numbered)
    _, first, second = zip(*case.contents.values(), strict=True)
    lists = (" ".join(f"{each:.5g}" for each in values) for values in (result.pressures, first, second))
    flux = f"{result.flux:.5g}", f"{100 * result.relative_error:.2f}"
    return [case.group, *(f"{T:g}" for T in case.walls), WIDTH, " ".join(case.contents), *lists, *flux]


def cases() -> list[Case]:
    usual = [*of_the_other_program(), *drawn("fitted", 60, 1), *drawn("held back", 60, 2)]
    crossed = [*drawn("fitted", 16, 3, True), *drawn("held back", 16, 4, True)]
    return [*usual, *crossed, *extreme(), *corners(72, 6)]


def main() -> None:
    print(
        "group,T1_K,T2_K,width_m,species,pressures_Pa,accommodations_1,accommodations_2,flux_W_m2,"
        "standard_error_percent"
    )
    with Pool() as pool:
        for row in pool.imap(_row, enumerate(cases())):
            print(*row, sep=",", flush=True)


if __name__ == "__main__":
    main()
