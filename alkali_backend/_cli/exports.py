"""Commands that write a fluid as a file."""

import argparse
import sys

from .._atomic_write import refuse_to_replace, write_folder, write_text
from .._errors import AlkaliError
from .._parameters.fluid import fluid_file_text, with_vapour
from .._plugins.registry import find_fluid
from .._properties.backend import Backend, find_backend
from . import options


def _deliver(text: str, arguments: argparse.Namespace) -> None:
    if not arguments.output:
        print(text, end="")
        return
    refuse_to_replace(arguments.output, arguments.fluid, getattr(arguments, "mechanism", None) or "")
    write_text(arguments.output, text)
    options.tell(f"Wrote {arguments.output}.")


def _text(arguments: argparse.Namespace, backend: Backend) -> str:
    if arguments.format == "coolprop":
        from ..coolprop._stock.fluid_json import fluid_json

        return fluid_json(backend.fluid, backend.model, not arguments.no_transport)
    if arguments.mechanism:
        return _seeded(arguments, backend)
    if arguments.format == "cantera":
        from ..cantera._mechanism import mechanism_text

        return mechanism_text(backend.fluid, backend.model)
    if arguments.format == "parameters":
        return fluid_file_text(backend.fluid)
    if arguments.format == "moose" or arguments.flavour == "org":
        return _tables(arguments, backend)
    return _polynomials(arguments, backend)


def _seeded(arguments: argparse.Namespace, backend: Backend) -> str:
    from ..cantera import seeded

    scale = 1.0 if arguments.rate_scale is None else arguments.rate_scale
    gas = seeded(
        arguments.mechanism, backend.fluid, ions=arguments.ions or None, rate_scale=scale, model=backend.model
    )
    return str(gas.write_yaml())


def _polynomials(arguments: argparse.Namespace, backend: Backend) -> str:
    from .._exports.openfoam import WARNING, thermophysical_properties

    if not (arguments.p and arguments.T) or ":" in "".join(arguments.p):
        raise AlkaliError(
            "The polynomials for openfoam.com need one pressure and a range of T, as in --p 100kPa "
            "--T 1000:1300. For openfoam.org, give --flavour org and a range of p too."
        )
    p = options.one_value(arguments.p, "p")
    assert p is not None
    text = thermophysical_properties(backend, p, *options.span(arguments.T, "T"))
    options.tell(WARNING.replace("WARNING", "warning"))
    return text


def _tables(arguments: argparse.Namespace, backend: Backend) -> str:
    from .._exports import tabulated

    if not (arguments.p and arguments.T and ":" in "".join(arguments.p)):
        raise AlkaliError(
            "These tables need a range of p and one of T, as in --p 50kPa:150kPa --T 1000:1300."
        )
    write = tabulated.moose if arguments.format == "moose" else tabulated.openfoam_org
    spans = options.span(arguments.p, "p"), options.span(arguments.T, "T")
    text, note = write(backend, *spans, arguments.supersaturated)
    options.tell(note)
    if arguments.format == "moose":
        block = tabulated.moose_input(text, arguments.output or "table.csv", *spans)
        print(block, end="", file=sys.stdout if arguments.output else sys.stderr)
    return text


def _refuse_stray_options(arguments: argparse.Namespace) -> None:
    if arguments.format not in ("openfoam", "moose") and (arguments.T or arguments.p):
        raise AlkaliError(
            f"--T and --p are for openfoam and moose; the format {arguments.format} holds the whole range."
        )
    if arguments.format != "openfoam" and arguments.flavour:
        raise AlkaliError(f"--flavour is for openfoam, not for the format {arguments.format}.")
    if arguments.supersaturated and not (arguments.format == "moose" or arguments.flavour == "org"):
        raise AlkaliError("--supersaturated is for the tables of moose, and of openfoam with --flavour org.")
    if arguments.no_transport and arguments.format != "coolprop":
        raise AlkaliError(f"--no-transport is for coolprop, not for the format {arguments.format}.")
    if arguments.mechanism and arguments.format != "cantera":
        raise AlkaliError(f"--mechanism is for cantera, not for the format {arguments.format}.")
    if not arguments.mechanism and (arguments.ions or arguments.rate_scale is not None):
        raise AlkaliError("--ions and --rate-scale go with --mechanism, which names the mechanism to seed.")


def export(arguments: argparse.Namespace) -> None:
    """a fluid for CoolProp, Cantera, C and Fortran, OpenFOAM or MOOSE, or as our own parameter file"""
    backend = find_backend(arguments.fluid, arguments.model)
    _refuse_stray_options(arguments)
    if host := {"coolprop": "Stock CoolProp", "cantera": "Cantera"}.get(arguments.format):
        with_vapour(backend.fluid, host)
    if arguments.format == "c":
        from .._exports.c_library import c_files

        written = write_folder(arguments.output or ".", c_files(backend))
        options.tell(f"Wrote {', '.join(map(str, written))}.")
    else:
        _deliver(_text(arguments, backend), arguments)


def refit(arguments: argparse.Namespace) -> None:
    """a parameter file with its Gibbs functions fitted anew to the shipped figures"""
    from .._sources.refit import refit

    _deliver(fluid_file_text(refit(with_vapour(find_fluid(arguments.fluid), "A refit"))), arguments)


def add_commands(commands: "options.Commands") -> None:
    parser = options.add_command(commands, "export", export, "cantera Cs -o cesium.yaml")
    parser.add_argument("format", choices=("coolprop", "cantera", "parameters", "c", "openfoam", "moose"))
    options.add_fluid(parser)
    parser.add_argument(
        "-o", "--output", help="a file (default: standard output); for c a folder (default: .)"
    )
    parser.add_argument(
        "--p",
        nargs="+",
        metavar="VALUE",
        help="for openfoam.com the pressure; for openfoam.org and moose LOW:HIGH",
    )
    parser.add_argument(
        "--flavour",
        "--flavor",
        choices=("com", "org"),
        help="for openfoam: openfoam.com (the default) or openfoam.org",
    )
    parser.add_argument(
        "--T", nargs="+", metavar="LOW:HIGH", help="for openfoam and moose: the range of temperatures"
    )
    parser.add_argument(
        "--supersaturated",
        action="store_true",
        help="for openfoam.org and moose: let the vapour's ranges reach beyond saturation, as a margin",
    )
    parser.add_argument(
        "--no-transport",
        action="store_true",
        help="for coolprop: leave out the viscosity and conductivity, so that CoolProp 7.2 and 8.0 load the "
        "file",
    )
    parser.add_argument(
        "--mechanism", metavar="FILE", help="for cantera: add the metal's flame chemistry to this mechanism"
    )
    parser.add_argument("--ions", action="store_true", help="with --mechanism: add the ion and the electron")
    parser.add_argument(
        "--rate-scale", type=float, metavar="FACTOR", help="with --mechanism: multiply the estimated rates"
    )
    parser = options.add_command(commands, "refit", refit, "Cs -o cesium.json")
    options.add_fluid(parser, model=False)
    parser.add_argument("-o", "--output", help="(default: standard output)")
