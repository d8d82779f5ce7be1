"""Records what a formula does to its arguments, as a graph with repeats and dead ends removed."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._types import Array, Real

BOOLEAN_OPERATIONS = frozenset({"less", "less_equal", "logical_and", "logical_or", "logical_not"})
_COMMUTATIVE = frozenset({"add", "multiply", "logical_and", "logical_or"})


class UntraceableError(TypeError):
    """The formula branches on a value or calls something other than the operations here."""


class Lookup(ABC):
    """A function of one number that is kept as data, and so is one operation and not many."""

    low: float

    @property
    @abstractmethod
    def for_floats(self) -> tuple[float, list[list[float]]]:
        """Intervals per unit of x, from `low` on, and each one's polynomial about its middle."""

    @abstractmethod
    def for_arrays(self, x: Array) -> Array: ...


def _method(operation: str, reflected: bool = False) -> Callable[..., Any]:
    def method(self: Node, *other: Any) -> Any:
        return apply(operation, *other, self) if reflected else apply(operation, self, *other)

    return method


class Node:
    """One operation, named as NumPy names it, on nodes and constants."""

    __slots__ = ("graph", "index", "operands", "operation")

    def __init__(self, graph: dict[Any, Node], operation: str, operands: tuple[Any, ...]) -> None:
        self.graph, self.operation, self.operands, self.index = graph, operation, operands, len(graph)

    __add__, __radd__ = _method("add"), _method("add", True)
    __sub__, __rsub__ = _method("subtract"), _method("subtract", True)
    __mul__, __rmul__ = _method("multiply"), _method("multiply", True)
    __truediv__, __rtruediv__ = _method("divide"), _method("divide", True)
    __pow__, __rpow__ = _method("power"), _method("power", True)
    __and__, __rand__ = _method("logical_and"), _method("logical_and", True)
    __or__, __ror__ = _method("logical_or"), _method("logical_or", True)
    __lt__, __gt__ = _method("less"), _method("less", True)
    __le__, __ge__ = _method("less_equal"), _method("less_equal", True)
    __neg__, __abs__, __invert__ = _method("negative"), _method("absolute"), _method("logical_not")

    def _refuse(self, *_: Any, **__: Any) -> Any:
        raise UntraceableError("a traced value is not a number yet")

    __bool__ = __float__ = __array__ = __eq__ = __ne__ = _refuse

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **options: Any) -> Any:
        return self._refuse() if method != "__call__" or options else apply(ufunc.__name__, *operands)

    def __array_function__(self, function: Any, types: Any, operands: Any, options: Any) -> Any:
        return self._refuse() if options else apply(function.__name__, *operands)


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, Node) or exponent != int(exponent):
        return np.exp(exponent * np.log(base))
    if exponent < 0:
        return 1.0 / _power(base, -exponent)
    return math.prod([base] * int(exponent), start=1.0)


_REWRITES: dict[str, Callable[..., Any]] = {
    "power": _power,
    "bitwise_or": lambda a, b: apply("logical_or", a, b),
    "bitwise_and": lambda a, b: apply("logical_and", a, b),
    "square": lambda a: a * a,
    "negative": lambda a: -1.0 * a,
    "greater": lambda a, b: b < a,
    "greater_equal": lambda a, b: b <= a,
    "clip": lambda a, low, high: np.minimum(np.maximum(a, low), high),
}
_PRIMITIVES = BOOLEAN_OPERATIONS | {
    *("add", "subtract", "multiply", "divide", "exp", "log", "sqrt"),
    *("absolute", "minimum", "maximum", "where", "lookup"),
}


def apply(operation: str, *operands: Any) -> Any:
    # A NumPy scalar on the left of a comparison arrives as an array.
    operands = tuple(each[()] if isinstance(each, np.ndarray) else each for each in operands)
    if any(not isinstance(operand, (Node, Lookup, int, float, np.number, np.bool_)) for operand in operands):
        raise UntraceableError(f"{operation} was given something other than a number")
    if operation in _REWRITES:
        return _REWRITES[operation](*operands)
    if operation not in _PRIMITIVES:
        raise UntraceableError(f"{operation} cannot be traced")
    operands = tuple(each if isinstance(each, Node | Lookup) else float(each) for each in operands)
    if operation in _COMMUTATIVE:
        operands = tuple(sorted(operands, key=lambda each: each.index if isinstance(each, Node) else -1))
    folded = _fold_constant(operation, operands)
    if folded is not None:
        return folded
    graph = next(each.graph for each in operands if isinstance(each, Node))
    key = (operation, *((each.index,) if isinstance(each, Node) else each for each in operands))
    if key not in graph:
        graph[key] = Node(graph, operation, operands)
    return graph[key]


def _fold_constant(operation: str, operands: tuple[Any, ...]) -> Any:
    first, last = operands[0], operands[-1]
    if operation != "where" and any(isinstance(each, float) and math.isnan(each) for each in operands):
        return False if operation in BOOLEAN_OPERATIONS else math.nan
    if operation == "divide" and isinstance(last, float):
        return first * (1.0 / last)
    if operation == "subtract" and isinstance(last, float) and last == 0:
        return first
    if not isinstance(first, float):
        return None
    if operation == "where":
        return operands[1] if first else last
    if operation == "logical_or":
        return True if first else last
    if operation == "logical_and":
        return last if first else False
    if operation in ("multiply", "divide") and first == 0:
        return 0.0
    if (operation, first) in (("add", 0.0), ("multiply", 1.0)):
        return last
    if operation == last.operation == "multiply" and isinstance(last.operands[0], float):
        return (first * last.operands[0]) * last.operands[1]
    return None


class Program(NamedTuple):
    inputs: Sequence[Node]
    steps: Sequence[Node]
    outputs: Sequence[Node | float]

    @property
    def lookups(self) -> list[Lookup]:
        return list(dict.fromkeys(node.operands[1] for node in self.steps if node.operation == "lookup"))


def is_boolean(value: object) -> bool:
    if isinstance(value, Node):
        return value.operation in BOOLEAN_OPERATIONS
    return isinstance(value, (bool, np.bool_))


def trace(formula: Callable[..., Sequence[Real]], arity: int) -> Program:
    graph: dict[Any, Node] = {}
    for position in range(arity):
        graph[position] = Node(graph, "input", ())
    inputs = list(graph.values())
    outputs: list[Node | float] = [
        each if isinstance(each, Node) else bool(each) if is_boolean(each) else float(each)
        for each in formula(*inputs)
    ]
    needed = {each.index for each in outputs if isinstance(each, Node)}
    for node in reversed(graph.values()):
        if node.index in needed:
            needed.update(each.index for each in node.operands if isinstance(each, Node))
    return Program(
        inputs, [node for node in graph.values() if node.index in needed and node.operands], outputs
    )
