"""Transport models of the vapour."""

from .._kernels.operations import maximum, where
from .._parameters.bibliography import in_full
from .._parameters.fluid import Fluid
from .._types import Real
from . import kinetic
from .gibbs import StandardState, polynomial


def by_band(edges: tuple[float, ...], values: tuple[float, ...], T: Real) -> Real:
    """values[i] up to and including edges[i], and the last value above."""
    result: Real = values[-1]
    for edge, value in zip(edges[::-1], values[-2::-1], strict=True):
        result = where(edge >= T, value, result)
    return result


class TransportModel:
    """The base of every model, which is Yargin's kinetic theory alone. Override what differs.

    The default model adds a fitted term to this, so subclass `Yargin` to start from the default's values. The
    equations are Vargaftik and Yargin's (1985), as Dzis and Dyachynska 2022 (DD22) give them.

    Write the methods with arithmetic and NumPy's functions. A model must not change once it has been used.

    Attributes
    ----------
    name, description, citation : str
        What users choose the model by, one line about it, and its source.
    """

    name: str = ""
    description: str = ""
    citation: str = ""

    def supports(self, fluid: Fluid) -> bool:
        """Whether the model has parameters for a fluid.

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.

        Returns
        -------
        bool
            If it is false, using the two together is an error.
        """
        return True

    def temperature_range(self, fluid: Fluid) -> tuple[float, float]:
        """The range outside which values come with an `ExtrapolationWarning`.

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.

        Returns
        -------
        tuple of float
            The lowest and the highest temperature in K.
        """
        low, high = fluid.vapour_transport.temperature_range
        return low, high

    def viscosity_monatomic(self, fluid: Fluid, T: Real) -> Real:
        """The viscosity without dimers, η1 = η0 + A (T - 1000 K) (DD22 eq. 45).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.

        Returns
        -------
        float or ndarray
            In Pa s.
        """
        parameters = fluid.vapour_transport
        return parameters.viscosity_at_1000K + parameters.viscosity_slope * (T - 1000.0)

    def cross_section_ratio(self, fluid: Fluid, T: Real) -> Real:
        """β12², the atom-dimer over the atom-atom cross-section (DD22 eq. 31).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.

        Returns
        -------
        float or ndarray
            It has no unit.
        """
        return fluid.vapour_transport.cross_section_ratio

    def conductivity_monatomic(self, fluid: Fluid, T: Real) -> Real:
        """The conductivity without dimers, λ1 = (15/4) (R/M) η1 (DD22 eq. 76).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        return kinetic.monatomic_conductivity(self.viscosity_monatomic(fluid, T), fluid.molar_mass)

    def viscosity(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """η = η1 (1 + n1 x + n2 x²)/(1 + d1 x + d2 x²), with n and d from β12² (DD22 eq. 25).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In Pa s.
        """
        rational = kinetic.viscosity_rational(self.cross_section_ratio(fluid, T))
        return self.viscosity_monatomic(fluid, T) * kinetic.evaluate_rational(rational, x)

    def conductivity_translational(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """λ_tr = λ1 (1 + n1 x + n2 x²)/(1 + d1 x + d2 x²), with its own n and d (DD22 eq. 64).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        rational = kinetic.conductivity_rational(self.cross_section_ratio(fluid, T))
        return self.conductivity_monatomic(fluid, T) * kinetic.evaluate_rational(rational, x)

    def conductivity_internal(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """λ_int = λ1 Bp (Cp2/R - 5/2) x/(1 - x + √(3/2) r x) (DD22 eqs. 65 and 66).

        Cp2 is the dimer's molar heat capacity, Bp = (4 √3/25) 1.2/β12² and r = (2 β12 - 1)²/β12².

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        dimer_cp = StandardState(dimer_series(fluid), T).cp
        ratio = kinetic.internal_conductivity_ratio(self.cross_section_ratio(fluid, T), dimer_cp, x)
        return self.conductivity_monatomic(fluid, T) * ratio

    def conductivity_excess(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """An empirical addition to the frozen conductivity.

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        return 0.0

    def conductivity_frozen(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """The frozen conductivity, λ_f = λ_tr + λ_int + the excess (DD22 eq. 54).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        theory = self.conductivity_translational(fluid, T, x) + self.conductivity_internal(fluid, T, x)
        return theory + self.conductivity_excess(fluid, T, x)

    def pressure_times_diffusion(self, fluid: Fluid, T: Real) -> Real:
        """p D12 = Bp λ1 T, where D12 is for atoms in dimers (DD22 eqs. 52 and 67).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.

        Returns
        -------
        float or ndarray
            In Pa m²/s.
        """
        number = kinetic.diffusion_number(self.cross_section_ratio(fluid, T))
        return number * self.conductivity_monatomic(fluid, T) * T

    def conductivity_reaction(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """Butler and Brokaw's λ_r = (p D12/T) (ΔH/RT)² x (1 - x)/(1 + x)² (DD22 eq. 52).

        ΔH is the heat of dissociation per mole of dimers.

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        heat = StandardState(fluid.dissociation.gibbs_series, T).h
        # It goes as one over the friction T/(p D12), which this form need not divide by.
        return (
            self.pressure_times_diffusion(fluid, T)
            * (1.0 / T)
            * kinetic.reaction_conductivity(1.0, heat, T, x)
        )

    def conductivity(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """The conductivity in local equilibrium, λ = λ_f + λ_r (DD22 eq. 51).

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        return self.conductivity_frozen(fluid, T, x) + self.conductivity_reaction(fluid, T, x)

    def uncertainty(self, fluid: Fluid, quantity: str, T: Real) -> tuple[Real, Real]:
        """The relative uncertainty of a transport property.

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        quantity : {"viscosity", "conductivity"}
            The property.
        T : float or ndarray
            The temperature in K.

        Returns
        -------
        monatomic, saturated : float or ndarray
            As fractions of the value, in vapour without dimers and in saturated vapour.
        """
        parameters = fluid.vapour_transport
        monatomic, saturated = (
            by_band(
                parameters.uncertainty_band_edges, getattr(parameters, f"{quantity}_uncertainty_{end}"), T
            )
            for end in ("monatomic", "saturated")
        )
        return monatomic, saturated

    def __eq__(self, other: object) -> bool:
        # Copies made by pickle then share the original's kernels.
        return self is other or (type(self) is type(other) and not vars(self) and not vars(other))

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        return f"<TransportModel {self.name or type(self).__name__}>"


class YarginKinetic(TransportModel):
    """The model "yargin-kinetic", which is the equations alone."""

    name = "yargin-kinetic"
    description = "Yargin's kinetic theory alone"
    citation = in_full("Vargaftik and Yargin 1985, as given by [DD22]")


class Yargin(TransportModel):
    """The default model, which gives the recommended tables of caesium and rubidium."""

    name = "yargin"
    description = "Yargin's kinetic theory, plus this project's fit to the conductivity tables of Cs and Rb"
    citation = YarginKinetic.citation

    def conductivity_excess(self, fluid: Fluid, T: Real, x: Real) -> Real:
        """λ1 x (1 - x) (e0 + e1 x), which is this project's own fit to the published tables.

        Parameters
        ----------
        fluid : Fluid
            The metal's parameters.
        T : float or ndarray
            The temperature in K.
        x : float or ndarray
            The dimers' mole fraction.

        Returns
        -------
        float or ndarray
            In W/(m K).
        """
        ratio = x * (1 - x) * polynomial(fluid.conductivity_excess.coefficients, x)
        return self.conductivity_monatomic(fluid, T) * ratio


def overrides(model: TransportModel, method: str) -> bool:
    """Whether the model has its own version of one of `TransportModel`'s methods."""
    return method in vars(model) or getattr(type(model), method) is not getattr(TransportModel, method)


def uncertainty_lender(model: TransportModel, quantity: str) -> type | None:
    """The class, if any, whose uncertainty a model shows although it has changed that class's values."""
    shaping: tuple[str, ...] = ("viscosity", "cross_section_ratio")
    if quantity != "viscosity":
        shaping = ("viscosity_monatomic", "cross_section_ratio", "conductivity", "pressure_times_diffusion")
    has_changed = False
    for owner in (model, *type(model).__mro__):
        if "uncertainty" in vars(owner):
            return owner if has_changed and isinstance(owner, type) else None
        has_changed |= owner is not Yargin and any(
            name.startswith(shaping) and hasattr(TransportModel, name) for name in vars(owner)
        )
    return None


def frozen_part(model: TransportModel, fluid: Fluid, T: Real, x: Real) -> Real:
    """The frozen conductivity. A model that gives only its own total has λ - λ_r, so the parts add up."""
    if overrides(model, "conductivity") and not overrides(model, "conductivity_frozen"):
        return model.conductivity(fluid, T, x) - model.conductivity_reaction(fluid, T, x)
    return model.conductivity_frozen(fluid, T, x)


def reaction_part(model: TransportModel, fluid: Fluid, T: Real, x: Real) -> Real:
    """The reaction conductivity. A model that gives its own total and frozen part has their difference."""
    if overrides(model, "conductivity") and overrides(model, "conductivity_frozen"):
        return model.conductivity(fluid, T, x) - model.conductivity_frozen(fluid, T, x)
    return model.conductivity_reaction(fluid, T, x)


def reaction_factor(model: TransportModel, fluid: Fluid, T: Real, x: Real) -> Real:
    """The model's reaction conductivity over Butler and Brokaw's. It is 1 where there are no dimers."""
    if not (overrides(model, "conductivity_reaction") or overrides(model, "conductivity")):
        return 1.0
    theory = TransportModel.conductivity_reaction(model, fluid, T, x)
    return where(theory > 0, reaction_part(model, fluid, T, x) / maximum(theory, 1e-300), 1.0)


def dimer_series(fluid: Fluid) -> list[float]:
    """The dimer is two atoms less the reaction: ready-made dimer data do not fit the transport parameters."""
    pairs = zip(fluid.atom.gibbs_series, fluid.dissociation.gibbs_series, strict=True)
    return [2 * atom - reaction for atom, reaction in pairs]
