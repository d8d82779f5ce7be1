"""A mixture's inputs, thermodynamics, dew point and errors."""

import pickle
import warnings

import cantera as ct
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from paths import DATA

import alkali_backend as ab
from alkali_backend.cantera import mechanism_path

RELEASES = DATA / "releases"


def seeded(metal, count=400):
    """From the dew point to the hottest vapour, and from a trace of metal to nearly all."""
    random = np.random.default_rng(17)
    share = np.where(random.random(count) < 0.5, random.random(count), 10 ** random.uniform(-9, 0, count))
    amounts = {
        metal: share,
        "He": (1 - share) * random.random(count),
        "N2": (1 - share) * random.random(count),
    }
    top = min(ab.state(metal, T=1690, Q=1).p, 4e6)
    p = top * 10 ** (-4 * random.random(count) ** 2)
    with warnings.catch_warnings(action="ignore", category=ab.InvalidStateWarning):
        dew = np.fmax(ab.mixture(amounts, T=2400, p=p).dew_point, 250)
    return amounts, dew + 0.1 + (2490 - dew) * random.random(count) ** 3, p


@pytest.mark.usefixtures("extrapolating")
def test_thermodynamic_identities(metal):
    amounts, T, p = seeded(metal)
    T[0], amounts[metal][0] = 1000, 1e-6  # where nitrogen's two ranges meet
    at, colder, warmer = (ab.mixture(amounts, T=T + step, p=p) for step in (0, -0.01, 0.01))
    lower, higher = (ab.mixture(amounts, T=T, p=p * (1 + step)) for step in (-1e-5, 1e-5))
    assert_allclose((warmer.h - colder.h) / 0.02, at.cp, 1e-6)
    assert_allclose((warmer.s - colder.s) / 0.02 * T, at.cp, 1e-6)
    assert_allclose((higher.gibbs_energy - lower.gibbs_energy) / (2e-5 * p), 1 / at.rho, 1e-6)
    assert_allclose(np.log(colder.rho / warmer.rho) / 0.02, at.expansion_coefficient, 1e-6)
    assert_allclose(np.log(higher.rho / lower.rho) / (2e-5 * p), at.isothermal_compressibility, 1e-6)
    assert_allclose(at.u, at.h - p / at.rho, 1e-12, 1e-6)
    assert_allclose(at.cp - at.cv, T * at.expansion_coefficient**2 / at.rho / at.isothermal_compressibility)
    lower, higher = (ab.mixture(amounts, s=at.s, p=p * (1 + step)) for step in (-1e-5, 1e-5))
    assert_allclose(2e-5 * p / (higher.rho - lower.rho), at.speed_of_sound**2, 1e-6)
    assert_allclose(sum(at.mole_fractions.values()), 1, 1e-14)
    assert np.all(at.speed_of_sound_frozen >= at.speed_of_sound * (1 - 1e-12))


@pytest.mark.usefixtures("extrapolating")
def test_the_metal_is_the_pure_vapour_at_its_partial_pressure(metal):
    amounts, T, p = seeded(metal)
    at = ab.mixture(amounts, T=T, p=p)
    alone = ab.state(metal, T=T, p=at.partial_pressure)
    assert_allclose(at.number_density, alone.number_density, 1e-11)
    assert_allclose(at.dimer_fraction, alone.dimer_fraction, 1e-11)


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize("name", ["h", "s"])
def test_states_return_through_h_and_s(metal, name):
    amounts, T, p = seeded(metal, 3000)
    at = ab.mixture(amounts, T=T, p=p)
    assert_allclose(ab.mixture(amounts, p=p, **{name: at.get(name)}).T, T, 1e-11)
    one = {key: float(value[0]) for key, value in amounts.items()}
    assert pytest.approx(T[0], 1e-11) == ab.mixture(one, p=p[0], **{name: at.get(name)[0]}).T
    for end in (250, 2500):
        thin = {metal: 0, "Ar": 1}
        assert (
            pytest.approx(end)
            == ab.mixture(thin, p=1e3, **{name: ab.mixture(thin, T=end, p=1e3).get(name)}).T
        )


def test_a_thin_mixture_is_canteras_ideal_gas(metal):
    ours = ab.mixture({metal: 0.3, "He": 0.2, "Ar": 0.1, "N2": 0.4}, T=1300, p=100)
    gas = ct.Solution(mechanism_path(metal), "buffered")
    gas.TPX = 1300, 100, {metal: 0.3, "He": 0.2, "Ar": 0.1, "N2": 0.4}
    gas.equilibrate("TP")
    assert ours.mole_fractions == pytest.approx(gas.mole_fraction_dict(), rel=1e-5)
    assert_allclose(
        [ours.rho, ours.h, ours.s, ours.u, ours.cp_frozen, ours.speed_of_sound_frozen],
        [gas.density, gas.h, gas.s, gas.u, gas.cp, gas.sound_speed],
        2e-4,
    )


