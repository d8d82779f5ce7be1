"""Caesium, rubidium and the lighter alkali metals: properties for Cantera, CoolProp and TESPy."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from ._errors import (
    AlkaliError,
    AlkaliWarning,
    AmbiguousStateError,
    ExtrapolationWarning,
    FileFormatError,
    InvalidStateWarning,
    IonisationWarning,
    OutOfRangeError,
    PluginWarning,
    UndefinedPropertyError,
    UnknownNameError,
)
from ._parameters.file import load_fluid
from ._parameters.fluid import Fluid
from ._physics.models import TransportModel
from ._plugins.registry import fluids, models
from ._state import State, state, transport
from ._version import __version__ as __version__

if TYPE_CHECKING:
    from ._mixture import Mixture, mixture
    from ._propagate import Budget, Propagated, propagate
    from ._variants import variants


# These are imported on first use, so that a plain look-up does not pay for them.
_HOMES = {"Mixture": "._mixture", "mixture": "._mixture", "variants": "._variants"}
_HOMES |= dict.fromkeys(("Budget", "Propagated", "propagate"), "._propagate")

__all__ = [
    "AlkaliError",
    "AlkaliWarning",
    "AmbiguousStateError",
    "Budget",
    "ExtrapolationWarning",
    "FileFormatError",
    "Fluid",
    "InvalidStateWarning",
    "IonisationWarning",
    "Mixture",
    "OutOfRangeError",
    "PluginWarning",
    "Propagated",
    "State",
    "TransportModel",
    "UndefinedPropertyError",
    "UnknownNameError",
    "fluids",
    "load_fluid",
    "mixture",
    "models",
    "propagate",
    "state",
    "transport",
    "variants",
]

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals().setdefault(name, getattr(_import_module(_HOMES[name], __name__), name))

    def __dir__():
        return sorted({*globals(), *_HOMES})
