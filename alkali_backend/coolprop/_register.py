"""Adds our fluids to the real CoolProp."""

import re
import threading

from .._core import DEFAULT_MODEL, FluidLike, ModelLike, find_backend, find_fluid, registry
from .._errors import AlkaliError
from . import _host

_FIRST_WITH_EXPRESSIONS = (8, 1)
_lock = threading.Lock()


def register(*fluids: FluidLike, model: ModelLike = DEFAULT_MODEL) -> None:
    """Add these fluids, or all installed ones, to stock CoolProp for this process. A repeat does nothing."""
    from ._fluid_json import fingerprint, fluid_json

    host = _host.real()
    version = host.get_global_param_string("version")
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < _FIRST_WITH_EXPRESSIONS:
        raise AlkaliError(
            f"register() needs CoolProp 8.1 or later for its transport expressions, and this is {version}. "
            "Upgrade CoolProp, or use alkali_backend.coolprop.PropsSI, which works with this one."
        )
    with _lock:
        for fluid in map(find_fluid, fluids or dict.fromkeys(registry().fluids.values())):
            chosen = find_backend(fluid, model).model
            if not _host.knows(fluid.name):
                host.add_fluids_as_JSON("HEOS", fluid_json(fluid, chosen))
            elif fingerprint(fluid, chosen) not in host.get_fluid_param_string(fluid.name, "JSON"):
                raise AlkaliError(
                    f"CoolProp already has a {fluid.name} with other parameters or another model, and keeps "
                    "it until the process ends. Give this fluid another name."
                )
