import dataclasses
import pickle
import re
import tracemalloc
import warnings
from itertools import permutations

import numpy as np
import pytest
import thermionic_converter
from hypothesis import given
from hypothesis import strategies as st
from metals import heavy
from numpy.testing import assert_allclose
from scipy.constants import R
from scipy.integrate import quad
from scipy.optimize import fsolve

import alkali_backend as ab
from alkali_backend._physics import wall_layers
from alkali_backend.gap import conduction


@pytest.fixture
def no_knudsen_layer(monkeypatch):
    """What is left of the method can then be solved by other means."""
    monkeypatch.setattr(wall_layers, "_LAYER", 0.0)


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
def test_kennards_temperature_jump(fluid, no_knudsen_layer):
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


def test_the_converter_example(folder, capsys):
    flows = thermionic_converter.main()
    top, bottom, both, xenon, helium = map(
        float, re.findall(r"(?:: |costs )([\d.]+)", capsys.readouterr().out)
    )
    assert 100 - both == pytest.approx((100 - top) * (100 - bottom) / 100, abs=0.02)
    assert 0.7 < bottom / 100 / (1 - 800 / 1080) < 0.8 and 0 < xenon < helium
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
    assert_allclose([none.flux, *none.temperature], [pure.flux, *pure.temperature], 1e-8)
    # It is a share of the flux, made of differences between fluxes.
    assert none.uncertainty == pytest.approx(pure.uncertainty, abs=1e-8)
    helium = quad(lambda T: ab.mixture({"He": 1}, T=T, p=1e5).conductivity, 300, 500)[0]
    gap = conduction("Cs", 500, 300, 0.1, p=0, gases={"He": 1e5})
    assert gap.flux == pytest.approx(helium / 0.1, 1e-4) and gap.uncertainty == pytest.approx(0.02, 0.01)


def test_a_trace_of_a_third_species_changes_nothing(extrapolating):
    own = {"Cs": (1, 0.1), "He": (0.1, 1)}
    two = conduction("Cs", 1800, 700, 2.5e-3, p=20, gases={"He": 10}, accommodation=own)
    gases = {"He": 10, "Xe": [0, *np.logspace(-300, -10, 59)]}
    three = conduction("Cs", 1800, 700, 2.5e-3, p=20, gases=gases, accommodation=own | {"Xe": (0.3, 1)})
    assert_allclose(three.flux, two.flux, 1e-8)


def test_an_array_of_coefficients_is_for_each_gap_and_two_are_in_doubt():
    def flux(T1, accommodation):
        return conduction("Cs", T1, 800, 0.25e-3, p=159, accommodation=accommodation).flux

    with pytest.warns(ab.AlkaliWarning, match="could be one for each gap"):
        assert_allclose(flux([1300, 1400], np.array([0.2, 0.9])), flux([1300, 1400], (0.2, 0.9)))
    assert_allclose(flux([1300, 1400, 1500], np.array([0.2, 0.9, 1]))[:2], [flux(1300, 0.2), flux(1400, 0.9)])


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
    method = 0.016 * min(share / 0.15, 1) / (1 + gap.knudsen / 30)
    assert gap.uncertainty == pytest.approx(np.hypot(causes.uncertainty, method), rel=0.02)


def test_a_wide_gap_is_as_uncertain_as_the_conductivity():
    error = ab.propagate(lambda fluid: ab.state(fluid, T=1005, p=1e4).conductivity, "Cs").uncertainty
    assert conduction("Cs", 1010, 1000, 10, p=1e4).uncertainty == pytest.approx(error, 0.01)


def test_a_wall_may_be_as_cold_as_the_reservoir():
    assert conduction("Cs", 1000, 750, 1e-3, reservoir_temperature=750).flux > 0


@pytest.mark.parametrize("p", [1e-3, 30, 500])
def test_a_gap_with_unlike_walls_against_the_four_streams(p, no_knudsen_layer, extrapolating):
    """Each wall sends back a share of the way to its own temperature, and the bulk carries the same flux."""
    walls, shares, width = np.array([1400, 800]), np.array([0.4, 0.7]), 1e-3
    per_step = p * np.sqrt(8 * R / (np.pi * ab.load_fluid("Cs").molar_mass))

    def balance(unknowns):
        arriving, step = unknowns[:2], unknowns[2]
        leaving = shares * walls + (1 - shares) * arriving
        hot, cold = (arriving + leaving) / 2
        bulk = quad(lambda T: ab.state("Cs", T=T, p=p).conductivity, cold, hot)[0]
        return [*(np.sqrt(leaving) - np.sqrt(arriving) - [step, -step]), bulk - per_step * step * width]

    expected = per_step * fsolve(balance, [1100, 1000, 1], xtol=1e-11)[2]
    assert conduction("Cs", *walls, width, p=p, accommodation=tuple(shares)).flux == pytest.approx(
        expected, 1e-6
    )


def test_a_thin_gap_is_as_uncertain_as_its_reservoirs_pressure():
    pressure = ab.propagate(lambda fluid: ab.state(fluid, T=350, Q=1).p, "Cs").uncertainty
    thin = conduction("Cs", 900, 800, 1e-6, reservoir_temperature=350, accommodation=(0.4, 0.7))
    assert thin.uncertainty == pytest.approx(pressure, 1e-3)


def test_a_column_of_two_coefficients_is_a_sweep():
    T1, column = [1300, 1400, 1500], np.array([[0.2], [0.9], [0.5]])
    two, three = (conduction("Cs", T1, 800, 0.25e-3, p=159, accommodation=column[:n]).flux for n in (2, 3))
    assert two.shape == (2, 3)
    assert_allclose(two, three[:2])


