"""Adds our fluids to the real CoolProp."""

import re
import threading
from collections.abc import Iterator

from .._adapter_api import (
    DEFAULT_MODEL,
    Fluid,
    FluidLike,
    ModelLike,
    TransportModel,
    find_backend,
    find_fluid,
    registry,
    with_vapour,
)
from .._errors import AlkaliError, AlkaliWarning, warn
from . import _host
from ._high_level import forget_requests

# The first CoolProp that loads our equation of state, and the first that takes our transport's formulas.
_FIRST_FOR_THERMODYNAMICS = (7, 2)
_FIRST_FOR_TRANSPORT = (8, 1)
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
        If CoolProp is older than 7.2, cannot take a fluid, or has another of that name.

    Warns
    -----
    AlkaliWarning
        If CoolProp is older than 8.1, and so gets no viscosity or conductivity.
    """
    version = _host.real().get_global_param_string("version")
    release = tuple(map(int, re.findall(r"\d+", version)[:2]))
    if release < _FIRST_FOR_THERMODYNAMICS:
        raise AlkaliError(
            f"register() needs CoolProp 7.2 or later, and 8.1 or later for transport; this is {version}. "
            "Upgrade CoolProp, or use alkali_backend.coolprop.PropsSI, which works with this one."
        )
    has_transport = release >= _FIRST_FOR_TRANSPORT
    with _lock:
        forget_requests()
        wanted = [with_vapour(find_fluid(each), "Stock CoolProp") for each in fluids] or _installed_fluids(
            model
        )
        were_added = [_add(fluid, find_backend(fluid, model).model, has_transport) for fluid in wanted]
    if any(were_added) and not has_transport:
        warn(
            f"CoolProp {version} has been given the metals' thermodynamics, but no viscosity or "
            "conductivity. For those, use CoolProp 8.1 or later, or the drop-in alkali_backend.coolprop.",
            AlkaliWarning,
        )


def _taken_names(fluid: Fluid) -> list[str]:
    return [name for name in registry().names_of(fluid) if _host.knows(name)]


def _installed_fluids(model: ModelLike) -> Iterator[Fluid]:
    """Less those of ours that yield to another fluid of their name, or that the model does not support."""
    for fluid in dict.fromkeys(registry().fluids.values()):
        is_optional = registry().yields(fluid)
        if not is_optional or (_supports(model, fluid) and not _taken_names(fluid)):
            yield find_fluid(fluid)


def _add(fluid: Fluid, model: TransportModel, has_transport: bool) -> bool:
    """False if the host has this very fluid already."""
    from ._stock.fluid_json import fingerprint, fluid_json

    taken = _taken_names(fluid)
    if fluid.name in taken and _host.holds(fluid.name, fingerprint(fluid, model)):
        return False
    if not all(_gives_way(name, fluid) for name in taken):
        raise AlkaliError(
            f"CoolProp already has a {taken[0]} with other parameters or another model, and keeps "
            "it until the process ends. Give this fluid another name."
        )
    host = _host.real()
    was_overwriting = host.get_config_bool(host.OVERWRITE_FLUIDS)
    host.set_config_bool(host.OVERWRITE_FLUIDS, bool(taken))
    try:
        host.add_fluids_as_JSON("HEOS", fluid_json(fluid, model, has_transport))
    finally:
        host.set_config_bool(host.OVERWRITE_FLUIDS, was_overwriting)
    return True


def _supports(model: ModelLike, fluid: Fluid) -> bool:
    found = model if isinstance(model, TransportModel) else registry().models.get(model.casefold())
    return found is None or found.supports(fluid)


def _gives_way(name: str, fluid: Fluid) -> bool:
    """Whether the host's fluid of this name is one of ours that yields to a user's."""
    ours = registry().fluids.get(name.casefold())
    return (
        ours is not None and ours != fluid and registry().yields(ours) and not _host.has_its_own(name, ours)
    )
