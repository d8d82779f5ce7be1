"""Writes traced formulas as C functions from one array of doubles to another."""

import math

from .._adapter_api import Kernel, Lookup, Piecewise, emit, is_boolean
from .._errors import AlkaliError

_C = emit.ARITHMETIC | {
    "absolute": "fabs({})",
    "log": "log({})",
    "minimum": "lesser({}, {})",
    "maximum": "greater({}, {})",
    "where": "({} ? {} : {})",
    "less": "({} < {})",
    "less_equal": "({} <= {})",
    "logical_and": "({} && {})",
    "logical_or": "({} || {})",
    "logical_not": "(!{})",
    "lookup": "{1}({0})",
}
# Outside the branches of && and ||, the processor can overlap these with the rest.
_EAGER = ("exp", "log", "less", "less_equal")


def number(value: float) -> str:
    if math.isfinite(value):
        return repr(float(value)) if value >= 0 else f"({float(value)!r})"
    if math.isnan(value):
        return "NAN"
    return "INFINITY" if value > 0 else "(-INFINITY)"


class Definitions:
    """Static functions, and the tables that they read, each written once."""

    def __init__(self) -> None:
        self._tables: dict[Lookup, str] = {}
        self._parts: list[str] = []
        self._names_by_body: dict[tuple[str, ...], str] = {}

    def _literal(self, value: float | Lookup) -> str:
        if not isinstance(value, Lookup):
            return number(value)
        if value not in self._tables:
            assert isinstance(value, Piecewise)
            name = self._tables[value] = f"table_{len(self._tables)}"
            rows = [", ".join(map(repr, row)) for row in value.coefficients.T.tolist()]
            self.add(
                f"static const double {name}_rows[][TERMS] = {{", *(f"    {{{row}}}," for row in rows), "};"
            )
            call = (
                f"piecewise({name}_rows, {len(rows) - 1}, (x - {number(value.low)}) * {number(value.scale)})"
            )
            self.add(f"static double {name}(double x) {{ return {call}; }}")
        return self._tables[value]

    def add(self, *lines: str) -> None:
        self._parts.append("\n".join(lines))

    def function(self, name: str, kernel: Kernel | None) -> str:
        """Defines it, and gives what a pointer to it is written as."""
        if kernel is None:
            return "0"
        program = kernel.program
        if program is None:
            raise AlkaliError(f"The formula {name} cannot be traced, and so cannot be written in C.")
        assignments, outputs = emit.expressions(program, _C, self._literal, _EAGER)
        read = {id(each) for step in program.steps for each in step.operands} | set(map(id, program.outputs))
        inputs = [(f"v{i}", f"in[{i}]") for i, node in enumerate(program.inputs) if id(node) in read]
        flags = {f"v{step.index}" for step in program.steps if is_boolean(step)}
        body = [
            f"const {'int' if v in flags else 'double'} {v} = {text};" for v, text in inputs + assignments
        ]
        body += [f"out[{i}] = {text};" for i, text in enumerate(outputs)]
        if not inputs:
            body.append("(void)in;")
        if tuple(body) not in self._names_by_body:
            self._names_by_body[tuple(body)] = name
            self.add(
                f"static void {name}(const double *in, double *out)", "{", *(f"    {e}" for e in body), "}"
            )
        return self._names_by_body[tuple(body)]

    def __str__(self) -> str:
        return "\n\n".join(self._parts)
