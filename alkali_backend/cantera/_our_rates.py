"""Which of a phase's reactions are ours, and how a reaction's rate is scaled."""

import re
from typing import Any

from .._errors import AlkaliError
from ._species import RECORD
from ._thermo import Entry

# The notes of the reactions that earlier releases wrote, and of the dimer's in a shipped mechanism.
_UNMARKED_NOTES = re.compile(r"Estimate: .*(?:NETL's|with an assumed barrier)|In m\^6/\(kmol\^2 s\)")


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
