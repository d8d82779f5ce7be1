"""Prints tests/data/swarm_mobility.csv: the electrons' mobility in each gas, by the solver `bolos`.

It needs `pip install bolos`. The field is so weak that the electrons keep the gas's temperature.
"""

from pathlib import Path

import numpy as np
from bolos import grid, solver
from scipy import constants, integrate

# The solver calls this by its old name.
integrate.simps = integrate.simpson
TABLE = np.genfromtxt(
    Path(__file__).parent.parent / "alkali_backend/data/electron_cross_sections.csv",
    delimiter=",",
    names=True,
)
ENERGIES = np.geomspace(1e-4, 30, 600)
# In V m².
REDUCED_FIELD = 1e-27


def cross_section(name: str) -> np.ndarray:
    within = np.exp(np.interp(np.log(ENERGIES), np.log(TABLE["energy_eV"]), np.log(TABLE[name])))
    return 1e-20 * within * np.sqrt(np.minimum(TABLE["energy_eV"][-1] / ENERGIES, 1))


def mobility_times_density(name: str, T: float) -> float:
    kT = constants.k * T / constants.eV
    boltzmann = solver.BoltzmannSolver(grid.QuadraticGrid(0, 25 * kT, 800))
    # The mass ratio only sets how weak the field must be.
    data = np.column_stack([ENERGIES, cross_section(name)])
    boltzmann.add_process(kind="ELASTIC", target=name, mass_ratio=1e-4, data=data)
    # The solver needs an inelastic process, so it gets one that does nothing.
    boltzmann.add_process(kind="ATTACHMENT", target=name, data=[[0.0, 0.0], [30, 1e-40]])
    boltzmann.target[name].density = 1.0
    boltzmann.kT = kT
    boltzmann.EN = REDUCED_FIELD
    boltzmann.init()
    # With its usual first step, the solver takes a slow approach for convergence.
    return boltzmann.mobility(boltzmann.converge(boltzmann.maxwell(2 * kT), rtol=1e-6, delta0=1e24))


if __name__ == "__main__":
    np.seterr(divide="ignore", invalid="ignore")
    print("species,T_K,mobility_times_density_1_V_m_s")
    for species in TABLE.dtype.names[1:]:
        for temperature in (300, 1000, 2000, 3000, 6000, 10000):
            print(f"{species},{temperature},{mobility_times_density(species, temperature):.5g}")
