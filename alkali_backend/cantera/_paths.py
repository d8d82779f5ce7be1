"""Where the shipped mechanisms are."""

from pathlib import Path

from .._core import FluidLike, find_fluid, registry
from .._errors import AlkaliError

_PACKAGE = Path(__file__).parent.parent
# A wheel has them inside the package, a checkout beside it.
MECHANISMS = _PACKAGE / "mechanisms" if (_PACKAGE / "mechanisms").is_dir() else _PACKAGE.parent / "mechanisms"


def mechanism_path(fluid: FluidLike) -> Path:
    """The shipped YAML file of a built-in fluid, for stock Cantera in any language."""
    found = find_fluid(fluid)
    path = MECHANISMS / f"{found.name.lower()}.yaml"
    if not (path.is_file() and found in registry().built_in):
        raise AlkaliError(
            f"No mechanism is shipped for this {found.name}; `alkali export cantera` writes one."
        )
    return path
