"""Viscosity and conductivity against temperature and pressure."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.typing import ColorType

from .._api.mixture import Mixture
from .._api.result import Result
from .._api.state import State, state
from .._errors import AlkaliError, OutOfRangeError
from .._flash.regions import Region
from .._inputs.amounts import DEFAULT_BASIS
from .._inputs.arrays import as_float
from .._parameters.fluid import Fluid, with_vapour
from .._physics.models import TransportModel
from .._physics.saturation import saturation_curve
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from .._properties.backend import Backend
from .._properties.interface import AnyBackend
from .._properties.states import flashed_arrays
from .._properties.subject import FluidOrAmounts, backend_and_amounts
from .._types import Array
from ..liquid_viscosity import grosse_critical
from ._figure import TEMPERATURE, AxesLike, colours, new_figure, pressure_label, quietly, within_reach

_QUANTITIES = {"viscosity": ("viscosity, µPa s", 1e6), "conductivity": ("conductivity, mW/(m K)", 1e3)}
_ISOBARS = (1e4, 1e5, 4e5, 1.5e6)
_ONE_ISOBAR = (1e5,)
_DASHES = "Dotted: extrapolated."


def _resolve(fluid: FluidLike, model: ModelLike) -> tuple[Fluid, TransportModel]:
    found = with_vapour(find_fluid(fluid), "This plot")
    return found, find_model(model, found)


def _isobar(fluid: Fluid, model: TransportModel, p: float) -> State[Array]:
    """The vapour from its dew point, within the model's temperatures."""
    low, high = model.temperature_range(fluid)
    state(fluid, T=fluid.limits.vapour_temperature, p=p)  # raises, with the range
    if p > saturation_curve(fluid).triple_pressure:
        low = max(low, state(fluid, p=p, Q=1).T * (1 + 1e-9))
    if low >= high:
        raise OutOfRangeError(
            f"At {pressure_label(p)} {fluid.name} is liquid up to {high:g} K, where its range ends."
        )
    return state(fluid, T=np.linspace(low, high, 200), p=p, model=model)


def _valid_part(states: Result[Array], name: str, values: Array) -> Array:
    return np.where(states.validity(name) == "valid", values, np.nan)


def _line(
    axes: Axes, states: Result[Array], name: str, scale: float, colour: ColorType, label: str, **style: Any
) -> None:
    values = quietly(states, name) * scale
    axes.plot(states.temperature, values, ":", color=colour)
    axes.plot(states.temperature, _valid_part(states, name, values), color=colour, label=label, **style)


def _band(axes: Axes, states: Result[Array], name: str, scale: float, **style: Any) -> None:
    values = quietly(states, name) * scale
    error = quietly(states, name, True)
    axes.fill_between(states.temperature, values * (1 - error), values * (1 + error), lw=0, **style)


def _saturated(fluid: Fluid, model: TransportModel) -> State[Array]:
    low, high = model.temperature_range(fluid)
    return state(
        fluid, T=np.linspace(low, min(high, fluid.limits.saturation_temperature), 400), Q=1, model=model
    )


def _isobar_of_mixture(backend: AnyBackend, amounts: Sequence[float], p: float) -> Mixture[Array]:
    """Where it is a gas, up to the top of the model's temperatures."""
    flash = backend.flash(("T", "p"))
    hottest = backend.ranges.hottest
    if isinstance(backend, Backend):
        hottest = backend.model.temperature_range(backend.fluid)[1]
    T = np.linspace(backend.ranges.coldest, hottest, 600)
    found = flashed_arrays(backend, flash, np.broadcast_arrays(T, p, *amounts), T.shape)
    if found.first_error and found.failures == T.size:
        raise found.first_error
    T = T[~np.isnan(found.T)]
    return Mixture(flashed_arrays(backend, flash, np.broadcast_arrays(T, p, *amounts), T.shape))


def _curves(
    backend: AnyBackend, amounts: Sequence[float], pressures: Sequence[float]
) -> dict[str, Result[Array]]:
    """By label: each isobar, and then the pure metal's saturation line."""
    if isinstance(backend, Backend):
        pressures = within_reach(backend.fluid, pressures, _ISOBARS)
    isobars = {pressure_label(p): p for p, _ in colours("pressures", pressures)}
    if amounts or not isinstance(backend, Backend):
        return {label: _isobar_of_mixture(backend, amounts, p) for label, p in isobars.items()}
    curves = {label: _isobar(backend.fluid, backend.model, p) for label, p in isobars.items()}
    return {**curves, "saturated": _saturated(backend.fluid, backend.model)}


