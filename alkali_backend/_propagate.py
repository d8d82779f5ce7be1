"""The uncertainty of a user's own result, from running it on every variant of a fluid."""

import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Generic, cast, overload

import numpy as np

from ._arrays import as_array, unflatten
from ._errors import AlkaliError, plus_minus
from ._parameters.fluid import Fluid
from ._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike
from ._properties.backend import find_backend
from ._properties.definition import Value
from ._types import Array, ArrayLike, Real
from ._variants import answering_to_its_name, variants

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Budget(Mapping[str, Value]):
    """By cause, how far the result moves, with its sign and in its own unit. The largest comes first.

    The moves add in quadrature to the absolute uncertainty. Printing gives a table.
    """

    def __init__(self, moves: Mapping[str, Value]) -> None:
        self._moves = dict(sorted(moves.items(), key=lambda each: -np.nansum(np.square(each[1]))))

    def __getitem__(self, cause: str) -> Value:
        return self._moves[cause]

    def __iter__(self) -> Iterator[str]:
        return iter(self._moves)

    def __len__(self) -> int:
        return len(self._moves)

    def _rows(self) -> list[tuple[str, float, float]]:
        """Of each cause that matters: its largest move, and its share of the variance of all elements."""
        total = sum(np.nansum(np.square(each)) for each in self.values())
        rows = []
        for cause, moves in self.items():
            flat = np.nan_to_num(np.ravel(moves))
            if flat @ flat > 1e-8 * total:
                rows.append((cause, float(flat[np.argmax(np.abs(flat))]), float(flat @ flat / total)))
        return rows

    def _heading(self) -> str:
        return "largest move" if any(np.ndim(each) for each in self.values()) else "move"

    def __repr__(self) -> str:
        rows = self._rows()
        width = max((len(cause) for cause, *_ in rows), default=5)
        lines = [f"{cause:{width}}  {move:+12.3g}  {share:8.0%}" for cause, move, share in rows]
        rest = [f"{len(self) - len(rows)} other causes do not move the result."] * (len(rows) < len(self))
        return "\n".join([f"{'cause':{width}}  {self._heading():>12}  {'variance':>8}", *lines, *rest])

    def plot(self, ax: "Axes | None" = None) -> "Figure":
        """A bar for each cause that matters, in a new figure or in `ax`. Needs the extra `plot`."""
        from .plots._comparisons import budget

        return budget(self._rows(), self._heading(), ax)


@dataclass(frozen=True, repr=False)
class Propagated(Generic[Value]):
    """A result and its uncertainty, which is a bound meant to hold at about 95 %."""

    value: Value
    budget: Budget[Value]

    @property
    def absolute_uncertainty(self) -> Value:
        """In the result's own unit."""
        return cast(
            Value, unflatten(np.hypot.reduce(np.array(list(self.budget.values()))), np.shape(self.value))
        )

    @property
    def uncertainty(self) -> Value:
        """Relative to the value, as `State.uncertainty` is. It is infinite where an uncertain value is
        zero.
        """
        error = np.asarray(self.absolute_uncertainty)
        with np.errstate(divide="ignore", invalid="ignore"):
            return cast(Value, unflatten(np.where(error == 0, 0.0, error / np.abs(self.value)), error.shape))

    def __repr__(self) -> str:
        if np.ndim(self.value):
            largest = np.fmax.reduce(np.ravel(self.uncertainty), initial=0.0)
            return f"<Propagated: shape {np.shape(self.value)}, at most {plus_minus(largest)}>"
        relative = float(self.uncertainty)
        # A bar wider than the value is a factor, unless the result can change its sign.
        moved = np.array(list(self.budget.values())) + self.value
        is_factor = relative >= 1 and bool(np.all(moved * self.value > 0))
        error = (
            f"within a {plus_minus(relative)}"
            if is_factor and self.value
            else f"+/- {self.absolute_uncertainty:.2g}"
        )
        return f"<Propagated: {self.value:.5g} {error}>"


def _numbers(result: object) -> Array:
    if result is None:
        raise AlkaliError("The function returned None; it must return a float or an array.")
    return as_array("The function's result", result).copy()


def _move(function: Callable[[Fluid], ArrayLike], cause: str, variant: Fluid, value: Array) -> Real:
    about = f"for the variant {cause!r} (the fluid {variant.name})"
    try:
        moved = _numbers(function(variant))
    except Exception as error:
        raise AlkaliError(f"The function failed {about}. {type(error).__name__}: {error}") from error
    if moved.shape != value.shape:
        raise AlkaliError(
            f"The function's result has the shape {moved.shape} {about}, and not {value.shape}."
        )
    if lost := np.count_nonzero(np.isfinite(value) & ~np.isfinite(moved)):
        raise AlkaliError(
            f"The function gave no finite number {about}, in {lost} of {value.size} values that had one."
        )
    with np.errstate(invalid="ignore"):
        return unflatten(moved - value, value.shape)


@overload
def propagate(
    function: Callable[[Fluid], float],
    fluid: FluidLike,
    *,
    model: ModelLike = DEFAULT_MODEL,
    progress: bool = True,
) -> Propagated[float]: ...


@overload
def propagate(
    function: Callable[[Fluid], ArrayLike],
    fluid: FluidLike,
    *,
    model: ModelLike = DEFAULT_MODEL,
    progress: bool = True,
) -> Propagated[Array]: ...


def propagate(
    function: Callable[[Fluid], ArrayLike],
    fluid: FluidLike,
    *,
    model: ModelLike = DEFAULT_MODEL,
    progress: bool = True,
) -> Propagated:
    """The value of `function(fluid)`, with the uncertainty that the fluid's properties give it.

    The function is called with the `Fluid` and with each of its `variants`, and returns a float or an array.
    Pass `model` if the function uses a model with uncertainties of its own. A run of more than two seconds
    shows its progress, unless `progress` is false. If the function fails for a variant, the error names it.

    >>> from alkali_backend import state
    >>> propagate(lambda fluid: state(fluid, p=1e5, Q=1).T, "Cs")
    <Propagated: 940.68 +/- 2.9>
    """
    from tqdm import tqdm

    backend = find_backend(fluid, model)
    moved, usual = variants(fluid, model=model), answering_to_its_name(backend.fluid, backend.model)
    seen: set[tuple[type[Warning], str]] = set()

    def warning_once(run: Callable[[], Real], name: str) -> Real:
        """A variant's warning differs from the usual fluid's only by its name."""
        with warnings.catch_warnings(record=True, action="always") as caught:
            result = run()
        for each in caught:
            if (key := (each.category, str(each.message).replace(name, ""))) not in seen:
                seen.add(key)
                warnings.warn_explicit(each.message, each.category, each.filename, each.lineno)
        return result

    value = np.asarray(warning_once(lambda: _numbers(function(usual)), usual.name))
    steps = tqdm(moved.items(), unit=" variants", delay=2, mininterval=1, leave=False, disable=not progress)
    moves = {
        cause: warning_once(partial(_move, function, cause, each, value), each.name) for cause, each in steps
    }
    return Propagated(unflatten(value, value.shape), Budget(moves))
