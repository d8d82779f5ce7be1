"""`seeded`: a user's mechanism with a metal's species and reactions added."""

import math
import os
from collections.abc import Sequence
from typing import Any

import cantera as ct

from .._core import DEFAULT_MODEL, Backend, FluidLike, ModelLike, find_backend
from .._errors import AlkaliError, AlkaliWarning, warn
from . import _compounds as compounds
from ._install import MIXTURE_AVERAGED, own_species
from ._paths import transport_in_file
from ._solution import Solution
from ._species import all_species, backends_for, find_species, metal_symbols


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
    symbol, pressure, present = backend.fluid.symbol, base.reference_pressure, all_species(base)
    entries = [
        compounds.at_reference_pressure(each.input_data, ct.one_atm, pressure)
        for each in own_species(backend)[: 4 if ions else 2]
    ]
    entries[2:2] = compounds.species(symbol, pressure)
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


def _added_reactions(base: Any, parts: Any, backend: Backend, ions: bool, scale: float) -> list[Any]:
    species, found = parts.species(), {}
    for formula in compounds.formulas(backend.fluid.symbol):
        if (k := find_species(base, species, compounds.composition_of(formula), formula)) is not None:
            found[formula] = species[k]
    theirs = {_sides(each.reactants, each.products) for each in base.reactions()}
    return [
        ct.Reaction.from_dict(entry, parts)
        for reactants, products, entry in compounds.reactions(backend, found, ions, scale)
        if _sides(reactants, products) not in theirs
    ]


def _warn_of_unconnected(added: Sequence[Any], reactions: Sequence[Any]) -> None:
    reacting = {name for each in reactions for name in (*each.reactants, *each.products)}
    if idle := [each.name for each in added if each.name not in reacting]:
        warn(
            f"The mechanism lacks the species that react with {', '.join(idle)}, so only equilibrate will "
            "make or consume them.",
            AlkaliWarning,
        )


def seeded(
    mechanism: Any,
    fluid: FluidLike,
    *,
    ions: bool = False,
    rate_scale: float = 1.0,
    model: ModelLike = DEFAULT_MODEL,
    **options: Any,
) -> Solution:
    """A mechanism, given as a file or a `ct.Solution`, with a metal's flame chemistry added.

    The species are the atom, the dimer, MOH, MO, MH and M2O2H2, and with `ions` the ion and the electron.
    Species and reactions that the mechanism already has are kept. Every added rate is an estimate, which
    `rate_scale` multiplies. `name` picks a file's phase, and other arguments go to the `Solution`.

    >>> gas = seeded("h2o2.yaml", "K")
    >>> gas.TPX = 2000, 1e5, "H2O:1, O2:0.01, AR:4, K:0.001"
    >>> gas.equilibrate("TP")
    >>> round(gas["KOH"].X.item() / gas["K", "KOH"].X.sum().item(), 2)
    0.9
    """
    if not 0 <= rate_scale < math.inf:
        raise AlkaliError(f"rate_scale takes a finite number from 0 up; got {rate_scale!r}.")
    backend, (base, transport) = find_backend(fluid, model), _opened(mechanism, options.get("name", ""))
    if base.thermo_model != "ideal-gas":
        raise AlkaliError(f"Only an ideal gas can be seeded; the phase {base.name!r} is {base.thermo_model}.")
    added = _added_species(base, backend, ions)
    # Transport data are supplied in place, so those that lack them are copies of the user's.
    species = [
        each if each.transport else ct.Species.from_dict(each.input_data) for each in all_species(base)
    ]
    parts = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species + added)
    reactions = base.reactions() + _added_reactions(base, parts, backend, ions, rate_scale)
    _warn_of_unconnected(added, reactions)
    metals = set(metal_symbols(parts))
    if transport == "none" and all(each.transport or metals & each.composition.keys() for each in species):
        transport = MIXTURE_AVERAGED
    gas = Solution(
        thermo="ideal-gas",
        kinetics="gas",
        species=species + added,
        reactions=reactions,
        fluid=backend.fluid,
        model=model,
        **{"name": base.name, "transport_model": transport} | options,
    )
    if metal_symbols(base):
        earlier = base._backends if isinstance(base, Solution) else backends_for(base, None, None)
        gas._install([backend, *(each for each in earlier if each.fluid.symbol != backend.fluid.symbol)])
    for index in range(base.n_reactions):
        gas.set_multiplier(base.multiplier(index), index)
    gas.TPY = base.T, base.P, [*base[:].Y, *(0.0 for _ in added)]
    return gas
