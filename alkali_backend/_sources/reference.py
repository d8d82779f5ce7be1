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
    if symbol not in everything:
        raise unknown_name("metal with reference data", symbol, [key for key in everything if len(key) <= 2])
    figures: dict[str, Any] = everything[symbol]
    return figures


def rows(name: str, symbol: str, **matching: str) -> list[dict[str, str]]:
    matching["metal"] = symbol
    with open(DATA / "reference" / f"{name}.csv", encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if all(row[key] == matching[key] for key in matching)]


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
    for entry in published(symbol)["laboratories"]:
        low, high = entry["range_K"]
        T, scale = np.linspace(low, high, 20), 1e-7 if entry["quantity"] == "viscosity" else 1e-4
        lines.append((entry["name"], entry["quantity"], T, scale * np.polyval(entry["line"][::-1], T / 1000)))
    return lines


def alcock_pressure(symbol: str, T: Array) -> Array:
    a, b, c = published(symbol)["alcock"]
    pressure: Array = 101325 * 10 ** (a + b / T + c * np.log10(T))
    return pressure


def liquid_densities(symbol: str, highest: float) -> dict[str, tuple[Array, Array]]:
    """T and density every 25 K from each compilation. Shpil'rain's polynomial is too flat below 450 K."""
    figures = published(symbol)
    crc = figures["crc_density"]
    cold, hot = np.arange(crc["from_K"], crc["to_K"], 25.0), np.arange(450.0, highest + 1, 25.0)
    return {
        "CRC": (cold, crc["kg_m3"] + crc["slope"] * (cold - crc["from_K"])),
        "Shpil'rain": (hot, 1e3 * np.polyval(figures["shpilrain_density_g_cm3"][::-1], hot / 1000)),
    }
