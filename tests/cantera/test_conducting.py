"""The electrical conductivity and the equilibrium sound speed of our Solution."""

import csv
import math

import cantera as ct
import cea
import generator_channel
import numpy as np
import pytest
from paths import DATA

import alkali_backend as ab
from alkali_backend.cantera import Solution, seeded
from alkali_backend.plasma import electrons


def products(metal, composition, T, p=101325.0):
    gas = seeded("gri30.yaml", metal, ions=True)
    gas.TPX = T, p, composition
    gas.equilibrate("TP")
    return gas


@pytest.mark.parametrize("row", list(csv.DictReader((DATA / "electron_flames.csv").read_text().splitlines())))
def test_flames_against_boltzmanns_equation(row):
    gas = products(row["metal"], row["composition"], float(row["T_K"]), float(row["p_Pa"]))
    found = electrons(gas, magnetic_field=float(row["B_T"]))
    assert gas.electrical_conductivity == found.conductivity
    assert found.conductivity == pytest.approx(float(row["conductivity_S_m"]), rel=0.06)
    assert found.hall_parameter == pytest.approx(float(row["hall_parameter"]), rel=0.12)
    assert 0.03 < found.uncertainty("density") < found.uncertainty("conductivity") < 1


@pytest.mark.parametrize("model", ["none", "mixture-averaged", "multicomponent", "ionized-gas"])
@pytest.mark.parametrize("buffer", ["Ar", "He"])
def test_it_is_the_mixtures_under_every_transport_model(model, buffer):
    amounts = {"Cs": 0.001, buffer: 0.999}
    gas = Solution("cesium.yaml", "ionized", transport_model=model)
    gas.TPX = 2000, 1e5, amounts
    gas.equilibrate("TP")
    expected = ab.mixture(amounts, T=2000, p=1e5).electrical_conductivity
    assert gas.electrical_conductivity == pytest.approx(expected, rel=0.01)
    states = ct.SolutionArray(gas, 2)
    assert states.electrical_conductivity == pytest.approx([expected] * 2, rel=0.01)
    assert states.equilibrium_sound_speed == pytest.approx([gas.equilibrium_sound_speed] * 2)


def test_a_variant_moves_it_as_it_does_a_mixture():
    moved = ab.variants("Cs")["electron cross-section"]
    gas = Solution("cesium.yaml", "ionized", fluid=moved)
    gas.TPX = 2000, 1e5, "Cs:0.01, Ar:0.99"
    gas.equilibrate("TP")
    expected = ab.mixture({moved: 0.01, "Ar": 0.99}, T=2000, p=1e5).electrical_conductivity
    assert gas.electrical_conductivity == pytest.approx(expected, rel=0.01)


def test_what_a_phase_cannot_give_is_refused_with_the_reason():
    with pytest.raises(ab.UndefinedPropertyError, match="ions=True"):
        _ = seeded("h2o2.yaml", "K").electrical_conductivity
    with pytest.raises(ab.AlkaliError, match="takes no electron_temperature"):
        electrons(Solution("cesium.yaml", "ionized"), electron_temperature=3000)
    with pytest.raises(ab.AlkaliError, match="takes a State"):
        electrons(ct.Solution("h2o2.yaml"))


@pytest.mark.parametrize(
    ("name", "T", "p", "doubt"),
    [("sodium.yaml", 2000, 1e3, "borrowed"), ("cesium.yaml", 1500, 1e6, "molecular ions")],
)
def test_a_phase_warns_as_a_state_does(name, T, p, doubt):
    gas = Solution(name, "ionized")
    gas.TP = T, p
    gas.equilibrate("TP")
    with pytest.warns(ab.ExtrapolationWarning, match=doubt):
        assert gas.electrical_conductivity > 0


@pytest.mark.parametrize("metal", ["K", "Cs"])
@pytest.mark.parametrize("T", [2000, 2500, 2900, 3300])
@pytest.mark.parametrize("bars", [0.3, 10])
def test_the_sound_speed_against_cea(metal, T, bars):
    amounts = {"CO2": 1.0, "H2O": 2.0, "N2": 1.0, metal: 0.04}
    reactants = cea.Mixture(list(amounts), ions=True)
    solver = cea.EqSolver(
        cea.Mixture(list(amounts), products_from_reactants=True, ions=True), reactants=reactants, ions=True
    )
    solution = cea.EqSolution(solver)
    solver.solve(solution, cea.TP, T, bars, reactants.moles_to_weights(np.array([*amounts.values()])))
    theirs = math.sqrt(solution.gamma_s * ct.gas_constant * T / solution.M)
    gas = products(metal, amounts, T, 1e5 * bars)
    assert gas.equilibrium_sound_speed == pytest.approx(theirs, rel=0.002)
    assert gas.equilibrium_sound_speed < gas.sound_speed


def test_the_example_finds_an_inner_best_seed(folder):
    for channel in generator_channel.main():
        assert channel.seeds[0] < channel.best_seed < channel.seeds[-1]
        assert (np.diff(channel.hall_parameter) > 0).all()
    assert (folder / "generator_channel.png").stat().st_size


def test_a_compound_without_a_cross_section_borrows_potassium_hydroxides():
    source = electrons(products("Cs", "CO2:1, H2O:2, Cs:0.03", 2500)).source
    assert "for the metals' compounds this project borrows the electrons' cross-section with KOH" in source
