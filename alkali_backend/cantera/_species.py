"""Finds the metals and the buffer gases among a phase's species, by composition and not by name."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import cantera as ct
import numpy as np

from .._adapter_api import (
    DEFAULT_MODEL,
    Backend,
    BufferGas,
    Fluid,
    FluidLike,
    ModelLike,
    TransportModel,
    buffer_gases,
    find_backend,
    find_fluid,
    fluid_from_text,
    registry,
    with_vapour,
)
from .._errors import AlkaliError
from .._types import Array

# The key of our entry in a phase's definition, which Cantera carries through its files and copies.
RECORD = "alkali-backend"
# A record holds only a model's name, so models that are not installed as plugins are kept here by its digest.
models_by_digest: dict[str, TransportModel] = {}


class Metal(NamedTuple):
    """A metal's parameters and model, and the positions of its species in a phase."""

    backend: Backend
    atom: int
    dimer: int | None
    ion: int | None

    @property
    def neutrals(self) -> list[int]:
        return [self.atom] if self.dimer is None else [self.atom, self.dimer]


class Contents(NamedTuple):
    metals: list[Metal]
    gases: dict[int, BufferGas]
    electron: int | None
    # Whether the phase has nothing but these metals, their ions and electrons, and our buffer gases.
    is_all_ours: bool
    # For each species, its atoms of each element.
    elements: Array
    # Whether any species holds one of the metals with an element that is no metal of ours.
    has_compounds: bool


def all_species(gas: Any) -> list[Any]:
    """Even where only some are selected."""
    return [gas.species(k) for k in range(gas.n_species)]


def composition_of(formula: str) -> dict[str, int]:
    atoms: Counter[str] = Counter()
    for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula):
        atoms[element] += int(count or 1)
    if formula.endswith(("+", "-")):
        atoms["E"] = -1 if formula.endswith("+") else 1
    return dict(atoms)


def metal_atoms(gas: Any, found: Contents) -> Array:
    """In each species, of all the metals together."""
    columns = [gas.element_index(each.backend.fluid.symbol) for each in found.metals]
    return np.asarray(found.elements[:, columns].sum(axis=1))


def find_species(gas: Any, species: list[Any], composition: Mapping[str, int], formula: str) -> int | None:
    """Among excited states of one composition, the plain formula names ours."""
    matches = [k for k, each in enumerate(species) if each.composition == composition]
    if len(matches) > 1:
        matches = [k for k in matches if species[k].name.casefold() == formula.casefold()]
        if len(matches) != 1:
            raise AlkaliError(
                f"The phase {gas.name!r} has several species with the composition of {formula}. Name the "
                f"ground state {formula}."
            )
    return matches[0] if matches else None


def contents(gas: Any, backends: Iterable[Backend]) -> Contents:
    species = all_species(gas)
    metals = []
    for backend in backends:
        symbol = backend.fluid.symbol
        atom = find_species(gas, species, {symbol: 1}, symbol)
        if atom is None:
            raise AlkaliError(
                f"The phase {gas.name!r} needs the species {symbol} for the transport of "
                f"{backend.fluid.name}. Take it from {backend.fluid.name.lower()}.yaml."
            )
        dimer = find_species(gas, species, {symbol: 2}, f"{symbol}2")
        metals.append(
            Metal(backend, atom, dimer, find_species(gas, species, {symbol: 1, "E": -1}, f"{symbol}+"))
        )
    gases = {
        k: known
        for k, each in enumerate(species)
        for known in buffer_gases().values()
        if each.composition == known.species["composition"]
    }
    electron = next((k for k, each in enumerate(species) if each.composition == {"E": 1}), None)
    ours = {*gases, electron, *(k for metal in metals for k in metal[1:])}
    is_all_ours = ours >= set(range(len(species))) and len(set(gases.values())) == len(gases)
    names = gas.element_names
    elements = np.array([[each.composition.get(name, 0.0) for name in names] for each in species])
    symbols = {metal.backend.fluid.symbol for metal in metals}
    held = [each.composition.keys() - {"E"} for each in species]
    has_compounds = any(each & symbols and each - symbols for each in held)
    return Contents(metals, gases, electron, is_all_ours, elements, has_compounds)


