"""Notes the states that a user's function asks for, to see how near they lie to saturation."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from itertools import groupby
from typing import NamedTuple

import numpy as np

from .._parameters.fluid import Fluid
from .._physics.saturation import saturation_curve
from .._types import Array, Real


class Asked(NamedTuple):
    """Flat arrays with an element for each state, in the order of asking."""

    # The two inputs, as the real and the imaginary part.
    inputs: Array
    T: Array
    p: Array
    # Q in the dome, continued on either side by ln(p_sat/p). So the phase changes at 0 and at 1.
    position: Array


# Of each call: the fluid, then the two inputs, T, the metal's pressure and the marked quality. There are no
# numbers if the inputs fix the phase.
Notes = list[tuple[Fluid, tuple[Real, ...]]]
notes: ContextVar[Notes | None] = ContextVar("notes", default=None)


@contextmanager
def watching() -> Iterator[Notes]:
    noted: Notes = []
    token = notes.set(noted)
    try:
        yield noted
    finally:
        notes.reset(token)


def unwatched() -> AbstractContextManager[object]:
    """For states that are none of the user's. Their notes go to a list that nobody reads."""
    return watching()


def gathered(noted: Notes) -> Asked:
    parts = [np.empty((5, 0))]
    for fluid, calls in groupby((call for call in noted if call[1]), lambda call: call[0]):
        a, b, T, p, quality = np.hstack([np.array(numbers).reshape(5, -1) for _, numbers in calls])
        with np.errstate(all="ignore"):
            position = np.clip(quality, 0, 1) + np.log(saturation_curve(fluid).vapour_ceiling(T) / p)
        parts.append(np.array([a, b, T, p, position]))
    a, b, *rest = np.nan_to_num(np.hstack(parts), nan=np.nan)
    return Asked(a + 1j * b, *rest)


def moves_between(usual: Asked, moved: Asked) -> Array:
    """How far each state's position has moved. A solver may take other steps, and then its inputs tell."""
    if usual.inputs.size == moved.inputs.size:
        positions = moved.position
    else:
        by_inputs = dict(zip(moved.inputs.tolist(), moved.position.tolist(), strict=True))
        positions = np.array([by_inputs.get(each, np.nan) for each in usual.inputs.tolist()])
    with np.errstate(all="ignore"):
        return np.asarray(np.clip(np.nan_to_num(positions - usual.position), -2, 2))
