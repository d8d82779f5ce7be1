"""Caesium, rubidium and the lighter alkali metals: properties for Cantera, CoolProp and TESPy."""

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

__version__ = "0.2.0"

__all__ = [
    "AlkaliError",
    "AlkaliWarning",
    "AmbiguousStateError",
    "ExtrapolationWarning",
    "FileFormatError",
    "Fluid",
    "InvalidStateWarning",
    "IonisationWarning",
    "OutOfRangeError",
    "PluginWarning",
    "State",
    "TransportModel",
    "UndefinedPropertyError",
    "UnknownNameError",
    "fluids",
    "load_fluid",
    "models",
    "state",
    "transport",
]