def records(gas: Any) -> dict[str, dict[str, str]]:
    """By the metal's symbol: the "fluid" parameters and the "model" and, once installed, a "digest"."""
    if isinstance(gas, ct.DustyGas):
        # Cantera cannot give its definition, so the file that it came from is asked.
        is_from_file = gas.source.endswith((".yaml", ".yml"))
        return records(ct.Solution(gas.source, gas.name, transport_model="none")) if is_from_file else {}
    recorded: dict[str, dict[str, str]] = gas.input_data.get(RECORD, {})
    return recorded


def metal_symbols(gas: Any) -> list[str]:
    """Of the metals whose atom the phase has. A recorded metal, caesium or rubidium comes before a lighter
    one.
    """
    fluids = registry().fluids.values()
    recorded = records(gas)
    atoms = [
        next(iter(each.composition)) for each in all_species(gas) if list(each.composition.values()) == [1]
    ]
    known = {fluid.symbol for fluid in fluids} | set(recorded)
    firm = {fluid.symbol for fluid in fluids if not registry().yields(fluid)}
    present = dict.fromkeys(symbol for symbol in atoms if symbol in known)
    return sorted(present, key=lambda symbol: (symbol not in recorded, symbol not in firm))


def _installed_fluid(symbol: str) -> Fluid:
    named = registry().fluids.get(symbol.casefold())
    candidates = [fluid for fluid in (named, *registry().fluids.values()) if fluid and fluid.symbol == symbol]
    older = (fluid for fluid in candidates if fluid._format == 1)
    return next(older, candidates[0]) if registry().yields(named) else candidates[0]


def _supports(model: ModelLike, fluid: Fluid) -> bool:
    found = model if isinstance(model, TransportModel) else registry().models.get(model.casefold())
    return found is None or found.supports(fluid)


def _known_fluid(symbol: str, record: Mapping[str, str], held: Backend | None) -> Fluid:
    if held:
        return held.fluid
    return fluid_from_text(record["fluid"]) if "fluid" in record else _installed_fluid(symbol)


def _known_model(record: Mapping[str, str], held: Backend | None) -> ModelLike:
    if held:
        return held.model
    return models_by_digest.get(record.get("digest", "")) or record.get("model", DEFAULT_MODEL)


def backends_for(
    gas: Any, fluid: "FluidLike | None", model: "ModelLike | None", held: Iterable[Backend] = ()
) -> list[Backend]:
    """One for each metal in the phase: those already `held` first, and then the given fluid's.

    A model goes to the given fluid, and to other metals that have none yet and that it supports.
    """
    given = None if fluid is None else with_vapour(find_fluid(fluid), "Cantera")
    fluids = {given.symbol: given} if given else {}
    kept = {backend.fluid.symbol: backend for backend in held}
    symbols = list(dict.fromkeys([*kept, *fluids, *metal_symbols(gas)]))
    if not symbols:
        known = sorted({each.symbol for each in registry().fluids.values()})
        raise AlkaliError(f"The phase {gas.name!r} holds none of the metals {', '.join(known)}.")
    target = given.symbol if given else symbols[0]
    recorded = records(gas)
    backends = []
    for symbol in symbols:
        record = recorded.get(symbol, {})
        found = fluids.get(symbol) or _known_fluid(symbol, record, kept.get(symbol))
        keeps_its_model = given and (symbol in kept or "digest" in record)
        if model is not None and (symbol == target or (not keeps_its_model and _supports(model, found))):
            backends.append(find_backend(found, model))
        else:
            backends.append(find_backend(found, _known_model(record, kept.get(symbol))))
    return backends
