"""The installed package against the published figures that it ships."""

import warnings

from .._errors import ExtrapolationWarning
from . import _liquid, _other_transport, _thermodynamics, _vapour_source
from ._check import Check

__all__ = ["Check", "validate"]


def validate() -> list[Check]:
    """One check for each source and quantity: first those we were fitted to, then the independent ones."""
    topics = _vapour_source, _thermodynamics, _liquid, _other_transport
    # Some published figures lie where the package warns.
    with warnings.catch_warnings(action="ignore", category=ExtrapolationWarning):
        fitted = [each for topic in topics for each in topic.fitted()]
        independent = [each for topic in topics for each in topic.independent()]
    for each in independent:
        each.is_independent = True
    return fitted + independent
