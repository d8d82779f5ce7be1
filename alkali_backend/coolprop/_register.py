"""Adds our fluids to the real CoolProp."""

import re
import threading

from .._adapter_api import (
    DEFAULT_MODEL,
    Fluid,
    FluidLike,
    ModelLike,
    TransportModel,
    find_backend,
    find_fluid,
    registry,
)
from .._errors import AlkaliError
from . import _host
from ._high_level import forget_requests

_FIRST_WITH_EXPRESSIONS = (8, 1)
_lock = threading.Lock()


def register(*fluids: FluidLike, model: ModelLike = DEFAULT_MODEL) -> None:
    """Add metals to stock CoolProp for this process. A repeat does nothing.

    Parameters
    ----------
    *fluids : str, path or Fluid
        The metals. By default they are all that are installed.
    model : str or TransportModel
        The vapour's transport model.

    Raises
    ------
    AlkaliError
        If CoolProp cannot take a fluid, or has another of that name.
    """
    from ._fluid_json import fingerprint, fluid_json

    host = _host.real()
    version = host.get_global_param_string("version")
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < _FIRST_WITH_EXPRESSIONS:
        raise AlkaliError(
            f"register() needs CoolProp 8.1 or later for its transport expressions, and this is {version}. "
            "Upgrade CoolProp, or use alkali_backend.coolprop.PropsSI, which works with this one."
        )
    with _lock:
        forget_requests()
        for fluid in map(find_fluid, fluids or dict.fromkeys(registry().fluids.values())):
            taken = list(filter(_host.knows, registry().names_of(fluid)))
            if not fluids and registry().yields(fluid) and (taken or not _supports(model, fluid)):
                continue
            chosen = find_backend(fluid, model).model
            if fluid.name in taken and _host.holds(fluid.name, fingerprint(fluid, chosen)):
                continue
            if not all(_gives_way(name, fluid) for name in taken):
                raise AlkaliError(
                    f"CoolProp already has a {taken[0]} with other parameters or another model, and keeps "
                    "it until the process ends. Give this fluid another name."
                )
            was_overwriting = host.get_config_bool(host.OVERWRITE_FLUIDS)
            host.set_config_bool(host.OVERWRITE_FLUIDS, bool(taken))
            try:
                host.add_fluids_as_JSON("HEOS", fluid_json(fluid, chosen))
            finally:
                host.set_config_bool(host.OVERWRITE_FLUIDS, was_overwriting)


def _supports(model: ModelLike, fluid: Fluid) -> bool:
    found = model if isinstance(model, TransportModel) else registry().models.get(model.casefold())
    return found is None or found.supports(fluid)


def _gives_way(name: str, fluid: Fluid) -> bool:
    """Whether the host's fluid of this name is one of ours that yields to a user's."""
    ours = registry().fluids.get(name.casefold())
    return (
        ours is not None and ours != fluid and registry().yields(ours) and not _host.has_its_own(name, ours)
    )
