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

    __slots__ = ("graph", "index", "key", "operands", "operation")

    def __init__(self, graph: dict[Any, Node], operation: str, operands: tuple[Any, ...]) -> None:
        self.graph = graph
        self.operation = operation
        self.operands = operands
        self.index = len(graph)
        # Unlike the index, this never equals a constant.
        self.key = (self.index,)

    __add__ = _method("add")
    __radd__ = _method("add", True)
    __sub__ = _method("subtract")
    __rsub__ = _method("subtract", True)
    __mul__ = _method("multiply")
    __rmul__ = _method("multiply", True)
    __truediv__ = _method("divide")
    __rtruediv__ = _method("divide", True)
    __pow__ = _method("power")
    __rpow__ = _method("power", True)
    __and__ = _method("logical_and")
    __rand__ = _method("logical_and", True)
    __or__ = _method("logical_or")
    __ror__ = _method("logical_or", True)
    __lt__ = _method("less")
    __gt__ = _method("less", True)
    __le__ = _method("less_equal")
    __ge__ = _method("less_equal", True)
    __neg__ = _method("negative")
    __abs__ = _method("absolute")
    __invert__ = _method("logical_not")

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


def _operand(operation: str, value: Any) -> Node | Lookup | float:
    # A NumPy scalar on the left of a comparison arrives as an array.
    value = value[()] if isinstance(value, np.ndarray) else value
    if isinstance(value, int | float | np.number | np.bool_):
        return float(value)
    if not isinstance(value, Node | Lookup):
        raise UntraceableError(f"{operation} was given something other than a number")
    return value


def apply(operation: str, *given: Any) -> Any:
    operands = [each if type(each) in (Node, float) else _operand(operation, each) for each in given]
    if operation not in _PRIMITIVES:
        if operation not in _REWRITES:
            raise UntraceableError(f"{operation} cannot be traced")
        return _REWRITES[operation](*operands)
    if operation in _COMMUTATIVE:
        first, second = operands
        if type(first) is Node and (type(second) is not Node or second.index < first.index):
            operands = [second, first]
    key: list[Any] = [operation]
    graph = None
    has_constant = False
    for each in operands:
        if type(each) is Node:
            graph = each.graph
            key.append(each.key)
        else:
            has_constant = True
            key.append(each)
    if has_constant and (folded := _fold_constant(operation, operands)) is not None:
        return folded
    assert graph is not None
    if (node := graph.get(known_as := tuple(key))) is None:
        node = graph[known_as] = Node(graph, operation, tuple(operands))
    return node


def _is_nan(operand: Any) -> bool:
    return type(operand) is float and math.isnan(operand)


def _fold_leading_constant(operation: str, constant: float, others: Sequence[Any]) -> Any:
    """`apply` has put a commutative operation's constant first."""
    last = others[-1]
    match operation:
        case "where":
            return others[0] if constant else last
        case "logical_or":
            return True if constant else last
        case "logical_and":
            return last if constant else False
        case "multiply" | "divide" if constant == 0:
            return 0.0
        case "add" if constant == 0:
            return last
        case "multiply" if constant == 1:
            return last
        case "multiply" if last.operation == "multiply" and isinstance(last.operands[0], float):
            return (constant * last.operands[0]) * last.operands[1]
    return None


def _fold_constant(operation: str, operands: Sequence[Any]) -> Any:
    """A simpler result of an operation with a constant in it, or None if there is none."""
    first = operands[0]
    last = operands[-1]
    if operation != "where" and (_is_nan(first) or _is_nan(last)):
        return False if operation in BOOLEAN_OPERATIONS else math.nan
    if isinstance(last, float):
        if operation == "divide":
            return first * (1.0 / last)
        if operation == "subtract" and last == 0:
            return first
    if isinstance(first, float):
        return _fold_leading_constant(operation, first, operands[1:])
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


def _as_output(value: Any) -> Node | float:
    if isinstance(value, Node):
        return value
    return bool(value) if is_boolean(value) else float(value)


def trace(formula: Callable[..., Sequence[Real]], arity: int) -> Program:
    graph: dict[Any, Node] = {}
    for position in range(arity):
        graph[position] = Node(graph, "input", ())
    inputs = list(graph.values())
    outputs = [_as_output(each) for each in formula(*inputs)]
    needed = {each.index for each in outputs if isinstance(each, Node)}
    for node in reversed(graph.values()):
        if node.index in needed:
            needed.update(each.index for each in node.operands if isinstance(each, Node))
    return Program(
        inputs, [node for node in graph.values() if node.index in needed and node.operands], outputs
    )
