"""Frost's rule against solutions of Boltzmann's equation, and the electrons as properties.

electron_transport.csv and electron_flames.csv are this project's solution of the linearised equation in 24
Sonine polynomials, with electron-electron collisions. `simulation/swarm_mobility.py` made the third table.
"""

import csv
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from metals import ALL
from numpy.testing import assert_allclose
from paths import DATA
from scipy import constants

import alkali_backend as ab
from alkali_backend._cli import main
from alkali_backend._parameters.scatterers import scatterers
from alkali_backend._physics.electrons import ElectronTransport, Plasma
from alkali_backend.plasma import electrons

NAMES = [
    "density",
    "conductivity",
    "mobility",
    "hall_parameter",
    "transverse_conductivity",
    "thermal_conductivity",
]


def rows(name):
    return list(csv.DictReader((DATA / name).read_text().splitlines()))


def seeded_gas(metal="Cs", share=0.01, gas="Ar", T=2000.0, p=1e5, **options):
    return ab.mixture({metal: share, gas: 1 - share}, T=T, p=p, **options)


@pytest.mark.parametrize("row", rows("electron_transport.csv"))
def test_against_boltzmanns_equation(row):
    T, p, Te, B = (float(row[key]) for key in ("T_K", "p_Pa", "electron_T_K", "B_T"))
    if row["gas"]:
        gas = seeded_gas(row["metal"], float(row["metal_fraction"]), row["gas"], T, p)
    else:
        gas = ab.state(row["metal"], T=T, p=p)
    found = electrons(gas, magnetic_field=B, electron_temperature=Te)
    assert found.density == pytest.approx(float(row["electron_density_1_m3"]), rel=0.005)
    assert found.conductivity == pytest.approx(float(row["conductivity_S_m"]), rel=0.052)
    assert found.hall_parameter == pytest.approx(float(row["hall_parameter"]), rel=0.11)
    assert found.transverse_conductivity == pytest.approx(float(row["transverse_conductivity_S_m"]), rel=0.12)
    assert found.thermal_conductivity == pytest.approx(float(row["thermal_conductivity_W_mK"]), rel=0.57)
    if Te == T:
        ours = gas.electron_density, gas.electrical_conductivity, gas.electron_mobility
        assert ours == pytest.approx((found.density, found.conductivity, found.mobility), rel=1e-9)
        assert gas.uncertainty("electrical_conductivity") == pytest.approx(
            found.uncertainty("conductivity"), rel=0.2
        )


@pytest.mark.parametrize("name", scatterers())
def test_without_ions_it_is_the_swarms_mobility(name):
    own = [row for row in rows("swarm_mobility.csv") if row["species"] == name]
    T = np.array([float(row["T_K"]) for row in own])
    ours = ElectronTransport(Plasma(T, 0.0, 0.0, {scatterers()[name]: 1.0})).mobility
    assert T.size == 6
    assert_allclose(ours, [float(row["mobility_times_density_1_V_m_s"]) for row in own], 0.01)


@pytest.mark.parametrize(("T", "n"), [(2000, 1e16), (5000, 1e19), (10000, 1e21)])
def test_fully_ionised_it_is_spitzers(T, n):
    # Spitzer's σ = 1.53e-2 T^(3/2)/lnΛ in S/m, with Λ = 1.24e7 √(T³/n).
    spitzer = 1.53e-2 * T**1.5 / math.log(1.24e7 * math.sqrt(T**3 / n))
    assert ElectronTransport(Plasma(T, n, n, {})).conductivity == pytest.approx(spitzer, rel=0.05)


