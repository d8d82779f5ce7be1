"""A drop-in for `CoolProp.CoolProp` that adds the alkali metals. Every other name and fluid is CoolProp's."""

from typing import TYPE_CHECKING, Any

from . import _host
from ._fluid_information import FluidsList as FluidsList
from ._fluid_information import get_aliases as get_aliases
from ._fluid_information import get_BibTeXKey as get_BibTeXKey
from ._fluid_information import get_fluid_param_string as get_fluid_param_string
from ._fluid_information import get_global_param_string as get_global_param_string
from ._fluid_information import get_REFPROPname as get_REFPROPname
from ._fluid_information import saturation_ancillary as saturation_ancillary
from ._fluid_information import set_reference_state as set_reference_state
from ._fluid_information import set_reference_stateD as set_reference_stateD
from ._fluid_information import set_reference_stateS as set_reference_stateS
from ._high_level import PhaseSI as PhaseSI
from ._high_level import Props1SI as Props1SI
from ._high_level import PropsSI as PropsSI
from ._high_level import PropsSImulti as PropsSImulti
from ._register import register as register

# This needs CoolProp, which a look-up of a metal should not pay for importing.
if TYPE_CHECKING:
    from ._abstract_state import AbstractState as AbstractState


def __dir__() -> list[str]:
    ours = (name for name, value in globals().items() if callable(value) and value is not Any)
    return sorted({*ours, *(name for name in dir(_host.real()) if not name.startswith("_"))})


def __getattr__(name: str) -> Any:
    value: object
    if name == "__all__":
        return [each for each in __dir__() if not each.startswith("_")]
    if name == "AbstractState":
        from ._abstract_state import AbstractState as value
    elif name.startswith("_") or not hasattr(_host.real(), name):
        raise AttributeError(f"neither {__name__} nor CoolProp.CoolProp has {name!r}")
    else:
        value = getattr(_host.real(), name)
    globals()[name] = value
    return value
