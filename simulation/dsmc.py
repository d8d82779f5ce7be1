"""The heat flux between two walls, by a direct simulation of the molecules (Bird's Monte Carlo method).

It shares no code with the package. The molecules are variable soft spheres, with no dimers. A wall sends
one back with the wall's own temperature with the probability `accommodation`, and otherwise like a mirror.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray
from scipy.constants import Avogadro, k

Array = NDArray[Any]
A_STAR = 1.1
# The share of a molecule's collisions that exchange internal energy.
_INELASTIC = 0.2
# Cells in a mean free path, and steps between two collisions, for the species that needs most.
_CELLS_IN_PATH, _STEPS_IN_FLIGHT, _FEWEST_CELLS = 4, 5, 20
_FEWEST_BATCHES = 16


class Species(NamedTuple):
    molar_mass: float
    pressure: float
    accommodation: tuple[float, float]
    # Of rotation and vibration, over R.
    internal_heat_capacity: float = 0.0


class Pair(NamedTuple):
    """p D in Pa m²/s at the walls' mean temperature, and ω in p D ~ T^(1 + ω)."""

    pressure_times_diffusion: float
    exponent: float

    @classmethod
    def of_viscosity(cls, viscosity: float, exponent: float, molar_mass: float, T: float) -> "Pair":
        """For a species with its own kind, ρ D = (6/5) A* η."""
        return cls(1.2 * A_STAR * viscosity * k * Avogadro * T / molar_mass, exponent)


class Result(NamedTuple):
    flux: float
    relative_error: float  # one standard error
    pressures: list[float]  # each species' mean over the gap


def _soft_spheres(masses: Array, pairs: Mapping[tuple[int, int], Pair], T: float) -> Array:
    """For each pair: c and n in σ g = c g^n, one over α in cos χ = 2 u^(1/α) - 1, and the thermal speed.

    With ν = ω - 1/2, A* = α (3 - ν)/(α + 2) and p D = 3 (kT)²/(16 μ Ω), where
    Ω = √(kT/(2 π μ)) σ Γ(3 - ν)/(α + 1) and σ belongs to the speed √(2 kT/μ).
    """
    table = np.empty((masses.size, masses.size, 4))
    for (i, j), (pD, omega) in pairs.items():
        reduced, nu = masses[i] * masses[j] / (masses[i] + masses[j]), omega - 0.5
        alpha, speed = 2 * A_STAR / (3 - nu - A_STAR), math.sqrt(2 * k * T / reduced)
        integral = 3 * (k * T) ** 2 / (16 * reduced * pD)
        area = integral * (alpha + 1) / (math.gamma(3 - nu) * math.sqrt(k * T / (2 * math.pi * reduced)))
        table[i, j] = table[j, i] = area * speed ** (2 * nu), 1 - 2 * nu, 1 / alpha, speed
    return table


@numba.njit(fastmath=True)
def _move(rng, state, kinds, masses, heats, walls, accommodations, width, dt):
    """Gives energy times distance. A row of `state` is x, the velocity, and the internal energy."""
    carried = 0.0
    for n in range(kinds.size):
        kind, left = kinds[n], dt
        while True:
            x, u = state[n, 0], state[n, 1]
            energy = 0.5 * masses[kind] * (u * u + state[n, 2] ** 2 + state[n, 3] ** 2) + state[n, 4]
            end = min(max(x + u * left, 0.0), width)
            carried += energy * (end - x)
            state[n, 0] = end
            if 0.0 < end < width:
                break
            left -= (end - x) / u
            wall = 0 if u < 0 else 1
            state[n, 1] = -u
            if rng.random() < accommodations[kind, wall]:
                spread = math.sqrt(k * walls[wall] / masses[kind])
                state[n, 1] = (1 - 2 * wall) * spread * math.sqrt(2 * rng.standard_exponential())
                state[n, 2], state[n, 3] = spread * rng.standard_normal(), spread * rng.standard_normal()
                if heats[kind] > 0:
                    state[n, 4] = k * walls[wall] * rng.standard_gamma(heats[kind])
            if left <= 0:
                break
    return carried


@numba.njit(fastmath=True)
def _collide(rng, state, a, b, kinds, masses, heats, spheres, most):
    """Collides two molecules with the probability σ g/`most`."""
    i, j = kinds[a], kinds[b]
    gx, gy, gz = state[a, 1] - state[b, 1], state[a, 2] - state[b, 2], state[a, 3] - state[b, 3]
    g = math.sqrt(gx * gx + gy * gy + gz * gz)
    if rng.random() * most > spheres[i, j, 0] * g ** spheres[i, j, 1]:
        return
    total = masses[i] + masses[j]
    energy = before = 0.5 * masses[i] * masses[j] / total * g * g
    for n in (a, b):
        # Larsen and Borgnakke's exchange: the sum is shared out as it is in equilibrium.
        if heats[kinds[n]] > 0 and rng.random() < _INELASTIC:
            both = energy + state[n, 4]
            internal = rng.standard_gamma(heats[kinds[n]])
            state[n, 4] = both * internal / (internal + rng.standard_gamma(1.5 + spheres[i, j, 1] / 2))
            energy = both - state[n, 4]
    cosine, turn = 2 * rng.random() ** spheres[i, j, 2] - 1, 2 * math.pi * rng.random()
    sine, across, scale = math.sqrt(1 - cosine**2), math.hypot(gy, gz), math.sqrt(energy / before)
    first, second = sine * math.sin(turn), sine * math.cos(turn)
    changes = (
        scale * (cosine * gx + first * across) - gx,
        scale * (cosine * gy + (g * gz * second - gx * gy * first) / across) - gy,
        scale * (cosine * gz - (g * gy * second + gx * gz * first) / across) - gz,
    )
    for axis in range(3):
        state[a, axis + 1] += masses[j] / total * changes[axis]
        state[b, axis + 1] -= masses[i] / total * changes[axis]