def test_a_constant_cross_section_gives_lorentzs_heat_conduction():
    """Then λ/(σ T) = 2 (k/e)². Atomic oxygen's is nearly constant."""
    at = ElectronTransport(Plasma(500.0, 1e10, 0.0, {scatterers()["O"]: 1e24}))
    assert at.thermal_conductivity / (at.conductivity * 500) == pytest.approx(
        2 * (constants.k / constants.e) ** 2, rel=0.03
    )


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.floats(1500, 2400), st.floats(2, 5), st.floats(-6, -1), st.floats(0, 10))
def test_a_field_never_helps_and_saha_holds(T, log_p, log_share, B):
    gas = seeded_gas("K", 10**log_share, "Xe", T, 10**log_p)
    found = electrons(gas, magnetic_field=B)
    assert 0 < found.transverse_conductivity <= found.conductivity * (1 + 1e-12)
    assert found.hall_parameter <= 3 * found.mobility * B
    saha = (2 * math.pi * constants.m_e * constants.k * T / constants.h**2) ** 1.5
    saha *= math.exp(-4.34066 * constants.e / (constants.k * T))
    share = gas.ionisation_fraction
    assert found.density * share / (1 - share) == pytest.approx(saha, rel=2e-3)


def test_a_gas_without_metal_has_no_electrons():
    for gas in (ab.mixture({"Ar": 1}, T=2000, p=1e5), seeded_gas(share=0.0)):
        assert gas.electrical_conductivity == gas.electron_density == gas.ionisation_fraction == 0
        assert gas.electron_mobility == pytest.approx(electrons(gas).mobility)
        assert math.isfinite(
            gas.uncertainty("electrical_conductivity") + electrons(gas).uncertainty("conductivity")
        )
        assert "Biagi" in gas.source("electron_mobility")


def test_a_wet_state_and_a_liquid_are_refused():
    wet = seeded_gas(share=0.5, T=600.0, condense=True)
    for gas in (
        ab.state("Cs", T=900, Q=0.5),
        wet,
        ab.state("Cs", T=500, p=1e5),
        ab.state("NaK", T=500, p=1e5),
    ):
        with pytest.raises(ab.UndefinedPropertyError):
            electrons(gas)
    with pytest.raises(ab.UndefinedPropertyError, match=r"gas\.electrical_conductivity"):
        wet.get("electrical_conductivity")
    with pytest.warns(ab.ExtrapolationWarning, match="molecular ions"):
        assert electrons(wet.gas).conductivity == pytest.approx(wet.gas.electrical_conductivity, abs=0)


def test_arrays_broadcast_and_an_element_that_is_no_gas_gets_nothing():
    with pytest.warns(ab.InvalidStateWarning):
        found = electrons(ab.state("Cs", T=[400, 1800], p=100), magnetic_field=[[0], [1]])
    for name in NAMES:
        assert np.isnan(getattr(found, name)).tolist() == [[True, False]] * 2
        assert found.uncertainty(name).shape == (2, 2)
    assert found.hall_parameter[0, 1] == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"magnetic_field": -1}, "from 0 up"),
        ({"magnetic_field": math.nan}, "from 0 up"),
        ({"electron_temperature": 100}, "250 to 10000 K"),
        ({"electron_temperature": [3000, 2e4]}, "250 to 10000 K"),
    ],
)
def test_bad_inputs_get_the_range(options, message):
    with pytest.raises(ab.OutOfRangeError, match=message):
        electrons(seeded_gas(), **options)


@pytest.mark.parametrize("metal", ALL)
def test_each_is_called_an_estimate_and_a_borrowed_one_warns_where_it_decides(metal):
    is_borrowed = ab.load_fluid(metal).symbol in ("Na", "Li")
    vapour = ab.state(metal, T=2000, p=100)
    assert vapour.validity("electrical_conductivity") == ("extrapolated" if is_borrowed else "valid")
    assert seeded_gas(metal, 1e-5, "He").validity("electrical_conductivity") == "valid"
    for name in ("electrical_conductivity", "electron_density", "electron_mobility"):
        assert vapour.source(name).startswith("Estimate")
    if is_borrowed:
        with pytest.warns(ab.ExtrapolationWarning, match="borrowed"):
            assert electrons(vapour).uncertainty("mobility") > 1


