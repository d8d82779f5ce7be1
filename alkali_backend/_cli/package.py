"""Commands about what is installed."""

import argparse
import textwrap

from .._files.atomic import refuse_to_replace, write_text
from .._parameters.file import fluid_file_text
from .._parameters.sections import Correlation, Section, VapourTransport
from .._plugins.registry import DEFAULT_MODEL, find_fluid, find_model, fluids, models, registry
from .._properties.catalogue import PROPERTIES
from . import options


def _deliver(text: str, arguments: argparse.Namespace) -> None:
    if not arguments.output:
        print(text, end="")
        return
    refuse_to_replace(arguments.output, arguments.fluid)
    write_text(arguments.output, text)
    options.tell(f"Wrote {arguments.output}.")


def export(arguments: argparse.Namespace) -> None:
    """a fluid as CoolProp JSON, a Cantera mechanism, or our own parameter file"""
    fluid = find_fluid(arguments.fluid)
    model = find_model(arguments.model, fluid)
    if arguments.format == "coolprop":
        from ..coolprop._fluid_json import fluid_json

        text = fluid_json(fluid, model)
    elif arguments.format == "cantera":
        from ..cantera._mechanism import mechanism_text

        text = mechanism_text(fluid, model)
    else:
        text = fluid_file_text(fluid)
    _deliver(text, arguments)


def refit(arguments: argparse.Namespace) -> None:
    """a parameter file with its Gibbs functions fitted anew to the shipped figures"""
    from .._sources.refit import refit

    _deliver(fluid_file_text(refit(find_fluid(arguments.fluid))), arguments)


def validate(_: argparse.Namespace) -> int:
    """compare the installed package with the published figures that it ships"""
    from ..validation import validate

    checks = validate()
    for is_independent, title in enumerate(
        ("What the package was fitted to or built from", "Independent figures")
    ):
        print(title, *(each for each in checks if each.is_independent == is_independent), sep="\n")
    misses = sum(not each.passed for each in checks)
    print(
        f"{misses} misses. DD22 is Dzis and Dyachynska 2022; a note is a known disagreement, reported only."
    )
    return int(misses > 0)


def _paragraph(text: str, indent: int = 4) -> None:
    print(
        textwrap.fill(
            text,
            110,
            initial_indent=" " * indent,
            subsequent_indent=" " * (indent + 2),
            break_on_hyphens=False,
        )
    )


def listing(_: argparse.Namespace) -> None:
    """the installed fluids, models and properties, with ranges and citations"""
    print("Fluids")
    for fluid in fluids().values():
        limits = fluid.limits
        print(f"  {', '.join([fluid.name, *fluid.aliases])} (CAS {fluid.cas})")
        _paragraph(
            f"Vapour at {fluid._coldest:g}-{limits.vapour_temperature:g} K, saturation to "
            f"{limits.saturation_temperature:g} K, liquid from {fluid.melting_point:g} to {limits.liquid_temperature:g} K and "
            f"{limits.liquid_pressure / 1e6:g} MPa"
        )
        for key, section in vars(fluid).items():
            if isinstance(section, Section) and key != "limits":
                span = (
                    ", {:g}-{:g} K".format(*section.temperature_range)
                    if isinstance(section, Correlation | VapourTransport)
                    else ""
                )
                _paragraph(f"{key.replace('_', ' ')}{span}: {section.source}")
    print("Models")
    for model in models().values():
        print(f"  {model.name}{' (default)' if model.name == DEFAULT_MODEL else ''}")
        spans = (
            "{} {:g}-{:g} K".format(fluid.name, *model.temperature_range(fluid))
            for fluid in fluids().values()
            if model.supports(fluid)
        )
        for text in filter(None, (model.description, model.citation, ", ".join(spans))):
            _paragraph(text)
    print("Properties")
    _paragraph(", ".join(PROPERTIES), 2)
    for problem in registry().problems:
        print(problem)


def add_commands(commands: "options.Commands") -> None:
    exporting = options.add_command(commands, "export", export, "cantera Cs -o cesium.yaml")
    exporting.add_argument("format", choices=("coolprop", "cantera", "parameters"))
    options.add_fluid(exporting)
    refitting = options.add_command(commands, "refit", refit, "Cs -o cesium.json")
    options.add_fluid(refitting, model=False)
    for parser in (exporting, refitting):
        parser.add_argument("-o", "--output", help="(default: standard output)")
    options.add_command(commands, "validate", validate)
    options.add_command(commands, "list", listing)
