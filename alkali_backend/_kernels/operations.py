"""NumPy's functions that a formula may call, typed for floats and arrays alike."""

from collections.abc import Callable
from typing import cast

import numpy as np

from .._types import Flag, Real

exp: Callable[[Real], Real] = np.exp
log: Callable[[Real], Real] = np.log
sqrt: Callable[[Real], Real] = np.sqrt
absolute: Callable[[Real], Real] = np.abs
minimum: Callable[[Real, Real], Real] = np.minimum
maximum: Callable[[Real, Real], Real] = np.maximum
logical_not: Callable[[Flag], Flag] = np.logical_not
where = cast(Callable[[Flag, Real, Real], Real], np.where)
clip = cast(Callable[[Real, Real, Real], Real], np.clip)
