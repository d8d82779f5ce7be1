"""State diagrams."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._api.state import State, state
from .._parameters.fluid import Fluid, with_vapour
from .._physics.saturation import saturation_curve
from .._plugins.registry import FluidLike, find_fluid
from .._types import Array
from ._figure import TEMPERATURE, AxesLike, colours, new_figure, pressure_label, quietly, within_reach

_NOTE = (
    "Dotted: extrapolated. The model has no critical point, so the dome stays open. Grey: vapour quality "
    "in steps of 0.2."
)
_ISOBARS = (1e3, 1e4, 1e5, 5e5, 2e6)
_LABELS = {"s": "entropy, kJ/(kg K)", "h": "enthalpy, kJ/kg", "p": "pressure, kPa", "T": TEMPERATURE}


def _draw(
    axes: Axes, pieces: list[State[Array]], x: str, y: str, label: str | None = None, **style: Any
) -> None:
    values = np.hstack([quietly(piece, x) for piece in pieces]) / 1e3
    up = np.hstack([piece.get(y) for piece in pieces]) / (1 if y == "T" else 1e3)
    is_valid = np.hstack([piece.validity(x) == "valid" for piece in pieces])
    axes.plot(values, up, ":", **style)
    axes.plot(np.where(is_valid, values, np.nan), up, label=label, **style)


def _dome(fluid: Fluid, x: str, y: str, coldest: float, ax: AxesLike) -> tuple[Figure, Axes]:
    figure, axes = new_figure(f"{fluid.name}: {y}-{x} diagram", _NOTE, ax=ax)
    T = np.linspace(coldest, fluid.limits.liquid_temperature, 200)
    for Q in np.linspace(0, 1, 6):
        is_edge = Q in (0, 1)
        _draw(
            axes, [state(fluid, T=T, Q=Q)], x, y, color="k" if is_edge else "0.75", lw=1.8 if is_edge else 0.8
        )
    axes.set(xlabel=_LABELS[x], ylabel=_LABELS[y])
    return figure, axes


def ts_diagram(fluid: FluidLike, pressures: Sequence[float] = _ISOBARS, *, ax: AxesLike = None) -> Figure:
    """The dome and isobars, in kJ/(kg K) and K.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    pressures : sequence of float
        The isobars in Pa.
    ax : Axes, optional
        Your own axes to draw into.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    found = with_vapour(find_fluid(fluid), "This plot")
    lines = [
        (state(found, p=p, Q=1).T, p, colour)
        for p, colour in colours("pressures", within_reach(found, pressures, _ISOBARS))
    ]
    coldest = max(found.melting_point, min(T for T, *_ in lines) - 150)
    figure, axes = _dome(found, "s", "T", coldest, ax)
    for T, p, colour in lines:
        sides = np.linspace(coldest, T, 100)[:-1], np.linspace(T, found.limits.validated_temperature, 100)[1:]
        liquid, vapour = (state(found, T=side, p=p) for side in sides)
        _draw(axes, [liquid, state(found, p=p, Q=[0, 1]), vapour], "s", "T", pressure_label(p), color=colour)
    axes.legend(loc="upper left")
    return figure


def ph_diagram(
    fluid: FluidLike, temperatures: Sequence[float] = (700, 900, 1100, 1300, 1500), *, ax: AxesLike = None
) -> Figure:
    """The dome and isotherms, in kJ/kg and kPa.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    temperatures : sequence of float
        The isotherms in K.
    ax : Axes, optional
        Your own axes to draw into.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    found = with_vapour(find_fluid(fluid), "This plot")
    lines = [(T, state(found, T=T, Q=1).p, colour) for T, colour in colours("temperatures", temperatures)]
    coldest = max(found.melting_point, min(T for T, *_ in lines) - 100)
    figure, axes = _dome(found, "h", "p", coldest, ax)
    curve = saturation_curve(found)
    for T, p, colour in lines:
        sides = (
            np.geomspace(1.5 * max(p, curve.dome_pressure), p, 100)[:-1],
            np.geomspace(p, curve.pressure(coldest) / 1.01, 100)[1:],
        )
        liquid, vapour = (state(found, T=T, p=side) for side in sides)
        _draw(axes, [liquid, state(found, T=T, Q=[0, 1]), vapour], "h", "p", f"{T:g} K", color=colour)
    axes.set_yscale("log")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure
