"""Type names shared across the package."""

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike as ArrayLike
else:
    ArrayLike = object  # numpy.typing takes time to import

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]
# While a formula is traced, the tracer's node stands in for an array.
Real: TypeAlias = float | Array
Flag: TypeAlias = bool | Array
Numbers: TypeAlias = tuple[float, ...]
