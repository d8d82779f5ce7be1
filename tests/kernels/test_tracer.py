"""A traced formula gives what the formula gives as it stands, for floats and for arrays."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from alkali_backend._kernels.emit import BLOCK
from alkali_backend._kernels.kernel import Kernel, iterated, iterated_floats
from alkali_backend._kernels.piecewise import Piecewise, sample_points

# Each keeps its result finite and moderate, so that any of them may follow any other.
OPERATIONS = [
    lambda a, b: a + b,
    lambda a, b: a - b,
    lambda a, b: a * b,
    lambda a, b: a / (1 + b * b),
    lambda a, b: 2.0 * (3.0 * a) - 0.0 * b,
    lambda a, b: (1.0 * a + 0.0) / 4.0 - (b - 0.0),
    lambda a, b: np.exp(-np.abs(a)) + np.log(1 + b**2),
    lambda a, b: np.sqrt(np.abs(a)) * (1 + b * b) ** -2,
    lambda a, b: (1 + np.abs(a)) ** 0.7,
    lambda a, b: np.minimum(a, b) - np.maximum(a, 0.5),
    lambda a, b: np.clip(a, -1.0, 1.0),
    lambda a, b: np.where((a > 0.123) & True | (b <= -0.321) & np.logical_not(a >= 0.777), -a, b),
    lambda a, b: np.where((a < 0.123) | True, a, b),
    lambda a, b: np.where((a < 0.123) & False, a, np.where(True, b, a)),
]


@given(
    st.lists(
        st.tuples(st.sampled_from(OPERATIONS), st.integers(0, 99), st.integers(0, 99)), min_size=1, max_size=7
    )
)
def test_any_formula(steps):
    def formula(*inputs):
        values = list(inputs)
        for operation, first, second in steps:
            values.append(operation(values[first % len(values)], values[second % len(values)]))
        return values[-3:]

    inputs = np.random.default_rng(0).uniform(-2, 2, (2, BLOCK + 30))
    kernel = Kernel(formula, 2)
    expected = np.array(formula(*inputs))
    assert kernel.program is not None
    assert_allclose(kernel.array(*inputs), expected, rtol=1e-9, atol=1e-7)
    assert_allclose(kernel.scalar(*inputs[:, 0].tolist()), expected[:, 0], rtol=1e-9, atol=1e-7)


def test_repeats_and_dead_ends_are_removed():
    def formula(a, b):
        np.log(a)
        return [np.exp(a * b) + np.exp(b * a)]

    assert [step.operation for step in Kernel(formula, 2).program.steps] == ["multiply", "exp", "add"]


def test_a_formula_that_cannot_be_traced_is_called_as_it_stands():
    kernel = Kernel(lambda a: [np.interp(a, [0, 1], [0, 10])], 1)
    assert kernel.program is None
    assert kernel.scalar(0.5) == [5]


def test_floats_give_nan_where_math_would_raise():
    kernel = Kernel(lambda a: [np.log(a), a + 1], 1)
    with pytest.raises(ValueError):
        kernel.scalar(-1.0)
    assert kernel.floats(-1.0) == pytest.approx([math.nan, 0], nan_ok=True)


def test_a_table_meets_its_function_in_every_form():
    table = Piecewise(0.0, 3.0, np.sin(sample_points(0.0, 3.0, 12)))
    x = np.linspace(0, 3, 101)
    kernel = Kernel(lambda x: [table(x)], 1)
    assert_allclose(kernel.array(x)[0], np.sin(x), atol=1e-13)
    assert_allclose([kernel.scalar(each)[0] for each in x.tolist()], np.sin(x), atol=1e-13)
    assert_allclose(table.slope(x), np.cos(x), atol=1e-9)


def test_an_iteration_stops_each_element_by_itself_and_gives_nan_for_one_that_never_does():
    def herons_step(root, square):
        new = (root + square / root) / 2
        return [np.abs(new - root) > 1e-12, new]

    step = Kernel(herons_step, 2)
    squares = np.array([2.0, 1e6, -2.0])
    expected = [math.sqrt(2), 1e3, math.nan]
    assert_allclose(iterated(step, [np.ones(3)], [squares], 40), expected)
    assert_allclose([iterated_floats(step, [1.0], [each], 40) for each in squares.tolist()], expected)
