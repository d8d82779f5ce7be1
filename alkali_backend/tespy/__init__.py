"""The alkali metals as a TESPy fluid property engine. Importing this registers the mixing rule "alkali"."""

try:
    import tespy as _tespy  # noqa: F401
except ImportError as _error:
    raise ImportError(
        "alkali_backend.tespy needs TESPy: install alkali-backend with the extra [tespy]."
    ) from _error

from . import _mixing, _stack
from ._wrapper import AlkaliWrapper

__all__ = ["AlkaliWrapper"]

_stack.check_names()
_mixing.register()
