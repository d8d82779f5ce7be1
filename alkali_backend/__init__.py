"""Properties of caesium, rubidium, potassium, sodium and lithium, as liquid, vapour or in a buffer gas.

Everything is in SI and per kilogram. Each value has a source, a range and an uncertainty.

>>> import alkali_backend as ab
>>> vapour = ab.state("Cs", T=1200, p=4e5)
>>> print(f"{vapour.viscosity:.3g} Pa s, within {vapour.uncertainty('viscosity'):.0%}")
2.98e-05 Pa s, within 4%
>>> round(ab.state("Cs", p=101325, Q=0).T)  # Q is 0 for boiling liquid and 1 for saturated vapour
942
>>> round(ab.mixture({"Cs": 0.05, "Ar": 0.95}, T=1100, p=1e5).dew_point)
704

Inputs may be arrays, and `to_pandas()` makes a DataFrame of any result. `help(ab.State)` lists the
properties, and `ab.propagate` puts an error bar on a calculation of your own. These modules load when you
first use them:

- `ab.coolprop`, `ab.cantera` and `ab.tespy` give the metals to those programs.
- `ab.tables` and `ab.plots` make tables and figures.
- `ab.gap` gives the heat flux between two walls, and `ab.plasma` what the electrons do in a field.
- `ab.fitting` and `ab.viscometer` work on your own measurements.

In a terminal, `alkali --help` lists the commands.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from ._api.state import State, state, transport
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
from ._parameters.fluid import Fluid
from ._physics.models import TransportModel, Yargin
from ._plugins.registry import fluids, load_fluid, models
from ._version import __version__ as __version__

if TYPE_CHECKING:
    from . import cantera as cantera
    from . import coolprop as coolprop
    from . import fast as fast
    from . import fitting as fitting
    from . import gap as gap
    from . import liquid_viscosity as liquid_viscosity
    from . import plasma as plasma
    from . import plots as plots
    from . import tables as tables
    from . import tespy as tespy
    from . import validation as validation
    from . import viscometer as viscometer
    from ._api.mixture import Mixture, mixture
    from ._api.variants import variants
    from ._propagation.budget import Budget, Propagated
    from ._propagation.propagate import propagate


# These are imported on first use, so that a plain look-up does not pay for them.
_HOMES = {
    "Mixture": "._api.mixture",
    "mixture": "._api.mixture",
    "variants": "._api.variants",
    "Budget": "._propagation.budget",
    "Propagated": "._propagation.budget",
    "propagate": "._propagation.propagate",
}
_MODULES = ("coolprop", "fitting", "gap", "liquid_viscosity", "plasma", "tables", "validation", "viscometer")
# `dir` leaves these out, since `help` would import them: they need an extra, or extend Cantera's classes.
_UNLISTED_MODULES = ("cantera", "fast", "plots", "tespy")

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
    "Yargin",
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
        if name in _MODULES or name in _UNLISTED_MODULES:
            return _import_module(f".{name}", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals().setdefault(name, getattr(_import_module(_HOMES[name], __name__), name))

    def __dir__():
        return sorted({*globals(), *_HOMES, *_MODULES})
