"""What TESPy is doing when it asks for a value. No hook of its tells results from trial states."""

import sys
from types import FrameType
from typing import Any

_REPORTING, _SOLVING, _INVERTING = "Connection.calc_results", "Network.solve", "newton_with_kwargs"


def _nearest(*functions: str) -> FrameType | None:
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_code.co_qualname not in functions:
        frame = frame.f_back
    return frame


def reporting_connection() -> Any:
    """The solved connection whose results TESPy is working out, or None."""
    frame = _nearest(_REPORTING)
    return frame and frame.f_locals["self"]


def solving_network() -> Any:
    frame = _nearest(_SOLVING)
    return frame and frame.f_locals["self"]


def is_a_trial() -> bool:
    frame = _nearest(_REPORTING, _SOLVING, _INVERTING)
    return frame is not None and frame.f_code.co_qualname != _REPORTING