@numba.njit(fastmath=True)
def _run(rng, state, kinds, masses, heats, walls, accommodations, spheres, width, cells, density, dt, steps):
    """The mean flux and pressures, where each particle stands for `density` molecules in a cubic metre."""
    count, carried, pressures = masses.size, 0.0, np.zeros(masses.size)
    members, sizes = np.empty((cells, count, kinds.size // 2), np.int32), np.zeros((cells, count), np.int32)
    most = spheres[:, :, 0] * (5 * spheres[:, :, 3]) ** spheres[:, :, 1]
    for _ in range(steps):
        carried += _move(rng, state, kinds, masses, heats, walls, accommodations, width, dt)
        sizes[:] = 0
        for n in range(kinds.size):
            cell, kind = min(int(state[n, 0] * (cells / width)), cells - 1), kinds[n]
            members[cell, kind, sizes[cell, kind]] = n
            sizes[cell, kind] += 1
            pressures[kind] += state[n, 1] ** 2 + state[n, 2] ** 2 + state[n, 3] ** 2
        for cell in range(cells):
            for i in range(count):
                for j in range(i, count):
                    first, second = sizes[cell, i], sizes[cell, j] - (i == j)
                    pairs = first * second / (2 if i == j else 1)
                    for _ in range(int(pairs * density * cells * most[i, j] * dt + rng.random())):
                        a, b = int(rng.random() * first), int(rng.random() * second)
                        b += i == j and b >= a
                        a, b = members[cell, i, a], members[cell, j, b]
                        _collide(rng, state, a, b, kinds, masses, heats, spheres, most[i, j])
    return density * carried / (steps * dt), density * masses * pressures / (3 * steps)


def simulate(
    walls: tuple[float, float],
    width: float,
    species: Sequence[Species],
    pairs: Mapping[tuple[int, int], Pair],
    seed: int = 0,
    wanted_error: float = 0.004,
    most_batches: int = 400,
    particles: int = 3000,
) -> Result:
    """Runs until the standard error is as wanted. The pressures come out near those asked for."""
    rng, T = np.random.default_rng(seed), sum(walls) / 2
    molar_masses, wanted, accommodations, heats = (
        np.array(each, float) for each in zip(*species, strict=True)
    )
    masses = molar_masses / Avogadro
    spheres, speeds = _soft_spheres(masses, pairs, T), np.sqrt(8 * k * T / (np.pi * masses))
    rates = spheres[..., 0] * spheres[..., 3] ** spheres[..., 1] * wanted / (k * T)
    # A heavy molecule is hardly turned by a light one.
    frequencies = (rates * np.minimum(1, 2 * masses / np.add.outer(masses, masses))).sum(axis=1)
    cells = max(_FEWEST_CELLS, int(_CELLS_IN_PATH * width * np.max(frequencies / speeds)))
    dt = min(1 / (_STEPS_IN_FLIGHT * frequencies.max()), 0.1 * width / speeds.max())
    # The time in which the slowest species forgets its start, by its walls and by diffusion.
    memory = np.max(width / speeds * (1 / accommodations.mean(axis=1) + width * frequencies / speeds / 5))

    kinds = np.repeat(np.arange(masses.size), np.round(particles * wanted / wanted.sum()).astype(int))
    state = rng.standard_normal((kinds.size, 5)) * np.sqrt(k * T / masses[kinds])[:, None]
    state[:, 0], state[:, 4] = width * rng.random(kinds.size), k * T * heats[kinds]
    fixed = rng, state, kinds, masses, heats, np.array(walls, float), accommodations, spheres, width, cells
    density, steps = wanted.sum() / (k * T * kinds.size), max(int(memory / dt), 500)
    for _ in range(5):
        density *= wanted.sum() / _run(*fixed, density, dt, steps)[1].sum()
    batches, error = [], math.inf
    while len(batches) < _FEWEST_BATCHES or (error > wanted_error and len(batches) < most_batches):
        batches.append(_run(*fixed, density, dt, steps))
        fluxes = np.array([flux for flux, _ in batches])
        error = fluxes.std() / abs(fluxes.mean()) / math.sqrt(max(fluxes.size - 1, 1))
    return Result(fluxes.mean(), error, np.mean([each for _, each in batches], axis=0).tolist())
