"""Commands for many states: tables and plots."""

import argparse
import inspect
import sys
from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from .._atomic_write import refuse_to_replace
from .._errors import AlkaliError
from .._plugins.registry import find_fluid
from .._properties.catalogue import find_property
from . import options

if TYPE_CHECKING:
    from ..tables import Table

_PLOTS = {
    "transport": "transport",
    "parts": "conductivity_parts",
    "pressure": "pressure_effect",
    "ts": "ts_diagram",
    "ph": "ph_diagram",
    "deviations": "deviations",
    "liquid": "liquid_viscosity",
}
_MOST_CUBICS = 1000


def _cubics(arguments: argparse.Namespace, names: Sequence[str], axes: dict[str, Any]) -> "Table":
    from ..tables import Table, cubic

    T = axes["T"]
    held = "p" if axes["Q"] is None else "Q"
    if T is None or (axes["p"] is None) == (axes["Q"] is None) or len(axes[held]) * len(names) > _MOST_CUBICS:
        raise AlkaliError(
            f"--cubic needs --T and one of --p, --Q and --saturated, for up to {_MOST_CUBICS} cubics."
        )
    rows = []
    sources = dict[str, None]()
    for name, value in product(names, axes[held].tolist()):
        fit = cubic(
            arguments.fluid, name, float(T.min()), float(T.max()), **{held: value}, model=arguments.model
        )
        rows.append(
            (
                value,
                fit.T_min,
                fit.T_max,
                *fit.coefficients,
                fit.largest_error,
                fit.uncertainty,
                name,
                find_property(name).unit,
            )
        )
        sources[f"Source: {fit.source}"] = None
    headings = (
        held,
        "T_min [K]",
        "T_max [K]",
        "c0",
        "c1",
        "c2",
        "c3",
        "largest_error",
        "uncertainty",
        "property",
        "unit",
    )
    columns = (
        np.array(each, object if isinstance(each[0], str) else float) for each in zip(*rows, strict=True)
    )
    formula = (
        "value = c0 + c1 t + c2 t^2 + c3 t^3 with t = T/1000 K. The error (from the model) and the model's "
        "uncertainty are relative."
    )
    notes = [f"{find_fluid(arguments.fluid).name} by the model {arguments.model}: {formula}", *sources]
    return Table(dict(zip(headings, columns, strict=True)), notes)


def table(arguments: argparse.Namespace) -> None:
    """properties over ranges of T and p, or along the saturation line"""
    from ..tables._columns import DEFAULT_PROPERTIES
    from ..tables._grid import grid

    amounts = options.composition(arguments.fluid)
    refuse_to_replace(arguments.output, *amounts or [arguments.fluid])
    axes = {name: options.many_values(getattr(arguments, name), name) for name in ("T", "p", "Q", "rho")}
    axes["fill_pressure"] = options.many_values(arguments.fill_pressure, "p")
    filled_at = options.one_value(arguments.fill_temperature, "T")
    names = options.properties(arguments) or DEFAULT_PROPERTIES
    if arguments.cubic and (amounts or arguments.rho or arguments.fill_pressure):
        raise AlkaliError("--cubic is for a pure metal, along an isobar or the saturation line.")
    if arguments.cubic:
        result = _cubics(arguments, names, axes)._stream()
    else:
        result = grid(
            amounts or arguments.fluid,
            names,
            axes,
            arguments.uncertainty,
            arguments.model,
            arguments.basis,
            filled_at,
            arguments.condense,
        )
    if arguments.output:
        result.write(arguments.output)
        options.tell(f"Wrote {result.size} rows to {arguments.output}.")
    else:
        sys.stdout.writelines(f"{line}\n" for line in result.lines(".9g" if arguments.cubic else ""))


def plot(arguments: argparse.Namespace) -> None:
    """a figure, as png, svg or pdf"""
    from .. import plots
    from ..plots._figure import save

    draw = getattr(plots, _PLOTS[arguments.kind])
    takes = inspect.signature(draw).parameters
    given: dict[str, Any] = {"model": arguments.model} if "model" in takes else {}
    for name, plural in (("p", "pressures"), ("T", "temperatures")):
        values = options.many_values(getattr(arguments, name), name)
        if values is None:
            continue
        if plural not in takes and not (name in takes and values.size == 1):
            raise AlkaliError(
                f"The plot {arguments.kind!r} takes {'one' if name in takes else 'no'} --{name}."
            )
        given |= {plural: values.tolist()} if plural in takes else {name: values.item()}
    if amounts := options.composition(arguments.fluid):
        if "basis" not in takes:
            raise AlkaliError(f"The plot {arguments.kind!r} is for a pure metal; a mixture has 'transport'.")
        given["basis"] = arguments.basis
    stem = "mixture" if amounts else find_fluid(arguments.fluid).name.lower()
    output = arguments.output or f"{stem}-{arguments.kind}.png"
    save(draw(amounts or arguments.fluid, **given), output)
    options.tell(f"Wrote {output}.")


def add_commands(commands: "options.Commands") -> None:
    parser = options.add_command(commands, "table", table, "Cs --T 1100:1500:100 --p 10kPa,100kPa -o cs.xlsx")
    options.add_fluid_or_mixture(parser)
    for name, meaning in (
        ("T", "temperatures"),
        ("p", "pressures"),
        ("Q", "vapour qualities"),
        ("rho", "densities"),
    ):
        options.add_quantity(parser, name, f"{meaning}: values, or start:stop:step")
    parser.add_argument(
        "--saturated", dest="Q", action="append_const", const="1", help="the saturated vapour: --Q 1"
    )
    options.add_properties(parser, "viscosity conductivity")
    parser.add_argument("--uncertainty", action="store_true", help="add each property's relative uncertainty")
    parser.add_argument("--cubic", action="store_true", help="cubics in T from the lowest to the highest --T")
    parser.add_argument("-o", "--output", help=".csv, .tsv or .xlsx (default: the terminal)")

    parser = options.add_command(commands, "plot", plot, "Cs --kind ts -o ts.png")
    options.add_fluid_or_mixture(parser, sealed=False)
    parser.add_argument("--kind", choices=_PLOTS, default="transport", help="(default: %(default)s)")
    options.add_quantity(parser, "p", "the isobars of transport and ts, or the one of parts")
    options.add_quantity(parser, "T", "the isotherms of pressure and ph")
    parser.add_argument("-o", "--output", help="(default: FLUID-KIND.png)")
