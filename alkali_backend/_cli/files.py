"""Commands that read a user's table."""

import argparse
from importlib.util import find_spec
from pathlib import Path

from .._atomic_write import refuse_to_replace, replacing
from .._errors import AlkaliError
from .._files.options import ReadOptions
from . import options

_MOST_SHOWN = 20


def _read_options(arguments: argparse.Namespace) -> ReadOptions:
    columns, units = (
        {quantity.strip(): text for quantity, _, text in (each.partition("=") for each in listed)}
        for listed in (arguments.column, arguments.unit)
    )
    where: dict[str, list[str]] = {}
    for condition in arguments.where:
        heading, mark, value = condition.partition("=")
        if not mark:
            raise AlkaliError(f"--where takes HEADING=VALUE, as in gas=Ar; got {condition!r}.")
        where.setdefault(heading, []).append(value)
    skip = ",".join(arguments.skip)
    return ReadOptions(
        columns, arguments.decimal, arguments.encoding, arguments.sheet, units, arguments.ambient, where, skip
    )


def _report(path: str, notes: list[str], problems: list[tuple[int, str]], count: int) -> None:
    for note in notes:
        options.tell(note)
    for line, cause in problems[:_MOST_SHOWN]:
        options.tell(f"{path}, line {line}: {cause}")
    if count > _MOST_SHOWN:
        options.tell(f"... and {count - _MOST_SHOWN} more bad rows.")


def evaluate(arguments: argparse.Namespace) -> int:
    """add property columns to a CSV, TSV or xlsx file of states"""
    from tqdm import tqdm

    from ..tables import evaluate_file
    from ..tables._columns import DEFAULT_PROPERTIES

    with tqdm(unit=" rows", unit_scale=True, delay=2, mininterval=1, leave=False, disable=None) as bar:

        def show(done: int, total: int) -> None:
            bar.total = max(done, total)
            bar.update(done - bar.n)

        report = evaluate_file(
            arguments.file,
            arguments.output,
            options.composition(arguments.fluid) or arguments.fluid,
            options.properties(arguments) or DEFAULT_PROPERTIES,
            uncertainty=arguments.uncertainty,
            model=arguments.model,
            options=_read_options(arguments),
            progress=show,
            Q=arguments.Q,
            basis=arguments.basis,
            condense=arguments.condense,
            **options.filling(arguments),
        )
    _report(arguments.file, report.notes, report.problems, report.bad_rows)
    written = f" Wrote {arguments.output}." if arguments.output else ""
    options.tell(f"{report.rows} rows, {report.bad_rows} of them with gaps.{written}")
    return int(report.bad_rows > 0)


def fit(arguments: argparse.Namespace) -> int:
    """fit viscosity measurements, and write a parameter file and a residual plot"""
    from ..fitting import fit_viscosity, read_measurements

    output = arguments.output or f"{Path(arguments.file).stem.lstrip('-') or 'piped'}-fit.json"
    if not output.lower().endswith(".json"):
        raise AlkaliError(f"A parameter file's name must end in .json; got {output!r}.")
    picture = arguments.plot or (output[:-5] + ".png" if find_spec("matplotlib") else None)
    for path in (output, picture):
        refuse_to_replace(path, arguments.file, arguments.fluid)
    data = read_measurements(arguments.file, arguments.fluid, _read_options(arguments))
    _report(arguments.file, data.notes, data.problems, len(data.problems))
    result = fit_viscosity(arguments.fluid, data.T, data.p, data.viscosity, data.uncertainty)
    about = output, arguments.name, Path(arguments.file).name
    if picture:
        from ..plots import residuals
        from ..plots._figure import save

        # Nested, so that neither file appears if the other fails.
        with replacing(picture) as scratch:
            save(residuals(result), scratch, like=picture)
            result.save(*about)
    else:
        result.save(*about)
    print(result)
    left_out = f"Left out {len(data.problems)} bad rows. " if data.problems else ""
    plotted = f" and {picture}." if picture else ". The residual plot needs the extra [plot]."
    options.tell(f"{left_out}Wrote {output}{plotted}")
    return int(bool(data.problems))


def _add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="or - for standard input")
    group = parser.add_argument_group("what you say about the file, which is final")
    group.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="QUANTITY[=HEADING]",
        help="use this quantity, from the column with this heading or number; uncertainty=none uses none",
    )
    group.add_argument(
        "--unit",
        action="append",
        default=[],
        metavar="QUANTITY=UNIT",
        help="the unit of a column's numbers, such as T=degC",
    )
    group.add_argument(
        "--where",
        action="append",
        default=[],
        metavar="HEADING=VALUE",
        help="keep only the rows that match; repeat it for more values or more columns",
    )
    group.add_argument(
        "--skip",
        action="append",
        default=[],
        metavar="LINES",
        help="leave out the lines with these numbers, such as 3,7-9,40-",
    )
    group.add_argument("--ambient", metavar="PRESSURE", help="added to gauge pressures, such as 1atm")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    group.add_argument("--encoding", help="such as cp1251")
    group.add_argument("--sheet", help="the worksheet's name")


def add_commands(commands: "options.Commands") -> None:
    parser = options.add_command(commands, "eval", evaluate, "states.csv --fluid Cs -o out.csv")
    options.add_fluid_or_mixture(parser, as_option=True)
    options.add_properties(parser, "viscosity conductivity")
    parser.add_argument("--uncertainty", action="store_true", help="add each property's relative uncertainty")
    parser.add_argument("--Q", type=float, help="saturated states, from T or p alone: 1 vapour, 0 liquid")
    parser.add_argument("-o", "--output", help=".csv, .tsv or .xlsx (default: standard output)")
    _add_reading(parser)

    parser = options.add_command(commands, "fit", fit, "measured.csv --fluid Cs -o lab.json")
    options.add_fluid(parser, as_option=True, model=False)
    parser.add_argument("-o", "--output", help="the parameter file (default: FILE-fit.json, here)")
    parser.add_argument("--plot", help="the residual plot (default: beside the parameter file, as .png)")
    parser.add_argument("--name", help="the new fluid's name (default: FLUID-fit)")
    _add_reading(parser)
