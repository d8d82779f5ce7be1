"""Cantera's own solvers, through the examples."""

import cantera as ct
import cantera_reactor
import cantera_stagnation
import cantera_walls as walls
import numpy as np
import pytest

import alkali_backend as ab
from alkali_backend.cantera import Solution, mechanism_path


def test_the_flux_rises_from_frozen_to_the_integral_of_our_conductivity(folder):
    fluxes = list(walls.main().values())
    assert fluxes[-1] == pytest.approx(walls.core_flux(), rel=0.01)
    assert fluxes[0] < 0.92 * fluxes[-1]
    assert (folder / "cantera_walls.png").stat().st_size


def test_without_chemistry_the_flux_is_the_frozen_one():
    T = np.linspace(walls.COLD, walls.HOT, 301)
    inlet = ab.state("Cs", T=walls.HOT, p=walls.PRESSURE).dimer_fraction
    frozen = np.trapezoid(ab.transport("Cs", T=T, dimer_fraction=inlet).conductivity_frozen, T) / walls.WIDTH
    jet = walls.solve(Solution("cesium.yaml", "reacting", rate_scale=0))
    assert walls.heat_flux(jet) == pytest.approx(frozen, rel=0.01)


def test_the_same_for_every_metal(metal, monkeypatch):
    for name, value in {"K": (1400, 1100), "Na": (1500, 1200), "Li": (1950, 1650)}.items():
        if name == metal:
            monkeypatch.setattr(walls, "HOT", value[0])
            monkeypatch.setattr(walls, "COLD", value[1])
    flux = walls.heat_flux(walls.solve(Solution(metal, "reacting")))
    assert flux == pytest.approx(walls.core_flux(metal), rel=0.01)


@pytest.mark.parametrize("phase", ["gas", "reacting", "buffered"])
def test_every_shipped_phase_runs_in_a_flow_solver(metal, phase, monkeypatch):
    monkeypatch.setattr(walls, "HOT", 1900.0)
    monkeypatch.setattr(walls, "COLD", 1700.0)
    for gas in (ct.Solution(mechanism_path(metal), phase), Solution(metal, phase)):
        jet = walls.solve(gas)
        assert np.all(np.diff(jet.T) < 0) and jet.T[-1] == pytest.approx(1700)
    assert np.array_equal(jet.thermal_conductivity, jet.frozen_thermal_conductivity)
    assert np.allclose(
        jet.equilibrium_thermal_conductivity, jet.thermal_conductivity + jet.reaction_thermal_conductivity
    )
    assert np.all(jet.equilibrium_cp_mass > jet.cp_mass)


def test_a_seeded_flame_with_a_cold_inlet():
    species = ct.Species.list_from_file("h2o2.yaml") + ct.Solution(mechanism_path("Cs")).species()
    reactions = ct.Solution("h2o2.yaml").reactions()
    gas = Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=reactions)
    gas.TPX = 300, 1e5, "H2:1.1, O2:1, AR:5, Cs:1e-5"
    flame = ct.FreeFlame(gas, width=0.03)
    flame.solve(loglevel=0, auto=True)
    unseeded = ct.Solution("h2o2.yaml")
    unseeded.TPX = 300, 1e5, "H2:1.1, O2:1, AR:5"
    assert flame.viscosity[0] == pytest.approx(unseeded.viscosity, rel=0.005) and flame.T[-1] > 1500


def test_the_models_parameters_reach_the_solver():
    """The Lennard-Jones values stay the same, and the temperatures are the solver's own result."""
    document = ab.fluids()["Cesium"].to_dict()
    document["vapour_transport"]["cross_section_ratio"]["value"] = 1.4
    changed = ab.load_fluid(document)
    usual, jet = (walls.solve(Solution("cesium.yaml", "reacting", fluid=each)) for each in (None, changed))
    assert walls.heat_flux(jet) == pytest.approx(walls.core_flux(changed), rel=0.01)
    assert walls.heat_flux(jet) > 1.05 * walls.heat_flux(usual)
    assert np.max(np.abs(jet.T - usual.T)) > 1


def test_a_condensing_wall_is_reported(monkeypatch):
    monkeypatch.setattr(walls, "COLD", 900.0)
    with pytest.warns(ab.ExtrapolationWarning, match="condense"):
        assert np.all(walls.solve(Solution("cesium.yaml", "reacting")).thermal_conductivity > 0)


def test_stagnation_flow(folder):
    jets = cantera_stagnation.main()
    reacting, frozen = jets["estimated rate"], jets["frozen"]
    assert cantera_stagnation.wall_flux(reacting) > cantera_stagnation.wall_flux(frozen) > 0
    gas = ct.Solution(mechanism_path("Cs"), "buffered")
    gas.TPX = reacting.T[-20], reacting.P, reacting.X[:, -20]
    gas.equilibrate("TP")
    assert reacting.X[1, -20] == pytest.approx(gas.X[1], rel=0.01)
    assert (folder / "cantera_stagnation.png").stat().st_size


def test_a_reactor_relaxes_to_our_equilibrium(folder):
    history = cantera_reactor.main()
    assert history.X[-1, 1] == pytest.approx(ab.state("Cs", T=history.T[-1], p=1e5).dimer_fraction, rel=0.002)
    assert history.h[-1] == pytest.approx(history.h[0], rel=1e-6)
    assert (folder / "cantera_reactor.png").stat().st_size
