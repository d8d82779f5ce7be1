"""Writes a traced program as LLVM code that numba's functions can call.

Arrays go through in explicit vectors, so exp and log are spelled out: the C library's take one number.
"""

import math
import sys
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

from .trace import Node, Program, is_boolean

# Several registers wide: their chains of dependent operations then overlap.
VECTOR = 32
_MANTISSA_BITS = 52
_EXPONENT_BIAS = 1023
# Adding this leaves the nearest integer in the low bits.
_ROUNDING_SHIFT = 1.5 * 2.0**_MANTISSA_BITS
# ln 2 in two parts, the first short enough that its multiples are exact.
_LN2_HIGH = 0.6931471803691238
_LN2_LOW = 1.9082149292705877e-10


class _Operations:
    """The traced operations, by name, on an LLVM builder: on single numbers, or on vectors of `width`."""

    def __init__(self, builder: Any, width: int = 0) -> None:
        self.builder = builder
        self._width = width
        self.double = self.type_of(ir.DoubleType())
        self.bit, self._int32, self._int64 = (self.type_of(ir.IntType(bits)) for bits in (1, 32, 64))

    def type_of(self, element: Any) -> Any:
        return ir.VectorType(element, self._width) if self._width else element

    def _constant(self, kind: Any, value: float) -> Any:
        return ir.Constant(kind, [value] * self._width if self._width else value)

    def lift(self, *values: Any) -> list[Any]:
        return [self._constant(self.double, each) if isinstance(each, float) else each for each in values]

    def run(self, program: Program, inputs: list[Any]) -> list[Any]:
        values = dict(zip((node.index for node in program.inputs), inputs, strict=True))

        def value_of(each: Any) -> Any:
            if isinstance(each, Node):
                return values[each.index]
            return self._constant(self.bit if is_boolean(each) else self.double, each)

        for node in program.steps:
            values[node.index] = getattr(self, node.operation)(*map(value_of, node.operands))
        return [value_of(each) for each in program.outputs]

    def _intrinsic(self, name: str, a: Any) -> Any:
        suffix = f"v{self._width}f64" if self._width else "f64"
        signature = ir.FunctionType(self.double, [self.double])
        return self.builder.call(
            get_or_insert_function(self.builder.module, signature, f"llvm.{name}.{suffix}"), [a]
        )

    def add(self, a: Any, b: Any) -> Any:
        return self.builder.fadd(*self.lift(a, b), flags=["contract"])

    def subtract(self, a: Any, b: Any) -> Any:
        return self.builder.fsub(*self.lift(a, b), flags=["contract"])

    def multiply(self, a: Any, b: Any) -> Any:
        return self.builder.fmul(*self.lift(a, b), flags=["contract"])

    def divide(self, a: Any, b: Any) -> Any:
        return self.builder.fdiv(*self.lift(a, b))

    def less(self, a: Any, b: Any) -> Any:
        return self.builder.fcmp_ordered("<", *self.lift(a, b))

    def less_equal(self, a: Any, b: Any) -> Any:
        return self.builder.fcmp_ordered("<=", *self.lift(a, b))

    def where(self, condition: Any, a: Any, b: Any) -> Any:
        return self.builder.select(condition, *self.lift(a, b))

    def minimum(self, a: Any, b: Any) -> Any:
        return self.where(self.less(b, a), b, a)

    def maximum(self, a: Any, b: Any) -> Any:
        return self.where(self.less(a, b), b, a)

    def logical_and(self, a: Any, b: Any) -> Any:
        return self.builder.and_(a, b)

    def logical_or(self, a: Any, b: Any) -> Any:
        return self.builder.or_(a, b)

    def logical_not(self, a: Any) -> Any:
        return self.builder.xor(a, self._constant(self.bit, True))

    def sqrt(self, a: Any) -> Any:
        return self._intrinsic("sqrt", a)

    def absolute(self, a: Any) -> Any:
        return self._intrinsic("fabs", a)

    def _polynomial(self, terms: list[Any], x: Any) -> Any:
        # Estrin's scheme: a shorter chain of dependent operations than Horner's.
        while len(terms) > 1:
            pairs = zip(terms[0::2], terms[1::2], strict=False)
            odd_one = terms[-1:] if len(terms) % 2 else []
            terms = [self.add(a, self.multiply(b, x)) for a, b in pairs] + odd_one
            x = self.multiply(x, x)
        return terms[0]

    def exp(self, a: Any) -> Any:
        """2^k exp(r), with k the integer nearest a/ln 2."""
        builder = self.builder
        shifted = self.add(self.multiply(a, 1 / math.log(2)), _ROUNDING_SHIFT)
        k = self.subtract(shifted, _ROUNDING_SHIFT)
        r = self.subtract(self.subtract(a, self.multiply(k, _LN2_HIGH)), self.multiply(k, _LN2_LOW))
        exponent = builder.add(
            builder.bitcast(shifted, self._int64), self._constant(self._int64, _EXPONENT_BIAS)
        )
        scale = builder.bitcast(
            builder.shl(exponent, self._constant(self._int64, _MANTISSA_BITS)), self.double
        )
        value = self.multiply(self._polynomial([1 / math.factorial(n) for n in range(14)], r), scale)
        return self.where(self.less(a, -708.0), 0.0, self.where(self.less(709.0, a), math.inf, value))

    def log(self, a: Any) -> Any:
        """k ln 2 + 2 artanh((m - 1)/(m + 1)), with a = 2^k m; NaN unless a is positive and normal."""
        builder = self.builder
        shift = self._constant(self._int64, _MANTISSA_BITS)
        bits = builder.bitcast(a, self._int64)
        k = builder.ashr(
            builder.sub(bits, self._constant(self._int64, int(np.sqrt(0.5).view(np.int64)))), shift
        )
        m = builder.bitcast(builder.sub(bits, builder.shl(k, shift)), self.double)
        z = self.divide(self.subtract(m, 1.0), self.add(m, 1.0))
        series = self.multiply(z, self._polynomial([2 / (2 * n + 1) for n in range(11)], self.multiply(z, z)))
        value = self.add(
            self.multiply(builder.sitofp(builder.trunc(k, self._int32), self.double), math.log(2)), series
        )
        is_normal = self.logical_and(self.less_equal(sys.float_info.min, a), self.less(a, math.inf))
        return self.where(is_normal, value, math.nan)


