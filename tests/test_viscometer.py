import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from metals import heavy
from scipy.constants import R

import alkali_backend as ab
from alkali_backend._sources import reference
from alkali_backend.viscometer import Cell, plan, reduce

READINGS = {"T": 1200, "outlet_pressure": 5e4, "pressure_drop": 400, "mass_flow": 3e-6}


@heavy
def test_the_exact_solution_for_flow_in_an_annulus(fluid):
    outer, inner, length, T, outlet, drop, viscosity = 2.5e-3, 2.34e-3, 0.5, 1500, 4e5, 2e3, 3e-5
    p = outlet + drop / 2
    density = p * fluid.molar_mass * (1 + ab.state(fluid, T=T, p=p).dimer_fraction) / (R * T)
    section = outer**4 - inner**4 - (outer**2 - inner**2) ** 2 / np.log(outer / inner)
    flow = density * np.pi * drop * section / (8 * viscosity * length)
    run = reduce(
        fluid,
        Cell(2 * outer, 2 * inner, length),
        T=T,
        outlet_pressure=outlet,
        pressure_drop=drop,
        mass_flow=flow,
    )
    # The exact solution has no slip and no inertia, and a gap this narrow is plane within 1e-4.
    uncorrected = run.viscosity / (1 + run.slip_correction) / (1 + run.kinetic_energy_correction)
    assert uncorrected == pytest.approx(viscosity, rel=1e-4)


def test_the_published_equation_holds_with_every_correction():
    T, p2, drop, flow = READINGS.values()
    run, gap = reduce("Cs", 1, **READINGS), 0.16e-3
    mean = ab.state("Cs", T=T, p=p2 + drop / 2)
    mu = 0.1329054 * (1 + mean.dimer_fraction)
    rho = mean.p * mu / (R * T)
    v = flow / (rho * np.pi / 4 * (5e-3**2 - 4.68e-3**2))
    slip = 1 + 6 * mean.viscosity_monatomic / (0.49 * rho * np.sqrt(8 * R * T / (np.pi * mu))) / gap
    f = 1e-12 * (1.214 + 3e-4 * 2 * rho * v * gap / run.viscosity)
    corrected = drop - (0.77 * rho * v**2 - drop**2 / (2 * p2))
    expected = (
        np.pi * mu * (2 * p2 + drop) * corrected * f * (1.040 + 7.62e-5 * T) * slip / (24 * R * T * flow)
    )
    assert run.viscosity == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("cell", [1, 2])
@heavy
def test_slip_at_the_measured_states_has_its_published_size(metal, cell):
    T, p, *_ = reference.viscosity_measurements(metal)
    slip = plan(metal, cell, T=T, outlet_pressure=p - 100, pressure_drop=200).slip_correction
    assert 0.002 < slip.min() < 0.005 and 0.01 < slip.max() < 0.041


@given(T=st.floats(1100, 1700), outlet=st.floats(2e4, 1.3e5), drop=st.floats(10, 1000))
def test_plan_is_the_inverse(T, outlet, drop):
    where = {"T": T, "outlet_pressure": outlet}
    flow = plan("Rb", 2, **where, pressure_drop=drop).mass_flow
    run = reduce("Rb", 2, **where, pressure_drop=drop, mass_flow=flow)
    assert run.viscosity == pytest.approx(ab.state("Rb", T=T, p=run.p).viscosity, rel=1e-9)
    assert plan("Rb", 2, **where, mass_flow=flow).pressure_drop == pytest.approx(drop, rel=1e-9)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"T": 800}, "condense"), ({"mass_flow": 3e-3}, "check the units"), ({"pressure_drop": 0}, "above 0")],
)
def test_refusals(change, message):
    with pytest.raises(ab.AlkaliError, match=message):
        reduce("Cs", 1, **READINGS | change)
