"""Viscosity and conductivity against temperature and pressure."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.typing import ColorType

from .._arrays import as_float
from .._errors import AlkaliError, OutOfRangeError
from .._parameters.fluid import Fluid
from .._physics.models import TransportModel
from .._physics.saturation import saturation_curve
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from .._state import State, state
from .._types import Array
from ..liquid_viscosity import grosse_critical
from ._figure import TEMPERATURE, AxesLike, colours, new_figure, pressure_label, quietly, within_reach

_QUANTITIES = {"viscosity": ("viscosity, µPa s", 1e6), "conductivity": ("conductivity, mW/(m K)", 1e3)}
_ISOBARS = (1e4, 1e5, 4e5, 1.5e6)
_ONE_ISOBAR = (1e5,)
_DASHES = "Dotted: extrapolated."


def _resolve(fluid: FluidLike, model: ModelLike) -> tuple[Fluid, TransportModel]:
    found = find_fluid(fluid)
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


def _valid_part(states: State[Array], name: str, values: Array) -> Array:
    return np.where(states.validity(name) == "valid", values, np.nan)


def _line(
    axes: Axes, states: State[Array], name: str, scale: float, colour: ColorType, label: str, **style: Any
) -> None:
    values = quietly(states, name) * scale
    axes.plot(states.T, values, ":", color=colour)
    axes.plot(states.T, _valid_part(states, name, values), color=colour, label=label, **style)


def _band(axes: Axes, states: State[Array], name: str, scale: float, **style: Any) -> None:
    values, error = quietly(states, name) * scale, quietly(states, name, True)
    axes.fill_between(states.T, values * (1 - error), values * (1 + error), lw=0, **style)


def _saturated(fluid: Fluid, model: TransportModel) -> State[Array]:
    low, high = model.temperature_range(fluid)
    return state(
        fluid, T=np.linspace(low, min(high, fluid.limits.saturation_temperature), 400), Q=1, model=model
    )


def _alone(axes: Sequence[Axes], saturated: State[Array], pressures: Sequence[float]) -> None:
    """Each isobar has its own colour."""
    fluid, model = _resolve(saturated.fluid, saturated.model)
    lines = [
        (_isobar(fluid, model, p), colour, pressure_label(p))
        for p, colour in colours("pressures", within_reach(fluid, pressures, _ISOBARS))
    ]
    for panel, (name, (_, scale)) in zip(axes, _QUANTITIES.items(), strict=True):
        for states, colour, legend in [*lines, (saturated, "k", "saturated")]:
            _line(panel, states, name, scale, colour, legend)
        _band(panel, lines[0][0], name, scale, color=lines[0][1], alpha=0.13)
        _band(panel, saturated, name, scale, color="0.3", alpha=0.13, label="uncertainty")


def _among_others(
    axes: Sequence[Axes], saturated: State[Array], pressures: Sequence[float], label: str
) -> None:
    """Each fluid or model has its own colour, and each isobar its own marker."""
    fluid, model = _resolve(saturated.fluid, saturated.model)
    colour = f"C{sum(str(line.get_label()).endswith('saturated') for line in axes[0].lines)}"
    isobars = [p for p, _ in colours("pressures", _ONE_ISOBAR if pressures is _ISOBARS else pressures)]
    for panel, (name, (_, scale)) in zip(axes, _QUANTITIES.items(), strict=True):
        for p, marker in zip(isobars, cycle("os^vD")):
            legend = f"{label}, {pressure_label(p)}"
            _line(
                panel,
                _isobar(fluid, model, p),
                name,
                scale,
                colour,
                legend,
                marker=marker,
                markevery=25,
                ms=4,
            )
        _line(panel, saturated, name, scale, colour, f"{label}, saturated")


def transport(
    fluid: FluidLike | Sequence[FluidLike],
    pressures: Sequence[float] = _ISOBARS,
    *,
    model: ModelLike | Sequence[ModelLike] = DEFAULT_MODEL,
    ax: AxesLike = None,
) -> Figure:
    """η and λ on isobars and on the saturation line, in two panels.

    `fluid` and `model` may be lists, to compare them. Each then has one colour, and the default is one
    isobar. A single one is drawn with its uncertainty.
    """
    fluids: list[Any] = list(fluid) if isinstance(fluid, list | tuple) else [fluid]
    models: list[Any] = list(model) if isinstance(model, list | tuple) else [model]
    curves = [_saturated(*_resolve(one, other)) for one in fluids for other in models]
    if not curves:
        raise AlkaliError("The plot needs at least one fluid and one model.")
    title = ", ".join(dict.fromkeys(each.fluid.name for each in curves))
    note = ". ".join(dict.fromkeys(source for each in curves for source in each._sources("viscosity")))
    figure, axes = new_figure(f"{title} vapour", f"{_DASHES} {note}.", 2, ax)
    if len(curves) == 1 and not axes[0].lines:
        _alone(axes, curves[0], pressures)
    else:
        for each in curves:
            names = [each.fluid.name] * (len(fluids) > 1 or len(models) == 1) + [each.model.name] * (
                len(models) > 1 or len(fluids) == 1
            )
            _among_others(axes, each, pressures, " ".join(names))
    for panel, (label, _) in zip(axes, _QUANTITIES.values(), strict=True):
        panel.set(xlabel=TEMPERATURE, ylabel=label)
    axes[0].legend()
    return figure


def conductivity_parts(
    fluid: FluidLike, p: float = 1e5, *, model: ModelLike = DEFAULT_MODEL, ax: AxesLike = None
) -> Figure:
    """The parts of λ along one isobar."""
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
    axes.plot(states.T, states.conductivity_monatomic * 1e3, "k--", label="atoms alone")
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
    """η and λ over their monatomic values along isotherms, up to saturation."""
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
    """Both saturated branches and their mean, beside Grosse's critical viscosity."""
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
