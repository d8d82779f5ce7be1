"""Commands about what is installed."""

import argparse
import textwrap

from .._parameters.buffer_gases import buffer_gases
from .._parameters.fluid import Alloy
from .._parameters.sections import Correlation, Section, VapourTransport
from .._plugins.registry import DEFAULT_MODEL, find_fluid, fluids, models, registry
from .._properties.catalogue import PROPERTIES
from . import options


def validate(_: argparse.Namespace) -> int:
    """compare the installed package with the published figures that it ships"""
    from ..validation import validate

    checks = validate()
    titles = {
        "fitted": "What the package was fitted to or built from",
        "covered": "What its uncertainties were chosen to cover",
        "independent": "What is independent of both",
    }
    for group, title in titles.items():
        print(title, *(each for each in checks if each.group == group), sep="\n")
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
    from .._properties.mixtures.catalogue import MIXTURE_PROPERTIES

    print("Fluids")
    for fluid in [*fluids().values(), find_fluid("NaK")]:
        print(f"  {', '.join([fluid.name, *fluid.aliases])} (CAS {fluid.cas})")
        if isinstance(fluid, Alloy):
            _paragraph("This is the eutectic. NaK-40 to NaK-90 give the per cent of potassium by mass.")
        _paragraph(f"Ranges: {fluid._ranges_in_words}")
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
    print("Buffer gases")
    _paragraph(", ".join(buffer_gases()), 2)
    print("Properties of mixtures")
    _paragraph(
        ", ".join([*MIXTURE_PROPERTIES, "mole_fraction:SPECIES", "binary_diffusion:SPECIES:SPECIES"]), 2
    )
    for problem in registry().problems:
        print(problem)


def add_commands(commands: "options.Commands") -> None:
    options.add_command(commands, "validate", validate)
    options.add_command(commands, "list", listing)
