"""Which of a phase's reactions are ours, and how a reaction's rate is scaled."""

import re
from typing import Any

from .._constants import ATMOSPHERE
from .._errors import AlkaliError, ExtrapolationWarning, warn
from ._species import RECORD, Contents
from ._thermo import Entry

# The notes of the reactions that earlier releases wrote, and of the dimer's in a shipped mechanism.
_UNMARKED_NOTES = re.compile(r"Estimate: .*(?:NETL's|with an assumed barrier)|In m\^6/\(kmol\^2 s\)")


# In Pa. There M + OH + M is at about a fifth of the rate of collisions at 1500 K.
_HIGHEST_PRESSURE = 10.001 * ATMOSPHERE
_ARRHENIUS_KEYS = ("rate-constant", "low-P-rate-constant", "high-P-rate-constant")


def is_ours(reaction: Any) -> bool:
    entry = reaction.input_data
    return RECORD in entry or bool(_UNMARKED_NOTES.match(str(entry.get("note", ""))))


def scaled(reaction: Any, scale: float) -> Entry:
    """With every Arrhenius term scaled. Both limits of a falloff move alike, and so its whole curve does."""
    entry: Entry = reaction.input_data
    terms = [entry[key] for key in _ARRHENIUS_KEYS if key in entry] + entry.get("rate-constants", [])
    if not terms:
        raise AlkaliError(
            f"rate_scale cannot scale the {reaction.reaction_type} rate of {reaction.equation}. Use "
            "Cantera's set_multiplier for it."
        )
    for term in terms:
        term["A"] *= float(scale)
    return entry


def reacting_species(gas: Any) -> set[str]:
    return {name for each in gas.reactions() for name in (*each.reactants, *each.products)}


def warn_of_high_pressure(gas: Any, found: Contents) -> None:
    if gas.P > _HIGHEST_PRESSURE and found.has_compounds and _has_our_rates(gas):
        warn(
            "The metal's three-body rates have no falloff, and hold only up to about 10 atm. At 50 atm they "
            "reach the rate of collisions, so above 10 atm they are too fast. Equilibrium is not affected.",
            ExtrapolationWarning,
        )


def _has_our_rates(gas: Any) -> bool:
    """Ours come last."""
    return any(is_ours(gas.reaction(index)) for index in reversed(range(gas.n_reactions)))
