"""Adds property columns to a user's file of states."""

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from .._atomic_write import refuse_to_replace
from .._errors import AlkaliError, FileFormatError, OutOfRangeError
from .._files.choice import Needs
from .._files.headings import text_of
from .._files.options import ReadOptions
from .._files.reader import Block, Reader, open_table
from .._flash.mixture_equations import SEALED
from .._formats.rows import has_more_rows
from .._formats.writer import (
    MOST_XLSX_ROWS,
    TextWriter,
    WorkbookWriter,
    is_workbook,
    open_writer,
    refuse_large_workbook,
)
from .._inputs.amounts import DEFAULT_BASIS
from .._inputs.arrays import as_float
from .._plugins.registry import DEFAULT_MODEL, ModelLike
from .._properties.backend import Backend
from .._properties.interface import AnyBackend
from .._properties.mixtures.composition import filling
from .._properties.subject import FluidOrAmounts, backend_and_amounts
from .._properties.uncertainty.phase import is_near_saturation
from .._types import Array, Real
from ._columns import DEFAULT_PROPERTIES, Columns, heading, usual_properties

_INPUTS = ("T", "p", "Q", "h", "s", "rho", "u")
_MOST_LISTED = 1000
_SATURATED = "saturated within its digits: --Q 1 gives the vapour and --Q 0 the liquid"
_PHASE_IN_DOUBT = (
    "is within the uncertainty of the saturation pressure, so the phase is a matter of chance. If the states "
    "are saturated, say --Q 1 for the vapour or --Q 0 for the liquid"
)
# A pressure such as "1 bar" is a setting, and not 0.5 to 1.5.
_COARSEST_PRESSURE = 0.05


@dataclass(repr=False)
class FileReport:
    """What `evaluate_file` did.

    Attributes
    ----------
    rows, bad_rows : int
        How many rows it met, and how many of those have no result.
    problems : list of tuple
        The line and the cause of the first 1000 bad rows. The output's status column has them all.
    notes : list of str
        How the table was read.
    """

    rows: int = 0
    bad_rows: int = 0
    problems: list[tuple[int, str]] = field(default_factory=list)
    # How each column was read, and the sources.
    notes: list[str] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"<FileReport: {self.rows} rows, {self.bad_rows} of them with gaps>"


def _select_inputs(backend: AnyBackend, chosen: Collection[str], found: Collection[str]) -> list[str] | None:
    given = set(found) - {"fluid"}
    extra = [key for key in found if key == "fluid"]
    pairs = [pair for pair in backend.pairs if given >= set(pair) >= set(chosen) - {"fluid"}]
    # With a quality beside them, T and p may well lie on the saturation line, where they fix no state.
    if len(pairs) > 1 and not (pairs[0] == ("T", "p") and "Q" not in given):
        options = " or ".join(f"--column {a} --column {b}" for a, b in pairs[:3])
        raise FileFormatError(
            f"the columns {', '.join(sorted(given))} fix the state in several ways; choose with {options}"
        )
    return [*pairs[0], *extra] if pairs else None


def _select_one(names: Sequence[str], chosen: Collection[str], found: Collection[str]) -> list[str] | None:
    """The first of the names that is there, unless another is asked for."""
    given = [key for key in names if key in found]
    wanted = [key for key in given if key in chosen] or given
    return [wanted[0], *(key for key in found if key == "fluid")] if wanted else None


def _saturated_rows(block: Block, reader: Reader, backend: Backend) -> list[int]:
    """Those (T, p) rows whose phase is a matter of rounding."""
    if block.values.keys() != {"T", "p"}:
        return []
    T = block.values["T"]
    p = block.values["p"]
    curve = backend.curve

    def is_within(T: Array, p: Array, T_error: Real, p_error: Real) -> Array:
        low, high = (curve.vapour_ceiling(T + sign * T_error) for sign in (-1, 1))
        return np.asarray((low <= p + p_error) & (p - p_error <= high))

    with np.errstate(all="ignore"):
        is_cold = backend.fluid.melting_point > T - 1
        has_curve = backend.fluid.limits.saturation_temperature >= T
        near = np.flatnonzero((~np.asarray(curve.is_well_below(T - 0.5, p * 1.1)) | is_cold) & has_curve)
        if near.size:
            near = near[is_within(T[near], p[near], 0.5, _COARSEST_PRESSURE * p[near])]
        if not near.size:
            return []
        errors = np.array(
            [[reader.last_digit(block.rows[i][1], key) / 2 for i in near] for key in ("T", "p")]
        )
        limits = np.minimum(errors[0], 0.5), np.minimum(errors[1], _COARSEST_PRESSURE * p[near])
        return list(near[is_within(T[near], p[near], *limits)])


