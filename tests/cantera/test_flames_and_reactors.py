"""Cantera's own solvers, through the examples."""

import re

import cantera as ct
import cantera_reactor
import cantera_seeded_flame
import cantera_stagnation
import cantera_walls as walls
import numpy as np
import pytest
from metals import fractions

import alkali_backend as ab
from alkali_backend.cantera import (
    Solution,
    TransportWarning,
    has_transport,
    install_transport,
    mechanism_path,
    seeded,
)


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


@pytest.mark.parametrize("phase", ["gas", "reacting", "buffered", "buffered-all"])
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


@pytest.mark.parametrize("seed", ["Cs", "CsOH"])
def test_a_seeded_flame_with_a_cold_inlet(seed):
    gas = seeded("h2o2.yaml", "Cs")
    gas.TPX = 300, 1e5, f"H2:1.1, O2:1, AR:5, {seed}:1e-4"
    flame = ct.FreeFlame(gas, width=0.03)
    flame.solve(loglevel=0, auto=True)
    unseeded = ct.Solution("h2o2.yaml")
    unseeded.TPX = 300, 1e5, "H2:1.1, O2:1, AR:5"
    assert flame.viscosity[0] == pytest.approx(unseeded.viscosity, rel=0.005) and flame.T[-1] > 1500
    assert flame.grid[-1] < 0.07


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
    reacting, frozen = jets["Ar"], jets["Ar, frozen chemistry"]
    assert cantera_stagnation.wall_flux(reacting) > cantera_stagnation.wall_flux(frozen) > 0
    gas = ct.Solution(mechanism_path("Cs"), "buffered")
    gas.TPX = reacting.T[-20], reacting.P, reacting.X[:, -20]
    gas.equilibrate("TP")
    assert reacting.X[1, -20] == pytest.approx(gas.X[1], rel=0.01)
    right, wrong = (
        cantera_stagnation.wall_flux(jets[name]) for name in ("He", "He, mixture-averaged (wrong)")
    )
    assert wrong > 1.07 * right and jets["He, with the Soret effect"].X[0, -1] > jets["He"].X[0, -1]
    assert (folder / "cantera_stagnation.png").stat().st_size


def test_a_reactor_relaxes_to_our_equilibrium(folder):
    history = cantera_reactor.main()
    assert history.X[-1, 1] == pytest.approx(ab.state("Cs", T=history.T[-1], p=1e5).dimer_fraction, rel=0.002)
    assert history.h[-1] == pytest.approx(history.h[0], rel=1e-6)
    assert (folder / "cantera_reactor.png").stat().st_size


def jet_of(gas, buffer="He", metal=0.5, grid=None):
    gas.TPX = 1300, 1e5, {"Cs": metal, buffer: 1 - metal}
    gas.equilibrate("TP")
    jet = ct.ImpingingJet(gas, grid=np.linspace(0, 0.01, 21) if grid is None else grid)
    jet.inlet.mdot, jet.surface.T = 0.05, 950
    jet.set_initial_guess(products="inlet")
    return jet


@pytest.mark.parametrize(("buffer", "metal"), [("Ar", 0.7), ("He", 0.9), ("N2", 0.8)])
def test_the_reaction_term_in_a_buffer_gas_is_the_heat_that_canteras_species_carry(buffer, metal):
    """No species crosses a wall, so its frozen flux is the whole flux, which midway is -(λ_frozen + λ_r)
    dT/dz.
    """
    jet = jet_of(
        Solution("cesium.yaml", "buffered"),
        buffer,
        metal,
        2e-3 * (1 - np.cos(np.linspace(0, np.pi, 201))) / 2,
    )
    jet.inlet.mdot, jet.transport_model = 1e-7, "multicomponent"
    jet.set_initial_guess(products="inlet")
    jet.solve(loglevel=0, refine_grid=False)
    slope, frozen, at = np.gradient(jet.T, jet.grid), jet.thermal_conductivity, 120
    carried = (frozen[-1] + frozen[-2]) / 2 * slope[-1] / slope[at] - frozen[at]
    X = dict(zip(jet.gas.species_names, jet.X[:, at], strict=True))
    ours = ab.mixture({"Cs": X["Cs"] + 2 * X["Cs2"], buffer: X[buffer]}, T=jet.T[at], p=1e5)
    assert carried > 0.01 * frozen[at] and carried == pytest.approx(ours.conductivity_reaction, rel=0.005)


def plain(*arguments, **options):
    gas = ct.Solution(mechanism_path("Cs"), *arguments, **options)
    install_transport(gas, model=type("Unlisted", (ab.TransportModel,), {"name": "unlisted"})())
    return gas


def ours(*arguments, **options):
    return Solution("cesium.yaml", *arguments, model="yargin-kinetic", **options)


