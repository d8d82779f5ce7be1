"""`seeded`: a user's mechanism with a metal's species and reactions added."""

import json
import math
import os
from collections.abc import Sequence
from functools import cache
from typing import Any

import cantera as ct

from ..._adapter_api import DEFAULT_MODEL, Backend, FluidLike, ModelLike, find_vapour_backend
from ..._errors import AlkaliError, AlkaliWarning, warn
from .._install import MIXTURE_AVERAGED, own_species
from .._our_rates import is_ours, scaled
from .._paths import transport_in_file
from .._solution import Solution
from .._species import all_species, backends_for, composition_of, find_species, metal_symbols
from .._theory import whole
from . import compounds, rates


def _opened(mechanism: Any, name: str) -> tuple[Any, str]:
    """The user's phase, and the transport model that it asks for."""
    if isinstance(mechanism, ct.Solution):
        return mechanism, mechanism.transport_model
    if not isinstance(mechanism, str | os.PathLike):
        raise AlkaliError(f"seeded takes a mechanism's file or a ct.Solution; got {mechanism!r:.60}.")
    try:
        gas = ct.Solution(mechanism, name)
    except ct.CanteraError as error:
        if "transport data" not in str(error):
            raise AlkaliError(
                f"Cantera cannot read the mechanism {os.fspath(mechanism)!r}: {error}"
            ) from None
        gas = ct.Solution(mechanism, name, transport_model="none")
        return gas, transport_in_file(gas, None)
    return gas, gas.transport_model


def _added_species(base: Any, backend: Backend, ions: bool) -> list[Any]:
    """Those that the phase lacks, and whose other elements it has."""
    symbol = backend.fluid.symbol
    pressure = base.reference_pressure
    present = all_species(base)
    entries = [
        compounds.at_reference_pressure(each.input_data, ct.one_atm, pressure)
        for each in own_species(backend)[: 4 if ions else 2]
    ]
    entries[2:2] = compounds.species(backend.fluid, "species", pressure)
    if ions:
        entries += compounds.species(backend.fluid, "anions", pressure)
    elements = {symbol, "E", *(element for each in present for element in each.composition)}
    return [
        ct.Species.from_dict(entry)
        for entry in entries
        if elements >= entry["composition"].keys()
        and find_species(base, present, entry["composition"], entry["name"]) is None
    ]


def _sides(reactants: Sequence[str], products: Sequence[str]) -> frozenset[frozenset[str]]:
    """What two reactions share if one stands for the other, in either direction and with any third body."""
    return frozenset([frozenset(reactants) - set(products), frozenset(products) - set(reactants)])


def _added_reactions(base: Any, parts: Any, backend: Backend, ions: bool) -> list[Any]:
    species = parts.species()

    @cache
    def find(formula: str) -> Any:
        position = find_species(base, species, composition_of(formula), formula)
        return None if position is None else species[position]

    theirs = {_sides(each.reactants, each.products) for each in base.reactions()}
    return [
        ct.Reaction.from_dict(entry, parts)
        for reactants, products, entry in rates.reactions(backend, find, ions)
        if _sides(reactants, products) not in theirs
    ]


def _with_scale(reactions: list[Any], parts: Any, scale: float) -> list[Any]:
    """Ours are scaled whether they were added now or earlier."""
    if not any(map(is_ours, reactions)):
        warn(
            "rate_scale changes nothing, since all the metal's reactions are the mechanism's own.",
            AlkaliWarning,
        )
    return [
        ct.Reaction.from_dict(scaled(each, scale), parts) if is_ours(each) else each for each in reactions
    ]


def _warn_of_gaps(parts: Any, symbol: str, added: Sequence[Any], reactions: Sequence[Any]) -> None:
    reacting = {name for each in reactions for name in (*each.reactants, *each.products)}
    idle = [each.name for each in added if each.name not in reacting]
    if (sulphate := f"{symbol}2SO4") in idle:
        idle.remove(sulphate)
        warn(
            f"{sulphate} has no reaction, because no rate was found and it forms slowly. Only equilibrate "
            "makes it, so a reactor or a flame will hold too much hydroxide where sulphate would form.",
            AlkaliWarning,
        )
    if idle:
        warn(
            f"The mechanism lacks the species that react with {', '.join(idle)}, so only equilibrate will "
            "make or consume them.",
            AlkaliWarning,
        )
    present = [each.composition for each in parts.species()]
    for name in compounds.left_out(symbol, {element for each in present for element in each}):
        if composition_of(name) not in present:
            warn(
                f"{name} is left out, though it can hold much of the metal with this mechanism's elements. "
                "Add that species to the mechanism before you seed it.",
                AlkaliWarning,
            )


