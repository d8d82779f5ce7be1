"""Writes a traced program as Python for floats and for arrays.

The source holds only operation names and float literals, never text from a file.
"""

import math
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from types import CodeType
from typing import Any

import numpy as np

from .._types import Array
from .trace import Lookup, Node, Program, is_boolean

# The working set of one block has to stay in the level-2 cache.
BLOCK = 8192
_CACHE_LINE = 64
# Parsers limit nesting.
_DEEPEST_NESTING = 24

ARITHMETIC = {
    "add": "({} + {})",
    "subtract": "({} - {})",
    "multiply": "({} * {})",
    "divide": "({} / {})",
    "exp": "exp({})",
    "sqrt": "sqrt({})",
    "absolute": "abs({})",
}
_PYTHON = ARITHMETIC | {
    "log": "log({})",
    "minimum": "({1} if {1} < {0} else {0})",
    "maximum": "({1} if {1} > {0} else {0})",
    "where": "({1} if {0} else {2})",
    "less": "({} < {})",
    "less_equal": "({} <= {})",
    "logical_and": "({} and {})",
    "logical_or": "({} or {})",
    "logical_not": "(not {})",
    "lookup": "{0}",
}


def _literal(value: float | Lookup) -> str:
    return f"table{id(value)}" if isinstance(value, Lookup) else f"({value!r})"


def expressions(
    program: Program,
    syntax: Mapping[str, str],
    literal: Callable[[float | Lookup], str] = _literal,
    always_named: Collection[str] = (),
) -> tuple[list[tuple[str, str]], list[str]]:
    """The assignments and the outputs of a program in a syntax. Input i is named v<i>."""
    uses = Counter(each.index for each in program.outputs if isinstance(each, Node))
    for node in program.steps:
        repeats = 2 if node.operation in ("minimum", "maximum") else 1
        uses.update([each.index for each in node.operands if isinstance(each, Node)] * repeats)
    written = {node.index: (f"v{node.index}", 0) for node in program.inputs}

    def write(value: Node | float | Lookup) -> tuple[str, int]:
        return written[value.index] if isinstance(value, Node) else (literal(value), 0)

    assignments = []
    for node in program.steps:
        texts, depths = zip(*map(write, node.operands), strict=True)
        written[node.index] = syntax[node.operation].format(*texts), max(depths) + 1
        if uses[node.index] > 1 or node.operation in always_named or max(depths) >= _DEEPEST_NESTING:
            assignments.append((f"v{node.index}", written[node.index][0]))
            written[node.index] = f"v{node.index}", 0
    return assignments, [write(each)[0] for each in program.outputs]


@lru_cache(maxsize=512)
def _compiled(source: str) -> CodeType:
    """Fluids that differ only in their constants often have the same source."""
    return compile(source, "<alkali_backend kernel>", "exec")


def _define(parameters: list[str], body: list[str], namespace: dict[str, Any]) -> Callable[..., Any]:
    source = "\n    ".join([f"def kernel({', '.join(parameters)}):", *body])
    exec(_compiled(source), namespace)
    function: Callable[..., Any] = namespace["kernel"]
    return function


def _look_up(target: str, x: str, table: Lookup, located: dict[tuple[str, float, float], str]) -> list[str]:
    """Statements that evaluate a table. Tables on one grid share the search for the interval."""
    scale, rows = table.for_floats
    key = (x, table.low, scale)
    last = len(rows) - 1
    lines = []
    if key not in located:
        located[key] = target
        lines += [
            f"t{target} = ({x} - {table.low!r}) * {scale!r}",
            f"i{target} = 0 if t{target} < 0.0 else {last} if t{target} > {last}.0 else floor(t{target})",
            f"t{target} -= i{target} + 0.5",
        ]
    terms = [f"c{power}" for power in range(len(rows[0]))]
    horner = f" + t{located[key]} * (".join(terms) + ")" * (len(terms) - 1)
    return [*lines, f"{', '.join(terms)} = {_literal(table)}[i{located[key]}]", f"{target} = {horner}"]


