"""A fluid's parameters, as the formulas read them."""

import json
import os
from collections.abc import Callable
from contextvars import ContextVar
from functools import lru_cache
from typing import Any, NamedTuple, NoReturn

from .._errors import AlkaliError, UndefinedPropertyError
from .._types import Numbers
from .check import check_relations, checked_document, is_of_an_alloy, without_additions
from .sections import ADDED_SECTIONS, ALLOY_SECTIONS, SECTIONS, BubblePressure, Section, Sections


class GibbsParameters(NamedTuple):
    """Everything in the two Gibbs functions. See `_physics.gibbs` for the form of a series."""

    molar_mass: float
    atom: Numbers
    dissociation: Numbers
    liquid: Numbers
    liquid_density: Numbers
    virial_volume: float = 0.0
    virial_exponent: float = 0.0
    third_virial: float = 0.0
    third_virial_exponent: float = 0.0
    # Empty for an incompressible liquid.
    log_compressibility: Numbers = ()
    # Only an alloy has this, and it has no atom and no dissociation.
    bubble_pressure: Numbers = ()


class Thermodynamics:
    """A key that is equal for fluids with the same phases and limits, which can share curves and flashes."""

    def __init__(self, fluid: "Fluid") -> None:
        self.fluid = fluid
        sections = fluid.constants, fluid.limits, fluid.solid
        self._figures = (
            fluid._gibbs,
            *(getattr(each, key) for each in sections if each for key in each._entries),
        )
        self._hash = hash(self._figures)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Thermodynamics) and self._figures == other._figures

    def __hash__(self) -> int:
        return self._hash


# A new fluid is checked once, though both `__new__` and `__init__` need its document.
_checked = lru_cache(maxsize=1)(checked_document)


class Fluid(Sections):
    """The checked, unchangeable contents of a parameter file. Make one with `load_fluid`.

    Each section of the file is an attribute, in SI: `fluid.vapour_transport.cross_section_ratio`. An optional
    section or entry that the file lacks is None.

    Parameters
    ----------
    text : str
        A parameter file's JSON.
    """

    name: str
    symbol: str
    cas: str
    aliases: tuple[str, ...]
    molar_mass: float
    melting_point: float
    _text: str
    # The format of the keys in use. Results that changed with a format stay as they were for older files.
    _format: int
    _references: dict[str, str]
    _pending_warnings: list[str]
    _gibbs: GibbsParameters
    _thermodynamics: Thermodynamics
    # The vapour's lowest temperature.
    _coldest: float

    def __init__(self, text: str) -> None:
        document = usable = _checked(text)
        pending = []
        if document.get("additions_for", document["symbol"]) != document["symbol"]:
            # A program that makes one metal from another's to_dict() may know only the keys of format 1.
            usable = without_additions(document)
            pending.append(
                f"{document['name']} has the symbol {document['symbol']}, but was copied from a file for "
                f"{document['additions_for']}. Its optional data, such as the liquid's viscosity and "
                f"compressibility, are left out, because they still describe {document['additions_for']}. "
                "Replace "
                'them with the new metal\'s or delete them, and then delete the key "additions_for".'
            )
        check_relations(usable)
        references = {each["key"]: each["citation"] for each in document.get("references", ())}
        attributes = self.__dict__
        attributes.update(self._sections(usable, references))
        attributes.update(
            {key: document[key] for key in ("name", "symbol", "cas")},
            aliases=tuple(document["aliases"]),
            molar_mass=self.constants.molar_mass,
            melting_point=self.constants.melting_point,
            _format=document["format_version"] if usable is document else 1,
            _text=json.dumps(document),
            _references=references,
            _pending_warnings=pending,
            _coldest=self.solid.lowest_temperature if self.solid else self.constants.melting_point,
            _gibbs=self._gibbs_parameters(),
        )
        attributes["_thermodynamics"] = Thermodynamics(self)

    def __new__(cls, text: str) -> "Fluid":
        return super().__new__(Alloy if is_of_an_alloy(_checked(text)) else cls)

    def _sections(self, document: dict[str, Any], references: dict[str, str]) -> dict[str, Section | None]:
        return {
            name: record(document[name], references) if name in document else None
            for name, record in SECTIONS.items()
        }

    def _gibbs_parameters(self) -> GibbsParameters:
        third = self.third_virial
        compressibility = self.liquid_compressibility
        return GibbsParameters(
            self.constants.molar_mass,
            self.atom.gibbs_series,
            self.dissociation.gibbs_series,
            self.liquid.gibbs_series,
            self.liquid_density.polynomial,
            self.virial.volume,
            self.virial.exponent,
            third.coefficient if third else 0.0,
            third.exponent if third else 0.0,
            compressibility.polynomial if compressibility else (),
        )

    @property
    def _ranges_in_words(self) -> str:
        limits = self.limits
        return (
            f"vapour at {self._coldest:g}-{limits.vapour_temperature:g} K; saturation to "
            f"{limits.saturation_temperature:g} K; liquid from {self.melting_point:g} to "
            f"{limits.liquid_temperature:g} K and {limits.liquid_pressure / 1e6:g} MPa"
        )

    def to_dict(self) -> dict[str, Any]:
        """A copy of the parameter file.

        Returns
        -------
        dict
            Edit it, and pass it to `load_fluid`.
        """
        document: dict[str, Any] = json.loads(self._text)
        return document

    def save(self, path: "str | os.PathLike[str]") -> None:
        """Write the parameter file, whole or not at all.

        Parameters
        ----------
        path : str or path
            The file, whose name must end in .json.

        Raises
        ------
        AlkaliError
            If the name has another ending, or the file cannot be written.
        """
        from .._atomic_write import write_text

        if not os.fspath(path).lower().endswith(".json"):
            raise AlkaliError(f"A parameter file's name must end in .json; got {os.fspath(path)!r}.")
        write_text(path, fluid_file_text(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fluid) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)

    def __reduce__(self) -> tuple[Callable[[str], "Fluid"], tuple[str]]:
        is_named = named_variants.get(self.name.casefold()) == self
        return _remembered_text if is_named else fluid_from_text, (self._text,)

    def __repr__(self) -> str:
        return f"<Fluid {self.name} ({self.symbol})>"


