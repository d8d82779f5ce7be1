"""Finds the metal and the buffer gases among a phase's species, by composition and not by name."""

from typing import Any

from .. import _core
from .._core import Fluid, FluidLike, find_fluid, fluid_from_text, registry
from .._errors import AlkaliError

# The key of our entry in a phase's definition, which Cantera carries through its files and copies.
RECORD = "alkali-backend"


def buffer_gases() -> dict[str, dict[str, Any]]:
    return {symbol: _core.buffer_gases()[symbol].species for symbol in ("He", "Ar", "N2")}


def indices_of(gas: Any, composition: dict[str, int]) -> list[int]:
    return [k for k, species in enumerate(gas.species()) if species.composition == composition]


def metal_indices(gas: Any, fluid: Fluid) -> tuple[int, int]:
    """The atom and the dimer. Among excited states of one composition, the plain formula names ours."""
    found = []
    for count, formula in ((1, fluid.symbol), (2, f"{fluid.symbol}2")):
        matches = indices_of(gas, {fluid.symbol: count})
        if len(matches) > 1:
            matches = [k for k in matches if gas.species_name(k).casefold() == formula.casefold()]
        if len(matches) != 1:
            raise AlkaliError(
                f"The phase {gas.name!r} needs one species {formula} for the transport of {fluid.name}; "
                f"take it from {fluid.name.lower()}.yaml."
            )
        found.append(matches[0])
    return found[0], found[1]


def records(gas: Any) -> dict[str, dict[str, str]]:
    """By the metal's symbol: the "fluid" parameters and, once installed, the "model" and a "digest"."""
    recorded: dict[str, dict[str, str]] = gas.input_data.get(RECORD, {})
    return recorded


def fluid_of(gas: Any, given: "FluidLike | None") -> Fluid:
    if given is not None:
        return find_fluid(given)
    recorded = records(gas)
    known = {fluid.symbol for fluid in registry().fluids.values()} | set(recorded)
    symbols = sorted(symbol for symbol in known if indices_of(gas, {symbol: 1}))
    # Beside a recorded metal, caesium or rubidium, a lighter metal is one more species.
    firm = {fluid.symbol for fluid in registry().fluids.values() if not registry().yields(fluid)} | set(
        recorded
    )
    symbols = [symbol for symbol in symbols if symbol in firm] or symbols
    if len(symbols) != 1:
        raise AlkaliError(
            f"The phase {gas.name!r} holds {' and '.join(symbols)}: say which with fluid=."
            if symbols
            else f"The phase {gas.name!r} holds none of the metals {', '.join(sorted(known))}."
        )
    (symbol,) = symbols
    if "fluid" in recorded.get(symbol, {}):
        return fluid_from_text(recorded[symbol]["fluid"])
    named = registry().fluids.get(symbol.casefold())
    candidates = [fluid for fluid in (named, *registry().fluids.values()) if fluid and fluid.symbol == symbol]
    older = (fluid for fluid in candidates if not fluid.uncertainty_rules)
    return next(older, candidates[0]) if registry().yields(named) else candidates[0]
