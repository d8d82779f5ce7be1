"""Commands for one state."""

import argparse
import json
from collections.abc import Iterable
from typing import Any

from .._api.result import Result
from .._api.state import state
from .._errors import AlkaliError, plus_minus
from .._flash.regions import Region
from .._inputs.units import SI_UNITS
from .._parameters.bibliography import BIBLIOGRAPHY, by_key, cited_in
from .._parameters.fluid import Alloy, Fluid
from .._properties.output import is_exact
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
# The vapour's is a rough estimate that often warns, so it is shown only on request.
_USUAL_IN_LIQUID = (*_USUAL, "electrical_conductivity")
_USUAL_IF_WET = (
    *("condensed_fraction", "rho", "h", "s", "dew_point", "gas.partial_pressure", "gas.rho"),
    *("gas.viscosity", "gas.conductivity"),
)

_USUAL_IN_MIXTURES = (
    *("viscosity", "conductivity", "conductivity_frozen", "conductivity_reaction", "diffusion_coefficient"),
    *("rho", "h", "s", "cp", "speed_of_sound", "prandtl", "partial_pressure", "number_density", "dew_point"),
)
Entries = dict[str, dict[str, float | str | None]]


def _entries(at: Result[float], names: Iterable[str]) -> Entries:
    entries: Entries = {}
    for name in names:
        value = at.get(name)
        wanted = at._property(name)
        is_given = is_exact(wanted.name, next(iter(at._states.regions())), at._states.pair)
        entries[name] = {
            "value": value,
            "unit": wanted.unit,
            "uncertainty": None if is_given else at.uncertainty(name),
            "validity": at.validity(name),
            "source": at.source(name),
        }
    return entries


def _print_entries(at: Result[float], entries: Entries, remark: str) -> None:
    sources = list(dict.fromkeys(source for name in entries for source in at._sources(name)))
    width = max(map(len, entries), default=0)
    for name, entry in entries.items():
        error = plus_minus(size) if isinstance(size := entry["uncertainty"], float) else ""
        unit = "" if entry["unit"] == "1" else entry["unit"]
        notes = ",".join(map(str, sorted(sources.index(source) + 1 for source in at._sources(name))))
        flag = "" if entry["validity"] == "valid" else " extrapolated"
        print(f"  {name:{width}} {entry['value']:12.5g} {unit:9} {error:11} [{notes}]{flag}")
    print(remark)
    references = {**BIBLIOGRAPHY, **at._states.backend.references}
    notes_by_key = [by_key(source, references) for source in sources]
    for key, text in [*enumerate(notes_by_key, 1), *cited_in(notes_by_key, references).items()]:
        print(f"[{key}] {text}")


def _remark_on(fluid: Fluid) -> str:
    if isinstance(fluid, Alloy):
        return "The uncertainties are estimates. An alloy's saturation is its bubble point."
    if fluid.vapour_transport.source.startswith("Estimate"):
        return "This metal's vapour transport is an estimate, and so are all the uncertainties."
    return (
        "Uncertainties are estimates, except those that a source states for the vapour's viscosity and "
        "conductivity."
    )


def _pure(arguments: argparse.Namespace, given: dict[str, Any]) -> None:
    at = state(arguments.fluid, **given, model=arguments.model)
    is_saturated = at.phase == "twophase"
    found = [name for name in ("T", "p") if given[name] is None]
    listed = _USUAL_IN_LIQUID if at.phase == "liquid" or at.Q == 0 else _USUAL
    usual = [name for name in (*found, *listed) if at.validity(name) != "invalid"]
    entries = _entries(at, options.properties(arguments) or usual)
    if arguments.json:
        about = {"fluid": at.fluid.name, "model": at.model.name, "phase": at.phase, "T": at.T, "p": at.p}
        print(json.dumps(about | {"Q": at.Q if is_saturated else None, "properties": entries}, indent=2))
        return
    quality = f", Q = {at.Q:.6g}" if is_saturated else ""
    phase = "vapour over the solid" if quality and at.fluid.melting_point > at.T else at.phase
    print(f"{at.fluid.name}, {phase}, T = {at.T:.6g} K, p = {at.p:.6g} Pa{quality}; model {at.model.name}")
    _print_entries(at, entries, _remark_on(at.fluid))


def _mixed(arguments: argparse.Namespace, amounts: dict[str, Any], given: dict[str, Any]) -> None:
    from .._api.mixture import mixture
    from .._properties.mixtures.composition import find_mixture_backend

    if given.pop("Q") is not None:
        raise AlkaliError(
            'For a mixture over a pool give "saturated" as the amount, and not --Q. See also --condense.'
        )
    at = mixture(
        amounts,
        **given,
        **options.filling(arguments),
        basis=arguments.basis,
        model=arguments.model,
        condense=arguments.condense,
    )
    usual = [name for name in ("T", "p") if given[name] is None]
    is_wet = Region.DOME in at._states.regions()
    if is_wet:
        usual += _USUAL_IF_WET
    else:
        usual += _USUAL_IN_MIXTURES if at.fluid else ("viscosity", "conductivity", "rho", "cp")
    backend, ordered = find_mixture_backend(amounts, arguments.model, arguments.basis)
    entries = _entries(at, options.properties(arguments) or [n for n in usual if at.validity(n) != "invalid"])
    if arguments.json:
        basis = "mass" if backend.by_mass else "mole"
        about = {"amounts": amounts, "basis": basis, "model": at.model.name, "T": at.T, "p": at.p}
        print(json.dumps(about | {"mole_fractions": at.gas.mole_fractions, "properties": entries}, indent=2))
        return
    print(f"{backend.describe(ordered)}, T = {at.T:.6g} K, p = {at.p:.6g} Pa; model {at.model.name}")
    fractions = ", ".join(f"{name} {each:.5g}" for name, each in at.gas.mole_fractions.items())
    print("Mole fractions in the gas:" if is_wet else "Mole fractions:", fractions)
    _print_entries(
        at, entries, "A mixture's transport comes from theory, and its uncertainties are estimates."
    )


def props(arguments: argparse.Namespace) -> None:
    """one state, with units, uncertainties and sources"""
    given: dict[str, Any] = {name: options.one_value(getattr(arguments, name), name) for name in _INPUTS}
    if amounts := options.composition(arguments.fluid):
        _mixed(arguments, amounts, given)
    elif arguments.fill_pressure or arguments.fill_temperature:
        raise AlkaliError("A filling is for a mixture, such as Rb:saturated,N2:1.")
    else:
        _pure(arguments, given)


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
    if is_measured:
        result = "viscosity"
    elif readings["mass_flow"] is None:
        result = "mass_flow"
    else:
        result = "pressure_drop"
    print(f"The metal's properties give the {result} an uncertainty of {plus_minus(float(run.uncertainty))}.")


def add_commands(commands: "options.Commands") -> None:
    parser = options.add_command(commands, "props", props, "Cs --T 1200 --p 400kPa")
    options.add_fluid_or_mixture(parser)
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
