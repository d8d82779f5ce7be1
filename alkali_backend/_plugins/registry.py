"""The installed fluids and transport models, by name."""

import os
import re
import threading
from collections.abc import Mapping
from functools import cache
from typing import Any, TypeAlias

from .._errors import (
    AlkaliError,
    AlkaliWarning,
    FileFormatError,
    PluginWarning,
    UnknownNameError,
    unknown_name,
    warn,
)
from .._parameters.check import NAME
from .._parameters.file import load_fluid as read_fluid
from .._parameters.fluid import Alloy, Fluid, in_use, named_variants
from .._physics.corrected import for_fluid
from .._physics.models import TransportModel
from . import builtin, entry_points

FluidLike: TypeAlias = str | os.PathLike[str] | Fluid
ModelLike: TypeAlias = str | TransportModel

DEFAULT_MODEL = "yargin"
_FLUID_GROUP = "alkali_backend.fluids"
_MODEL_GROUP = "alkali_backend.transport"
_OURS = "alkali_backend"
# Users had fluids of their own before our others shipped, so only these names are never given up.
_RESERVED_FLUIDS = ("Cesium", "Rubidium")
_NO_ALLOYS = (
    'The only alloy that is modelled is liquid NaK, as "NaK" or "NaK-44", and the properties of the pure '
    "metals "
    "are no substitute for another."
)


def _as_fluid(target: object) -> Fluid:
    target = target() if callable(target) else target
    if not isinstance(target, Fluid | str | os.PathLike | Mapping):
        raise TypeError(f"it gives a {type(target).__name__}, not a Fluid, a path or a dict")
    return target if isinstance(target, Fluid) else read_fluid(target)


_default_model = builtin.Yargin()


def _as_model(target: object) -> TransportModel:
    if target is builtin.Yargin:
        return _default_model
    model = target() if callable(target) else target
    if not isinstance(model, TransportModel):
        raise TypeError(f"it gives a {type(model).__name__}, not a TransportModel")
    if not (NAME.fullmatch(model.name) and model.citation):
        raise ValueError("a model needs a citation, and a name of letters, digits, '-' and '_'")
    return model


@cache
def _nak(symbol: str) -> Fluid:
    from .._sources.nak import nak

    return nak(symbol, builtin.sodium(), builtin.potassium())


def _alloy(name: str) -> Fluid | None:
    """NaK has too many compositions to list, so each is made when it is first named."""
    if not name.startswith("nak"):
        return None
    from .._sources.nak import symbol_of

    symbol = symbol_of(name)
    return _nak(symbol) if symbol else None