@pytest.mark.usefixtures("extrapolating")
def test_the_dew_point_is_where_it_condenses(fluid):
    T = np.linspace(250, 1690, 200)
    p = np.maximum(ab.state(fluid, T=T, Q=1).p * np.resize([1.01, 2, 1.2], T.size), 1e3)
    pool = ab.mixture({fluid: "saturated", "He": 1}, T=T, p=p)
    assert_allclose(pool.partial_pressure, ab.state(fluid, T=T, Q=1).p, 1e-12)
    assert_allclose(pool.number_density, ab.state(fluid, T=T, Q=1).number_density, 1e-11)
    assert_allclose(
        pool.uncertainty("number_density"), ab.state(fluid, T=T, Q=1).uncertainty("number_density"), 0.3
    )
    amounts = {fluid: pool.metal_fraction, "He": 1 - pool.metal_fraction}
    assert_allclose(ab.mixture(amounts, T=2000, p=p).dew_point, T, 1e-10)
    assert_allclose(ab.mixture(amounts, T=T, p=p).viscosity, pool.viscosity, 1e-10)
    with pytest.warns(ab.InvalidStateWarning, match="199 of 199 .* dew point is 257.2 K"):
        ab.mixture({key: value[1:] for key, value in amounts.items()}, T=T[1:] - 1e-4, p=p[1:])


def test_the_dew_points_uncertainty_is_that_of_the_boiling_point():
    boiling = ab.state("Cs", p=1e5, Q=1)
    assert ab.mixture({"Cs": 1}, T=1200, p=1e5).uncertainty("dew_point") == pytest.approx(
        boiling.uncertainty("T"), 0.01
    )


def test_a_pool_from_h_or_s():
    amounts = {"Cs": "saturated", "Xe": 1}
    assert pytest.approx(800) == ab.mixture(amounts, h=ab.mixture(amounts, T=800, p=1e5).h, p=1e5).T
    amounts = {"Cs": "saturated", "He": 1}
    with pytest.raises(ab.AmbiguousStateError, match="more than one temperature"):
        ab.mixture(amounts, h=ab.mixture(amounts, T=500, p=1e5).h, p=1e5)


@given(st.floats(0, 1), st.floats(1e-6, 1e6))
def test_amounts_are_normalised_by_moles_or_by_mass_in_any_order(share, scale):
    usual = ab.mixture({"Cs": share, "Ar": 1 - share}, T=1200, p=1e5)
    masses = {"argon": scale * (1 - share) * 39.948, "Caesium": scale * share * 132.9054}
    other = ab.mixture(masses, T=1200, p=1e5, basis="mass")
    assert_allclose([other.h, other.conductivity], [usual.h, usual.conductivity], 1e-10)


@pytest.mark.filterwarnings("ignore:.*molecular ions")
def test_arrays_broadcast_and_equal_floats():
    shares, T = np.array([[0], [0.05], [1]]), np.linspace(1000, 1400, 30)
    many = ab.mixture({"Cs": shares, "N2": 1 - shares}, T=T, p=1e5)
    one = ab.mixture({"Cs": 0.05, "N2": 0.95}, T=T[7], p=1e5)
    for name in {*ab.Mixture.units, "binary_diffusion:Cs:N2", "mole_fraction:Cs2"} - {"dew_point"}:
        assert many.get(name).shape == (3, 30) and many.get(name)[1, 7] == pytest.approx(one.get(name), 1e-12)
        assert many.source(name) and one.validity(name) == many.validity(name)[1, 7] == "valid"
        assert name in "Tp" or many.uncertainty(name)[1, 7] == pytest.approx(one.uncertainty(name), 1e-9)
    assert pickle.loads(pickle.dumps(many)).viscosity[1, 7] == many.viscosity[1, 7]
    with pytest.warns(ab.InvalidStateWarning, match="30 of 90 .* no metal"):
        assert np.isnan(many.dew_point[0]).all()


@pytest.mark.parametrize("path", sorted(RELEASES.glob("*/fitted.json")), ids=lambda path: path.parent.name)
def test_fitted_fluids_of_every_release(path):
    fitted, usual = (ab.mixture({each: 0.2, "Kr": 0.5, "He": 0.3}, T=1200, p=1e5) for each in (path, "Rb"))
    assert fitted.viscosity == pytest.approx(usual.viscosity, rel=usual.uncertainty("viscosity"))


