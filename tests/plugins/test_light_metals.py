"""What is particular to K, Na and Li. Their figures are checked by `alkali validate`."""

import json
import math

import cea
import CoolProp.CoolProp as real
import numpy as np
import pytest
import rankine_fluids
from paths import DATA
from test_installation import run
from tools import needs_stock_transport

import alkali_backend as ab
from alkali_backend.coolprop import PropsSI
from alkali_backend.fitting import fit_viscosity

LIGHT = ["Potassium", "Sodium", "Lithium", "Lithium-1985"]


@pytest.mark.parametrize(
    ("name", "symbol", "cas", "top"),
    [
        ("Potassium", "K", "7440-09-7", 1700),
        ("Sodium", "Na", "7440-23-5", 1700),
        ("Lithium", "Li", "7439-93-2", 2000),
    ],
)
def test_names_and_the_top_of_the_dome(name, symbol, cas, top):
    for each in (name, symbol, cas):
        assert ab.state(each, T=top, Q=0.5).fluid.name == name
        assert PropsSI("H", "T", top, "Q", 0.5, each) == ab.state(name, T=top, Q=0.5).h


@pytest.mark.parametrize(("metal", "conductivity"), [("K", 0.25), ("Na", 0.35)])
def test_estimated_transport_says_so(alkali, metal, conductivity):
    state = ab.state(metal, T=1200, Q=1)
    assert "Estimate" in state.source("viscosity") and "Estimate" in state.source("conductivity")
    assert state.uncertainty("viscosity") >= 0.15 and state.uncertainty("conductivity") == pytest.approx(
        conductivity
    )
    assert "vapour transport is an estimate" in alkali(f"props {metal} --T 1200 --p 10kPa").out


@pytest.mark.parametrize("name", LIGHT)
def test_borrowed_figures_are_scaled_as_hard_spheres(name):
    fluid, rubidium, caesium = (ab.fluids()[each] for each in (name, "Rubidium", "Cesium"))

    def diameter(each):
        return math.sqrt(ab.transport(each, T=1000, dimer_fraction=0).collision_cross_section)

    # Hard spheres scaled from rubidium are a second estimate, which the first one's uncertainty must cover.
    for gas, mass, size in (
        ("He", 0.0040026, 2.576e-10),
        ("Ar", 0.03995, 3.33e-10),
        ("N2", 0.028014, 3.621e-10),
    ):
        ours, theirs = (
            math.sqrt(1 / f.molar_mass + 1 / mass) / (diameter(f) + size) ** 2 for f in (fluid, rubidium)
        )
        expected, stated = getattr(rubidium.buffer_diffusion, gas) * ours / theirs, fluid.buffer_diffusion
        assert getattr(stated, gas) == pytest.approx(expected, rel=getattr(stated, f"{gas}_uncertainty"))
    expected = caesium.ionisation.ion_cross_section * (diameter(fluid) / diameter(caesium)) ** 2
    assert fluid.ionisation.ion_cross_section == pytest.approx(expected, rel=0.005, abs=0)
    assert fluid.buffer_diffusion.source.startswith("Estimate")
    assert ab.state(name, T=1200, Q=1).conductivity_excess == 0


@pytest.mark.parametrize("name", ["viscosity", "conductivity"])
def test_lithiums_uncertainty_covers_the_handbooks_set(name, extrapolating):
    T = np.arange(700.0, 2001, 10)[:, None]
    p = np.minimum(*(ab.state(each, T=T, Q=1).p for each in LIGHT[2:])) * np.linspace(0.001, 0.999, 30)
    ours, theirs = (ab.state(each, T=T, p=p) for each in LIGHT[2:])
    assert np.all(np.abs(theirs.get(name) / ours.get(name) - 1) < ours.uncertainty(name))


def test_coolprops_own_sodium_is_still_coolprops():
    for fluid in ("INCOMP::LiqNa", "INCOMP::NaK"):
        assert PropsSI("D", "T", 800, "P", 1e6, fluid) == real.PropsSI("D", "T", 800, "P", 1e6, fluid)
        with pytest.raises(ValueError) as caught:
            PropsSI("D", "T", 8000, "P", 1e6, fluid)
        assert not isinstance(caught.value, ab.AlkaliError)


def test_a_fit_may_still_take_such_a_name():
    T = np.linspace(1000, 1400, 9)
    p = np.resize([1e4, 1e5], 9)
    assert fit_viscosity("Cs", T, p, ab.state("Cs", T=T, p=p).viscosity).fluid("Sodium").name == "Sodium"