def test_a_gas_that_is_refused_costs_only_its_own_gap():
    with pytest.warns(ab.InvalidStateWarning, match="1 of 2"):
        gaps = conduction("Cs", [1300, 300], [800, 290], 0.25e-3, p=0, gases={"Xe": [1e3, 1.5e7]})
    assert np.isfinite(gaps.flux).tolist() == np.isfinite(gaps.uncertainty).tolist() == [True, False]


def test_the_knudsen_number_is_the_mixtures():
    """Its mean free path is η/(0.49 ρ v), with the mean speed v = √(8 p/(π ρ))."""
    mixed = ab.mixture({"Cs": 1, "He": 9}, T=1050, p=100)
    path = mixed.viscosity / (0.49 * np.sqrt(8 * 100 * mixed.rho / np.pi))
    assert conduction("Cs", 1300, 800, 1e-3, p=10, gases={"He": 90}).knudsen == pytest.approx(
        path / 1e-3, 0.01
    )


def test_the_uncertainty_counts_what_a_moved_flux_does_to_the_jumps(monkeypatch, extrapolating):
    """The walls are very unlike, so the gas's temperature, and with it λ, depends on the flux."""
    monkeypatch.setattr("alkali_backend.gap._solver._ERROR_WHEN_PURE", 0.0)

    def gap(fluid):
        return conduction(fluid, 2400, 600, 3e-3, p=20, accommodation=(0.1, 1), reaction=False)

    expected = ab.propagate(lambda fluid: gap(fluid).flux, "Cs").uncertainty
    assert gap("Cs").uncertainty == pytest.approx(expected, 0.01)


def test_a_thin_gap_allows_for_the_dimers_heat_that_the_walls_leave_out():
    vapour = ab.state("Na", T=800, p=500)
    gap = conduction("Na", 800.1, 800, 1e-9, p=500)
    share = vapour.conductivity_reaction / vapour.conductivity_monatomic
    assert share > 0.25 and gap.uncertainty == pytest.approx(share, 0.01)


def test_a_few_gaps_are_as_uncertain_as_each_of_many():
    T1 = np.linspace(1000, 1400, 1200)
    many, few = (conduction("Cs", T, 800, 1e-3, p=100).uncertainty for T in (T1, T1[::300]))
    assert_allclose(many[::300], few, 1e-9)


def test_the_order_of_the_gases_does_not_matter():
    accommodation = {"Cs": 1, "He": (0.1, 0.3), "Xe": 0.8, "N2": (0.9, 0.2)}
    fluxes = [
        conduction("Cs", 1300, 800, 1e-3, p=50, gases=dict(order), accommodation=accommodation).flux
        for order in permutations({"He": 30, "Xe": 60, "N2": 20}.items())
    ]
    assert_allclose(fluxes, fluxes[0], 1e-9)


@pytest.mark.parametrize("pair", [np.array([0.5, 1]), [0.5, 1]])
def test_two_bare_coefficients_are_the_walls_and_always_warn(pair):
    with pytest.warns(ab.AlkaliWarning, match="could be one for each gap"):
        found = conduction("Cs", 1300, 800, 1e-3, p=100, accommodation=pair).flux
    assert found == conduction("Cs", 1300, 800, 1e-3, p=100, accommodation=(0.5, 1)).flux


def test_many_profiles_need_little_memory_and_are_those_of_single_gaps():
    T = np.linspace(1000, 1300, 20_000)
    gaps = conduction("Cs", T, 800, 1e-3, p=100, gases={"Xe": 100, "He": T / 10})
    tracemalloc.start()
    profiles = gaps.temperature
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 60e6
    for i in (0, 980, 981, 982, 19_999):
        one = conduction("Cs", T[i], 800, 1e-3, p=100, gases={"Xe": 100, "He": T[i] / 10})
        assert profiles[i] == pytest.approx(one.temperature, rel=1e-8)


@pytest.mark.parametrize("order", [1, -1])
def test_each_wall_is_checked(order):
    with pytest.raises(ab.OutOfRangeError, match="condenses on the wall at 500 K"):
        conduction("Cs", *(1300, 500)[::order], 1e-3, p=1e3)
    with pytest.raises(ab.OutOfRangeError, match="T = 2600 is outside"):
        conduction("Cs", *(1300, 2600)[::order], 1e-3, p=1e3)
    with warnings.catch_warnings(action="error"):
        with pytest.raises(ab.ExtrapolationWarning, match="outside 700-2000 K"):
            conduction("Cs", *(1000, 600)[::order], 0.1, p=100)
        assert conduction("Cs", *(1000, 750)[::order], 0.1, p=100).conductance > 0


@pytest.mark.parametrize("order", [1, -1])
def test_the_uncertainty_allows_for_the_dimers_at_the_colder_wall(order):
    """In a thin gap the walls decide the flux, and they count no dimers."""
    p = 0.9 * ab.state("Cs", T=750, Q=1).p
    gap = conduction("Cs", *(760, 750)[::order], 1e-9, p=p)
    steep = conduction("Cs", *(1400, 750)[::order], 3e-6, p=p)
    thin = conduction("Cs", *(1400, 750)[::order], 1e-9, p=p)
    colder = ab.state("Cs", T=steep.temperature.min(), p=p)
    dimers = colder.conductivity_reaction / colder.conductivity_monatomic * steep.flux / thin.flux
    assert gap.uncertainty > 0.1
    assert dimers < steep.uncertainty < dimers + 0.04
