"""One phase as the uniform tables in p and T that openfoam.org and MOOSE read."""

import re

from .._adapter_api import Backend, Region
from .._errors import AlkaliError
from .._types import Array
from .one_phase import Span, UniformTable, account, phase_in_words, uniform_table
from .text import block_comment, filled, origin

_MOOSE_HEADINGS = {
    **{"p": "pressure", "T": "temperature", "rho": "density", "h": "enthalpy", "u": "internal_energy"},
    **{
        "viscosity": "viscosity",
        "conductivity": "k",
        "cv": "cv",
        "cp": "cp",
        "s": "entropy",
        "speed_of_sound": "c",
    },
}
# OpenFOAM refuses a state that lies exactly on a table's upper edge, so that edge is declared this much
# wider.
_MARGIN = 1e-9


def _summary(table: UniformTable) -> str:
    worst = max(table.errors, key=table.errors.__getitem__)
    rows, columns = table.states.T.shape
    return (
        f"The table has {rows} pressures and {columns} temperatures. The largest error of linear "
        f"interpolation in it is {100 * table.errors[worst]:.2g} %, in the {worst}."
    )


def _metastable(backend: Backend, p: Span, T: Span, table: UniformTable) -> list[str]:
    """How far the coldest and densest corner lies beyond saturation, if it does."""
    if table.region is not Region.VAPOUR:
        return []
    ratio = p[1] / float(backend.curve.vapour_ceiling(T[0]))
    if not ratio > 1:
        return []
    reach = f"{ratio:.3g} times the saturation pressure"
    if backend.curve.triple_pressure <= p[1] <= backend.curve.highest_pressure:
        reach += f", or {float(backend.curve.temperature(p[1])) - T[0]:.1f} K below saturation"
    return [
        f"The cells beyond saturation are metastable vapour, up to {reach}. Their values are extrapolated, "
        "and nothing in the table condenses, so use them as a solver's margin and not as a result."
    ]


def _foam_table(values: Array, p: Span, T: Span) -> str:
    widened = [(low, high + _MARGIN * (high - low)) for low, high in (p, T)]
    lines = [
        "{",
        f"    low     ({widened[0][0]!r} {widened[1][0]!r});",
        f"    high    ({widened[0][1]!r} {widened[1][1]!r});",
        f"    values  {values.shape[0]} {values.shape[1]}",
        "    (",
        *(f"        ({' '.join(f'{value:.12g}' for value in row)})" for row in values.tolist()),
        "    );",
        "}",
    ]
    return "\n        ".join(lines)


def openfoam_org(backend: Backend, p: Span, T: Span, supersaturated: bool) -> tuple[str, str]:
    """The text of physicalProperties, and what the user should know about it."""
    table = uniform_table(
        backend, p, T, ("rho", "h", "cp", "viscosity", "conductivity"), ("cv",), supersaturated
    )
    notes = [_summary(table), *_metastable(backend, p, T, table)]
    if "cv" not in table.errors:
        notes.append("This liquid has no data on its compressibility, so it is incompressible and Cv is cp.")
    head = [
        "For openfoam.org, release 9 or later. It does not load in openfoam.com.",
        *origin(backend),
        "",
        f"{phase_in_words(table.region)} at {p[0]:.9g}-{p[1]:.9g} Pa and {T[0]:.9g}-{T[1]:.9g} K. OpenFOAM "
        "stops if a cell, or a step of its search for T, leaves these ranges. "
        "Hs is the whole enthalpy, which is zero for the crystal at "
        "298.15 K, and its error is relative to its change over the table.",
        *notes,
        "",
        *account(backend, table.region, table.states, table.errors, "interpolation"),
    ]
    tables = {name: _foam_table(table.states.get(name), p, T) for name in table.errors}
    text = filled(
        "physicalProperties.in",
        head=block_comment(head),
        molWeight=f"{1000 * backend.fluid.molar_mass:.12g}",
        **({"cv": tables["cp"]} | tables),
    )
    return text, " ".join(notes)


def moose(backend: Backend, p: Span, T: Span, supersaturated: bool) -> tuple[str, str]:
    """The text of the CSV file, and what the user should know about it."""
    optional = ("cv", "speed_of_sound")
    needed = [name for name in _MOOSE_HEADINGS if name not in ("p", "T", *optional)]
    table = uniform_table(backend, p, T, needed, optional, supersaturated)
    names = [name for name in _MOOSE_HEADINGS if name in ("p", "T", *table.errors)]
    rows = zip(*(table.states.get(name).ravel().tolist() for name in names), strict=True)
    lines = [",".join(map(_MOOSE_HEADINGS.__getitem__, names)), *(",".join(map(repr, row)) for row in rows)]
    metastable = _metastable(backend, p, T, table)
    # MOOSE skips lines that start with #.
    lines = [*(f"# {each}" for each in metastable), *lines]
    note = " ".join([_summary(table), *metastable])
    if "cv" not in names:
        note += " This liquid has no data on its compressibility, so the columns cv and c are left out."
    return "\n".join(lines) + "\n", note


def moose_input(table: str, file: str, p: Span, T: Span) -> str:
    """The input block for a table's text. MOOSE's own first guesses would lie outside it."""
    if re.search(r"['\"#$\n\r]", file):
        raise AlkaliError(f"MOOSE's input cannot name the file {file!r}; leave out quotes, # and $.")
    headings = next(line for line in table.splitlines() if not line.startswith("#")).split(",")
    return filled(
        "moose.i.in",
        file=file,
        properties=" ".join(headings[2:]),
        T=f"{sum(T) / 2:.9g}",
        p=f"{sum(p) / 2:.9g}",
    )
