"""Measurements against a model."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._api.state import state
from .._parameters.fluid import Fluid, with_vapour
from .._physics.models import TransportModel
from .._physics.phases import Vapour
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from .._sources import reference
from .._types import Array
from ..fitting import ViscosityFit
from ._figure import TEMPERATURE, AxesLike, new_figure, quietly

_COMPILATIONS = {"VY85": "Vargaftik and Yargin 1985", "V91": "Vargaftik et al. 1991", "INL": "INL's fits"}


def _scatter(axes: Axes, across: Array, deviations: Array, colour: Array, label: str) -> None:
    axes.axhline(0, color="k", lw=0.8)
    axes.figure.colorbar(axes.scatter(across, 100 * deviations, c=colour, s=16), ax=axes, label=label)


def _against_compilations(fluid: Fluid, model: TransportModel, ax: AxesLike) -> Figure:
    """For a metal of which no measurements are shipped."""
    note = f"Grey: the model's uncertainty. {fluid.vapour_transport.source}."
    figure, panels = new_figure(
        f"{fluid.name}, saturated vapour: deviations from the model {model.name}", note, 2, ax
    )
    low, high = model.temperature_range(fluid)
    line = state(
        fluid, T=np.linspace(low, min(high, fluid.limits.saturation_temperature), 400), Q=1, model=model
    )
    for axes, name in zip(panels, ("viscosity", "conductivity"), strict=True):
        band = 100 * quietly(line, name, of_uncertainty=True)
        axes.fill_between(line.T, -band, band, color="0.9", zorder=0)
        axes.axhline(0, color="k", lw=0.8)
        for key, label in _COMPILATIONS.items():
            T, theirs = reference.light_metal(fluid.symbol, key, name, low, line.T[-1])
            if T.size:
                axes.plot(
                    T, 100 * (theirs / np.interp(T, line.T, quietly(line, name)) - 1), "o-", label=label
                )
        axes.set(xlabel=TEMPERATURE, ylabel=f"their {name} over ours − 1, %")
    panels[0].legend()
    return figure


def deviations(fluid: FluidLike, *, model: ModelLike = DEFAULT_MODEL, ax: AxesLike = None) -> Figure:
    """The published measurements and the other laboratories' monatomic lines, relative to the model.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    model : str or TransportModel
        The vapour's transport model.
    ax : sequence of Axes, optional
        Your own axes to draw into, one for each panel.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    found = with_vapour(find_fluid(fluid), "This plot")
    chosen = find_model(model, found)
    lines = reference.laboratory_lines(found.symbol)
    if not lines:
        return _against_compilations(found, chosen, ax)
    note = (
        "Measurements by Dzis, Stepanenko and Yargin; other laboratories as Dzis and Dyachynska 2022 quote "
        "them. Grey: the model's uncertainty in that quantity, for the monatomic vapour."
    )
    figure, (left, *others) = new_figure(
        f"{found.name} vapour: deviations from the model {chosen.name}", note, 3, ax
    )
    T, p, measured, _ = reference.viscosity_measurements(found.symbol)
    relative = measured / chosen.viscosity(found, T, Vapour(found._gibbs, T, p).x) - 1
    _scatter(left, T, relative, p / 1e3, "pressure, kPa")
    left.set_title(f"{T.size} viscosity measurements, RMS {np.sqrt(np.mean(relative**2)):.1%}", fontsize=10)
    panels = dict(zip(("viscosity", "conductivity"), others, strict=True))
    for name, quantity, span, values in lines:
        ours = getattr(chosen, f"{quantity}_monatomic")(found, span)
        panels[quantity].plot(span, 100 * (values / ours - 1), label=name)
    for quantity, axes in panels.items():
        axes.axhline(0, color="k", lw=0.8)
        axes.set_title(f"other laboratories' monatomic {quantity}", fontsize=10)
        axes.legend(fontsize=8)
    span = np.linspace(T.min() - 20, T.max() + 20, 400)
    for quantity, axes in (("viscosity", left), *panels.items()):
        band = 100 * chosen.uncertainty(found, quantity, span)[0]
        axes.fill_between(span, -band, band, color="0.9", zorder=0)
        axes.set(xlabel=TEMPERATURE, ylabel="deviation, %")
    return figure


def residuals(fit: ViscosityFit, *, ax: AxesLike = None) -> Figure:
    """A fit's deviations against temperature and against the dimer fraction.

    Parameters
    ----------
    fit : ViscosityFit
        As `fit_viscosity` gives it.
    ax : sequence of Axes, optional
        Your own axes to draw into, one for each panel.

    Returns
    -------
    matplotlib.figure.Figure
        It needs no display.
    """
    note = f"The cross-section ratio is held, as {fit.ratio_held}." if fit.ratio_held else ""
    title = f"{fit.base.name}: {fit.T.size} measurements against their fit, RMS {fit.rms_deviation:.2%}"
    figure, (left, right) = new_figure(title, note, 2, ax)
    _scatter(left, fit.T, fit.deviations, fit.p / 1e3, "pressure, kPa")
    _scatter(right, 100 * fit.dimer_fraction, fit.deviations, fit.T, TEMPERATURE)
    left.set(xlabel=TEMPERATURE, ylabel="measured over fitted viscosity − 1, %")
    right.set(xlabel="dimer fraction, %")
    return figure


def budget(rows: list[tuple[str, float, float]], is_of_arrays: bool, ax: AxesLike) -> Figure:
    """`rows` holds each cause, its move and its share of the variance. An array's moves may mix units."""
    figure, axes = new_figure(
        "The causes of the result's uncertainty", "Beside each bar: its share of the variance.", ax=ax
    )
    lengths = [100 * share if is_of_arrays else abs(move) for _, move, share in rows]
    bars = axes.barh([cause for cause, *_ in rows], lengths)
    axes.bar_label(bars, [f"{share:.0%}" for *_, share in rows], padding=3)
    axes.invert_yaxis()
    axes.margins(x=0.12)
    axes.set_xlabel(
        "mean share of the variance, %" if is_of_arrays else "size of the move, in the result's unit"
    )
    return figure
