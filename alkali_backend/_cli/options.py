"""Options that several commands share, and the reading of their values."""

import argparse
import math
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias

import numpy as np

from .._errors import AlkaliError
from .._inputs.amounts import DEFAULT_BASIS
from .._inputs.units import GROUPED_BY_SPACES, Unit, split_quantity, to_si
from .._plugins.registry import DEFAULT_MODEL, is_parameter_file
from .._types import Array

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

_FLUID_HELP = "Cs, Rb, K, Na, Li, an installed fluid, or a parameter file (.json)"


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def add_command(
    commands: "Commands", name: str, run: Callable[[argparse.Namespace], int | None], example: str = ""
) -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = commands.add_parser(
        name,
        help=run.__doc__,
        description=run.__doc__,
        epilog=example and f"example: alkali {name} {example}",
        allow_abbrev=False,
    )
    parser.set_defaults(run=run)
    return parser


def add_fluid(
    parser: argparse.ArgumentParser, as_option: bool = False, model: bool = True, more: str = ""
) -> None:
    if as_option:
        parser.add_argument("--fluid", required=True, help=_FLUID_HELP + more)
    else:
        parser.add_argument("fluid", help=_FLUID_HELP + more)
    if model:
        parser.add_argument("--model", default=DEFAULT_MODEL, help="see `alkali list` (default: %(default)s)")


def add_fluid_or_mixture(
    parser: argparse.ArgumentParser, as_option: bool = False, sealed: bool = True
) -> None:
    add_fluid(parser, as_option, more="; or a mixture, such as Cs:0.05,Ar:0.95 or Rb:saturated,N2:1")
    parser.add_argument(
        "--basis",
        choices=("mole", "mass"),
        default=DEFAULT_BASIS,
        help="of a mixture's amounts (default: mole, unless they have a unit such as wt%%)",
    )
    if sealed:
        parser.add_argument(
            "--condense",
            action="store_true",
            help="let a mixture condense; ask for its gas's properties as gas.viscosity",
        )
        add_quantity(
            parser, "fill-pressure", "a sealed cell: the pressure at which it was filled with its gas"
        )
        add_quantity(parser, "fill-temperature", "a sealed cell: the temperature at which it was filled")


class _WithUnit(float):
    """An amount such as 5wt%, which carries its unit as an array of xarray does."""

    attrs: dict[str, str]


def _amount(text: str) -> float | str:
    with suppress(ValueError):
        return float(text)
    if not (parts := re.fullmatch(r"(\d*\.?\d+(?:[eE][-+]?\d+)?)\s*([^\d.].*)", text)):
        return text
    amount = _WithUnit(parts[1])
    amount.attrs = {"units": parts[2]}
    return amount


def composition(text: str) -> dict[str, float | str] | None:
    """The amounts in "Cs:0.05,Ar:0.95" or in CoolProp's "Cs[0.05]&Ar[0.95]". None for a pure fluid."""
    if is_parameter_file(text) or not re.search(r"[:=\[&,]", text):
        return None
    amounts: dict[str, float | str] = {}
    for part in re.split("[,&]", text):
        match = re.fullmatch(r"\s*(.+?)\s*(?:[:=]([^:=]+)|\[(.+)\])\s*", part)
        if not match or match[1] in amounts:
            raise AlkaliError(
                f"Cannot read the mixture {text!r}. Give each component once, with its amount and a decimal "
                "point, as in Cs:0.05,Ar:0.95."
            )
        amounts[match[1]] = _amount((match[2] or match[3]).strip())
    return amounts


def add_quantity(parser: argparse.ArgumentParser, name: str, help: str, required: bool = False) -> None:
    spellings = [f"--{name}", *(["--P"] if name == "p" else [])]
    # More than one word, so that `--p 400 kPa` needs no quotes.
    parser.add_argument(*spellings, nargs="+", action="extend", metavar="VALUE", help=help, required=required)


def add_properties(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--properties",
        nargs="+",
        action="extend",
        metavar="NAME",
        help=f"see `alkali list` (default: {default})",
    )


def properties(arguments: argparse.Namespace) -> list[str]:
    return " ".join(arguments.properties or []).replace(",", " ").split()


def one_value(words: list[str] | None, quantity: str) -> float | None:
    return None if words is None else to_si(" ".join(words), quantity)


def filling(arguments: argparse.Namespace) -> dict[str, Any]:
    """A sealed cell's two keywords."""
    return {
        "fill_pressure": one_value(arguments.fill_pressure, "p"),
        "fill_temperature": one_value(arguments.fill_temperature, "T"),
    }


def _bounds(text: str, quantity: str, form: str) -> list[float]:
    """The parts of a form such as "start:stop:step", in SI. A step has no offset."""
    parts = [split_quantity(part, quantity) for part in text.split(":")]
    count = form.count(":") + 1
    has_unit = [unit is not None for _, unit in parts]
    if has_unit not in ([False] * count, [True] * count, [False] * (count - 1) + [True]):
        raise AlkaliError(
            f"Write a range as {form}. Put a unit on every number, only on the last, or on none; got "
            f"{text!r}."
        )
    units = [unit or parts[-1][1] or Unit("") for _, unit in parts]
    if len(units) == 3:
        units[2] = units[2]._replace(offset=0.0)  # a step is a difference
    return [value * units[i].factor + units[i].offset for i, (value, _) in enumerate(parts)]


def span(words: list[str], quantity: str) -> tuple[float, float]:
    low, high = _bounds(" ".join(words), quantity, "low:high")
    return low, high


def _range(text: str, quantity: str) -> Array:
    from ..tables._grid import MOST_STATES

    start, stop, step = _bounds(text, quantity, "start:stop:step")
    steps = (stop - start) / step if step else -1
    if not 0 <= steps < MOST_STATES:
        raise AlkaliError(f"The range {text!r} must reach its stop in fewer than {MOST_STATES:,} steps.")
    values: Array = start + step * np.arange(math.floor(steps + 1e-9) + 1)
    # Rounding must not carry the last value past the stop, which may be a limit.
    values[-1] = stop if math.isclose(values[-1], stop, rel_tol=1e-12) else values[-1]
    return values


def many_values(words: list[str] | None, quantity: str) -> "Array | None":
    """Values and ranges, between spaces or commas."""
    if words is None:
        return None
    text = " ".join(words).strip()
    grouped = GROUPED_BY_SPACES.match(text) if len(words) == 1 else None
    # In a list every value has a unit or none, so one unit after groups of three digits means one number.
    if grouped and re.fullmatch(r"(?:\.\d+)?\s*[^\d\s.,:][^,:]*", text[grouped.end() :]):
        tell(f"note: {text!r} is read as one value.")
        return np.array([to_si(text, quantity)])
    items = re.split(r"\s*,\s*|(?<!:)\s+(?=[-+.\d])", text)
    if re.search(r"(?<![\d.])\d{1,3},\d{3}(?!\d)|^\d+,\d\d?$", text):
        tell(
            f"note: the comma in {text!r} is read as a list of {len(items)} values, not as part of a number."
        )
    bare = [bool(re.fullmatch(r"[-+.\deE]+", item)) for item in items]
    if any(bare) and not all(is_bare or ":" in item for is_bare, item in zip(bare, items, strict=True)):
        raise AlkaliError(
            f"In {' '.join(words)!r}, give every value a unit or none, and use a decimal point."
        )
    return np.hstack([_range(item, quantity) if ":" in item else to_si(item, quantity) for item in items])
