"""Commands that write a fluid as a file."""

import argparse

from .._atomic import refuse_to_replace, write_folder, write_text
from .._errors import AlkaliError
from .._parameters.fluid import fluid_file_text
from .._plugins.registry import find_fluid
from .._properties.backend import Backend, find_backend
from . import options


def _deliver(text: str, arguments: argparse.Namespace) -> None:
    if not arguments.output:
        print(text, end="")
        return
    refuse_to_replace(arguments.output, arguments.fluid)
    write_text(arguments.output, text)
    options.tell(f"Wrote {arguments.output}.")


def _text(arguments: argparse.Namespace, backend: Backend) -> str:
    if arguments.format == "coolprop":
        from ..coolprop._fluid_json import fluid_json

        return fluid_json(backend.fluid, backend.model)
    if arguments.format == "cantera":
        from ..cantera._mechanism import mechanism_text

        return mechanism_text(backend.fluid, backend.model)
    if arguments.format == "openfoam":
        from .._exports.openfoam import thermophysical_properties

        p = options.one_value(arguments.p, "p")
        if p is None or not arguments.T:
            raise AlkaliError(
                "OpenFOAM's polynomials need a pressure and a range, as in --p 100kPa --T 1000:1300."
            )
        return thermophysical_properties(backend, p, *options.span(arguments.T, "T"))
    return fluid_file_text(backend.fluid)


def export(arguments: argparse.Namespace) -> None:
    """a fluid for CoolProp, Cantera, C and Fortran or OpenFOAM, or as our own parameter file"""
    backend = find_backend(arguments.fluid, arguments.model)
    if arguments.format != "openfoam" and (arguments.T or arguments.p):
        raise AlkaliError(
            f"--T and --p are for openfoam; the format {arguments.format} holds the whole range."
        )
    if arguments.format == "c":
        from .._exports.c_library import c_files

        written = write_folder(arguments.output or ".", c_files(backend))
        options.tell(f"Wrote {', '.join(map(str, written))}.")
    else:
        _deliver(_text(arguments, backend), arguments)


def refit(arguments: argparse.Namespace) -> None:
    """a parameter file with its Gibbs functions fitted anew to the shipped figures"""
    from .._sources.refit import refit

    _deliver(fluid_file_text(refit(find_fluid(arguments.fluid))), arguments)


def add_commands(commands: "options.Commands") -> None:
    parser = options.add_command(commands, "export", export, "cantera Cs -o cesium.yaml")
    parser.add_argument("format", choices=("coolprop", "cantera", "parameters", "c", "openfoam"))
    options.add_fluid(parser)
    parser.add_argument(
        "-o", "--output", help="a file (default: standard output); for c a folder (default: .)"
    )
    parser.add_argument("--p", nargs="+", metavar="VALUE", help="for openfoam: the pressure")
    parser.add_argument("--T", nargs="+", metavar="LOW:HIGH", help="for openfoam: the range of temperatures")
    parser = options.add_command(commands, "refit", refit, "Cs -o cesium.json")
    options.add_fluid(parser, model=False)
    parser.add_argument("-o", "--output", help="(default: standard output)")