def test_a_vapour_cell_is_silent_and_the_metals_limits_hold_where_it_matters():
    cell = ab.mixture({"Rb": "saturated", "N2": 1}, T=320, p=1e4)
    for name in ("viscosity", "conductivity", "cp", "diffusion_coefficient", "number_density"):
        assert cell.get(name) > 0
    with pytest.warns(ab.ExtrapolationWarning, match="700-2000 K"):
        assert ab.mixture({"Rb": "saturated", "N2": 1}, T=650, p=1e4).viscosity > 0
    with pytest.warns(ab.IonisationWarning):
        assert ab.mixture({"Cs": 0.5, "Ar": 0.5}, T=2000, p=1e3).conductivity > 0
    assert ab.mixture({"Cs": 0.002, "Ar": 1}, T=1900, p=1e5).validity("conductivity") == "valid"
    assert ab.mixture({"Cs": 0, "Ar": 1}, T=2300, p=1e5).validity("diffusion_coefficient") == "extrapolated"


@pytest.mark.parametrize("gas", ["Helium", "Neon", "Argon", "Krypton", "Xenon", "Nitrogen"])
def test_a_dense_buffer_gas_is_covered_warned_of_or_refused(gas):
    verdicts = set()
    for T in (250, 300, 500, 1000):
        for p in np.geomspace(1e4, 2e7, 15):
            ours = ab.mixture({gas: 1}, T=T, p=p)
            verdicts.add(ours.validity("rho"))
            with warnings.catch_warnings(action="ignore", category=ab.ExtrapolationWarning):
                for key, name in (("D", "rho"), ("C", "cp")) * (ours.validity("rho") != "invalid"):
                    real = PropsSI(key, "T", T, "P", p, gas)
                    assert ours.get(name) == pytest.approx(real, rel=ours.uncertainty(name))
    assert {"valid", "extrapolated"} <= verdicts and (gas != "Xenon" or "invalid" in verdicts)


@pytest.mark.parametrize(
    ("amounts", "inputs", "message"),
    [
        ({"Cs": 0.05, "Ar": 0.95}, {"T": 600}, r"dew point is 704\.1 K"),
        ({"Cs": 0.05, "Ar": 0.95}, {"h": 0}, r"h must be from .* dew point is 704\.1 K"),
        ({"Cs": 0.05, "Ar": 0.95}, {"T": 240}, "250 to 2500 K"),
        ({"Cs": 0.05, "Ar": 0.95}, {"T": np.nan}, "250 to 2500 K"),
        ({"Cs": 0.05, "Ar": 0.95}, {"T": 1000, "p": 0}, "p must be above 0"),
        ({"Cs": 0.99, "Ar": 0.01}, {"T": 2400, "p": 1.9e7}, "above 1900 K"),
        ({"Cs": 0.05, "Ar": 0.95}, {"T": 1000, "h": 1e5}, "p with one of T, h, s, u and rho"),
        ({"Cs": 0.05, "Ar": 0.95}, {"T": 1000, "basis": "volume"}, "basis"),
        ({"Cs": "saturated", "Ar": 1}, {"T": 1000}, r"94\d.\d K, so it would boil"),
        ({"Cs": "saturated"}, {}, "needs a buffer gas"),
        ({"Cs": "saturated", "Ar": 0}, {}, "all zero"),
        ({"Cs": 1, "Ar": "saturated"}, {}, "only the metal's"),
        ({"Cs": "0.05", "Ar": 1}, {}, "number"),
        ({"Cs": 0.5, "K": 0.5}, {}, "mixed dimers"),
        ({"Cs": 0.5, "CO2": 0.5}, {}, "He, Ne, Ar, Kr, Xe, N2"),
        ({"Cs": 0.5, "Cs2": 0.5}, {}, "as atoms"),
        ({"Cs": 0.5, "Ar": 0.2, "Argon": 0.3}, {}, "twice"),
        ({"Cs": -0.1, "Ar": 1}, {}, "not negative"),
        ({"Cs": -0.1, "Ar": 1}, {"T": [1000, 1100]}, "not negative"),
        ({"Cs": 0, "Ar": 0}, {}, "all zero"),
        ({"Cs": [1, 2], "Ar": [1, 2, 3]}, {}, "broadcast"),
        ({}, {}, "needs its amounts"),
        ("Cs", {}, "as a dict"),
    ],
)
def test_bad_input(amounts, inputs, message):
    with pytest.raises(ab.AlkaliError, match=message):
        ab.mixture(amounts, **{"p": 1e5} | (inputs or {"T": 1000}))


def test_bad_elements_become_nan_and_bad_names_are_refused():
    with pytest.warns(ab.InvalidStateWarning, match="2 of 3 .* not negative"):
        some = ab.mixture({"Cs": [-1, 0.05, 0], "Ar": [1, 1, 0]}, T=1000, p=1e5)
    assert some.validity().tolist() == ["invalid", "valid", "invalid"]
    with pytest.raises(ab.UnknownNameError, match="species 'Rb'"):
        some.binary_diffusion("Rb", "Ar")
    with pytest.raises(ab.UnknownNameError, match="needs its species"):
        some.uncertainty("binary_diffusion")
    with pytest.raises(ab.UndefinedPropertyError, match="needs a metal"):
        ab.mixture({"Ar": 1}, T=1000, p=1e5).get("diffusion_coefficient")
