"""The closed solution for the species' own temperatures, against a numerical one."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_bvp

from alkali_backend._physics import wall_layers


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.integers(1, 4))
def test_the_walls_resistances_are_those_of_the_differential_equations(seed, count):
    random = np.random.default_rng(seed)
    X, (first, second) = random.dirichlet(np.full(count, 3)), random.uniform(0.1, 1, (2, count))
    conductivity, conductance = 10 ** random.uniform(-1, 1, (2, count))
    exchange = np.triu(10 ** random.uniform(-1, 2, (count, count)), 1)
    exchange += exchange.T
    own, knudsen = X * conductivity, 8 * conductivity / (15 * conductance)
    hot, cold = (
        (1 / a - 0.5) * (1 + 0.17 * a * (1 + 1.9 * a * 0.4**2) / (1 + 0.37 * knudsen)) / (X * conductance)
        for a in (first, second)
    )

    def walls(start, end):
        return np.hstack([1 - start[:count] - hot * start[count:], end[:count] - cold * end[count:]])

    def solved(densities):
        K = exchange * np.outer(densities, densities)

        def slopes(x, y):
            T, q = y[:count], y[count:]
            return np.vstack([-q / own[:, None], K @ T - K.sum(axis=1)[:, None] * T])

        return solve_bvp(slopes, walls, np.linspace(0, 1, 50), np.zeros((2 * count, 50)), tol=1e-7).y

    # The walls are at 1.4 and 0.6 of their mean temperature.
    y = solved(X / (0.6 + 0.8 * solved(X)[:count, [0, -1]].mean(axis=1)))
    flux, (left, right) = y[count:, 0].sum(), own @ y[:count, [0, -1]] / own.sum()
    gas = wall_layers.Gas(X[None], conductivity[None], conductance[None], exchange[None], np.array([0.4]))
    found = wall_layers.resistances(gas, first[None], second[None], np.ones(1))
    assert np.ravel(found) == pytest.approx([(1 - left) / flux, right / flux], 1e-5)