def _is_usual_element(name: str, weight: float) -> bool:
    try:
        return name == "E" or bool(ct.Element(name).weight == weight)
    except ct.CanteraError:
        return False


def _definition(base: Any, species: list[Any], reactions: list[Any]) -> dict[str, Any]:
    """Cantera's arguments for a phase. It takes elements of the user's own only from a file's text."""
    weights = dict(zip(base.element_names, base.atomic_weights.tolist(), strict=True))
    own = [
        {"symbol": name, "atomic-weight": w} for name, w in weights.items() if not _is_usual_element(name, w)
    ]
    if not own:
        return {"thermo": "ideal-gas", "kinetics": "gas", "species": species, "reactions": reactions}
    phase = {
        "name": base.name,
        "thermo": "ideal-gas",
        "elements": list(
            dict.fromkeys([*weights, *(element for each in species for element in each.composition)])
        ),
        "kinetics": "gas",
        "skip-undeclared-third-bodies": True,
    }
    document = {
        "elements": own,
        "phases": [phase],
        "species": [each.input_data for each in species],
        "reactions": [each.input_data for each in reactions],
    }
    # JSON is YAML too.
    return {"yaml": json.dumps(document, indent=1, ensure_ascii=False)}


def seeded(
    mechanism: Any,
    fluid: FluidLike,
    *,
    ions: bool = False,
    rate_scale: float = 1.0,
    model: ModelLike = DEFAULT_MODEL,
    **options: Any,
) -> Solution:
    """Add a metal's flame chemistry to a mechanism.

    The species are the atom, the dimer, MOH, MO, MH, M2O2H2 and MO2, and the halides and the sulphate if the
    mechanism has their elements. Its own species and reactions are kept. Each added reaction's note says
    whether its rate is measured, evaluated or estimated, and by whom.

    Parameters
    ----------
    mechanism : str, path or cantera.Solution
        An ideal gas, or its file.
    fluid : str, path or Fluid
        The metal.
    ions : bool
        Whether to add the metal's ion, the electron, OH⁻ and the halides' ions.
    rate_scale : float
        A factor on every rate of ours, including those of an earlier seeding.
    model : str or TransportModel
        The metal's transport model.
    **options
        `name` picks a file's phase. The others, such as `transport_model`, go to the `Solution`.

    Returns
    -------
    Solution
        A new phase, in the state of the given one.

    Raises
    ------
    AlkaliError
        If the mechanism cannot be read or is no ideal gas, or `rate_scale` is negative.

    Warns
    -----
    AlkaliWarning
        If an added species has no reaction, or a compound that can matter is left out.

    Examples
    --------
    >>> gas = seeded("h2o2.yaml", "K")
    >>> gas.TPX = 2000, 1e5, "H2O:1, O2:0.01, AR:4, K:0.001"
    >>> gas.equilibrate("TP")
    >>> X = gas.mole_fraction_dict()
    >>> round(X["KOH"] / (X["K"] + X["KOH"]), 2)
    0.9
    """
    if not 0 <= rate_scale < math.inf:
        raise AlkaliError(f"rate_scale takes a finite number from 0 up; got {rate_scale!r}.")
    backend = find_vapour_backend(fluid, model, "Cantera")
    base, transport = _opened(mechanism, options.get("name", ""))
    if base.thermo_model != "ideal-gas":
        raise AlkaliError(f"Only an ideal gas can be seeded; the phase {base.name!r} is {base.thermo_model}.")
    added = _added_species(base, backend, ions)
    # Transport data are supplied in place, so those that lack them are copies of the user's.
    species = [
        each if each.transport else ct.Species.from_dict(each.input_data) for each in all_species(base)
    ]
    parts = ct.Solution(**_definition(base, species + added, []))
    reactions = base.reactions() + _added_reactions(base, parts, backend, ions)
    if rate_scale != 1:
        reactions = _with_scale(reactions, parts, rate_scale)
    _warn_of_gaps(parts, backend.fluid.symbol, added, reactions)
    metals = set(metal_symbols(parts))
    if transport == "none" and all(each.transport or metals & each.composition.keys() for each in species):
        transport = MIXTURE_AVERAGED
    gas = Solution(
        **_definition(base, species + added, reactions),
        fluid=backend.fluid,
        model=model,
        **{"name": base.name, "transport_model": transport} | options,
    )
    if metal_symbols(base):
        earlier = base._backends if isinstance(base, Solution) else backends_for(base, None, None)
        gas._install([backend, *(each for each in earlier if each.fluid.symbol != backend.fluid.symbol)])
    for index in range(base.n_reactions):
        gas.set_multiplier(base.multiplier(index), index)
    gas.TPY = base.T, base.P, [*whole(base).Y, *(0.0 for _ in added)]
    return gas