def for_floats(program: Program) -> Callable[..., Any]:
    assignments, outputs = expressions(program, _PYTHON, always_named=("lookup",))
    tables = {f"v{node.index}": node.operands[1] for node in program.steps if node.operation == "lookup"}
    located: dict[tuple[str, float, float], str] = {}
    body = []
    for name, text in assignments:
        body += _look_up(name, text, tables[name], located) if name in tables else [f"{name} = {text}"]
    namespace = {name: getattr(math, name) for name in ("exp", "log", "sqrt", "floor", "inf", "nan")}
    namespace |= {_literal(table): table.for_floats[1] for table in program.lookups}
    parameters = [f"v{node.index}" for node in program.inputs]
    return _define(parameters, [*body, f"return ({', '.join(outputs)},)"], namespace)


def _where_into(condition: Array, chosen: Array, otherwise: Array, out: Array) -> None:
    out[...] = np.where(condition, chosen, otherwise)


def _lookup_into(x: Array, table: Lookup, out: Array) -> None:
    out[...] = table.for_arrays(x)


def _aligned(rows: int, columns: int, dtype: type) -> Array:
    row_bytes = -(-columns * np.dtype(dtype).itemsize // _CACHE_LINE) * _CACHE_LINE
    raw = np.empty(rows * row_bytes + _CACHE_LINE, np.uint8)
    start = -raw.ctypes.data % _CACHE_LINE
    return (
        raw[start : start + rows * row_bytes].view(dtype).reshape(rows, row_bytes // np.dtype(dtype).itemsize)
    )


def _block_function(program: Program) -> tuple[Callable[..., None], int, int]:
    """A function of (inputs, outputs, float buffers, bool buffers) that allocates nothing."""
    last_use = {e.index: node.index for node in program.steps for e in node.operands if isinstance(e, Node)}
    kept = {each.index for each in (*program.inputs, *program.outputs) if isinstance(each, Node)}
    names = {node.index: f"v{node.index}" for node in program.inputs}
    namespace: dict[str, Any] = {node.operation: getattr(np, node.operation, None) for node in program.steps}
    namespace |= {"where": _where_into, "lookup": _lookup_into}
    buffers: dict[bool, list[str]] = {False: [], True: []}
    free: dict[bool, list[str]] = {False: [], True: []}

    def name_of(value: Node | float | Lookup) -> str:
        if isinstance(value, Node):
            return names[value.index]
        name = f"c{len(namespace)}"
        namespace[name] = value if isinstance(value, Lookup) else np.array(value)
        return name

    outputs = [f"o{position}" for position in range(len(program.outputs))]
    output_of = {
        each.index: out for each, out in zip(program.outputs, outputs, strict=True) if isinstance(each, Node)
    }
    body = []
    for node in program.steps:
        arguments = ", ".join(map(name_of, node.operands))
        for index, operand in {each.index: each for each in node.operands if isinstance(each, Node)}.items():
            if last_use[index] == node.index and index not in kept:
                free[is_boolean(operand)].append(names[index])
        kind = is_boolean(node)
        if not (free[kind] or node.index in output_of):
            prefix = "b" if kind else "f"
            buffers[kind].append(f"{prefix}{len(buffers[kind])}")
            free[kind].append(buffers[kind][-1])
        names[node.index] = output_of.get(node.index) or free[kind].pop()
        keyword = "out=" if node.operation in ("minimum", "maximum") else ""
        body.append(f"{node.operation}({arguments}, {keyword}{names[node.index]})")
    copies = zip(outputs, map(name_of, program.outputs), strict=True)
    body += [f"{out}[...] = {name}" for out, name in copies if name != out]
    parameters = [f"v{node.index}" for node in program.inputs] + outputs + buffers[False] + buffers[True]
    return _define(parameters, body, namespace), len(buffers[False]), len(buffers[True])


def for_arrays(program: Program) -> Callable[..., None]:
    """A function of (*inputs, *outputs), all of one length, that fills the outputs."""
    block_function, floats, booleans = _block_function(program)

    def run(*arrays: Array) -> None:
        size = len(arrays[0])
        width = min(size, BLOCK)
        buffers = [*_aligned(floats, width, float)[:, :width], *_aligned(booleans, width, bool)[:, :width]]
        with np.errstate(all="ignore"):
            for start in range(0, size, BLOCK):
                if size - start < width:
                    buffers = [buffer[: size - start] for buffer in buffers]
                block_function(*(array[start : start + BLOCK] for array in arrays), *buffers)

    return run
