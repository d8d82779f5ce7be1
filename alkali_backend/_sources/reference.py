"""The published figures that ship with the package. Their credits are in data/reference/README.md."""

import csv
import json
from pathlib import Path
from typing import Any

import numpy as np

from .._errors import unknown_name
from .._types import Array

DATA = Path(__file__).parent.parent / "data"
_TO_SI = {"1e-7 Pa s": 1e-7, "1e-4 W/(m K)": 1e-4, "%": 1e-2, "kPa": 1e3}


def read_json(name: str) -> Any:
    return json.loads((DATA / name).read_text(encoding="utf-8"))


def published(symbol: str) -> dict[str, Any]:
    everything = read_json("reference/published.json")
    if symbol not in everything or len(symbol) > 2:
        raise unknown_name("metal with reference data", symbol, [key for key in everything if len(key) <= 2])
    figures: dict[str, Any] = everything[symbol]
    return figures


def handbook(name: str) -> dict[str, Any] | None:
    """The set of figures that the fluid of this name follows in place of its metal's, if there is one."""
    figures: dict[str, Any] | None = read_json("reference/published.json").get(name, {}).get("handbook")
    return figures


def all_rows(name: str) -> list[dict[str, str]]:
    with open(DATA / "reference" / f"{name}.csv", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def rows(name: str, symbol: str, **matching: str) -> list[dict[str, str]]:
    matching["metal"] = symbol
    return [row for row in all_rows(name) if all(row[key] == matching[key] for key in matching)]


def columns(selected: list[dict[str, str]], *names: str) -> list[Array]:
    return [np.array([float(row[name] or "nan") for row in selected]) for name in names]


def table_cells(symbol: str, quantity: str, line: str) -> tuple[Array, Array, Array]:
    """T, p and value, in SI, of the cells of the vapour tables that carry no note."""
    selected = rows("vapour_tables", symbol, quantity=quantity, line=line, note="")
    T, p, values = columns(selected, "T_K", "p_kPa", "value")
    return T, p * 1e3, values * np.array([_TO_SI[row["unit"]] for row in selected])


def viscosity_measurements(symbol: str) -> tuple[Array, Array, Array, Array]:
    """T, p, viscosity and its relative 95 % uncertainty, in SI."""
    names = "T_K", "p_kPa", "viscosity_1e-7_Pa_s", "uncertainty_95_percent"
    T, p, viscosity, uncertainty = columns(rows("viscosity_measurements", symbol), *names)
    return T, p * 1e3, viscosity * 1e-7, uncertainty / 100


def laboratory_lines(symbol: str) -> list[tuple[str, str, Array, Array]]:
    """Each other laboratory's name, its quantity, and T and its monatomic value in SI over its range."""
    lines = []
    for entry in published(symbol).get("laboratories", ()):
        low, high = entry["range_K"]
        T = np.linspace(low, high, 20)
        scale = 1e-7 if entry["quantity"] == "viscosity" else 1e-4
        lines.append((entry["name"], entry["quantity"], T, scale * np.polyval(entry["line"][::-1], T / 1000)))
    return lines


def light_metal(
    symbol: str, source: str, quantity: str, low: float = 0, high: float = 1e4
) -> tuple[Array, Array]:
    """T and a quantity in SI, from another compilation. Where it depends on pressure, it is at saturation."""
    T, values = columns(rows("light_metals", symbol, source=source, quantity=quantity), "T_K", "value_SI")
    return T[(low <= T) & (high >= T)], values[(low <= T) & (high >= T)]