def test_saha_is_sure_in_thin_vapour_and_warns_in_dense():
    assert 0.02 < ab.state("Cs", T=1800, p=100).uncertainty("ionisation_fraction") < 0.05
    with pytest.warns(ab.ExtrapolationWarning, match="molecular ions"):
        assert 0.6 <= ab.state("Cs", T=1200, Q=1).uncertainty("electron_density") < 0.7


def test_the_uncertainty_follows_whichever_species_scatters():
    by_caesium = ab.state("Cs", T=1500, p=100).uncertainty("electron_mobility")
    by_helium, by_xenon = (
        seeded_gas(share=1e-7, gas=gas).uncertainty("electron_mobility") for gas in ("He", "Xe")
    )
    assert by_helium < 0.1 < 0.3 < by_xenon < 0.6 < 0.9 < by_caesium


def test_propagate_moves_the_metals_cross_section_and_the_variant_is_saved(tmp_path):
    result = ab.propagate(lambda fluid: seeded_gas(fluid).electrical_conductivity, "Cs")
    assert result.uncertainty == pytest.approx(seeded_gas().uncertainty("electrical_conductivity"), rel=0.05)
    variants = ab.variants("Cs")
    moved = variants.pop("electron cross-section")
    assert variants.pop("molecular ions").to_dict()["format_version"] == 5
    moved.save(tmp_path / "moved.json")
    assert seeded_gas(tmp_path / "moved.json").electron_mobility == seeded_gas(moved).electron_mobility
    assert moved.to_dict()["format_version"] == 5
    assert {each.to_dict()["format_version"] for each in variants.values()} == {4}


def test_a_mixtures_conductivity_is_no_surer_than_the_electrons_heat_allows():
    # Boltzmann's equation gives the electrons 0.00239 W/(m K) here, and ionisation carries more.
    thin = seeded_gas(p=1e3)
    dense = seeded_gas(p=1e6)
    added = {}
    for name in ("conductivity", "conductivity_frozen", "prandtl_frozen"):
        added[name] = math.sqrt(thin.uncertainty(name) ** 2 - dense.uncertainty(name) ** 2)
    # Frost's rule puts their share up to 56 % too high.
    assert 1 < added["conductivity_frozen"] * thin.conductivity / 0.00239 < 1.56
    assert 0.005 < added["conductivity"] - added["conductivity_frozen"] < 0.03
    assert added["prandtl_frozen"] > 0.02


def test_the_command_gives_them(capsys):
    assert (
        main(["props", "Cs:0.01,Ar:0.99", "--T", "2000", "--p", "1bar", "--properties", "electron_density"])
        == 0
    )
    assert "3.4" in capsys.readouterr().out


def test_hot_electrons_take_their_share_of_the_pressure():
    """Nearly all of the metal ionises, so p = n k (T + Te) for each of its former atoms."""
    found = electrons(ab.state("Cs", T=2000, p=1), electron_temperature=6000)
    assert found.density == pytest.approx(1 / (constants.k * 8000), rel=1e-3)


@pytest.mark.filterwarnings("ignore:.*molecular ions")
def test_a_dimer_scatters_as_an_atom_does():
    thin, dense = ab.state("Cs", T=1000, p=100), ab.state("Cs", T=1000, Q=1)
    assert dense.dimer_fraction > 0.05
    assert dense.electron_mobility * dense.p == pytest.approx(thin.electron_mobility * thin.p, rel=2e-3)


def test_the_densitys_uncertainty_covers_the_molecular_ions_up_to_the_warning():
    # With NASA Glenn's ions the density changes by up to 7 % there.
    nearly_dense = ab.state("Cs", T=1200, p=1e4)
    assert 0.002 < nearly_dense.dimer_fraction < 0.003
    assert 0.07 < nearly_dense.uncertainty("electron_density") < 0.15
