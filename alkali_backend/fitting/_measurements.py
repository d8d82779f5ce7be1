"""Viscosity measurements: which of them a fit can use, and reading them from a laboratory's file."""

import os
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from .._errors import FileFormatError
from .._files.choice import Needs
from .._files.options import ReadOptions
from .._files.reader import Reader, open_table
from .._parameters.fluid import Fluid
from .._physics.models import YarginKinetic
from .._physics.saturation import saturation_curve
from .._plugins.registry import FluidLike, find_fluid
from .._types import Array

MOST_ROWS, LARGEST_FILE = 200_000, 50_000_000
_REQUIRED = ("T", "p", "viscosity")
# No vapour is this far from the fluid's own viscosity, and a wrong power of ten is further.
_PLAUSIBLE_FACTOR = 3


class Measurements(NamedTuple):
    """The usable rows in SI, with any relative uncertainty that they have, and (line, cause) of the rest."""

    T: Array
    p: Array
    viscosity: Array
    uncertainty: "Array | None"
    problems: list[tuple[int, str]]
    # How each column was read.
    notes: list[str]


def faults(fluid: Fluid, T: Array, p: Array, viscosity: Array, uncertainty: Array) -> dict[int, str]:
    """Why each unusable measurement is so, by position."""
    low, high = fluid.melting_point, fluid.limits.vapour_temperature
    with np.errstate(all="ignore"):
        saturation = np.asarray(saturation_curve(fluid).vapour_ceiling(T))
        ratio = viscosity / YarginKinetic().viscosity_monatomic(fluid, T)
    checks = [
        ((low <= T) & (high >= T), T, f"T = {{:g}} K is outside {low:g}-{high:g} K"),
        (p > 0, p, "p = {:g} Pa is not above 0"),
        (
            p <= saturation * (1 + fluid.liquid.saturation_pressure_uncertainty),
            saturation,
            "p is above the saturation pressure, {:.4g} Pa, so this is no vapour",
        ),
        (
            (ratio > 1 / _PLAUSIBLE_FACTOR) & (ratio < _PLAUSIBLE_FACTOR),
            viscosity,
            f"viscosity = {{:g}} Pa s is not within a factor of {_PLAUSIBLE_FACTOR} of the vapour's; check "
            "its unit",
        ),
        (
            (uncertainty > 0) & (uncertainty < 1),
            uncertainty * 100,
            "uncertainty = {:g} % is not between 0 and 100 %",
        ),
    ]
    return {
        int(i): text.format(shown[i]) for passes, shown, text in checks[::-1] for i in np.flatnonzero(~passes)
    }


def _select(found: Collection[str]) -> Collection[str] | None:
    return found if set(found) >= set(_REQUIRED) else None


def read_measurements(
    path: "str | os.PathLike[str]", fluid: FluidLike, options: ReadOptions | None = None
) -> Measurements:
    """From a CSV, TSV or xlsx table of T, p, viscosity and, optionally, its uncertainty and the metal."""
    found = find_fluid(fluid)
    needs = Needs((*_REQUIRED, "uncertainty", "fluid"), _select, "T, p and viscosity")
    with open_table(path, needs, found, options or ReadOptions(), LARGEST_FILE) as reader:
        return _usable_rows(reader, found, os.fspath(path))


def _usable_rows(reader: Reader, found: Fluid, path: str) -> Measurements:
    kept, problems, foreign, count = [np.empty((4, 0))], [], 0, 0
    for block in reader.blocks():
        if (count := count + len(block.rows)) > MOST_ROWS:
            raise FileFormatError(f"{path}: a fit takes up to {MOST_ROWS:,} rows.")
        T, p, viscosity = (block.values[key] for key in _REQUIRED)
        uncertainty = block.values.get("uncertainty", np.full(T.size, 0.01))
        if "uncertainty" in reader.columns and reader.columns["uncertainty"].measure == "viscosity":
            uncertainty = uncertainty / np.where(viscosity > 0, viscosity, np.nan)
        unusable = faults(found, T, p, viscosity, uncertainty) | block.faults
        problems += [
            (block.rows[i][0], unusable[i]) for i in sorted(unusable.keys() - block.blank - block.foreign)
        ]
        foreign += len(block.foreign)
        kept.append(np.delete([T, p, viscosity, uncertainty], list(unusable), axis=1))
    T, p, viscosity, uncertainty = np.hstack(kept)
    if not T.size:
        cause = "; line {}: {}".format(*problems[0]) if problems else ""
        raise FileFormatError(f"{path}: no usable measurement of {found.name}{cause}.")
    notes = reader.notes + [f"{foreign} rows of another metal are left out."] * bool(foreign)
    return Measurements(
        T, p, viscosity, uncertainty if "uncertainty" in reader.columns else None, problems, notes
    )
