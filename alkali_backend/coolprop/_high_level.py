"""CoolProp's functions that take keys as text."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._core import is_parameter_file
from .._errors import AlkaliError, UndefinedPropertyError, unknown_name
from ._fluid_strings import backend_for, check_pure, split
from ._host import forward, real
from ._keys import CONSTANTS, PHASE_NAMES, output_key
from ._request import Request

_MOST_REQUESTS = 4096
_requests: dict[tuple[Any, ...], Request | None] = {}
_NUMBERS = (float, int, np.number)


def _request(output: Any, first: str, second: str, fluid: Any) -> Request | None:
    """None for a fluid that belongs to CoolProp."""
    outputs = output if isinstance(output, str) else tuple(output)
    key = outputs, first, second, fluid
    try:
        return _requests[key]
    except KeyError:
        pass
    backend = backend_for(fluid)
    keys = [outputs] if isinstance(outputs, str) else outputs
    request = Request(backend, keys, first, second) if backend else None
    # A parameter file may change between calls.
    if len(_requests) < _MOST_REQUESTS and not is_parameter_file(split(fluid)[1]):
        _requests[key] = request
    return request


def PropsSI(output: Any, /, *arguments: Any) -> Any:
    """`PropsSI(output, key1, value1, key2, value2, fluid)` or `PropsSI(constant, fluid)`, as in CoolProp.

    >>> round(PropsSI("V", "T", 1000, "P", 1e5, "Cesium") * 1e7)
    264
    """
    if len(arguments) != 5:
        constant = _constant(output, *arguments) if len(arguments) == 1 else None
        return (
            forward("PropsSI", arguments[-1:] and arguments[-1], output, *arguments)
            if constant is None
            else constant
        )
    first, a, second, b, fluid = arguments
    request = _request(output, first, second, fluid)
    if request is None:
        return forward("PropsSI", fluid, output, *arguments)
    if not isinstance(output, str):
        table = request.table(a, b)
        return np.atleast_1d(table.squeeze()) if table.ndim <= 2 else table
    if isinstance(a, _NUMBERS) and isinstance(b, _NUMBERS):
        return request.scalar(a, b)  # type: ignore[arg-type]
    values = request.table(a, b)[..., 0]
    return values if values.ndim else values.item()


def _constant(one: Any, other: Any) -> float | None:
    """The key and the fluid come in either order. None if the fluid belongs to CoolProp."""
    for key, fluid in ((one, other), (other, one)):
        if backend := backend_for(fluid):
            if key not in CONSTANTS:
                output_key(key)
                raise AlkaliError(f"{key!r} depends on the state: give two inputs.")
            return float(CONSTANTS[key](backend.fluid))
    return None


def Props1SI(fluid: Any, output: Any, /) -> Any:
    """A constant of the fluid, or inf on failure, as in CoolProp."""
    try:
        constant = _constant(output, fluid)
    except AlkaliError:
        return math.inf
    return real().Props1SI(fluid, output) if constant is None else constant


def PhaseSI(first: str, a: float, second: str, b: float, fluid: Any, /) -> Any:
    """The phase's name, or "unknown: " and the cause, as in CoolProp."""
    try:
        request = _request("Phase", first, second, fluid)
        if request is not None:
            return PHASE_NAMES[int(request.scalar(a, b))]
    except AlkaliError as error:
        return f"unknown: {error}"
    return real().PhaseSI(first, a, second, b, fluid)


def PropsSImulti(
    outputs: Sequence[str],
    first: str,
    a: Sequence[float],
    second: str,
    b: Sequence[float],
    backend: str,
    fluids: Sequence[Any],
    fractions: Sequence[float],
    /,
) -> Any:
    """A row of outputs for each state, or [] on failure, as in CoolProp."""
    try:
        if ours := backend_for(fluids[0], backend) if len(fluids) == 1 else None:
            check_pure(fractions)
            return Request(ours, outputs, first, second).table(a, b).tolist() if len(a) == len(b) else []
    except AlkaliError:
        return []
    return real().PropsSImulti(outputs, first, a, second, b, backend, fluids, fractions)


def get_fluid_param_string(fluid: Any, parameter: str, /) -> Any:
    backend = backend_for(fluid)
    if backend is None:
        return real().get_fluid_param_string(fluid, parameter)
    ours = backend.fluid
    texts = {"name": ours.name, "aliases": ",".join(ours.aliases), "formula": ours.symbol, "pure": "true"}
    texts |= dict.fromkeys(("CAS", "CAS_number"), ours.cas)
    if parameter not in texts:
        raise unknown_name("fluid parameter", parameter, texts)
    return texts[parameter]


def set_reference_state(fluid: Any, /, *arguments: Any) -> Any:
    """Passed on for CoolProp's fluids and refused for ours, where it would otherwise be silently ignored."""
    if backend_for(fluid):
        raise UndefinedPropertyError(
            "The reference state is fixed: h = 0 for the crystal at 298.15 K, absolute s."
        )
    return real().set_reference_state(fluid, *arguments)
