"""Heat conduction through the vapour between two parallel walls, from continuum to free-molecular flow."""

from ._conduction import conduction
from ._result import GapConduction

__all__ = ["GapConduction", "conduction"]
