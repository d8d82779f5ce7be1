"""One Gibbs function g(T, p) for each phase, and what follows from it by the identities of thermodynamics.

The forms of the two functions are this project's own. The dissociation equilibrium in the vapour's is that of
Dzis and Dyachynska 2022. Everything is per mole of atoms: T in K, p in Pa, g, h, u and a in J/mol, s and cp
in J/(mol K), and v in m³/mol. M is the atom's molar mass in kg/mol, and ° marks the standard state at 1 atm.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from .._constants import ATMOSPHERE, R
from .._kernels.operations import exp, log, sqrt
from .._parameters.fluid import GibbsParameters
from .._types import Real
from .gibbs import TEMPERATURE_SCALE, StandardState, derivative, polynomial


class Phase(ABC):
    def __init__(self, molar_mass: Real, T: Real, p: Real) -> None:
        self.molar_mass = molar_mass
        self.T = T
        self.p = p

    @property
    @abstractmethod
    def g(self) -> Real:
        """The Gibbs energy."""

    @property
    @abstractmethod
    def h(self) -> Real:
        """The enthalpy, h = g - T ∂g/∂T."""

    @property
    @abstractmethod
    def v(self) -> Real:
        """The volume, v = ∂g/∂p."""

    @property
    @abstractmethod
    def cp(self) -> Real:
        """The heat capacity, cp = ∂h/∂T at constant p."""

    @property
    @abstractmethod
    def dv_dT(self) -> Real:
        """∂v/∂T at constant p."""

    @property
    @abstractmethod
    def dv_dp(self) -> Real:
        """∂v/∂p at constant T."""

    @property
    def s(self) -> Real:
        """The entropy, s = (h - g)/T."""
        return (self.h - self.g) * (1.0 / self.T)

    @property
    def u(self) -> Real:
        """The internal energy, u = h - p v."""
        return self.h - self.p * self.v

    @property
    def a(self) -> Real:
        """The Helmholtz energy, a = g - p v."""
        return self.g - self.p * self.v

    @property
    def cv(self) -> Real:
        """cv = cp + T (∂v/∂T)²/(∂v/∂p)."""
        return self.cp + self.T * self.dv_dT**2 / self.dv_dp

    def _speed_of_sound(self, cp: Real, dv_dT: Real, dv_dp: Real) -> Real:
        """c = v/√(-M (∂v/∂p + T (∂v/∂T)²/cp)), in m/s."""
        return self.v / sqrt(-self.molar_mass * (dv_dp + self.T * dv_dT**2 / cp))

    @property
    def speed_of_sound(self) -> Real:
        """`_speed_of_sound` with the dimers in equilibrium."""
        return self._speed_of_sound(self.cp, self.dv_dT, self.dv_dp)

    @property
    def frozen_responses(self) -> tuple[Real, Real, Real]:
        """cp, ∂v/∂T and ∂v/∂p at a fixed composition."""
        return self.cp, self.dv_dT, self.dv_dp

    @property
    def speed_of_sound_frozen(self) -> Real:
        """`_speed_of_sound` at a fixed composition."""
        return self._speed_of_sound(*self.frozen_responses)

    def value(self, name: str) -> Real:
        """One of T, p, v, h, s, u, g and the Helmholtz energy a."""
        value: Real = getattr(self, name)
        return value

    def gradient(self, name: str) -> tuple[Real, Real]:
        """The derivatives of a `value` by T at constant p, and by p at constant T."""
        T, p = self.T, self.p
        gradients: dict[str, Callable[[], tuple[Real, Real]]] = {
            "T": lambda: (1.0, 0.0),
            "p": lambda: (0.0, 1.0),
            "v": lambda: (self.dv_dT, self.dv_dp),
            "h": lambda: (self.cp, self.v - T * self.dv_dT),
            "s": lambda: (self.cp / T, -self.dv_dT),
            "u": lambda: (self.cp - p * self.dv_dT, -T * self.dv_dT - p * self.dv_dp),
            "g": lambda: (-self.s, self.v),
            "a": lambda: (-self.s - p * self.dv_dT, -p * self.dv_dp),
        }
        return gradients[name]()


class Vapour(Phase):
    """Ideal atoms and dimers in equilibrium, with virial terms.

    The dimers' mole fraction x solves x/(1 - x)² = p/K, where K = p° exp(-Δg°/RT) belongs to M2 = 2 M
    (DD22 eq. 17).
    """

    def __init__(self, parameters: GibbsParameters, T: Real, p: Real) -> None:
        super().__init__(parameters.molar_mass, T, p)
        self.parameters = parameters
        self.atom = StandardState(parameters.atom, T)
        self.dissociation = StandardState(parameters.dissociation, T)
        p_over_K = p * (1 / ATMOSPHERE) * exp(self.dissociation.g_over_RT)
        self.atom_fraction = 1.0 / (0.5 + sqrt(0.25 + p_over_K))
        # Not 1 - atom_fraction, which loses its digits at low pressure.
        self.x = p_over_K * self.atom_fraction * self.atom_fraction

    @classmethod
    def at_volume(cls, parameters: GibbsParameters, T: Real, v: Real) -> "Vapour":
        """p v is quadratic in the atoms' partial pressure, so only a third virial term needs iteration."""
        inverse_K = exp(StandardState(parameters.dissociation, T).g_over_RT) / ATMOSPHERE

        def ideal(volume: Real) -> tuple[Real, Real]:
            """The pressure of the ideal mixture, and minus its derivative by the volume."""
            dissociated = R * T / volume
            root = sqrt(0.25 + 2 * dissociated * inverse_K)
            atoms = dissociated / (0.5 + root)
            dimers = atoms * atoms * inverse_K
            return atoms + dimers, (0.5 + atoms * inverse_K) * dissociated / (root * volume)

        free = v - _second_virial(parameters, T)
        C = _third_virial(parameters, T)
        p = ideal(free)[0]
        for _ in range(4 if parameters.third_virial else 0):
            pressure, stiffness = ideal(free - C * p)
            p = p + (pressure - p) / (1 - stiffness * C)
        return cls(parameters, T, p)

    @property
    def _C(self) -> Real:
        """The third virial coefficient C, in m³/(mol Pa)."""
        return _third_virial(self.parameters, self.T)

    @property
    def _cluster_energy(self) -> Real:
        """C p²/2, the third virial term of g."""
        return 0.5 * self._C * self.p * self.p

    @property
    def _B(self) -> Real:
        """The second virial coefficient B, in m³/mol."""
        return _second_virial(self.parameters, self.T)

    @property
    def _particles_per_atom(self) -> Real:
        """1/(1 + x)."""
        return 1.0 / (1.0 + self.x)

    @property
    def _dimers_per_atom(self) -> Real:
        """y = x/(1 + x)."""
        return self.x * self._particles_per_atom

    @property
    def _shift(self) -> Real:
        """∂y/∂ln(p/K) = x (1 - x)/(1 + x)³."""
        return self._dimers_per_atom * self.atom_fraction * self._particles_per_atom**2

    @property
    def _reaction_heat_over_RT(self) -> Real:
        """ΔH/RT, where ΔH is the heat of M2 = 2 M per mole of dimers."""
        return self.dissociation.h * (1.0 / self.T) / R

    @property
    def g(self) -> Real:
        """g = g°(atom) + RT ln((1 - x) p/p°) + B p + C p²/2."""
        ideal = self.atom.g_over_RT + log(self.atom_fraction * self.p / ATMOSPHERE)
        return R * self.T * ideal + self._B * self.p + self._cluster_energy

    @property
    def h(self) -> Real:
        """h = h°(atom) - y ΔH + (1 + n) B p + (1 + m) C p²/2, where B goes as 1/T^n and C as 1/T^m."""
        n = self.parameters.virial_exponent
        m = self.parameters.third_virial_exponent
        virial = (1 + n) * (self._B * self.p) + (1 + m) * self._cluster_energy
        return self.atom.h - self._dimers_per_atom * self.dissociation.h + virial

    @property
    def v(self) -> Real:
        """v = RT/((1 + x) p) + B + C p."""
        return R * self.T / self.p * self._particles_per_atom + self._B + self._C * self.p

    @property
    def cp_frozen(self) -> Real:
        """cp at a fixed x: cp°(atom) - y Δcp - (n (n + 1) B p + m (m + 1) C p²/2)/T."""
        n = self.parameters.virial_exponent
        m = self.parameters.third_virial_exponent
        virial = (n * (n + 1) * (self._B * self.p) + m * (m + 1) * self._cluster_energy) * (1.0 / self.T)
        return self.atom.cp - self._dimers_per_atom * self.dissociation.cp - virial

    @property
    def cp(self) -> Real:
        """cp = cp_frozen + R (ΔH/RT)² x (1 - x)/(1 + x)³."""
        return self.cp_frozen + R * self._shift * self._reaction_heat_over_RT**2

    @property
    def _dv_dT_frozen(self) -> Real:
        """∂v/∂T at a fixed x: R/((1 + x) p) - (n B + m C p)/T."""
        n = self.parameters.virial_exponent
        m = self.parameters.third_virial_exponent
        return R / self.p * self._particles_per_atom - (n * self._B + m * self._C * self.p) / self.T

    @property
    def dv_dT(self) -> Real:
        """The frozen value plus (R/p) (ΔH/RT) x (1 - x)/(1 + x)³."""
        return self._dv_dT_frozen + R / self.p * self._shift * self._reaction_heat_over_RT

    @property
    def _dv_dp_frozen(self) -> Real:
        """∂v/∂p at a fixed x: C - RT/((1 + x) p²)."""
        return -R * self.T / self.p * self._particles_per_atom / self.p + self._C

    @property
    def dv_dp(self) -> Real:
        """The frozen value less (RT/p²) x (1 - x)/(1 + x)³."""
        return self._dv_dp_frozen - R * self.T / self.p * self._shift / self.p

    @property
    def frozen_responses(self) -> tuple[Real, Real, Real]:
        """cp, ∂v/∂T and ∂v/∂p at a fixed x."""
        return self.cp_frozen, self._dv_dT_frozen, self._dv_dp_frozen


