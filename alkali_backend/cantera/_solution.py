"""A `cantera.Solution` that keeps a model's transport."""

import copy
import inspect
import math
import re
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

import cantera as ct

from .._adapter_api import (
    Backend,
    ElectronTransport,
    Fluid,
    FluidLike,
    ModelLike,
    Plasma,
    Region,
    TransportModel,
    uncorrected,
)
from .._errors import AlkaliError, AlkaliWarning, warn
from . import _equilibrium as equilibrium
from . import _install as install
from . import _our_rates as rates
from . import _theory as theory
from ._condensates import warn_if_one_would_form
from ._electrons import density_uncertainty, plasma_of
from ._paths import named_fluid, source_of, transport_in_file
from ._ranges import check_range
from ._species import Contents, all_species, backends_for, contents
from ._thermo import extend_old_species

_viscosity_polynomial = ct.Solution.get_viscosity_polynomial
_set_attribute = ct.Solution.__setattr__
# By our name of a property, Cantera's getter.
_NATIVE = {"viscosity": ct.Solution.viscosity, "conductivity_frozen": ct.Solution.thermal_conductivity}
_RATES = re.compile(r"[a-z].*_(?:rates?|rate_constants|rates_of_progress)")
_CANTERAS_NAMES = frozenset(dir(ct.Solution))
# What a user means as a state, such as TQ, Tp, p or pressure. Cantera's own Solution refuses them too.
_LIKE_A_STATE = re.compile("(?![a-z]{2,}$)(?i:[TPDHSUVXYQ]{1,4})|temperature|pressure")


def _polynomial_method(name: str) -> Callable[..., Any]:
    """One of Cantera's getters or setters of polynomials. What a user sets outlasts every restoring."""
    original = getattr(ct.Solution, name)

    @wraps(original, ("__name__", "__doc__"), ())
    def method(self: "Solution", *arguments: Any, **keywords: Any) -> Any:
        self._restore_if_lost()
        result = original(self, *arguments, **keywords)
        if name.startswith("set_"):
            given = inspect.signature(original).bind(self, *arguments, **keywords).args[1:]
            count = 1 if name.startswith(("set_viscosity", "set_thermal")) else 2
            self._own[name, *given[:count]] = copy.deepcopy(given[count:])
            self._note_polynomials()
        return result

    return method


def _kept(name: str) -> property:
    """One of Cantera's own getters, after a check that the model is still in place."""

    def getter(self: "Solution") -> Any:
        self._restore_if_lost()
        value = getattr(ct.Solution, name).__get__(self)
        if name in install.ELECTRICAL:
            install.warn_of_electrical_transport(name)
        return value

    return property(getter, doc=getattr(ct.Solution, name).__doc__)


def _checked_rate(name: str) -> property:
    """One of Cantera's own getters of rates, after a check of the pressure."""
    original = getattr(ct.Solution, name)

    def getter(self: "Solution") -> Any:
        rates.warn_of_high_pressure(self, self._contents)
        return original.__get__(self)

    return property(getter, doc="As in Cantera. It warns above the pressure at which our rates hold.")