def inline(program: Program) -> Any:
    arguments = numba.types.UniTuple(numba.float64, len(program.inputs))
    results = numba.types.Tuple([numba.boolean if is_boolean(e) else numba.float64 for e in program.outputs])

    def generate(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        inputs = [builder.extract_value(given[0], i) for i in range(len(program.inputs))]
        return context.make_tuple(builder, results, _Operations(builder).run(program, inputs))

    return intrinsic(lambda typing_context, inputs: (results(arguments), generate))


def for_arrays(program: Program) -> Callable[..., None]:
    """A function of (*inputs, *outputs), contiguous and of one length, that fills the outputs."""
    kinds = [numba.types.Array(numba.float64, 1, "C", readonly=True)] * len(program.inputs)
    kinds += [(numba.boolean if is_boolean(each) else numba.float64)[::1] for each in program.outputs]
    arrays_type = numba.types.Tuple(kinds)

    def generate(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        operations = _Operations(builder, VECTOR)
        pointers = []
        for i, kind in enumerate(kinds):
            data = context.make_array(kind)(context, builder, builder.extract_value(given[0], i)).data
            vector = operations.type_of(context.get_data_type(kind.dtype))
            pointers.append((builder.bitcast(builder.gep(data, [given[1]]), vector.as_pointer()), vector))
        inputs = [builder.load(pointer, align=1) for pointer, _ in pointers[: len(program.inputs)]]
        for value, (pointer, vector) in zip(
            operations.run(program, inputs), pointers[len(inputs) :], strict=True
        ):
            builder.store(
                builder.zext(value, vector) if value.type == operations.bit else value, pointer, align=1
            )
        return context.get_dummy_value()

    fill = intrinsic(lambda typing_context, arrays, start: (numba.void(arrays_type, numba.intp), generate))

    def loop(arrays: Any) -> None:
        size = len(arrays[0])
        for start in range(0, size, VECTOR):
            # The last vector overlaps the one before it.
            fill(arrays, min(start, size - VECTOR))

    compiled = numba.njit((arrays_type,), nogil=True)(loop)

    def run(*arrays: Any) -> None:
        if len({len(each) for each in arrays}) != 1 or len(arrays[0]) < VECTOR:
            raise ValueError("compiled code does not check its bounds")
        compiled(arrays)

    return run
