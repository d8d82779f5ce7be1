"""Commands for one state."""

import argparse
import json
from typing import Any

from .._parameters.bibliography import BIBLIOGRAPHY, by_key, cited_in
from .._properties.catalogue import COORDINATES, find_property
from .._state import State, state
from .._units import SI_UNITS
from . import options

_INPUTS = {
    "T": "temperature",
    "p": "pressure",
    "Q": "vapour quality",
    "h": "enthalpy",
    "s": "entropy",
    "u": "internal energy",
    "rho": "density",
}
_USUAL = (
    *("viscosity", "conductivity", "conductivity_frozen", "conductivity_reaction", "dimer_fraction"),
    *("diffusion_coefficient", "rho", "h", "s", "cp", "speed_of_sound", "prandtl", "latent_heat"),
    "number_density",
)


def _entry(at: State[float], name: str, uncertain: str) -> dict[str, float | str | None]:
    wanted = find_property(name)
    return {
        "value": at.get(name),
        "unit": wanted.unit,
        "uncertainty": at.uncertainty(name)
        if wanted.name == uncertain or wanted.name not in COORDINATES
        else None,
        "validity": at.validity(name),
        "source": at.source(name),
    }


def _print_state(at: State[float], entries: dict[str, dict[str, float | str | None]]) -> None:
    quality = f", Q = {at.Q:.6g}" if at.phase == "twophase" else ""
    phase = "vapour over the solid" if quality and at.fluid.melting_point > at.T else at.phase
    print(f"{at.fluid.name}, {phase}, T = {at.T:.6g} K, p = {at.p:.6g} Pa{quality}; model {at.model.name}")
    sources = list(dict.fromkeys(source for name in entries for source in at._sources(name)))
    width = max(map(len, entries), default=0)
    for name, entry in entries.items():
        error = f"+/- {100 * size:.1f} %" if isinstance(size := entry["uncertainty"], float) else ""
        unit = "" if entry["unit"] == "1" else entry["unit"]
        notes = ",".join(map(str, sorted(sources.index(source) + 1 for source in at._sources(name))))
        flag = "" if entry["validity"] == "valid" else " extrapolated"
        print(f"  {name:{width}} {entry['value']:12.5g} {unit:9} {error:11} [{notes}]{flag}")
    if at.fluid.vapour_transport.source.startswith("Estimate"):
        print("This metal's vapour transport is an estimate, and so are all the uncertainties.")
    else:
        print(
            "Uncertainties are estimates, except those that a source states for the vapour's viscosity and "
            "conductivity."
        )
    references = BIBLIOGRAPHY | at.fluid._references
    notes_by_key = [by_key(source, references) for source in sources]
    for key, text in [*enumerate(notes_by_key, 1), *cited_in(notes_by_key, references).items()]:
        print(f"[{key}] {text}")


def props(arguments: argparse.Namespace) -> None:
    """one state, with units, uncertainties and sources"""
    given: dict[str, Any] = {name: options.one_value(getattr(arguments, name), name) for name in _INPUTS}
    at = state(arguments.fluid, **given, model=arguments.model)
    # On the saturation curve, the one of T and p that was not given is a result like any other.
    uncertain = "" if at.phase != "twophase" else "p" if given["p"] is None else "T"
    usual = [name for name in (uncertain, *_USUAL) if name and at.validity(name) != "invalid"]
    entries = {name: _entry(at, name, uncertain) for name in options.properties(arguments) or usual}
    if not arguments.json:
        _print_state(at, entries)
        return
    about = {"fluid": at.fluid.name, "model": at.model.name, "phase": at.phase, "T": at.T, "p": at.p}
    print(
        json.dumps(about | {"Q": at.Q if at.phase == "twophase" else None, "properties": entries}, indent=2)
    )


def viscometer(arguments: argparse.Namespace) -> None:
    """an annular-channel reading to viscosity; with --dp or --flow alone, the run to expect"""
    from ..viscometer import plan, reduce

    readings: dict[str, Any] = {
        "T": options.one_value(arguments.T, "T"),
        "outlet_pressure": options.one_value(arguments.p, "p"),
        "pressure_drop": options.one_value(arguments.dp, "p"),
        "mass_flow": options.one_value(arguments.flow, "mass_flow"),
    }
    is_measured = None not in readings.values()
    run = (reduce if is_measured else plan)(
        arguments.fluid, arguments.cell, **readings, model=arguments.model
    )
    print("From the readings:" if is_measured else f"Expected by the model {arguments.model}:")
    units = SI_UNITS | {"outlet_pressure": "Pa", "pressure_drop": "Pa"}
    for name, value in run._asdict().items():
        print(f"  {name:26}{value:12.5g} {units.get(name, '')}".rstrip())


def add_commands(commands: "options.Commands") -> None:
    parser = options.add_command(commands, "props", props, "Cs --T 1200 --p 400kPa")
    options.add_fluid(parser)
    for name, meaning in _INPUTS.items():
        options.add_quantity(
            parser,
            name,
            f"{meaning}, by default in {SI_UNITS[name]}" if name != "Q" else f"{meaning}, 0 to 1",
        )
    options.add_properties(parser, "the usual ones that the state has")
    parser.add_argument("--json", action="store_true", help="for scripts; in SI")

    parser = options.add_command(
        commands, "viscometer", viscometer, "Cs --cell 1 --T 1200 --p 50kPa --dp 400 --flow 3mg/s"
    )
    options.add_fluid(parser)
    parser.add_argument("--cell", type=int, choices=(1, 2), required=True, help="one of the published cells")
    options.add_quantity(parser, "T", "temperature", required=True)
    options.add_quantity(parser, "p", "outlet pressure", required=True)
    options.add_quantity(parser, "dp", "pressure drop")
    options.add_quantity(parser, "flow", "mass flow")