class Solution(ct.Solution):  # type: ignore[misc]
    """A Cantera phase whose getters and solvers use the alkali model. Units are Cantera's.

    Parameters
    ----------
    *arguments
        Cantera's `infile` and `name`. The first is a shipped file such as "cesium.yaml", a fluid's name, a
        parameter file, a `Fluid`, or any mechanism that holds a metal's atom. The shipped phases are "gas",
        "reacting", "buffered", "buffered-all", "ionized" and "liquid".
    fluid : str, path or Fluid, optional
        Other parameters for the metal than the mechanism's own.
    model : str or TransportModel, optional
        Another transport model than the mechanism's own.
    rate_scale : float
        A factor on the rate constants that this package supplied, and on that of any 2 M = M2.
    **options
        Cantera's other arguments.

    Raises
    ------
    AlkaliError
        If the mechanism holds no metal of ours, or `rate_scale` is negative.

    Examples
    --------
    >>> gas = Solution("cesium.yaml")
    >>> gas.TP = 1000, 1e5
    >>> gas.equilibrate("TP")
    >>> round(gas.viscosity * 1e7)
    264
    """

    _contents: Contents
    _installed: bytes
    # Whether the mixture theory answers the getters, and whether the phase is just one atom and its dimer.
    _has_theory: bool
    _is_bare: bool
    # A user's own polynomials, by the name of the setter and the species.
    _own: dict[tuple[Any, ...], tuple[Any, ...]]
    # While a flame solves, it is the flame's job to put things right and to warn.
    _is_solving = False
    # What the file asked for, where Cantera could not build it without our data.
    _wanted_transport = install.MIXTURE_AVERAGED

    def __new__(
        cls,
        infile: Any = "",
        name: str = "",
        *arguments: Any,
        fluid: "FluidLike | None" = None,
        model: "ModelLike | None" = None,
        rate_scale: float = 1.0,
        **options: Any,
    ) -> Any:
        # Cantera reads its input here and not in __init__, through the one base that fixes the layout.
        if named := named_fluid(infile) if infile else None:
            options |= source_of(named, model)
            infile = options.pop("infile", "")
        build = ct.Solution.__base__.__new__
        try:
            gas = build(cls, infile, name, *arguments, **options)
        except ct.CanteraError as error:
            if "transport data" not in str(error):
                raise
            gas = build(cls, infile, name, *arguments, **options | {"transport_model": "none"})
            gas._wanted_transport = options.get("transport_model") or transport_in_file(
                gas, options.get("yaml")
            )
        # The liquid has no transport to keep.
        is_condensed = gas.thermo_model == "fixed-stoichiometry"
        if is_condensed and rate_scale != 1:
            warn(f"rate_scale changes nothing, since the phase {name!r} has no reaction.", AlkaliWarning)
        return ct.Solution(infile, name, *arguments, **options) if is_condensed else gas

    def __init__(
        self,
        *arguments: Any,
        fluid: "FluidLike | None" = None,
        model: "ModelLike | None" = None,
        rate_scale: float = 1.0,
        **options: Any,
    ) -> None:
        super().__init__(*arguments, **options)
        if isinstance(origin := options.get("origin"), Solution):
            # A selection of species, which shares the original's transport.
            self.__dict__.update(vars(origin))
            return
        self._start(backends_for(self, fluid, model), options.get("transport_model", "default"))
        install.warn_of_other_equilibrium(self, self._backends)
        install.warn_of_missing_chemistry(self, self._contents)
        install.warn_if_ignored(self.transport_model)
        if rate_scale != 1:
            self._scale_rate(rate_scale)

    def __setattr__(self, name: str, value: object) -> None:
        if name not in _CANTERAS_NAMES and not hasattr(type(self), name):
            is_misspelt = name.casefold() in map(str.casefold, _CANTERAS_NAMES) and name[0] != "_"
            if name not in vars(self) and (is_misspelt or _LIKE_A_STATE.fullmatch(name)):
                raise AttributeError(
                    f"A Solution has no attribute {name!r}, so this would not set its state. Use a name of "
                    "Cantera's, such as TP or HP. For a saturated state, take p from alkali_backend.state."
                )
        _set_attribute(self, name, value)

    def _start(self, backends: list[Backend], transport_model: str | None) -> None:
        self._own = {}
        for metal in contents(self, backends).metals:
            extend_old_species(self, metal.backend.fluid, metal.neutrals)
        if self.transport_model == "none" and transport_model not in (None, "none", ""):
            install.prepare(self, backends)
            ct.Solution.transport_model.__set__(self, self._wanted_transport)
        self._adopt(backends)

    @property
    def _backends(self) -> list[Backend]:
        return [metal.backend for metal in self._contents.metals]

    def _adopt(self, backends: Iterable[Backend]) -> None:
        self._contents = contents(self, backends)
        first = self._contents.metals[0]
        self._atom = first.atom
        self._kernels = {
            name: first.backend.output(name, Region.FROZEN).kernel.scalar
            for name in (*_NATIVE, "conductivity")
        }
        if install.reads_polynomials(self.transport_model):
            install.write_polynomials(self, self._contents)
            for (setter, *species), coefficients in self._own.items():
                getattr(ct.Solution, setter)(self, *species, *coefficients)
        self._note_polynomials()

    def _install(self, backends: list[Backend]) -> None:
        """On request, the models replace a user's own polynomials for the metals."""
        metals = {k for metal in contents(self, backends).metals for k in metal.neutrals}
        self._own = {key: value for key, value in self._own.items() if metals.isdisjoint(key[1:])}
        self._adopt(backends)

    def _note_polynomials(self) -> None:
        name = self.transport_model
        found = self._contents
        self._installed = self._sample() if install.reads_polynomials(name) else b""
        self._has_theory = (
            theory.has_mixture_theory(found) and not self._own and (bool(self._installed) or name == "none")
        )
        is_quiet = name in install.WHOLE_MODELS
        self._is_bare = self._has_theory and is_quiet and self.n_species == len(found.metals[0].neutrals) == 2

    def _sample(self) -> bytes:
        sample: bytes = _viscosity_polynomial(self, self._atom).tobytes()
        return sample

    def _scale_rate(self, scale: float) -> None:
        """In the rate constant itself, since Cantera's multipliers are lost by its copies and files."""
        pairs = [set(map(self.species_name, metal.neutrals)) for metal in self._contents.metals]
        found = [
            (index, reaction)
            for index, reaction in enumerate(self.reactions())
            if rates.is_ours(reaction) or {*reaction.reactants, *reaction.products} in pairs
        ]
        if not (0 <= scale < math.inf and found):
            raise AlkaliError(
                "rate_scale takes a finite number from 0 up, and a phase with the reaction; "
                f"got {scale!r} for the phase {self.name!r}."
            )
        scaled = {
            index: ct.Reaction.from_dict(rates.scaled(reaction, scale), self) for index, reaction in found
        }
        for index, reaction in scaled.items():
            self.modify_reaction(index, reaction)

    @property
    def fluid(self) -> Fluid:
        """The metal's parameters. Of several metals, this is the one that the phase was made for."""
        return self._backends[0].fluid

    @property
    def model(self) -> TransportModel:
        """The transport model of that metal."""
        return uncorrected(self._backends[0].model)

    @property
    def transport_model(self) -> Any:
        """As in Cantera. The alkali model is put back after a change."""
        return super().transport_model

    @transport_model.setter
    def transport_model(self, name: str | None) -> None:
        if name not in (None, "none"):
            install.prepare(self, self._backends)
        ct.Solution.transport_model.__set__(self, name or "none")
        self._adopt(self._backends)
        install.warn_if_ignored(self.transport_model)

    def add_species(self, species: Any) -> None:
        """As in Cantera. The alkali model is put back afterwards, and covers a further metal too.

        Parameters
        ----------
        species : cantera.Species
            The one to add.
        """
        if self.transport_model != "none" and species.transport is None:
            # On a copy, so that a species which cannot be used leaves this phase as it was.
            trial = ct.Solution(thermo="ideal-gas", species=[*all_species(self), species])
            install.prepare(trial, backends_for(trial, None, None, self._backends))
        lacked = install.metals_without_chemistry(self, self._contents)
        super().add_species(species)
        self._adopt(backends_for(self, None, None, self._backends))
        if not lacked:
            install.warn_of_missing_chemistry(self, self._contents)

    def equilibrate(self, *arguments: Any, **options: Any) -> None:
        """Bring the gas to equilibrium by itself, as in Cantera.

        Parameters
        ----------
        *arguments, **options
            Cantera's own.

        Warns
        -----
        AlkaliWarning
            If the phase has compounds of a metal, and one of them would condense.
        """
        super().equilibrate(*arguments, **options)
        if self._contents.has_compounds and not self._is_solving:
            warn_if_one_would_form(self, self._contents, "this gas")

    def write_yaml(self, *arguments: Any, **options: Any) -> Any:
        """Write the mechanism, as in Cantera.

        Parameters
        ----------
        *arguments, **options
            Cantera's own.

        Returns
        -------
        str or None
            The text, if no file is named.

        Warns
        -----
        TransportWarning
            Always, since stock Cantera will use the file's Lennard-Jones transport.
        """
        warn(
            "A YAML file cannot hold the model's transport: stock Cantera will use its Lennard-Jones values. "
            "Load it with alkali_backend.cantera.Solution to get the model back.",
            install.TransportWarning,
        )
        return super().write_yaml(*arguments, **options)

    def __repr__(self) -> str:
        return (
            f"<Solution {self.name!r} of {self.fluid.name} ({self.model.name}): {self.T:.6g} K, "
            f"{self.P:.6g} Pa>"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        options = {"yaml": super().write_yaml(precision=17), "transport_model": self.transport_model}
        multipliers = [self.multiplier(i) for i in range(self.n_reactions)]
        settings = self.basis, self.selected_species, multipliers, self._own
        return _unpickle, (type(self), options, self._backends, *settings)

    __reduce_ex__ = object.__reduce_ex__

    def _restore(self) -> bool:
        """Whether the model had been lost. A flame changes its gas's transport from C++, unseen by Python."""
        if not install.reads_polynomials(self.transport_model):
            self._note_polynomials()
        elif self._sample() != self._installed:
            self._adopt(self._backends)
            return True
        return False

    def _restore_if_lost(self) -> None:
        if self._restore() and not self._is_solving:
            warn(
                "Cantera had dropped the alkali model, as it does when a flow domain's transport model is "
                "set. It is now restored. If you have solved a Sim1D built by hand since then, solve again.",
                install.TransportWarning,
            )
        install.warn_if_ignored(self.transport_model)

    def _check(self, name: str) -> None:
        """Warns of each metal's range."""
        self._restore_if_lost()
        X = theory.mole_fractions(self)
        for metal in self._contents.metals:
            check_range(metal, name, self.T, self.P, X, self.mean_molecular_weight)

    def _quickly(self, name: str) -> float | None:
        """The pure metal's value where there is nothing to restore or to warn of."""
        try:
            if self._is_bare and self._sample() == self._installed:
                X = self.X.tolist()
                atoms, dimers = X[::-1] if self._atom else X
                value, trouble = self._kernels[name](self.T, self.P, dimers / (atoms + dimers))
                return None if trouble or dimers < 0 or atoms < 0 else value
        except (ArithmeticError, ValueError, ct.CanteraError, NotImplementedError):
            pass
        return None

    def _as_solvers_have_it(self, name: str) -> float:
        self._check(name)
        return float(_NATIVE[name].__get__(self))

    def _frozen(self, name: str) -> float:
        self._check(name)
        if self._has_theory:
            return theory.from_mixture_theory(self, self._contents, name)
        value = float(_NATIVE[name].__get__(self))
        if self._installed and not self._own:
            theory.warn_if_far_off(self, self._contents, name, value)
        return value

    def _reaction_part(self) -> float:
        if self._has_theory:
            return theory.from_mixture_theory(self, self._contents, "conductivity_reaction")
        return equilibrium.reaction_conductivity(self, self._contents)

    @property
    def viscosity(self) -> float:
        """In Pa s, at the present composition."""
        return self._quickly("viscosity") or self._frozen("viscosity")

    @property
    def frozen_thermal_conductivity(self) -> float:
        """In W/(m K), without the heat that reactions carry. It goes with `cp_mass`."""
        return self._quickly("conductivity_frozen") or self._frozen("conductivity_frozen")

    @property
    def reaction_thermal_conductivity(self) -> float:
        """In W/(m K): the heat that all reactions among the species carry, in local equilibrium."""
        self._check("conductivity_reaction")
        return self._reaction_part()

    @property
    def equilibrium_thermal_conductivity(self) -> float:
        """In W/(m K): the frozen and the reaction part together. It goes with `equilibrium_cp_mass`."""
        return self._quickly("conductivity") or self.frozen_thermal_conductivity + self._reaction_part()

    @property
    def thermal_conductivity(self) -> float:
        """In W/(m K). Frozen on a phase with reactions, whose solver carries their heat; else the total."""
        return self.frozen_thermal_conductivity if self.n_reactions else self.equilibrium_thermal_conductivity

    @property
    def equilibrium_cp_mass(self) -> float:
        """In J/(kg K): `cp_mass`, and the heat that all reactions among the species take up."""
        return equilibrium.heat_capacity(self, self._contents)

    @property
    def equilibrium_sound_speed(self) -> float:
        """In m/s, with all reactions among the species in equilibrium. Cantera's `sound_speed` is frozen."""
        return equilibrium.sound_speed(self, self._contents)

    @property
    def electrical_conductivity(self) -> float:
        """In S/m, from the phase's own electrons, under every transport model. It is an estimate."""
        return float(ElectronTransport(self._plasma()).conductivity)

    def _plasma(self) -> Plasma:
        return plasma_of(self, self._contents)

    def _uncertainty_of_electron_density(self) -> float:
        return density_uncertainty(self, self._contents)


# Found by walking the class, so that a getter which a later Cantera adds is covered too.
for _name, _member in vars(ct.Transport).items():
    if _name not in vars(Solution) and not _name.startswith("_"):
        if inspect.isdatadescriptor(_member):
            setattr(Solution, _name, _kept(_name))
        elif _name.startswith(("get_", "set_")) and "polynomial" in _name:
            setattr(Solution, _name, _polynomial_method(_name))
for _name in filter(_RATES.fullmatch, vars(ct.Kinetics)):
    setattr(Solution, _name, _checked_rate(_name))


def _unpickle(
    cls: type[Solution],
    options: dict[str, Any],
    backends: list[Backend],
    basis: str,
    selected: Any,
    multipliers: list[float],
    own: dict[tuple[Any, ...], tuple[Any, ...]],
) -> Solution:
    gas = cls.__new__(cls, **options)
    ct.Solution.__init__(gas, **options)
    gas._own = dict(own)
    gas._adopt(backends)
    gas.basis = basis
    gas.selected_species = selected
    for index, multiplier in enumerate(multipliers):
        gas.set_multiplier(multiplier, index)
    return gas  # type: ignore[no-any-return]
