"""What `propagate` returns: a result with its uncertainty, and each cause's part in that."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, cast

import numpy as np

from .._errors import plus_minus
from .._inputs.arrays import unflatten
from .._properties.definition import Value

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Budget(Mapping[str, Value]):
    """By cause, how far the result moves, with its sign and in its own unit. The largest comes first.

    The moves add in quadrature to the absolute uncertainty. Printing gives a table. For an array, a cause's
    share is the mean of its shares in each element's own variance, so the elements' units do not matter.

    Parameters
    ----------
    moves : mapping of str to float or ndarray
        Each cause's move, in the result's unit.
    """

    def __init__(self, moves: Mapping[str, Value]) -> None:
        squares = np.nan_to_num(np.square([np.ravel(each) for each in moves.values()]), posinf=0.0)
        variances = squares.sum(axis=0)
        shares = squares / np.where(variances > 0, variances, 1.0)
        self._shares = dict(zip(moves, shares, strict=True))
        self._moves = dict(sorted(moves.items(), key=lambda each: -self._shares[each[0]].sum()))

    def __getitem__(self, cause: str) -> Value:
        return self._moves[cause]

    def __iter__(self) -> Iterator[str]:
        return iter(self._moves)

    def __len__(self) -> int:
        return len(self._moves)

    def _rows(self) -> list[tuple[str, float, float]]:
        """Of each cause that matters: its move where it counts most, and its share of the variance."""
        total = sum(each.sum() for each in self._shares.values())
        rows = []
        for cause, moves in self.items():
            shares = self._shares[cause]
            if shares.sum() > 1e-8 * total:
                rows.append((cause, float(np.ravel(moves)[shares.argmax()]), float(shares.sum() / total)))
        return rows

    def _is_of_arrays(self) -> bool:
        return any(np.ndim(each) for each in self.values())

    def __repr__(self) -> str:
        rows = self._rows()
        heading = "chief move" if self._is_of_arrays() else "move"
        width = max((len(cause) for cause, *_ in rows), default=5)
        lines = [f"{'cause':{width}}  {heading:>12}  {'variance':>8}"]
        lines += [f"{cause:{width}}  {move:+12.3g}  {share:8.0%}" for cause, move, share in rows]
        if len(rows) < len(self):
            lines.append(f"{len(self) - len(rows)} other causes do not move the result.")
        return "\n".join(lines)

    def plot(self, ax: "Axes | None" = None) -> "Figure":
        """A bar for each cause that matters. This needs the extra `plot`.

        Parameters
        ----------
        ax : Axes, optional
            Your own axes to draw into.

        Returns
        -------
        matplotlib.figure.Figure
            It needs no display.
        """
        from ..plots._comparisons import budget

        return budget(self._rows(), self._is_of_arrays(), ax)


@dataclass(frozen=True, repr=False)
class Propagated(Generic[Value]):
    """A result and its uncertainty, which is a bound meant to hold at about 95 %.

    Attributes
    ----------
    value : float or ndarray
        What the function gave for the fluid itself.
    budget : Budget
        How far each cause moves it.
    """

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