@pytest.mark.parametrize("make", [ours, plain])
@pytest.mark.parametrize("auto", [False, True])
@pytest.mark.parametrize("how", ["constructor", "gas", "flame", "domain"])
def test_however_multicomponent_is_asked_for_the_solve_ends_with_the_model(make, auto, how):
    def solved(make, how, auto):
        gas = make("buffered", **{"transport_model": "multicomponent"} if how == "constructor" else {})
        gas.set_multiplier(0)
        if how == "gas":
            gas.transport_model = "multicomponent"
        jet = jet_of(gas, metal=0.05)
        if how in ("flame", "domain"):
            (jet if how == "flame" else jet.flame).transport_model = "multicomponent"
        jet.soret_enabled = True
        jet.solve(loglevel=0, refine_grid=False, auto=auto)
        assert has_transport(jet) and jet.transport_model == "multicomponent"
        return jet

    found, expected = solved(make, how, auto), solved(ours, "flame", False)
    assert np.allclose(found.T, expected.T, 1e-3) and np.allclose(found.X[0], expected.X[0], 1e-3)
    assert found.X[0, -1] > 1.01 * found.X[0, 0]


@pytest.mark.parametrize("make", [ours, plain])
def test_a_poor_solve_warns_and_its_advice_mends_it(make):
    flame = jet_of(make("buffered"))
    flame.gas.set_multiplier(0)
    with pytest.warns(TransportWarning, match=r"\+\d\d %") as caught:
        flame.solve(loglevel=0, refine_grid=False)
    used = flame.thermal_conductivity[0]
    exec(re.search("Set (.*) and solve", str(caught[0].message))[1])
    flame.solve(loglevel=0, refine_grid=False)
    right = ab.mixture({"Cs": 0.5, "He": 0.5}, T=1300, p=1e5).conductivity_frozen
    assert used > 1.07 * right and flame.thermal_conductivity[0] == pytest.approx(right, rel=0.03)


def test_a_flame_reports_what_its_solver_used():
    jet = jet_of(Solution("cesium.yaml", "buffered"))
    reported = jet.viscosity[0], jet.thermal_conductivity[0], jet.frozen_thermal_conductivity[0]
    jet.flame.update_state(0)
    used = [getattr(ct.Solution, name).__get__(jet.gas) for name in ("viscosity", "thermal_conductivity")]
    assert reported == (*used, used[1]) and jet.gas.thermal_conductivity < used[1] / 1.07


def test_a_restored_flame_keeps_the_model(folder):
    first, second = (jet_of(Solution("cesium.yaml", "buffered", rate_scale=0)) for _ in range(2))
    first.transport_model = "multicomponent"
    first.solve(loglevel=0, refine_grid=False)
    first.save("jet.yaml", "jet")
    second.restore("jet.yaml", "jet")
    assert has_transport(second) and np.allclose(second.thermal_conductivity, first.thermal_conductivity)


@pytest.mark.filterwarnings("ignore:This phase holds Cs with oxygen")
def test_a_free_flame_solved_automatically_with_multicomponent_transport():
    species = ct.Species.list_from_file("h2o2.yaml") + ct.Solution(mechanism_path("Cs")).species()[:1]
    gas = Solution(
        thermo="ideal-gas", kinetics="gas", species=species, reactions=ct.Solution("h2o2.yaml").reactions()
    )
    gas.TPX = 300, 1e5, "H2:1.1, O2:1, AR:5, Cs:1e-5"
    flame = ct.FreeFlame(gas, width=0.03)
    flame.transport_model = "multicomponent"
    flame.flame.set_steady_tolerances(Cs=(1e-6, 1e-13))
    flame.solve(loglevel=0, auto=True)
    before = flame.Y[-1].copy()
    flame.solve(loglevel=0, refine_grid=False)
    assert has_transport(flame) and np.allclose(flame.Y[-1], before, 1e-5, 0)


def test_the_seeded_flame_example(folder, capsys):
    flames = cantera_seeded_flame.main()
    flame, gas = flames[1.0], flames[1.0].gas
    atoms = {scale: cantera_seeded_flame.shares(each, "K") for scale, each in flames.items()}
    assert has_transport(flame) and all(each.max() > 1.5 * each[-1] for each in atoms.values())
    assert flames[0.3].velocity[0] > flame.velocity[0] > flames[3.0].velocity[0]
    gas.TPX = flame.T[-1], flame.P, flame.X[:, -1]
    burnt = fractions(gas, "K", "KOH")
    gas.equilibrate("TP")
    assert flame.T[-1] > 2200 and burnt == pytest.approx(fractions(gas, "K", "KOH"), rel=0.05)
    expected = ab.mixture({"K": 0, "N2": 1}, T=1500, p=1e5).diffusion_coefficient
    gas.TPX = 1500, 1e5, "N2:1"
    assert gas.mix_diff_coeffs[gas.species_index("K")] == pytest.approx(expected, rel=1e-3)
    assert (
        folder / "cantera_seeded_flame.png"
    ).stat().st_size and "rate_scale    3" in capsys.readouterr().out
