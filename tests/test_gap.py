import numpy as np
import pytest
import thermionic_converter
from hypothesis import given
from hypothesis import strategies as st
from metals import heavy
from scipy.constants import R
from scipy.integrate import quad

import alkali_backend as ab
from alkali_backend.gap import conduction


@pytest.mark.parametrize("name", ["conductivity", "conductivity_frozen"])
@heavy
def test_continuum_limit_and_profile(metal, name):
    def integral(T):
        return quad(lambda T: ab.state(metal, T=T, p=1e5).get(name), T, 1400)[0]

    gap = conduction(metal, 1400, 1000, 0.01, p=1e5, reaction=name == "conductivity")
    assert gap.flux == pytest.approx(integral(1000) / 0.01, rel=0.01)
    assert integral(gap.temperature[20]) == pytest.approx(gap.flux * gap.position[20], rel=0.001)


@heavy
def test_free_molecular_limit_with_full_accommodation(fluid):
    """Two half-Maxwellians, at any difference of temperature."""
    exact = 1e-3 * np.sqrt(8 * R / (np.pi * fluid.molar_mass)) * (np.sqrt(1100) - np.sqrt(700))
    gap = conduction(fluid, 1100, 700, 1e-4, p=1e-3)
    assert gap.flux == pytest.approx(exact, rel=0.01)
    assert gap.knudsen > 1e4


@heavy
def test_knudsens_formula_with_partial_accommodation(fluid):
    overall = 1 / (1 / 0.3 + 1 / 0.8 - 1)
    knudsen = overall * 1e-3 * np.sqrt(2 * R / (np.pi * fluid.molar_mass * 1000)) * 10
    assert conduction(fluid, 1005, 995, 1e-4, p=1e-3, accommodation=(0.3, 0.8)).flux == pytest.approx(
        knudsen, rel=0.01
    )


@heavy
def test_kennards_temperature_jump(fluid):
    p, a, width = 100, 0.6, 2e-3
    conductivity = ab.state(fluid, T=1200, p=p).conductivity
    jump = (2 - a) / a * conductivity * np.sqrt(2 * np.pi * fluid.molar_mass * 1200 / R) / (4 * p)
    assert jump > 0.05 * width
    expected = conductivity * 10 / (width + 2 * jump)
    assert conduction(fluid, 1205, 1195, width, p=p, accommodation=a).flux == pytest.approx(
        expected, rel=0.002
    )


@given(T1=st.floats(800, 1900), T2=st.floats(800, 1900), log_p=st.floats(-2, 4), a=st.floats(0.05, 1))
def test_symmetry_and_bounds(extrapolating, T1, T2, log_p, a):
    gap = conduction("Cs", T1, T2, 3e-4, p=10**log_p, accommodation=(a, 1))
    mirrored = conduction("Cs", T2, T1, 3e-4, p=10**log_p, accommodation=(1, a))
    assert gap.flux == pytest.approx(-mirrored.flux, rel=1e-6, abs=1e-6)
    assert gap.flux * (T1 - T2) >= 0
    assert np.all((gap.temperature > min(T1, T2) - 1e-6) & (gap.temperature < max(T1, T2) + 1e-6))


def test_a_reservoir_sets_the_pressure():
    assert (
        conduction("Cs", 1200, 800, 1e-3, reservoir_temperature=550).pressure == ab.state("Cs", T=550, Q=1).p
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"p": 1e5}, "condenses on the wall at 800 K"),
        ({"p": None}, "either"),
        ({"reservoir_temperature": 550}, "either"),
        ({"width": 0}, "width"),
        ({"accommodation": 1.2}, "accommodation"),
        ({"T1": 2600}, "2500"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(ab.AlkaliError, match=message):
        conduction("Cs", **{"T1": 1200, "T2": 800, "width": 1e-3, "p": 100} | change)


def test_the_converter_example(folder):
    flows = thermionic_converter.main()
    assert np.all(np.diff(flows["conduction"]) > 0)
    assert np.all(np.array(flows["electric output"]) < flows["emission"])
    assert (folder / "thermionic_converter.png").stat().st_size


def test_arrays_broadcast_and_a_bad_gap_costs_only_itself():
    T1, reservoir = np.array([[1200], [1300]]), [500, 550, 900]
    with pytest.warns(ab.InvalidStateWarning, match="2 of 6 .* condenses"):
        gaps = conduction(
            "Cs", T1, 800, 1e-3, reservoir_temperature=reservoir, accommodation=([0.5, 0.6, 1], 1)
        )
    one = conduction("Cs", 1300, 800, 1e-3, reservoir_temperature=550, accommodation=(0.6, 1))
    assert gaps.temperature.shape == (2, 3, 51) and np.isnan(gaps.flux).tolist() == [[False, False, True]] * 2
    for name, value in vars(one).items():
        assert np.array_equal(getattr(gaps, name)[1, 1], value)
