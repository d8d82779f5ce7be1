"""`seeded`: a user's mechanism with a metal's species and reactions added."""

import json
import math
import os
from collections.abc import Collection, Sequence
from functools import cache
from typing import Any

import cantera as ct

from ..._adapter_api import DEFAULT_MODEL, Backend, FluidLike, ModelLike, find_vapour_backend
from ..._errors import AlkaliError, AlkaliWarning, warn
from .._install import MIXTURE_AVERAGED
from .._our_rates import is_ours, reacting_species, scaled, warn_of_high_pressure
from .._paths import transport_in_file
from .._solution import Solution
from .._species import RECORD, all_species, backends_for, composition_of, find_species, metal_symbols
from .._theory import whole
from . import compounds, rates

# The key that marks a reaction whose rate a seeding has scaled.
_SCALED = f"{RECORD}-scaled"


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


def _added_species(base: Any, backends: Sequence[Backend], ions: bool) -> list[Any]:
    """Those that the phase lacks, and whose other elements it has."""
    present = all_species(base)
    elements = {element for each in present for element in each.composition} - {"E"}
    elements |= {each.fluid.symbol for each in backends}
    if ions:
        elements.add("E")
    entries = {
        entry["name"]: entry
        for backend in backends
        for entry in compounds.species(backend, elements, base.reference_pressure)
    }
    return [
        ct.Species.from_dict(entry)
        for entry in entries.values()
        if find_species(base, present, entry["composition"], entry["name"]) is None
    ]


def _sides(reactants: Sequence[str], products: Sequence[str]) -> frozenset[frozenset[str]]:
    """What two reactions share if one stands for the other, in either direction and with any third body."""
    return frozenset([frozenset(reactants) - set(products), frozenset(products) - set(reactants)])


def _added_reactions(base: Any, parts: Any, backends: Sequence[Backend], ions: bool) -> list[Any]:
    species = parts.species()

    @cache
    def find(formula: str) -> Any:
        position = find_species(base, species, composition_of(formula), formula)
        return None if position is None else species[position]

    known = {_sides(each.reactants, each.products) for each in base.reactions()}
    added = []
    for backend in backends:
        listed = list(rates.reactions(backend, find, ions))
        added += [entry for reactants, products, entry in listed if _sides(reactants, products) not in known]
        # The anions' reactions come with every metal.
        known |= {_sides(reactants, products) for reactants, products, _ in listed}
    return [ct.Reaction.from_dict(entry, parts) for entry in added]


def _with_scale(reactions: list[Any], parts: Any, scale: float, symbols: Collection[str]) -> list[Any]:
    """Ours are scaled whether they were added now or earlier, save another metal's that were scaled then."""
    if not any(map(is_ours, reactions)):
        warn(
            "rate_scale changes nothing, since all the metal's reactions are the mechanism's own.",
            AlkaliWarning,
        )

    def is_due(reaction: Any) -> bool:
        entry = reaction.input_data
        return is_ours(reaction) and (_SCALED not in entry or entry.get(RECORD) in symbols)

    return [
        ct.Reaction.from_dict(scaled(each, scale) | {_SCALED: True}, parts) if is_due(each) else each
        for each in reactions
    ]


def _warn_of_gaps(gas: Solution, added: Sequence[Any]) -> None:
    reacting = reacting_species(gas)
    for metal in gas._contents.metals:
        symbol = metal.backend.fluid.symbol
        sulphate = f"{symbol}2SO4"
        if sulphate not in reacting and any(each.name == sulphate for each in added):
            warn(
                f"{sulphate} has no reaction, because no rate was found and it forms slowly. Only "
                "equilibrate makes it, so a reactor or a flame will hold too much hydroxide where sulphate "
                "would form.",
                AlkaliWarning,
            )
        if metal.ion is None and gas._contents.electron is not None and any(each.charge for each in added):
            warn(
                f"This phase has electrons but no {symbol}+, so {symbol} stays neutral. Name {symbol} too "
                "when you seed with ions.",
                AlkaliWarning,
            )
    warn_of_high_pressure(gas, gas._contents)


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


def _backends(fluid: FluidLike | Sequence[FluidLike], model: ModelLike) -> list[Backend]:
    listed: Any = fluid if isinstance(fluid, list | tuple) else [fluid]
    backends = [find_vapour_backend(each, model, "Cantera") for each in listed]
    symbols = [each.fluid.symbol for each in backends]
    if not symbols or len(set(symbols)) < len(symbols):
        raise AlkaliError(f"seeded takes one or more different metals; got {', '.join(symbols) or 'none'}.")
    return backends


def _metals_of(base: Any) -> list[Backend]:
    if isinstance(base, Solution):
        return base._backends
    return backends_for(base, None, None) if metal_symbols(base) else []


def seeded(
    mechanism: Any,
    fluid: FluidLike | Sequence[FluidLike],
    *,
    ions: bool | None = None,
    rate_scale: float = 1.0,
    model: ModelLike = DEFAULT_MODEL,
    **options: Any,
) -> Solution:
    """Add the flame chemistry of one metal, or of several, to a mechanism.

    It adds every gas of the metal in NASA Glenn's data whose elements the mechanism has, and the superoxide.
    The mechanism's own species and reactions are kept. Each added reaction's note says whether its rate is
    measured, evaluated or estimated, and by whom. Only `equilibrate` makes or consumes a species without one.

    Parameters
    ----------
    mechanism : str, path or cantera.Solution
        An ideal gas, or its file.
    fluid : str, path or Fluid, or a list of them
        The metal, or the metals.
    ions : bool, optional
        Whether to add the metal's ions, the electron, OH⁻ and the halides' ions. By default they are added
        if the mechanism has electrons.
    rate_scale : float
        A factor on every rate of ours. It includes those of an earlier seeding, unless they are another
        metal's and were scaled then.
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
        If the mechanism has sulphur, since sulphation has no rates.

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
    backends = _backends(fluid, model)
    symbols = [each.fluid.symbol for each in backends]
    base, transport = _opened(mechanism, options.get("name", ""))
    if base.thermo_model != "ideal-gas":
        raise AlkaliError(f"Only an ideal gas can be seeded; the phase {base.name!r} is {base.thermo_model}.")
    if ions is None:
        ions = any(each.composition == {"E": 1} for each in all_species(base))
    added = _added_species(base, backends, ions)
    # Transport data are supplied in place, so those that lack them are copies of the user's.
    species = [
        each if each.transport else ct.Species.from_dict(each.input_data) for each in all_species(base)
    ]
    parts = ct.Solution(**_definition(base, species + added, []))
    reactions = base.reactions() + _added_reactions(base, parts, backends, ions)
    if rate_scale != 1:
        reactions = _with_scale(reactions, parts, rate_scale, symbols)
    metals = set(metal_symbols(parts))
    if transport == "none" and all(each.transport or metals & each.composition.keys() for each in species):
        transport = MIXTURE_AVERAGED
    gas = Solution(
        **_definition(base, species + added, reactions),
        fluid=backends[0].fluid,
        model=model,
        **{"name": base.name, "transport_model": transport} | options,
    )
    if len(metals) > 1 or metal_symbols(base):
        gas._install([*backends, *(each for each in _metals_of(base) if each.fluid.symbol not in symbols)])
    for index in range(base.n_reactions):
        gas.set_multiplier(base.multiplier(index), index)
    gas.TPY = base.T, base.P, [*whole(base).Y, *(0.0 for _ in added)]
    _warn_of_gaps(gas, added)
    return gas
