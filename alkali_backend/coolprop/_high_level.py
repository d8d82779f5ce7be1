"""CoolProp's functions that take keys as text."""

import math
import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._errors import AlkaliError
from ._host import NOT_OURS, forward, positional, real, wrapping
from ._keys import CONSTANTS, PHASE_NAMES
from ._request import Request
from ._substance import substance_for

_MOST_REQUESTS = 4096
_requests: dict[tuple[object, ...], Request | None] = {}
_NUMBERED = [f"in{number}" for number in range(1, 8)]
_NUMBERS = (float, int, np.number)


def _request(output: str | Sequence[str], first: str, second: str, fluid: object) -> Request | None:
    """None for a fluid that belongs to CoolProp."""
    outputs = output if isinstance(output, str) else tuple(output)
    key = outputs, first, second, fluid
    try:
        return _requests[key]
    except KeyError:
        pass
    keys = [outputs] if isinstance(outputs, str) else outputs
    substance = substance_for(fluid)
    request = substance and Request(substance, keys, first, second)
    # A parameter file may change between calls.
    if len(_requests) < _MOST_REQUESTS and not (
        isinstance(fluid, os.PathLike) or ".json" in str(fluid).lower()
    ):
        _requests[key] = request
    return request


def forget_requests() -> None:
    _requests.clear()


def PropsSI(*arguments: Any, **keywords: Any) -> Any:
    """A property of a metal or of any other fluid, as in CoolProp.

    Parameters
    ----------
    *arguments, **keywords
        `(output, key1, value1, key2, value2, fluid)` or `(constant, fluid)`, with CoolProp's keys and values
        in SI. The values may be arrays.

    Returns
    -------
    float or ndarray
        In SI. An element of an array that fails is inf, as in CoolProp.

    Raises
    ------
    ValueError
        If a key or the fluid is unknown, or scalar inputs fix no state.

    Warns
    -----
    ExtrapolationWarning
        If a metal's value is outside its source's range.

    Examples
    --------
    >>> round(PropsSI("V", "T", 1000, "P", 1e5, "Cesium") * 1e7)
    264
    """
    given = positional(_NUMBERED, arguments, keywords) if keywords else arguments
    if len(given) != 6:
        constant = _constant(*given) if len(given) == 2 else None
        return forward(real().PropsSI, given[-1:], arguments, keywords) if constant is None else constant
    output, first, a, second, b, fluid = given
    request = _request(output, first, second, fluid)
    if request is None:
        return forward(real().PropsSI, given[-1:], arguments, keywords)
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
        if ours := substance_for(fluid):
            if key not in CONSTANTS:
                ours.key(key)
                raise AlkaliError(f"{key!r} depends on the state: give two inputs.")
            return ours.constant(key)
    return None


@wrapping()
def Props1SI(fluid: object, output: str) -> object:
    """A constant of a fluid, as in CoolProp.

    Parameters
    ----------
    fluid : str
        A metal, or any fluid of CoolProp's.
    output : str
        CoolProp's key, such as "Ttriple".

    Returns
    -------
    float
        In SI, or inf on failure.
    """
    try:
        constant = _constant(output, fluid)
    except AlkaliError:
        return math.inf
    return NOT_OURS if constant is None else constant


@wrapping(*_NUMBERED)
def PhaseSI(first: str, a: float, second: str, b: float, fluid: object) -> object:
    """The phase of a state, as in CoolProp: `PhaseSI(first, a, second, b, fluid)`.

    Parameters
    ----------
    first, second : str
        CoolProp's keys of the two inputs, such as "T" and "P".
    a, b : float
        Their values in SI.
    fluid : str
        A metal, or any fluid of CoolProp's.

    Returns
    -------
    str
        The phase's name, or "unknown: " and the cause.
    """
    try:
        request = _request("Phase", first, second, fluid)
        return NOT_OURS if request is None else PHASE_NAMES[int(request.scalar(a, b))]
    except AlkaliError as error:
        return f"unknown: {error}"


@wrapping()
def PropsSImulti(
    outputs: Sequence[str],
    first: str,
    a: Sequence[float],
    second: str,
    b: Sequence[float],
    backend: str,
    fluids: Sequence[object],
    fractions: Sequence[float],
) -> object:
    """Several properties of several states, as in CoolProp.

    The order of the arguments is `outputs, first, a, second, b, backend, fluids, fractions`.

    Parameters
    ----------
    outputs : sequence of str
        CoolProp's keys of the properties.
    first, second : str
        CoolProp's keys of the two inputs, such as "T" and "P".
    a, b : sequence of float
        Their values in SI.
    backend : str
        For a metal, "HEOS" or a model's name.
    fluids : sequence of str
        The components.
    fractions : sequence of float
        Their mole fractions.

    Returns
    -------
    list of list of float
        A row in SI for each state, or [] on failure.
    """
    try:
        ours = substance_for(fluids[0] if len(fluids) == 1 else "&".join(map(str, fluids)), backend)
        if not ours:
            return NOT_OURS
        request = Request(
            ours.with_fractions(fractions) if len(fractions) else ours, list(outputs), first, second
        )
        if not (first or request.needs_state):
            return request.table([0], [0]).tolist()
        return request.table(a, b).tolist() if len(a) == len(b) else []
    except AlkaliError:
        return []