def _second_virial(parameters: GibbsParameters, T: Real) -> Real:
    """B = -B0 (1000 K/T)^n in m³/mol. It is an estimate, with B0 and n from the fluid's section `virial`."""
    return -parameters.virial_volume * exp(-parameters.virial_exponent * log(T / TEMPERATURE_SCALE))


def _third_virial(parameters: GibbsParameters, T: Real) -> Real:
    """C = -C0 (1000 K/T)^m in m³/(mol Pa). It is an estimate, from the section `third_virial`."""
    return -parameters.third_virial * exp(-parameters.third_virial_exponent * log(T / TEMPERATURE_SCALE))


class Liquid(Phase):
    """g = g°(T) + ∫v dp from p°, with v = v0(T)/w and w⁴ = 1 + 4 κ0(T) (p - p°).

    v0 is the volume and κ0 the compressibility in 1/Pa, both at p°. κ0 may be zero. The form is Murnaghan's,
    with an assumed exponent.
    """

    def __init__(self, parameters: GibbsParameters, T: Real, p: Real) -> None:
        super().__init__(parameters.molar_mass, T, p)
        self.parameters = parameters
        self.standard = StandardState(parameters.liquid, T)
        self._v0 = parameters.molar_mass / self._series(parameters.liquid_density)
        logarithm = parameters.log_compressibility
        self._kappa = exp(self._series(logarithm)) if logarithm else 0.0
        self._excess = p - ATMOSPHERE
        self._w4 = 1 + 4 * self._kappa * self._excess
        self._w = sqrt(sqrt(self._w4))

    @classmethod
    def at_volume(cls, parameters: GibbsParameters, T: Real, v: Real) -> "Liquid":
        """For a compressible liquid only."""
        standard = cls(parameters, T, ATMOSPHERE)
        squared = (standard._v0 / v) ** 2
        return cls(parameters, T, ATMOSPHERE + (squared * squared - 1) / (4 * standard._kappa))

    def _series(self, coefficients: Sequence[float], order: int = 0) -> Real:
        """A polynomial in T/1000 K, or its derivative of this order by T."""
        for _ in range(order):
            coefficients = [c / TEMPERATURE_SCALE for c in derivative(coefficients)]
        return polynomial(coefficients or [0.0], self.T / TEMPERATURE_SCALE)

    def _density_ratio(self, order: int) -> Real:
        """A derivative of ρ0 = M/v0 by T, over ρ0. Minus the first is the expansion coefficient α."""
        return self._series(self.parameters.liquid_density, order) * self._v0 / self.parameters.molar_mass

    def _softening(self, order: int) -> Real:
        """A derivative of ln κ0 by T."""
        return self._series(self.parameters.log_compressibility, order)

    @property
    def _work(self) -> Real:
        """∫v dp/v0 = (w³ - 1)/(3 κ0), in a form that keeps its digits as κ0 goes to zero."""
        w = self._w
        return self._excess * (4 / 3 * (w * w + w + 1) / ((w + 1) * (w * w + 1)))

    @property
    def _work_by_log_kappa(self) -> Real:
        """W' = ∂W/∂ln κ0 = (p - p°)/w - W, where W is `_work`."""
        return self._excess / self._w - self._work

    @property
    def g(self) -> Real:
        """g = g°(T) + v0 W, where W is `_work`."""
        return R * self.T * self.standard.g_over_RT + self._v0 * self._work

    @property
    def h(self) -> Real:
        """h = h°(T) + v0 (W - T (α W + σ W')), with σ = d ln κ0/dT."""
        by_T = self._softening(1) * self._work_by_log_kappa - self._density_ratio(1) * self._work
        return self.standard.h + self._v0 * (self._work - self.T * by_T)

    @property
    def v(self) -> Real:
        """v = v0/w."""
        return self._v0 / self._w

    @property
    def cp(self) -> Real:
        """cp = cp°(T) - T v0 ((2 α² - ρ0''/ρ0) W + (2 α σ + dσ/dT) W' + σ² ∂W'/∂ln κ0)."""
        expansion = -self._density_ratio(1)
        softening = self._softening(1)
        first = self._work_by_log_kappa
        second = -self._kappa * self._excess * self._excess / (self._w4 * self._w) - first
        curvature = (
            (2 * expansion * expansion - self._density_ratio(2)) * self._work
            + (2 * expansion * softening + self._softening(2)) * first
            + softening * softening * second
        )
        return self.standard.cp - self.T * self._v0 * curvature

    @property
    def dv_dT(self) -> Real:
        """∂v/∂T = α v + σ (p - p°) ∂v/∂p."""
        return self._softening(1) * self._excess * self.dv_dp - self.v * self._density_ratio(1)

    @property
    def dv_dp(self) -> Real:
        """∂v/∂p = -κ0 v/w⁴."""
        return -self._kappa * self.v / self._w4
