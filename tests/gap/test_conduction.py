import dataclasses
import pickle

import numpy as np
import pytest
import thermionic_converter
from hypothesis import given
from hypothesis import strategies as st
from metals import heavy
from numpy.testing import assert_allclose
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
        ({"p": None, "reservoir_temperature": 2400}, "saturation curve"),
        ({"p": 0}, "above 0"),
        ({"gases": {"Xe": -1}}, "negative"),
        ({"gases": {"Air": 1}}, "reacts with the metal"),
        ({"gases": {"Xe": 1, "Xenon": 1}}, "twice"),
        ({"gases": {"Xe": 1}, "accommodation": {"Cs": 1}}, "each of Cs, Xe"),
        ({"accommodation": (1, 1, 1)}, "each wall"),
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
    for name, value in dataclasses.asdict(one).items():
        assert_allclose(getattr(gaps, name)[1, 1], value, 1e-12)
    assert np.array_equal(pickle.loads(pickle.dumps(one)).temperature, one.temperature)


def test_many_gaps_at_once_are_those_of_one_at_a_time(metal, extrapolating):
    random = np.random.default_rng(27)
    T1, T2, a = random.uniform(700, 2000, 200), random.uniform(700, 2000, 200), random.uniform(0.05, 1, 200)
    p = ab.state(metal, T=np.minimum(np.minimum(T1, T2), 1500), Q=1).p * 10 ** random.uniform(-5, 0, 200)
    gaps = conduction(metal, T1, T2, 1e-3, p=p, accommodation=a)
    for i in range(0, 200, 20):
        one = conduction(metal, T1[i], T2[i], 1e-3, p=p[i], accommodation=a[i])
        assert gaps.flux[i] == pytest.approx(one.flux, 1e-9)
        ends = one.temperature[[-1, 0]]
        bulk = quad(lambda T, p=p[i]: ab.state(metal, T=T, p=p).conductivity, *ends, epsrel=1e-10)[0]
        assert one.flux * 1e-3 == pytest.approx(bulk, 1e-6)
    assert_allclose(gaps.conductance * (T1 - T2), gaps.flux)


@pytest.mark.parametrize("gases", [None, {"He": 50.0}])
def test_the_conductance_stays_right_between_equal_walls(gases):
    equal, near = (conduction("Cs", 1000 + d, 1000 - d, 3e-4, p=100, gases=gases) for d in (0, 0.5))
    assert equal.flux == 0 and equal.conductance == pytest.approx(near.flux, 1e-6)
    assert np.all(equal.temperature == 1000) and equal.uncertainty == pytest.approx(near.uncertainty, 0.01)


@pytest.mark.parametrize("gas", ["He", "Ne", "Ar", "Kr", "Xe", "N2"])
def test_a_wide_gap_with_a_gas_is_the_mixtures_integral(gas):
    integral = quad(lambda T: ab.mixture({"Cs": 1, gas: 3}, T=T, p=2e4).conductivity, 900, 1400)[0]
    assert conduction("Cs", 1400, 900, 0.1, p=5e3, gases={gas: 1.5e4}).flux == pytest.approx(
        integral / 0.1, 0.005
    )


def test_a_thin_gap_is_the_sum_of_each_species_flux():
    """Knudsen's formula, with nitrogen's cv = 2.93 R at 1000 K."""
    species = {"Cs": (0.1329, 1.5, 1, 0.2), "He": (0.004003, 1.5, 0.1, 0.4), "N2": (0.028013, 2.93, 0.7, 0.7)}
    expected = sum(
        1e-3 * (cv + 0.5) * np.sqrt(R / (2 * np.pi * M * 1000)) * 10 / (1 / a1 + 1 / a2 - 1)
        for M, cv, a1, a2 in species.values()
    )
    own = {name: each[2:] for name, each in species.items()}
    gap = conduction("Cs", 1005, 995, 1e-4, p=1e-3, gases={"Helium": 1e-3, "N2": 1e-3}, accommodation=own)
    assert gap.flux == pytest.approx(expected, rel=0.005)


def test_no_gas_is_the_pure_metal_and_no_metal_the_pure_gas():
    pure, none = (conduction("Cs", 1300, 800, 3e-4, p=150, gases=each) for each in (None, {"Xe": 0.0}))
    assert_allclose(
        [none.flux, none.uncertainty, *none.temperature],
        [pure.flux, pure.uncertainty, *pure.temperature],
        1e-8,
    )
    helium = quad(lambda T: ab.mixture({"He": 1}, T=T, p=1e5).conductivity, 300, 500)[0]
    gap = conduction("Cs", 500, 300, 0.1, p=0, gases={"He": 1e5})
    assert gap.flux == pytest.approx(helium / 0.1, 1e-4) and gap.uncertainty == pytest.approx(0.02, 0.01)


def test_an_array_of_coefficients_is_for_each_gap_and_two_are_in_doubt():
    def flux(T1, accommodation):
        return conduction("Cs", T1, 800, 0.25e-3, p=159, accommodation=accommodation).flux

    with pytest.warns(ab.AlkaliWarning, match="could be one for each gap"):
        assert_allclose(flux([1300, 1400], np.array([0.2, 0.9])), flux([1300, 1400], (0.2, 0.9)))
    assert_allclose(flux([1300, 1400, 1500], np.array([0.2, 0.9, 1]))[:2], [flux(1300, 0.2), flux(1400, 0.9)])
    assert flux(1300, [0.2, 0.9]) == flux(1300, (0.2, 0.9))


@pytest.mark.parametrize(
    "arguments",
    [
        {"width": 1.0, "p": 5e3},
        {"width": 3e-4, "reservoir_temperature": 550},
        {"width": 1e-6, "reservoir_temperature": 400},
    ],
)
def test_the_uncertainty_is_that_of_the_causes_and_of_the_method(arguments):
    gap, thin = (conduction("Cs", 1300, 800, **arguments | each) for each in ({}, {"width": 1e-15}))
    share, causes = (
        gap.flux / thin.flux,
        ab.propagate(lambda f: conduction(f, 1300, 800, **arguments).flux, "Cs"),
    )
    method = np.hypot(0.4 * share * (1 - share), 0.01 * share)
    assert gap.uncertainty == pytest.approx(np.hypot(causes.uncertainty, method), rel=0.02)