def _suspect_the_phase(block: Block, reader: Reader, backend: Backend, saturated: Collection[int]) -> None:
    """Measured vapour pressures scatter about our curve, and so would be liquid or gas by chance."""
    if block.values.keys() != {"T", "p"}:
        return
    with np.errstate(all="ignore"):
        is_near = is_near_saturation(backend.fluid, block.values["T"], block.values["p"])
    for i in set(np.flatnonzero(is_near).tolist()).difference(saturated):
        line, cells = block.rows[i]
        reader.suspicions.add(line, text_of(cells[reader.columns["p"].position]), _PHASE_IN_DOUBT, "p = ")


def _new_headings(names: list[str], existing: list[Any]) -> list[str]:
    taken = {text_of(cell).casefold() for cell in existing}
    headings = []
    for name in names:
        text = heading(name)
        while text.casefold() in taken:
            text = f"model_{text}"
        headings.append(text)
    return headings


def _write_block(
    block: Block,
    reader: Reader,
    columns: Columns,
    fixed: Mapping[str, Real],
    writer: TextWriter | WorkbookWriter,
    report: FileReport,
) -> int:
    """Returns how many rows are saturated within their digits."""
    computed = columns.compute({**block.values, **fixed}, [*block.blank, *block.passed_over, *block.faults])
    status = computed.status
    backend = columns.backend
    saturated = []
    if isinstance(backend, Backend) and backend.has_vapour and not backend.amount_names:
        saturated = _saturated_rows(block, reader, backend)
        _suspect_the_phase(block, reader, backend, saturated)
    for i in saturated:
        status[i] = _SATURATED if status[i] == "ok" else f"{_SATURATED}; {status[i]}"
    status[list(block.faults)] = list(block.faults.values())
    status[list(block.blank)] = ""
    status[list(block.passed_over)] = list(block.passed_over.values())
    bad = sorted([*block.faults, *np.flatnonzero(computed.is_incomplete).tolist()])
    report.rows += len(block.rows) - len(block.blank)
    report.bad_rows += len(bad)
    report.problems += [(block.rows[i][0], status[i]) for i in bad[: _MOST_LISTED - len(report.problems)]]
    added = zip(
        *map(writer.numbers, computed.values.values()), computed.phase.tolist(), status.tolist(), strict=True
    )
    for (_, cells), new in zip(block.rows, added, strict=True):
        cells += new
    writer.write([cells for _, cells in block.rows])
    return len(saturated)


