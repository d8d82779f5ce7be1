"""Adds property columns to a user's file of states."""

import os
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from .._errors import FileFormatError
from .._files.atomic import refuse_to_replace
from .._files.header import Needs
from .._files.headings import text_of
from .._files.reader import Block, Reader, ReadOptions
from .._files.writer import TextWriter, WorkbookWriter, is_workbook, open_writer, refuse_large_workbook
from .._flash.pairs import PAIRS
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid
from .._properties.backend import find_backend
from ._columns import DEFAULT_PROPERTIES, Columns, heading

_INPUTS = ("T", "p", "Q", "h", "s", "rho", "u")
_MOST_LISTED = 1000


@dataclass
class FileReport:
    """`problems` holds (line, cause) for the first 1000 bad rows; the output's status column has them all."""

    rows: int = 0
    bad_rows: int = 0
    problems: list[tuple[int, str]] = field(default_factory=list)
    # How each column was read, and the sources.
    notes: list[str] = field(default_factory=list)


def _select_inputs(chosen: Collection[str], found: Collection[str]) -> list[str] | None:
    given, extra = set(found) - {"fluid"}, [key for key in found if key == "fluid"]
    pairs = [pair for pair in PAIRS if given >= set(pair) >= set(chosen) - {"fluid"}]
    # With a quality beside them, T and p may well lie on the saturation line, where they fix no state.
    if len(pairs) > 1 and not (pairs[0] == ("T", "p") and "Q" not in given):
        options = " or ".join(f"--column {a} --column {b}" for a, b in pairs[:3])
        raise FileFormatError(
            f"the columns {', '.join(sorted(given))} fix the state in several ways; choose with {options}"
        )
    return [*pairs[0], *extra] if pairs else None


def _new_headings(names: list[str], existing: list[Any]) -> list[str]:
    taken, headings = {text_of(cell).casefold() for cell in existing}, []
    for name in names:
        text = heading(name)
        while text.casefold() in taken:
            text = f"model_{text}"
        headings.append(text)
    return headings


def _write_block(
    block: Block, width: int, columns: Columns, writer: TextWriter | WorkbookWriter, report: FileReport
) -> None:
    computed = columns.compute(block.values, [*block.blank, *block.faults])
    status = computed.status
    status[list(block.faults)], status[list(block.blank)] = list(block.faults.values()), ""
    bad = sorted([*block.faults, *np.flatnonzero(computed.is_incomplete).tolist()])
    report.rows += len(block.rows) - len(block.blank)
    report.bad_rows += len(bad)
    report.problems += [(block.rows[i][0], status[i]) for i in bad[: _MOST_LISTED - len(report.problems)]]
    added = zip(
        *map(writer.numbers, computed.values.values()), computed.phase.tolist(), status.tolist(), strict=True
    )
    for (_, cells), new in zip(block.rows, added, strict=True):
        cells[width:width] = new
    writer.write([cells for _, cells in block.rows])


def evaluate_file(
    path: "str | os.PathLike[str]",
    output: "str | os.PathLike[str] | None",
    fluid: FluidLike,
    properties: Sequence[str] = DEFAULT_PROPERTIES,
    *,
    uncertainty: bool = False,
    model: ModelLike = DEFAULT_MODEL,
    options: ReadOptions | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> FileReport:
    """Copy a CSV, TSV or xlsx table of states to `output`, or to standard output, with the properties added.

    A bad row keeps its cells and gets its cause as its status. `progress` is called with the rows done and
    an estimate of all.
    """
    refuse_to_replace(output, path, fluid)
    found, options = find_fluid(fluid), options or ReadOptions()
    columns = Columns(find_backend(found, model), properties, uncertainty)
    needs = Needs(
        (*_INPUTS, "fluid"),
        partial(_select_inputs, options.columns),
        "T and p, or another pair that fixes a state",
    )
    reader = Reader(path, needs, found, options)
    header, total, report = reader.header, reader.source.estimated_rows(), FileReport()
    if is_workbook(output):
        refuse_large_workbook(total // 2)  # only a clear excess, as this is an estimate
    # The new cells follow the file's own conventions, so that the same program opens it.
    decimal = (reader.style.decimal or ("," if reader.delimiter == ";" else ".")) if reader.delimiter else "."
    delimiter = (
        reader.delimiter if reader.delimiter and reader.delimiter != " " else ";" if decimal == "," else ","
    )
    with open_writer(output, delimiter, decimal, numbers_are_text=bool(reader.delimiter)) as writer:
        new = _new_headings([*columns.names, "phase", "status"], header.cells)
        writer.write(
            [header.cells + new if line == header.line else cells for line, cells in reader.preamble]
        )
        for block in reader.blocks():
            _write_block(block, len(header.cells), columns, writer, report)
            if progress:
                progress(report.rows, total)
        if not report.rows:
            raise FileFormatError(f"{path}: there are no rows below the header on line {header.line}.")
        report.notes = reader.notes + columns.sources()
        if is_workbook(output):
            writer.write_notes(report.notes)
        columns.warn()
    return report