OWN = """
import json, cantera as ct, CoolProp.CoolProp as real, alkali_backend as ab
from alkali_backend.cantera import Solution
from alkali_backend.coolprop import PropsSI, register
def atoms(name):
    gas = Solution(name); gas.TPX = 1000, 1, [1, 0]
    return gas.viscosity
def stock(name):
    return real.PropsSI("V", "T", 1000, "P", 1, name)
"""


def own_fluid(path, **names):
    document = json.loads((DATA / "format_1.json").read_text()) | names
    document["vapour_transport"]["viscosity_at_1000K"]["value"] = 4.2e-5
    path.write_text(json.dumps(document))


@needs_stock_transport
def test_a_users_plugin_of_such_a_name_keeps_its_values(tmp_path):
    site = tmp_path / "site"
    (site / "zzz-1.0.dist-info").mkdir(parents=True)
    (site / "zzz-1.0.dist-info" / "entry_points.txt").write_text("[alkali_backend.fluids]\nmine = zzz:path\n")
    (site / "zzz.py").write_text("path = __file__[:-2] + 'json'")
    own_fluid(site / "zzz.json", name="Potassium", symbol="K", aliases=["Na"], cas="7440-09-7")
    code = """
import warnings; warnings.simplefilter("error", ab.PluginWarning); register()
from alkali_backend.validation import validate
names = "Potassium", "Na", "7440-09-7"
own = [ab.state(name, T=1000, p=1).viscosity for name in names] + [stock(name) for name in names]
own += [PropsSI("V", "T", 1000, "P", 1, "Potassium"), atoms("Potassium"), atoms("potassium.yaml")]
print(json.dumps([own, ab.state("Sodium", T=1000, p=1).viscosity, all(each.passed for each in validate())]))
"""
    own, sodium, is_valid = run(OWN + code, site)
    assert (
        own == pytest.approx([4.2e-5] * 9, rel=1e-4)
        and sodium == pytest.approx(187.7e-7, rel=1e-4)
        and is_valid
    )


@pytest.mark.parametrize("order", ['register(); register("own.json")', 'register("own.json"); register()'])
@needs_stock_transport
def test_a_users_files_of_such_a_name_keep_their_values(alkali, folder, order):
    own_fluid(folder / "own.json", name="Sodium", symbol="Na", cas="7440-23-5")
    assert alkali("export cantera own.json -o sodium.yaml").status == 0
    code = f"""
{order}
assert "4.2e-05" in str(ct.Solution("sodium.yaml").input_data)
values = stock("Sodium"), PropsSI("V", "T", 1000, "P", 1, "Sodium"), atoms("sodium.yaml"), atoms("own.json")
print(json.dumps(values))
"""
    assert run(OWN + code, folder / "site") == pytest.approx([4.2e-5] * 4, rel=1e-4)


def test_the_comparison_of_cycles(folder):
    cycles = rankine_fluids.main()
    assert list(cycles) == ["Cesium", "Rubidium", "Potassium", "Sodium"]
    assert np.all(np.diff([each.condenser_pressure for each in cycles.values()]) < 0)
    assert np.all(np.diff([each.exhaust_flow for each in cycles.values()]) > 0)
    carnot = 1 - rankine_fluids.CONDENSER_T / rankine_fluids.BOILER_T
    assert all(
        0.7 * carnot < each.efficiency < 0.8 * carnot and 0.05 < each.wetness < 0.25
        for each in cycles.values()
    )
    assert (folder / "rankine_fluids.png").stat().st_size


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize("metal", ["Li", "Na", "K"])
def test_a_coolants_cp_is_within_one_per_cent_of_nasas(metal):
    """Cantera's copy of NASA's tables is an older fit, so CEA's own is taken."""
    fluid = ab.load_fluid(metal)
    liquid = cea.Mixture([f"{metal}(L)"])
    for T in np.linspace(fluid.melting_point + 1, 1699, 30):
        above, below = (liquid.calc_property(cea.ENTHALPY, np.ones(1), each) for each in (T + 0.5, T - 0.5))
        assert ab.state(metal, T=T, Q=0).cp == pytest.approx(above - below, rel=0.01)


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize("name", ["lithium", "sodium", "potassium"])
def test_the_refit_keeps_the_vapour_pressure_within_its_old_uncertainty(name):
    T = np.linspace(700, 1700, 41)
    old = ab.state(DATA / "fluids-0.5.0" / f"{name}.json", T=T, Q=1)
    assert np.all(np.abs(ab.state(name, T=T, Q=1).p / old.p - 1) < old.uncertainty("p"))


@pytest.mark.usefixtures("extrapolating")
def test_a_lithium_that_was_saved_before_the_refit_keeps_its_cp():
    assert ab.state(DATA / "fluids-0.5.0" / "lithium.json", T=1365, Q=0).cp == pytest.approx(3809, abs=0.5)