def _alone(axes: Sequence[Axes], curves: dict[str, Result[Array]]) -> None:
    """Each isobar has its own colour. The first curve and the last have their uncertainty."""
    count = len(curves.keys() - {"saturated"})
    listed = list(curves.values())
    first = listed[0]
    last = listed[-1]
    shades = [*(colour for _, colour in colours("pressures", range(count))), "k"]
    for panel, (name, (_, scale)) in zip(axes, _QUANTITIES.items(), strict=True):
        for (label, states), colour in zip(curves.items(), shades, strict=False):
            _line(panel, states, name, scale, colour, label, gid="C0")
        if first is not last:
            _band(panel, first, name, scale, color=shades[0], alpha=0.13)
        _band(panel, last, name, scale, color="0.3", alpha=0.13, label="uncertainty")


def _among_others(axes: Sequence[Axes], curves: dict[str, Result[Array]], owner: str) -> None:
    """Each fluid or model has its own colour, and each isobar its own marker."""
    colour = f"C{len({line.get_gid() for line in axes[0].lines} - {None})}"
    for panel, (name, (_, scale)) in zip(axes, _QUANTITIES.items(), strict=True):
        for (label, states), marker in zip(curves.items(), cycle("os^vD")):
            style = {} if label == "saturated" else {"marker": marker, "markevery": 0.12, "ms": 4}
            _line(panel, states, name, scale, colour, f"{owner}, {label}", gid=colour, **style)


def transport(
    fluid: FluidOrAmounts | Sequence[FluidOrAmounts],
    pressures: Sequence[float] = _ISOBARS,
    *,
    model: ModelLike | Sequence[ModelLike] = DEFAULT_MODEL,
    ax: AxesLike = None,
    basis: str = DEFAULT_BASIS,
) -> Figure:
    """η and λ on isobars and on the saturation line, in two panels.

    A single fluid and model are drawn with their uncertainty. In a comparison each has one colour, and the
    default is one isobar.

    Parameters
    ----------
    fluid : str, path, Fluid, dict or a list of them
        A metal, or a mixture's amounts as in `mixture`.
    pressures : sequence of float
        The isobars in Pa.
    model : str, TransportModel or a list of them
        The vapour's transport model.
    ax : sequence of Axes, optional
        Your own axes to draw into, one for each panel.
    basis : {"mole", "mass"}
        What a mixture's bare amounts count, as in `mixture`.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    fluids: list[Any] = list(fluid) if isinstance(fluid, list | tuple) else [fluid]
    models: list[Any] = list(model) if isinstance(model, list | tuple) else [model]
    subjects = [backend_and_amounts(one, other, basis) for one in fluids for other in models]
    if not subjects:
        raise AlkaliError("The plot needs at least one fluid and one model.")
    for backend, _ in subjects:
        if isinstance(backend, Backend):
            with_vapour(backend.fluid, "This plot")
    names = [backend.describe(amounts) for backend, amounts in subjects]
    note = ". ".join(
        dict.fromkeys(
            each for backend, _ in subjects for each in backend.sources("conductivity", Region.VAPOUR)
        )
    )
    title = ", ".join(dict.fromkeys(names))
    figure, axes = new_figure(title if subjects[0][1] else f"{title} vapour", f"{_DASHES} {note}.", 2, ax)
    if len(subjects) == 1 and not axes[0].lines:
        _alone(axes, _curves(*subjects[0], pressures))
    else:
        for name, (backend, amounts) in zip(names, subjects, strict=True):
            if len(models) > 1 or len(fluids) == 1:
                name = (
                    f"{name} {backend.model.name}"
                    if len(fluids) > 1 or len(models) == 1
                    else backend.model.name
                )
            _among_others(
                axes, _curves(backend, amounts, _ONE_ISOBAR if pressures is _ISOBARS else pressures), name
            )
    for panel, (label, _) in zip(axes, _QUANTITIES.values(), strict=True):
        panel.set(xlabel=TEMPERATURE, ylabel=label)
    axes[0].legend()
    return figure


def conductivity_parts(
    fluid: FluidLike, p: float = 1e5, *, model: ModelLike = DEFAULT_MODEL, ax: AxesLike = None
) -> Figure:
    """The parts of λ along one isobar.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    p : float
        The pressure in Pa.
    model : str or TransportModel
        The vapour's transport model.
    ax : Axes, optional
        Your own axes to draw into.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    found, chosen = _resolve(fluid, model)
    p = as_float("p", p)
    states = _isobar(found, chosen, p)
    labels = {
        "translational": "translation",
        "internal": "the dimers' rotation and vibration",
        "excess": "fit to the tables",
        "reaction": "dissociation",
    }
    parts = {label: states.get(f"conductivity_{part}") * 1e3 for part, label in labels.items()}
    parts = {label: values for label, values in parts.items() if values.any()}
    figure, axes = new_figure(
        f"{found.name} vapour at {pressure_label(p)}: the parts of the conductivity",
        states.source("conductivity"),
        ax=ax,
    )
    axes.stackplot(states.T, *parts.values(), labels=list(parts), alpha=0.75)
    axes.plot(states.temperature, states.conductivity_monatomic * 1e3, "k--", label="atoms alone")
    axes.set(xlabel=TEMPERATURE, ylabel=_QUANTITIES["conductivity"][0], xlim=states.T[[0, -1]])
    axes.legend(loc="lower right", framealpha=1)
    return figure