def evaluate_file(
    path: "str | os.PathLike[str]",
    output: "str | os.PathLike[str] | None",
    fluid: FluidOrAmounts,
    properties: Sequence[str] = DEFAULT_PROPERTIES,
    *,
    uncertainty: bool = False,
    model: ModelLike = DEFAULT_MODEL,
    options: ReadOptions | None = None,
    progress: Callable[[int, int], None] | None = None,
    Q: float | None = None,
    basis: str = DEFAULT_BASIS,
    fill_pressure: float | None = None,
    fill_temperature: float | None = None,
    condense: bool = False,
) -> FileReport:
    """Copy a table of states, with the properties added. A bad row keeps its cells and gets its cause.

    Parameters
    ----------
    path : str or path
        A CSV, TSV or xlsx file, or "-" for standard input.
    output : str, path or None
        The file to write whole, or None for standard output.
    fluid : str, path, Fluid or dict
        A metal, or a mixture's amounts as in `mixture`.
    properties : sequence of str
        Names from `State.units` or `Mixture.units`.
    uncertainty : bool
        Whether each property gets a column of its relative uncertainty.
    model : str or TransportModel
        The vapour's transport model.
    options : ReadOptions, optional
        What you say about the table, such as its columns and units.
    progress : callable, optional
        It is called with the rows done and an estimate of all.
    Q : float, optional
        The quality of every row, which then needs only T or p.
    basis : {"mole", "mass"}
        What a mixture's bare amounts count, as in `mixture`.
    fill_pressure, fill_temperature : float, optional
        A sealed cell's filling in Pa and K. Its rows need only T.
    condense : bool
        Whether a mixture's metal may condense, as in `mixture`.

    Returns
    -------
    FileReport
        The count of rows, and the causes of the bad ones.

    Raises
    ------
    FileFormatError
        If the table cannot be read without guessing. The message says which option settles it.
    """
    refuse_to_replace(output, path, *(fluid if isinstance(fluid, Mapping) else [fluid]))
    backend, amounts = backend_and_amounts(fluid, model, basis, condense)
    options = options or ReadOptions()
    columns = Columns(backend, amounts, usual_properties(properties, fluid, condense), uncertainty)
    fixed = filling(fill_pressure, fill_temperature)
    if (fixed and not amounts) or (Q is not None and amounts):
        raise AlkaliError("Q is for a pure metal, and a filling is for a mixture.")
    needs = Needs(
        (*(key for key in _INPUTS if key != "Q" or not amounts), "fluid"),
        partial(_select_inputs, backend, options.columns),
        "T and p, or another pair that fixes a state (with --Q, T or p alone)",
    )
    if fixed:
        needs = Needs(("T", "fluid"), partial(_select_one, ["T"], options.columns), "T")
    if Q is not None:
        fixed["Q"] = Q = as_float("Q", Q)
        if not 0 <= Q <= 1:
            raise OutOfRangeError(f"The quality Q must be from 0 to 1; got {Q}.")
        needs = Needs(("T", "p", "fluid"), partial(_select_one, ["T", "p"], options.columns), "T or p")
    with open_table(os.fspath(path), needs, backend.subject, backend.symbols, options) as reader:
        return _copy_with_properties(reader, columns, fixed, output, progress)


def _preamble(reader: Reader, new: list[str]) -> list[list[Any]]:
    header = reader.header
    used = {column.position: key for key, column in reader.columns.items()}
    rows = []
    for line, cells in reader.preamble:
        if line == header.line:
            cells = [*header.cells[line], *[""] * reader.width][: reader.width] + new
        elif reader.delimiter == " ":
            # Between blanks, a title's words are not cells.
            cells = header.cells.get(line, [" ".join(cells)])
        rows.append(cells)
    return rows if header.line else [*rows, [used.get(i, "") for i in range(reader.width)] + new]


def _conventions(reader: Reader) -> tuple[str, str]:
    """The output's delimiter and decimal mark follow the file's own, so that the same program opens it."""
    if not reader.delimiter:
        return ",", "."
    decimal = reader.style.decimal or ("," if reader.delimiter == ";" else ".")
    if reader.delimiter != " ":
        return reader.delimiter, decimal
    return (";" if decimal == "," else ","), decimal


def _copy_with_properties(
    reader: Reader,
    columns: Columns,
    fixed: Mapping[str, Real],
    output: "str | os.PathLike[str] | None",
    progress: Callable[[int, int], None] | None,
) -> FileReport:
    header = reader.header
    total = reader.source.estimated_rows()
    report = FileReport()
    new = _new_headings([*columns.names, "phase", "status"], header.headings)
    if is_workbook(output):
        # A file without a header gets one.
        room = MOST_XLSX_ROWS if header.line else MOST_XLSX_ROWS - 1
        rows = MOST_XLSX_ROWS + 1 if has_more_rows(reader.source, room) else room
        refuse_large_workbook(rows, reader.width + len(new))
    delimiter, decimal = _conventions(reader)
    with open_writer(output, delimiter, decimal, bool(reader.delimiter), reader.measured_columns) as writer:
        writer.write(_preamble(reader, new))
        saturated = 0
        for block in reader.blocks():
            saturated += _write_block(block, reader, columns, fixed, writer, report)
            if progress:
                progress(report.rows, total)
        if not report.rows:
            raise FileFormatError(f"there are no rows of numbers below the header on line {header.line}")
        report.notes = reader.notes + columns.sources()
        if "Q" in fixed:
            report.notes.append(
                f"The states are saturated with Q = {fixed['Q']:g}; no other column fixes them."
            )
        if SEALED in fixed:
            report.notes.append(
                f"The cell is sealed with {fixed[SEALED]:.5g} mol/m3 of gas; only T fixes a state."
            )
        if saturated:
            report.notes.append(f"Each of {saturated} rows is {_SATURATED}.")
        if is_workbook(output):
            writer.write_notes(report.notes)
        columns.warn()
    return report
