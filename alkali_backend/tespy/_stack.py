"""What TESPy is doing when it asks for a value. No hook of its tells results from trial states."""

import sys
from collections.abc import Mapping
from operator import attrgetter
from types import FrameType
from typing import Any, NamedTuple

import tespy
from tespy import connections, networks
from tespy.tools.fluid_properties import functions

_REPORTING = "Connection.calc_results"
_POSTPROCESSING = "Network._postprocess"
_MIXING = "h_mix_pT", "T_mix_ph"
_SOLVING = "Network.presolve", "Network.solve_continue"


def check_names() -> None:
    """If TESPy had moved one of these, trial states would pass for results, or results for trials."""
    expected = [(connections, _REPORTING), *((networks, each) for each in (*_SOLVING, _POSTPROCESSING))]
    expected += [(functions, each) for each in _MIXING]
    try:
        moved = [name for module, name in expected if attrgetter(name)(module).__code__.co_qualname != name]
        attrgetter("inverse_temperature_mixture", "_MIXING_RULE_PHASE")(functions)
    except AttributeError as error:
        moved = [str(error.name)]
    if moved:
        raise ImportError(
            f"TESPy {tespy.__version__} is not supported, because it has moved or renamed "
            f"{', '.join(moved)}. Install the version that alkali-backend's extra [tespy] asks for."
        )


def _nearest(*functions: str) -> FrameType | None:
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_code.co_qualname not in functions:
        frame = frame.f_back
    return frame


def reporting_connection() -> Any:
    """The solved connection whose results TESPy is working out, or None."""
    frame = _nearest(_REPORTING)
    return frame and frame.f_locals["self"]


def reporting_network() -> Any:
    frame = _nearest(_POSTPROCESSING)
    return frame and frame.f_locals["self"]


def is_a_trial() -> bool:
    frame = _nearest(_POSTPROCESSING, *_SOLVING)
    return frame is not None and frame.f_code.co_qualname != _POSTPROCESSING


class MixtureInHand(NamedTuple):
    fluid_data: Mapping[str, Mapping[str, Any]]
    rule: str | None


def mixture_in_hand() -> MixtureInHand | None:
    """The stream whose enthalpy or temperature TESPy is working out, if it is."""
    frame = _nearest(*_MIXING)
    if frame is None:
        return None
    return MixtureInHand(frame.f_locals["fluid_data"], frame.f_locals["mixing_rule"])
