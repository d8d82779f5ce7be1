"""A gap's inputs, as floats, flat arrays or traced values."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from .._types import Real


class Component(NamedTuple):
    """Its partial pressure, which is the same across the gap, and its accommodation at each wall."""

    pressure: Real
    first: Real
    second: Real


class Gap(NamedTuple):
    T1: Real
    T2: Real
    width: Real
    metal: Component
    gases: tuple[Component, ...] = ()

    @classmethod
    def of(cls, numbers: Sequence[Real]) -> "Gap":
        """The inverse of `numbers`."""
        T1, T2, width, *rest = numbers
        size = len(Component._fields)
        metal, *gases = (Component(*rest[start : start + size]) for start in range(0, len(rest), size))
        return cls(T1, T2, width, metal, tuple(gases))

    @property
    def components(self) -> tuple[Component, ...]:
        return self.metal, *self.gases

    def numbers(self) -> list[Real]:
        """In one list, as a kernel takes them."""
        return [self.T1, self.T2, self.width, *(each for part in self.components for each in part)]

    def map(self, change: Callable[..., Real]) -> "Gap":
        return Gap.of([change(each) for each in self.numbers()])

    def with_metal_at(self, pressure: Real) -> "Gap":
        return self._replace(metal=self.metal._replace(pressure=pressure))
