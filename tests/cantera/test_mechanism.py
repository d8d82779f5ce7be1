"""The YAML files in stock Cantera."""

import re
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from cantera import ck2yaml, yaml2ck
from metals import ALL
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend.cantera import Solution, mechanism_path

pytestmark = pytest.mark.pins_numbers
NUMBER = re.compile(r"-?\d+\.?\d*(?:e[+-]?\d+)?")


def test_equilibrate_gives_our_dimer_fraction(metal):
    gas = ct.Solution(mechanism_path(metal))
    for T in np.linspace(700, 2000, 27):
        for p in min(ab.state(metal, T=min(T, 1800), Q=1).p, 1e6 if metal == "Li" else 1.5e6) * np.array(
            [0.01, 0.3, 0.99]
        ):
            gas.TP = T, p
            gas.equilibrate("TP")
            assert gas.X[1] == pytest.approx(ab.state(metal, T=T, p=p).dimer_fraction, rel=0.002)


def test_lennard_jones_values_are_usable_and_within_the_stated_error(metal):
    gas = ct.Solution(mechanism_path(metal))
    T, x = np.meshgrid(np.linspace(700, 2000, 27), np.linspace(0, 0.13 if metal == "Li" else 0.2, 9))
    states, model = ct.SolutionArray(gas, T.shape), ab.transport(metal, T=T, dimer_fraction=x)
    states.TPX = T, 1e3, np.stack([1 - x, x], axis=-1)
    stated = re.search(r"viscosity (\d+) %, frozen\s+conductivity (\d+)\s+%", gas.input_header["description"])
    assert metal not in ("Cs", "Rb") or (int(stated[1]) <= 7 and int(stated[2]) <= 5)
    assert_allclose(states.viscosity, model.viscosity, int(stated[1]) / 100)
    assert_allclose(states.thermal_conductivity, model.conductivity_frozen, int(stated[2]) / 100)


def test_phases(metal):
    gas, reacting, buffered = (
        ct.Solution(mechanism_path(metal), name) for name in ("", "reacting", "buffered")
    )
    assert (gas.n_reactions, reacting.n_reactions, buffered.n_reactions) == (0, 1, 1)
    assert buffered.species_names == [metal, f"{metal}2", "He", "Ar", "N2"]
    assert "ESTIMATE" in gas.input_header["description"]


def test_buffer_gases_against_gri30_and_canteras_own_data():
    buffered, air = ct.Solution(mechanism_path("Cs"), "buffered"), ct.Solution("gri30.yaml")
    for ours, theirs in (("Ar", "AR"), ("N2", "N2")):
        buffered.TPX, air.TPX = (1500, 1e5, {ours: 1}), (1500, 1e5, {theirs: 1})
        for name in ("cp_mass", "entropy_mass", "viscosity", "thermal_conductivity"):
            assert getattr(buffered, name) == pytest.approx(getattr(air, name), rel=0.01)


@pytest.mark.parametrize("metal", [*ALL, "Lithium-1985"])
def test_the_shipped_files_are_current(metal, alkali):
    anew = " ".join(alkali(f"export cantera {metal}").out.split())
    with open(mechanism_path(metal), encoding="utf-8") as file:
        shipped = " ".join(file.read().split())
    assert NUMBER.sub("#", anew) == NUMBER.sub("#", shipped)
    assert_allclose(*(np.array(NUMBER.findall(text), float) for text in (anew, shipped)), rtol=2e-3)


def test_heliums_entropy_is_codatas_at_one_bar():
    gas = ct.Solution(mechanism_path("Cs"), "buffered")
    gas.TPX = 298.15, 1e5, "He:1"
    assert gas.entropy_mole / 1000 == pytest.approx(126.153, abs=0.002)


@pytest.mark.parametrize("phase", ["gas", "reacting", "buffered", "buffered-all"])
def test_a_mechanism_comes_back_from_chemkin_files(alkali, fluid, phase):
    assert alkali(f"export cantera {fluid.name} -o ours.yaml").status == 0
    files = {"mechanism_path": "chem.inp", "thermo_path": "therm.dat", "transport_path": "tran.dat"}
    yaml2ck.convert(Path("ours.yaml"), phase_name=phase, **files)
    ck2yaml.convert(*files.values(), out_name="back.yaml", quiet=True)
    ours, back = ct.Solution("ours.yaml", phase), ct.Solution("back.yaml")
    assert back.species_names == ours.species_names
    for gas in (ours, back):
        gas.TPX = 1400, 1e4, np.ones(gas.n_species)
    # Chemkin's files hold nine digits.
    rates = ["net_production_rates"] * ours.n_reactions
    for name in ("enthalpy_mass", "entropy_mass", "viscosity", "thermal_conductivity", *rates):
        assert_allclose(getattr(back, name), getattr(ours, name), 1e-6, err_msg=name)
    gas = Solution("back.yaml")
    gas.TPX = 1400, 1e3, {fluid.symbol: 1}
    gas.equilibrate("TP")
    assert gas.viscosity == pytest.approx(ab.state(fluid, T=1400, p=1e3).viscosity, rel=1e-3)
