"""What the figures share."""

import os
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.typing import ColorType

from .._api.result import Result
from .._atomic_write import replacing
from .._errors import AlkaliError
from .._inputs.arrays import as_array
from .._parameters.fluid import Fluid
from .._physics.saturation import saturation_curve
from .._properties.states import ManyStates
from .._types import Array, ArrayLike

AxesLike = Axes | Sequence[Axes] | Array | None
TEMPERATURE = "temperature, K"
_FORMATS = ("png", "svg", "pdf")


def new_figure(title: str, note: str, columns: int = 1, ax: AxesLike = None) -> tuple[Figure, Any]:
    """The figure and its axes, or its row of them. A user's own axes get no title and no note."""
    if ax is not None:
        given = list(np.ravel(np.array(ax, object)))
        if not 0 < len(given) <= columns or not all(isinstance(each, Axes) for each in given):
            wanted = "one Axes" if columns == 1 else f"up to {columns} Axes, one for each of its panels"
            raise AlkaliError(f"For this plot ax must be {wanted}; got {ax!r:.80}.")
        # Panels for which there is no room are drawn where nobody sees them.
        given += [Figure().subplots() for _ in range(columns - len(given))]
        return given[0].get_figure(root=True), given[0] if columns == 1 else given
    width = 7.5 if columns == 1 else 11.5
    figure = Figure(figsize=(width, 5), layout="constrained")
    axes = figure.subplots(1, columns)
    for each in figure.axes:
        each.grid(alpha=0.25)
    # Both may quote a user's file, which must not be read as mathematics.
    figure.suptitle(title, parse_math=False)
    figure.supxlabel(
        textwrap.fill(note, int(width * 17), max_lines=4), fontsize=7.5, color="0.35", parse_math=False
    )
    return figure, axes


def quietly(states: Result[Array], name: str, of_uncertainty: bool = False) -> Array:
    """A figure shows extrapolation by its line style and not by a warning."""
    many = states._states
    assert isinstance(many, ManyStates)
    return many.evaluate(name, many.pair if of_uncertainty else None).values


def within_reach(fluid: Fluid, pressures: Sequence[float], usual: Sequence[float]) -> Sequence[float]:
    """The pressures asked for or, of the usual ones, those at which this metal boils."""
    highest = saturation_curve(fluid).dome_pressure
    return [p for p in usual if p < highest] if pressures is usual else pressures


def colours(name: str, given: ArrayLike) -> list[tuple[float, ColorType]]:
    values = as_array(name, given).ravel().tolist()
    if not 0 < len(values) <= 20:
        raise AlkaliError(f"A figure takes 1 to 20 lines; got {len(values)}.")
    return [
        (value, colormaps["viridis"](0.85 * i / max(len(values) - 1, 1))) for i, value in enumerate(values)
    ]


def pressure_label(p: float) -> str:
    if p >= 1e6:
        return f"{p / 1e6:.4g} MPa"
    if p >= 1e3:
        return f"{p / 1e3:.4g} kPa"
    return f"{p:.4g} Pa"


def save(figure: Figure, path: "str | os.PathLike[str]", like: "str | None" = None) -> None:
    """The format follows the ending of `like`, or else of `path`."""
    name = os.fspath(like or path)
    ending = Path(name).suffix.lower()[1:]
    if ending not in _FORMATS:
        raise AlkaliError(f"A plot's name must end in .{', .'.join(_FORMATS)}; got {name!r}.")
    with replacing(path) as scratch:
        figure.savefig(scratch, format=ending, dpi=110)
