"""Decides whether a CoolProp fluid string is ours, and which model it asks for."""

import re
from typing import Any

from .._adapter_api import (
    DEFAULT_MODEL,
    Backend,
    Fluid,
    find_backend,
    find_fluid,
    is_parameter_file,
    registry,
    reserved_fluid,
)
from .._errors import AlkaliError
from ._host import has_its_own

# CoolProp's tables only stand in for HEOS, so a script that asks for them gets the exact values.
DEFAULT_BACKENDS = frozenset({"", "?", "HEOS", "BICUBIC&HEOS", "TTSE&HEOS"})
_OTHER_BACKENDS = re.compile(r"(.*&)?(REFPROP|INCOMP|IF97|PR|SRK|VTPR|PCSAFT)")
_FRACTION = re.compile(r"([^&\[]*)\[([^\]]*)\]")


def split(fluid: object) -> tuple[str, Any, str | None]:
    """The backend, the name and the fraction in "backend::name[fraction]"."""
    if not isinstance(fluid, str):
        return "", fluid, None
    backend, _, name = fluid.rpartition("::")
    with_fraction = _FRACTION.fullmatch(name)
    return (backend, with_fraction[1], with_fraction[2]) if with_fraction else (backend, name, None)


def check_pure(fractions: Any) -> None:
    try:
        is_pure = [float(each) for each in fractions] in ([], [1.0])
    except (TypeError, ValueError):
        is_pure = False
    if not is_pure:
        raise AlkaliError(
            f"For a metal on its own the fraction must be 1; got {fractions!r}. A mixture is written as in "
            '"Cesium[0.05]&Argon[0.95]".'
        )


def backend_for(fluid: object, backend: str = "") -> Backend | None:
    """None for a fluid that belongs to CoolProp."""
    prefix, name, fraction = split(fluid)
    backend = prefix or backend
    if backend in DEFAULT_BACKENDS and fraction is None and (reserved := reserved_fluid(name)):
        return find_backend(reserved)
    known = registry()
    is_ours = isinstance(name, Fluid) or is_parameter_file(name) or known.fluid(name) is not None
    if not (is_ours or backend.casefold() in known.models) or _OTHER_BACKENDS.fullmatch(backend):
        return None
    if known.yields(installed := known.fluids.get(str(name).casefold())) and backend in DEFAULT_BACKENDS:
        assert installed
        if has_its_own(str(name), installed):
            return None
    check_pure([] if fraction is None else [fraction])
    found = find_fluid(name)
    return find_backend(found, DEFAULT_MODEL if backend in DEFAULT_BACKENDS else backend)