class Registry:
    def __init__(self) -> None:
        self.fluids: dict[str, Fluid] = {}
        self.models: dict[str, TransportModel] = {}
        self.problems: list[str] = []
        self.built_in: list[Fluid] = []
        self._providers: dict[tuple[str, str], str] = {}

    def discover(self) -> None:
        found = entry_points.find((_FLUID_GROUP, _MODEL_GROUP))
        # Ours come first, so that a plugin can build on them and never changes what "Cs" or "yargin" means.
        for entry in sorted(
            found, key=lambda e: (e.package != _OURS, e.package, e.name not in _RESERVED_FLUIDS, e.name)
        ):
            try:
                (self._add_fluid if entry.group == _FLUID_GROUP else self._add_model)(entry)
            except Exception as error:
                self.problems.append(
                    f"The plugin {entry.name!r} of {entry.package} ({entry.group}) was left out: "
                    f"{type(error).__name__}: {error}"
                )

    def fluid(self, name: object) -> Fluid | None:
        folded = str(name).casefold()
        return self.fluids.get(folded) or named_variants.get(folded) or _alloy(folded)

    def fluid_names(self) -> list[str]:
        return [
            name for fluid in dict.fromkeys(self.fluids.values()) for name in (fluid.name, *fluid.aliases)
        ]

    def names_of(self, fluid: Fluid) -> list[str]:
        """Its name and aliases, less any that it has given up."""
        names = [fluid.name, *fluid.aliases]
        return [name for name in names if not self.yields(fluid) or self.fluids.get(name.casefold()) == fluid]

    def yields(self, fluid: Fluid | None) -> bool:
        """Whether this is a fluid of ours that gives way to a user's of the same name."""
        return fluid is not None and fluid.name not in _RESERVED_FLUIDS and fluid in self.built_in

    def _claim(self, entry: entry_points.EntryPoint, names: list[str]) -> None:
        for name in names:
            owner = self._providers.get((entry.group, name.casefold()))
            if owner and not (entry.group == _FLUID_GROUP and self._is_free(name)):
                raise ValueError(f"duplicate name {name!r}, taken by {owner}")
        self._providers |= {(entry.group, name.casefold()): entry.package for name in names}

    def _is_free(self, name: str) -> bool:
        return name.casefold() not in self.fluids or self.yields(self.fluids[name.casefold()])

    def _add_model(self, entry: entry_points.EntryPoint) -> None:
        model = _as_model(entry.load())
        self._claim(entry, [model.name])
        self.models[model.name.casefold()] = model

    def _add_fluid(self, entry: entry_points.EntryPoint) -> None:
        fluid = _as_fluid(entry.load())
        self._claim(entry, [fluid.name, *fluid.aliases])
        names = [name.casefold() for name in (fluid.name, *fluid.aliases)]
        cas = fluid.cas.casefold()
        self.fluids = {key: each for key, each in self.fluids.items() if each.name.casefold() not in names}
        self.fluids |= dict.fromkeys(names, fluid)
        # Variants of a metal share its CAS number. It names the first, or one that is older than ours.
        if cas not in self.fluids or (self._is_free(cas) and fluid._format == 1):
            self.fluids[cas] = fluid
        if entry.package == _OURS:
            self.built_in.append(fluid)


_lock = threading.RLock()
_complete: Registry | None = None
_under_way: Registry | None = None


def registry() -> Registry:
    global _complete, _under_way
    if _complete is not None:
        return _complete
    with _lock:
        # A plugin may ask for a fluid of ours while it is being loaded.
        if known := _complete or _under_way:
            return known
        found = _under_way = Registry()
        try:
            found.discover()
            _complete = found
        finally:
            _under_way = None
    for problem in found.problems:
        warn(problem, PluginWarning)
    return found


@cache
def _has_other_fluids() -> bool:
    return any(entry.package != _OURS for entry in entry_points.find([_FLUID_GROUP]))


@cache
def _load_ours(name: str) -> Fluid:
    return builtin.BY_NAME[name]()


def reserved_fluid(name: object) -> Fluid | None:
    """Caesium or rubidium, whose names no plugin can take. So the installed packages need no search."""
    folded = str(name).casefold()
    return _load_ours(folded) if builtin.BY_NAME.get(folded) in (builtin.cesium, builtin.rubidium) else None


def installed_fluid(name: object) -> Fluid | None:
    """Loads only the fluid that is asked for, unless a plugin might have taken its name."""
    folded = str(name).casefold()
    if _complete is None and folded in builtin.BY_NAME and (reserved_fluid(name) or not _has_other_fluids()):
        return _load_ours(folded)
    return registry().fluid(folded)


def is_installed(fluid: Fluid) -> bool:
    return fluid.name.casefold() not in named_variants and installed_fluid(fluid.name) == fluid


def _note_on_plugins() -> str:
    if not registry().fluids:
        return " Nothing is registered: install alkali-backend with pip, so that its entry points exist."
    return "".join(f" {problem}" for problem in registry().problems)


def is_parameter_file(name: object) -> bool:
    if isinstance(name, str):
        return name.lower().endswith(".json")
    return isinstance(name, os.PathLike)


