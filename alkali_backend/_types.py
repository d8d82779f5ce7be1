"""Type names shared across the package."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike as ArrayLike
else:
    # What `help` shows. NumPy's own union fills half a screen for each argument.
    ArrayLike = float | Sequence[float] | np.ndarray

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]
# While a formula is traced, the tracer's node stands in for an array.
Real: TypeAlias = float | Array
Flag: TypeAlias = bool | Array
Numbers: TypeAlias = tuple[float, ...]