def pressure_effect(
    fluid: FluidLike,
    temperatures: Sequence[float] = (800, 1000, 1200, 1400, 1600),
    *,
    model: ModelLike = DEFAULT_MODEL,
    ax: AxesLike = None,
) -> Figure:
    """η and λ over their monatomic values along isotherms, up to saturation.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    temperatures : sequence of float
        The isotherms in K.
    model : str or TransportModel
        The vapour's transport model.
    ax : sequence of Axes, optional
        Your own axes to draw into, one for each panel.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    found, chosen = _resolve(fluid, model)
    source = state(found, T=1000, Q=1, model=chosen).source("viscosity")
    figure, axes = new_figure(
        f"{found.name} vapour: the effect of pressure", f"{source}. Dots: saturation. {_DASHES}", 2, ax
    )
    for T, colour in colours("temperatures", temperatures):
        top = state(found, T=T, Q=1).p * (1 - 1e-9)
        states = state(found, T=T, p=np.geomspace(min(1e3, top / 100), top, 200), model=chosen)
        for panel, name in zip(axes, _QUANTITIES, strict=True):
            ratio = quietly(states, name) / quietly(states, f"{name}_monatomic")
            panel.semilogx(states.p / 1e3, ratio, ":o", color=colour, markevery=[-1])
            panel.semilogx(states.p / 1e3, _valid_part(states, name, ratio), color=colour, label=f"{T:g} K")
            panel.set(xlabel="pressure, kPa", ylabel=f"{name} over that of atoms alone")
    axes[0].legend(loc="lower left")
    return figure


def liquid_viscosity(fluid: FluidLike, *, model: ModelLike = DEFAULT_MODEL, ax: AxesLike = None) -> Figure:
    """Both saturated branches and their mean, beside Grosse's critical viscosity.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    model : str or TransportModel
        The vapour's transport model.
    ax : Axes, optional
        Your own axes to draw into.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    found, chosen = _resolve(fluid, model)
    T = np.linspace(found.melting_point + 50, found.limits.saturation_temperature, 300)
    branches = {
        "liquid" if found.measured_liquid_viscosity else "liquid (estimate)": state(found, T=T, Q=0),
        "saturated vapour": state(found, T=T, Q=1, model=chosen),
    }
    liquid = found.measured_liquid_viscosity or found.liquid_viscosity
    note = f"Liquid: {liquid.source}. Bands: uncertainty. {_DASHES}"
    figure, axes = new_figure(f"{found.name}: viscosity on the saturation line", note, ax=ax)
    for (label, states), colour in zip(branches.items(), ("C0", "C1"), strict=True):
        _line(axes, states, "viscosity", 1e3, colour, label)
        _band(axes, states, "viscosity", 1e3, color=colour, alpha=0.15)
    axes.plot(
        T, sum(quietly(states, "viscosity") for states in branches.values()) * 500, "k--", label="their mean"
    )
    critical = grosse_critical(found)
    value = critical.viscosity * 1e3
    axes.errorbar(
        found.critical_point.temperature,
        value,
        value * critical.uncertainty,
        fmt="ko",
        capsize=3,
        label="critical (Grosse's estimate)",
    )
    axes.set(xlabel=TEMPERATURE, ylabel="viscosity, mPa s", ylim=(0, 0.5))
    axes.legend()
    return figure