def is_alloy(name: object) -> bool:
    metal = r"(?:li(?:thium)?|na|sodium|k|potassium|rb|rubidium|cs|ca?esium|pb)[\W\d_]*"
    return bool(re.fullmatch(rf"(?i)(?:{metal}){{2,4}}(?:alloy|eutectic)?", str(name)[:60]))


def _in_use(fluid: Fluid) -> Fluid:
    """Notes that the fluid is used, and gives any warning that waited for its first use."""
    if (used := in_use.get()) is not None:
        used.add(fluid)
    if fluid._pending_warnings:
        for message in fluid._pending_warnings:
            warn(message, AlkaliWarning)
        fluid._pending_warnings.clear()
    return fluid


def find_fluid(fluid: FluidLike) -> Fluid:
    if isinstance(fluid, Fluid):
        return _in_use(fluid)
    if is_parameter_file(fluid):
        return _in_use(read_fluid(fluid))
    if found := installed_fluid(fluid):
        return _in_use(found)
    if is_alloy(fluid):
        raise UnknownNameError(f"Unknown fluid {fluid!r}. {_NO_ALLOYS}")
    note = " A parameter file's name ends in .json." + _note_on_plugins()
    raise unknown_name("fluid", fluid, registry().fluid_names(), note)


def find_model(model: ModelLike, fluid: Fluid) -> TransportModel:
    if _complete is None and model == DEFAULT_MODEL:
        model = _default_model
    if not isinstance(model, TransportModel):
        try:
            model = registry().models[str(model).casefold()]
        except KeyError:
            raise unknown_name("model", model, models(), _note_on_plugins()) from None
    # A model is of the vapour, so an alloy can go with any.
    if not isinstance(fluid, Alloy) and not model.supports(fluid):
        usable = [name for name, other in models().items() if other.supports(fluid)]
        raise AlkaliError(
            f"The model {model.name!r} has no parameters for {fluid.name}; use {' or '.join(usable)}."
        )
    return for_fluid(model, fluid)


class _Fluids(dict[str, Fluid]):
    """It lists each fluid once, and answers to all its names."""

    def __missing__(self, name: str) -> Fluid:
        if found := registry().fluids.get(str(name).casefold()):
            return found
        raise KeyError(str(unknown_name("fluid", name, registry().fluid_names())))

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or str(name).casefold() in registry().fluids

    def get(self, name: str, default: Any = None) -> Any:
        return super().get(name) or registry().fluids.get(str(name).casefold(), default)


def fluids() -> dict[str, Fluid]:
    """The installed pure metals. NaK is not among them, as it has no vapour; `load_fluid` gives it.

    Returns
    -------
    dict of str to Fluid
        By name. A symbol works as a key too, as in `fluids()["Cs"]`.
    """
    return _Fluids({fluid.name: fluid for fluid in registry().fluids.values()})


def load_fluid(source: "str | os.PathLike[str] | Mapping[str, Any] | Fluid") -> Fluid:
    """A fluid's checked parameters. A file is data only, and nothing in it is run.

    Parameters
    ----------
    source : str, path, mapping or Fluid
        A name such as "Cs", a parameter file, or a dict with a file's contents.

    Returns
    -------
    Fluid
        It serves wherever a fluid's name does.

    Raises
    ------
    FileFormatError
        If anything is missing, unknown or out of range. The message gives its key.
    """
    if isinstance(source, str) and not (is_parameter_file(source) or os.path.isfile(source)):
        if not (found := installed_fluid(source)):
            names = ", ".join(registry().fluid_names())
            cause = f"{source}: No such file, and no installed fluid has this name ({names})."
            raise FileFormatError(f"{cause} {_NO_ALLOYS}" if is_alloy(source) else cause)
        return found
    fluid = source if isinstance(source, Fluid) else read_fluid(source)
    return fluid if _under_way else _in_use(fluid)


def models() -> dict[str, TransportModel]:
    """The installed transport models.

    Returns
    -------
    dict of str to TransportModel
        By name. Each has a `citation` and a `temperature_range(fluid)`.
    """
    return {model.name: model for model in registry().models.values()}
