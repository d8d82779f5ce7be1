"""The model in Cantera's dusty gas, whose own transport object cannot be reached.

Its results are corrected exactly instead. Cantera solves H J = -(∇c + Darcy's term), in which H holds each
pair's 1/D and Darcy's term goes as 1/η, so each needs only the ratio of our value to Cantera's.
"""

from typing import Any, ClassVar

import cantera as ct
import numpy as np

from .._adapter_api import Backend
from .._types import Array
from . import _install as install
from ._solution import Solution
from ._species import all_species


class DustyGas(ct.DustyGas):  # type: ignore[misc]
    """A `ct.DustyGas` after `install_transport`. Its twins are free gases, as Cantera has it and as we do."""

    __slots__ = ()
    _free: ClassVar[tuple[Any, Solution]]

    def _twins(self) -> tuple[Any, Solution]:
        stock, ours = self._free
        stock.TPY = ours.TPY = self.TPY
        return stock, ours

    def _resistances(self) -> tuple[Array, Array]:
        """H as Cantera has it, and with our diffusion coefficients."""
        stock, ours = self._twins()
        theirs = np.linalg.inv(ct.DustyGas.multi_diff_coeffs.__get__(self))
        change = theirs * (stock.binary_diff_coeffs / ours.binary_diff_coeffs - 1)
        np.fill_diagonal(change, 0)
        return theirs, theirs + change - np.diag(change.sum(axis=0))

    @property
    def multi_diff_coeffs(self) -> Array:
        """As in Cantera, with the alkali model's diffusion."""
        return np.linalg.inv(self._resistances()[1])

    @property
    def thermal_conductivity(self) -> float:
        """As in Cantera, that of the free gas without reactions."""
        return self._twins()[1].frozen_thermal_conductivity

    def molar_fluxes(
        self, T1: float, T2: float, rho1: float, rho2: float, Y1: Any, Y2: Any, delta: float
    ) -> Array:
        """As in Cantera, with the alkali model's diffusion and viscosity."""
        fluxes = super().molar_fluxes(T1, T2, rho1, rho2, Y1, Y2, delta)
        gradient = (rho2 * np.asarray(Y2) - rho1 * np.asarray(Y1)) / (self.molecular_weights * delta)
        theirs, corrected = self._resistances()
        stock, ours = self._twins()
        darcy = -theirs @ fluxes - gradient
        return np.asarray(-np.linalg.solve(corrected, gradient + darcy * stock.viscosity / ours.viscosity))


def install_in_dusty_gas(gas: Any, backends: list[Backend]) -> None:
    species = all_species(gas)
    stock = ct.Solution(thermo="ideal-gas", species=species, transport_model=install.MULTICOMPONENT)
    ours = Solution(thermo="ideal-gas", species=species, fluid=backends[0].fluid, model=backends[0].model)
    ours._install(backends)
    # A DustyGas takes no attributes, so each gets a class of its own.
    gas.__class__ = type("DustyGas", (DustyGas,), {"__slots__": (), "_free": (stock, ours)})


def held_by(gas: Any) -> list[Backend]:
    return gas._free[1]._backends if isinstance(gas, DustyGas) else []
