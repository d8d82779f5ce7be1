"""Against the printed figures of Dzis and Dyachynska 2022 (DD22)."""

import numpy as np
import pytest
from metals import heavy
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._sources import reference

pytestmark = pytest.mark.pins_numbers
# Relative and absolute tolerance.
TOLERANCES = {
    "viscosity": (0.002, 0),
    "conductivity": (0.005, 0),
    "conductivity_frozen": (0.005, 0),
    "conductivity_reaction": (0.01, 0.1e-4),
    "dimer_fraction": (0.005, 0.01e-2),
    "saturation_pressure": (0.005, 0),
}


@pytest.mark.parametrize("quantity", TOLERANCES)
@heavy
def test_every_cell_without_a_note(metal, quantity, extrapolating):
    checked = 0
    for line in ("monatomic", "isobar", "saturated"):
        T, p, printed = reference.table_cells(metal, quantity, line)
        if not T.size:
            continue
        if line == "monatomic":
            states = ab.transport(metal, T=T, dimer_fraction=0)
        else:
            states = ab.state(metal, T=T, **({"p": p} if line == "isobar" else {"Q": 1}))
        assert_allclose(states.get(quantity), printed, *TOLERANCES[quantity])
        checked += T.size
    assert checked == len(reference.rows("vapour_tables", metal, quantity=quantity, note="")) > 0


def test_the_228_measurements():
    count = 0
    for metal in ("Cs", "Rb"):
        T, p, measured, _ = reference.viscosity_measurements(metal)
        assert np.sqrt(np.mean((measured / ab.state(metal, T=T, p=p).viscosity - 1) ** 2)) <= 0.021
        count += T.size
    assert count == 228


@pytest.mark.parametrize(
    ("name", "expected", "tolerance"),
    [
        # The exact viscosity series is 0.6 % from the printed one.
        ("viscosity", {"Cs": [-1.762, 3.073, -5.256], "Rb": [-1.916, 3.594, -6.615]}, 0.0065),
        ("conductivity_translational", {"Cs": [-2.231, 3.852, -6.640], "Rb": [-2.374, 4.414, -8.195]}, 0.002),
    ],
)
@heavy
def test_table_25(metal, name, expected, tolerance):
    assert_allclose(ab.state(metal, T=1200, p=1e5).series(name), expected[metal], tolerance)


@heavy
def test_table_25_internal_part_and_diffusion_number(metal):
    series, cp, number = {
        "Cs": ([0.244, -0.281, 0.324], 4.11, 0.151),
        "Rb": ([0.202, -0.243, 0.292], 3.90, 0.145),
    }[metal]
    state = ab.state(metal, T=1200, p=1e5)
    # The table holds the dimer's cp constant, and the series is proportional to cp/R - 5/2.
    ours = state.series("conductivity_internal")
    assert_allclose(ours / ours[0] * state.diffusion_number * (cp - 2.5), series, atol=1e-3)
    assert state.diffusion_number == pytest.approx(number, abs=5e-4)


@heavy
def test_collision_cross_sections(metal):
    printed = {"Cs": [37.8, 33.3, 26.3], "Rb": [32.9, 29.1, 23.0]}[metal]
    states = ab.transport(metal, T=[700, 1000, 1800], dimer_fraction=0)
    assert_allclose(states.collision_cross_section * 1e20, printed, atol=0.05)


@pytest.mark.parametrize(("T", "band"), [(700, 0), (1600, 0), (1601, 1), (1750, 1), (1751, 2), (1900, 2)])
@heavy
def test_stated_uncertainties(metal, T, band):
    stated = {
        "Cs": {"viscosity": [(3, 5), (4.5, 7), (5, 10)], "conductivity": [(4, 6), (5, 8), (8, 10)]},
        "Rb": {"viscosity": [(3.5, 5), (5, 7), (6, 10)], "conductivity": [(4.5, 6), (5.5, 8), (7, 10)]},
    }[metal]
    saturated = ab.state(metal, T=T, Q=1)
    mixtures = ab.transport(metal, T=T, dimer_fraction=np.array([0, 0.5]) * saturated.dimer_fraction)
    for name, bands in stated.items():
        low, high = bands[band]
        assert 100 * saturated.uncertainty(name) == pytest.approx(high)
        assert_allclose(100 * mixtures.uncertainty(name), [low, (low + high) / 2])


@heavy
def test_electrons_share_by_saha(metal):
    expected = {"Cs": [0.76, 11.8, 47], "Rb": [0.20, 3.8, 16.6]}[metal]
    share = ab.state(metal, T=[1500, 1800, 2000], p=1e3).electron_conductivity_share
    assert_allclose(100 * share, expected, 0.025)


@heavy
def test_ions_effect_on_viscosity_is_of_the_printed_order(metal):
    printed = {"Cs": [0.06, 0.02], "Rb": [0.03, 0.009]}[metal]
    ratio = ab.state(metal, T=2000, p=[100, 1000]).ion_viscosity_loss / printed
    assert np.all((ratio > 0.5) & (ratio < 2))