class _NoVapourError(UndefinedPropertyError, AttributeError):
    pass


class Alloy(Fluid):
    """A liquid alloy. It lacks the vapour's sections, and asking for one says why."""

    bubble_pressure: BubblePressure

    @property
    def _only_a_liquid(self) -> str:
        return (
            f"{self.name} is modelled only as a liquid, from its liquidus to its bubble point. It boils over "
            "a range of temperatures, into a vapour of another composition"
        )

    @property
    def _ranges_in_words(self) -> str:
        limits = self.limits
        return (
            f"liquid only, from its liquidus at {self.melting_point:g} K to its bubble point, "
            f"{limits.liquid_temperature:g} K and {limits.liquid_pressure / 1e6:g} MPa"
        )

    def _sections(self, document: dict[str, Any], references: dict[str, str]) -> dict[str, Section | None]:
        own = {name: record(document[name], references) for name, record in ALLOY_SECTIONS.items()}
        return dict.fromkeys(ADDED_SECTIONS) | own

    def _gibbs_parameters(self) -> GibbsParameters:
        assert self.liquid_compressibility
        return GibbsParameters(
            self.constants.molar_mass,
            atom=(),
            dissociation=(),
            liquid=self.liquid.gibbs_series,
            liquid_density=self.liquid_density.polynomial,
            log_compressibility=self.liquid_compressibility.polynomial,
            bubble_pressure=self.bubble_pressure.coefficients,
        )

    def __getattr__(self, name: str) -> NoReturn:
        if name not in SECTIONS:
            raise AttributeError(name)
        raise _NoVapourError(
            f"This needs the section {name}, which only a pure metal has. {self._only_a_liquid}."
        )


def with_vapour(fluid: Fluid, purpose: str) -> Fluid:
    """The fluid itself, unless it has no vapour. `purpose` starts the error."""
    if isinstance(fluid, Alloy):
        raise UndefinedPropertyError(f"{purpose} needs the vapour, and {fluid._only_a_liquid}.")
    return fluid


@lru_cache(maxsize=256)
def fluid_from_text(text: str) -> Fluid:
    return Fluid(text)


# Fluids that answer to their names though they are not installed, as variants do.
named_variants: dict[str, Fluid] = {}


# While `propagate` runs a function, the fluids that it looks up or flashes.
in_use: ContextVar[set[Fluid] | None] = ContextVar("in_use", default=None)


def remembered(fluid: Fluid) -> Fluid:
    named_variants[fluid.name.casefold()] = fluid
    return fluid


def _remembered_text(text: str) -> Fluid:
    return remembered(fluid_from_text(text))


def fluid_file_text(fluid: Fluid) -> str:
    """The parameter file, one entry to a line."""

    def text(key: str, value: object) -> str:
        if isinstance(value, dict):
            return "{\n" + ",\n".join(f'    "{k}": {json.dumps(v)}' for k, v in value.items()) + "\n  }"
        if key == "references" and isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {json.dumps(each)}" for each in value) + "\n  ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f'  "{k}": {text(k, v)}' for k, v in fluid.to_dict().items()) + "\n}\n"
