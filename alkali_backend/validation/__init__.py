"""The installed package against the published figures that it ships."""

from .._errors import ExtrapolationWarning, dropping_warnings
from . import _compilations, _gaps, _liquid, _nak, _other_transport, _thermodynamics, _vapour_source
from ._check import COVERED, Check

__all__ = ["Check", "validate"]
_GROUPS = ("fitted", "covered", "independent")


def validate() -> list[Check]:
    """Compare the installed package with the figures that it ships.

    Returns
    -------
    list of Check
        One for each source and quantity, in the order of `Check.group`.
    """
    topics = _vapour_source, _thermodynamics, _liquid, _other_transport, _nak
    # Some published figures lie where the package warns.
    with dropping_warnings(lambda _, category: issubclass(category, ExtrapolationWarning)):
        fitted = [each for topic in topics for each in topic.fitted()]
        gaps = list(_gaps.checks())
        others = [each for topic in (*topics, _compilations) for each in topic.independent()]
    for each in others:
        # A figure that is measured in our uncertainty is one that the uncertainty was chosen to cover.
        each.group = "covered" if each.unit == COVERED else "independent"
    return sorted(fitted + others + gaps, key=lambda each: _GROUPS.index(each.group))
