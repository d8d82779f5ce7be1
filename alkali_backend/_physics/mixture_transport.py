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


class GasTransport:
    """Of buffer gases alone. `moved` names the one of `TRANSPORT_ERRORS` by which its values are moved."""

    # The position of the first gas among the species.
    _first = 0

    def __init__(self, T: Real, fractions: Mapping[BufferGas, Real], moved: str = "") -> None:
        self._T = T
        self._gases = list(fractions)
        self._moved = moved
        self.X = list(fractions.values())
        self._masses = [gas.molar_mass for gas in fractions]

    def _scale(self, error: str, size: Real) -> Real:
        """1 + size if this is the error that is moved, and else 1."""
        return 1 + size if error == self._moved else 1.0

    @cached_property
    def _among_gases(self) -> dict[tuple[int, int], Collision]:
        scale = self._scale(GAS_PAIRS, collisions.GAS_PAIR_UNCERTAINTY)
        pairs = {}
        for (i, first), (j, second) in combinations(enumerate(self._gases, self._first), 2):
            usual = collisions.gas_with_gas(first, second, self._T)
            pairs[i, j] = usual._replace(friction=usual.friction / scale)
        return pairs

    def _of_gases(self, formula: Callable[[BufferGas, Real], Real]) -> list[Real]:
        """Each pure gas's value."""
        return [self._scale(GASES, gas.uncertainty) * formula(gas, self._T) for gas in self._gases]

    def _of_conductivity(self, gas: BufferGas) -> Real:
        """`_scale` of a gas's translational λ. Of an atom's uncertainty, a part is not shared with its η."""
        if not gas.is_monatomic:
            return self._scale(GASES, gas.uncertainty)
        shared = math.sqrt(gas.uncertainty**2 - _OWN_ERROR**2)
        return self._scale(GASES, shared) * self._scale(OWN_CONDUCTIVITY, _OWN_ERROR)

    @cached_property
    def _translational(self) -> list[Real]:
        """Each pure gas's translational λ."""
        return [
            self._of_conductivity(gas) * gases.translational_conductivity(gas, self._T) for gas in self._gases
        ]

    def _carried(self, k: int, heat_capacity: Real, with_itself: Real, pairs: kinetic.Collisions) -> Real:
        """`kinetic.internal_conductivity` of species k."""
        species = range(len(self.X))
        frictions = [with_itself if j == k else pairs[min(j, k), max(j, k)].friction for j in species]
        return kinetic.internal_conductivity(self.X, heat_capacity, frictions)

    def _internal(self, pairs: kinetic.Collisions) -> list[Real]:
        """What each gas's internal heat adds, over its mole fraction."""
        found = []
        pure = zip(self._gases, self._of_gases(gases.conductivity), self._translational, strict=True)
        for k, (gas, whole, translational) in enumerate(pure, self._first):
            # The heat capacity with which the pure gas has its measured conductivity.
            friction = collisions.gas_with_gas(gas, gas, self._T).friction
            heat_capacity = R * friction * (whole * self._scale(OWN_CONDUCTIVITY, _OWN_ERROR) - translational)
            found.append(0.0 if gas.is_monatomic else self._carried(k, heat_capacity, friction, pairs))
        return found

    @cached_property
    def viscosity(self) -> Real:
        """In Pa s, by `kinetic.viscosity_balance`."""
        own = self._of_gases(gases.viscosity)
        return kinetic.viscosity_balance(self._masses, own, self._among_gases).mixed(self.X)

    @cached_property
    def conductivity_frozen(self) -> Real:
        """In W/(m K), by `kinetic.conductivity_balance`, with the internal heat of N2."""
        balance = kinetic.conductivity_balance(self._masses, self._translational, self._among_gases)
        internal = self._internal(self._among_gases)
        return balance.mixed(self.X) + sum(X * each for X, each in zip(self.X, internal, strict=True))

    @cached_property
    def conductivity_reaction(self) -> Real:
        """Nothing reacts."""
        return 0.0

    @property
    def conductivity(self) -> Real:
        """The frozen and the reaction part together, in W/(m K)."""
        return self.conductivity_frozen + self.conductivity_reaction


class MixtureTransport(GasTransport):
    """Species 0 is the atom, 1 the dimer, and the gases follow. `share` is the metal's mole fraction y.

    A model may depart from kinetic theory for the pure vapour. Its departure in η and in the frozen λ is
    added in proportion to y, and its ratio to theory in λ_r holds at any y. So y = 1 gives the model itself.
    """

    _first = 2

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
        super().__init__(T, fractions, moved)
        self._fluid = fluid
        self._model = model
        self._x = x
        self._share = share
        self.X = [share * (1 - x), share * x, *self.X]
        self._masses = [fluid.molar_mass, 2 * fluid.molar_mass, *self._masses]
        self._b = model.cross_section_ratio(fluid, T)
        # A flame may be hotter than the dimer's series holds. Hardly a dimer is left there.
        self._dimer_T = minimum(T, fluid.limits.vapour_temperature)

    def _first_order(self, error: str) -> Real:
        """`_scale` for the theory's own error, which vanishes for the pure metal and the pure gas."""
        return self._scale(error, 4 * self._share * (1 - self._share) * _FIRST_ORDER_ERROR[error])

    @cached_property
    def _with_gases(self) -> dict[tuple[int, int], Collision]:
        """The collisions of every pair that holds a buffer gas."""
        pairs = {}
        for j, gas in enumerate(self._gases, self._first):
            pairs[0, j], pairs[1, j] = collisions.metal_with_gas(self._fluid, self._model, gas, self._T)
        return pairs | self._among_gases

    def _pairs(self, atom_conductivity: Real) -> kinetic.Collisions:
        """Those, and the collision of the atom with the dimer."""
        return self._with_gases | {(0, 1): kinetic.metal_collision(atom_conductivity, self._b)}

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
        of_metal = kinetic.metal_conductivities(atom, self._b)
        pairs = self._pairs(atom)
        dimer_cp = StandardState(dimer_series(self._fluid), self._dimer_T).cp
        of_dimer = self._carried(1, dimer_cp - 2.5 * R, kinetic.self_friction(of_metal[1]), pairs)
        balance = kinetic.conductivity_balance(self._masses, [*of_metal, *self._translational], pairs)
        return balance, [0.0, of_dimer, *self._internal(pairs)]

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
    def atom_friction(self) -> Real:
        """T/(p D) of the atoms against all else, by Blanc's law: Σ_j X_j f_1j/Σ_j X_j over the other
        species.
        """
        others = range(1, len(self.X))
        return sum(self.X[j] * self.friction(0, j) for j in others) / sum(self.X[j] for j in others)
