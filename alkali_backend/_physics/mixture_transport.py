"""The transport of a metal's atoms and dimers among buffer gases, at a given composition."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import combinations

from .._constants import R
from .._kernels.operations import minimum
from .._parameters.buffer_gases import BufferGas
from .._parameters.fluid import Fluid
from .._types import Real
from . import collisions, gases, kinetic
from .gibbs import StandardState
from .kinetic import Collision
from .models import TransportModel, dimer_series, frozen_part, overrides, reaction_factor

# A mixture's errors that are not among the metal's causes. `MixtureTransport` can be moved by each.
GASES = "the pure gases"
OWN_CONDUCTIVITY = "a gas's conductivity"
GAS_PAIRS = "the gases' diffusion"
THEORY_OF_VISCOSITY = "first-order viscosity"
THEORY_OF_CONDUCTIVITY = "first-order conductivity"
TRANSPORT_ERRORS = GASES, OWN_CONDUCTIVITY, GAS_PAIRS, THEORY_OF_VISCOSITY, THEORY_OF_CONDUCTIVITY
# An estimate of the error of the theory's first approximation, at equal parts of metal and gas.
_FIRST_ORDER_ERROR = {THEORY_OF_VISCOSITY: 0.01, THEORY_OF_CONDUCTIVITY: 0.04}
# An estimate of what a gas's λ may err by beyond its η.
_OWN_ERROR = 0.01


class MixtureTransport:
    """Species 0 is the atom, 1 the dimer, and the gases follow. `share` is the metal's mole fraction y.

    A model may depart from kinetic theory for the pure vapour. Its departure in η and in the frozen λ is
    added in proportion to y, and its ratio to theory in λ_r holds at any y. So y = 1 gives the model itself.
    `moved` names one of `TRANSPORT_ERRORS`, by whose uncertainty the values are then moved.
    """

    def __init__(
        self,
        fluid: Fluid,
        model: TransportModel,
        T: Real,
        x: Real,
        share: Real,
        fractions: Mapping[BufferGas, Real],
        moved: str = "",
    ) -> None:
        self._fluid = fluid
        self._model = model
        self._T = T
        self._x = x
        self._share = share
        self._gases = list(fractions)
        self._moved = moved
        self.X = [share * (1 - x), share * x, *fractions.values()]
        self._masses = [fluid.molar_mass, 2 * fluid.molar_mass, *(gas.molar_mass for gas in fractions)]
        self._b = model.cross_section_ratio(fluid, T)
        # A flame may be hotter than the dimer's series holds. Hardly a dimer is left there.
        self._dimer_T = minimum(T, fluid.limits.vapour_temperature)

    def _scale(self, error: str, size: Real) -> Real:
        """1 + size if this is the error that is moved, and else 1."""
        return 1 + size if error == self._moved else 1.0

    def _first_order(self, error: str) -> Real:
        """`_scale` for the theory's own error, which vanishes for the pure metal and the pure gas."""
        return self._scale(error, 4 * self._share * (1 - self._share) * _FIRST_ORDER_ERROR[error])

    @cached_property
    def _with_gases(self) -> dict[tuple[int, int], Collision]:
        """The collisions of every pair that holds a buffer gas."""
        pairs = {}
        scale = self._scale(GAS_PAIRS, collisions.GAS_PAIR_UNCERTAINTY)
        for j, gas in enumerate(self._gases, 2):
            pairs[0, j], pairs[1, j] = collisions.metal_with_gas(self._fluid, self._model, gas, self._T)
        for (i, first), (j, second) in combinations(enumerate(self._gases, 2), 2):
            usual = collisions.gas_with_gas(first, second, self._T)
            pairs[i, j] = usual._replace(friction=usual.friction / scale)
        return pairs

    def _pairs(self, atom_conductivity: Real) -> kinetic.Collisions:
        """Those, and the collision of the atom with the dimer."""
        return self._with_gases | {(0, 1): kinetic.metal_collision(atom_conductivity, self._b)}

    def _of_gases(self, formula: Callable[[BufferGas, Real], Real]) -> list[Real]:
        """Each pure gas's value."""
        return [self._scale(GASES, gas.uncertainty) * formula(gas, self._T) for gas in self._gases]

    def _of_conductivity(self, gas: BufferGas) -> Real:
        """`_scale` of a gas's translational λ. Of an atom's uncertainty, a part is not shared with its η."""
        if not gas.is_monatomic:
            return self._scale(GASES, gas.uncertainty)
        shared = math.sqrt(gas.uncertainty**2 - _OWN_ERROR**2)
        return self._scale(GASES, shared) * self._scale(OWN_CONDUCTIVITY, _OWN_ERROR)

    @property
    def _pure(self) -> tuple[Fluid, Real, Real]:
        """The arguments of the model's methods for the pure metal."""
        return self._fluid, self._T, self._x

    @cached_property
    def viscosity(self) -> Real:
        """In Pa s, by `kinetic.viscosity_balance`."""
        atom = self._model.viscosity_monatomic(self._fluid, self._T)
        own = [*kinetic.metal_viscosities(atom, self._b), *self._of_gases(gases.viscosity)]
        pairs = self._pairs(kinetic.monatomic_conductivity(atom, self._fluid.molar_mass))
        theory = kinetic.viscosity_balance(self._masses, own, pairs).mixed(self.X)
        theory = theory * self._first_order(THEORY_OF_VISCOSITY)
        if not overrides(self._model, "viscosity"):
            return theory
        departure = self._model.viscosity(*self._pure) - TransportModel.viscosity(self._model, *self._pure)
        return theory + self._share * departure

    @cached_property
    def _heat_balance(self) -> tuple[kinetic.Balance, list[Real]]:
        """That of translation, and what each species' internal heat adds over its mole fraction."""
        atom = self._model.conductivity_monatomic(self._fluid, self._T)
        of_gases = [
            self._of_conductivity(gas) * gases.translational_conductivity(gas, self._T) for gas in self._gases
        ]
        own = [*kinetic.metal_conductivities(atom, self._b), *of_gases]
        pairs = self._pairs(atom)

        def carried(k: int, heat_capacity: Real, with_itself: Real) -> Real:
            frictions = [
                with_itself if j == k else pairs[min(j, k), max(j, k)].friction for j in range(len(own))
            ]
            return kinetic.internal_conductivity(self.X, heat_capacity, frictions)

        dimer_cp = StandardState(dimer_series(self._fluid), self._dimer_T).cp
        internal = [0.0, carried(1, dimer_cp - 2.5 * R, kinetic.self_friction(own[1]))]
        for k, (gas, whole) in enumerate(
            zip(self._gases, self._of_gases(gases.conductivity), strict=True), 2
        ):
            # The heat capacity with which the pure gas has its measured conductivity.
            friction = collisions.gas_with_gas(gas, gas, self._T).friction
            heat_capacity = R * friction * (whole * self._scale(OWN_CONDUCTIVITY, _OWN_ERROR) - own[k])
            internal.append(0.0 if gas.is_monatomic else carried(k, heat_capacity, friction))
        return kinetic.conductivity_balance(self._masses, own, pairs), internal

    @property
    def conductivities_by_species(self) -> list[Real]:
        """Each one's term λ_i/X_i of kinetic theory's frozen conductivity, in W/(m K)."""
        balance, internal = self._heat_balance
        return [a + b for a, b in zip(balance.solution(self.X), internal, strict=True)]

    @cached_property
    def conductivity_frozen(self) -> Real:
        """In W/(m K), by `kinetic.conductivity_balance`, with the internal heat of the dimer and of N2."""
        balance, internal = self._heat_balance
        total = balance.mixed(self.X) + sum(X * each for X, each in zip(self.X, internal, strict=True))
        theory = TransportModel.conductivity_translational(self._model, *self._pure)
        theory = theory + TransportModel.conductivity_internal(self._model, *self._pure)
        total = total * self._first_order(THEORY_OF_CONDUCTIVITY)
        return total + self._share * (frozen_part(self._model, *self._pure) - theory)

    def friction(self, i: int, j: int) -> Real:
        """T/(p D) of two unlike species."""
        if i + j == 1:
            return self._T / self._model.pressure_times_diffusion(self._fluid, self._T)
        return self._with_gases[min(i, j), max(i, j)].friction

    @cached_property
    def conductivity_reaction(self) -> Real:
        """In W/(m K), by `kinetic.reaction_conductivity`."""
        heat = StandardState(self._fluid.dissociation.gibbs_series, self._dimer_T).h
        others = [(self.X[j], self.friction(0, j), self.friction(1, j)) for j in range(2, len(self.X))]
        mixed = kinetic.reaction_conductivity(
            self.friction(0, 1), heat, self._T, self._x, self._share, others
        )
        return mixed * reaction_factor(self._model, *self._pure)

    @property
    def conductivity(self) -> Real:
        """The frozen and the reaction part together, in W/(m K)."""
        return self.conductivity_frozen + self.conductivity_reaction

    @property
    def atom_friction(self) -> Real:
        """T/(p D) of the atoms against all else, by Blanc's law: Σ_j X_j f_1j/Σ_j X_j over the other
        species.
        """
        others = range(1, len(self.X))
        return sum(self.X[j] * self.friction(0, j) for j in others) / sum(self.X[j] for j in others)
