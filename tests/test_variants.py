"""Variants, and the error bars that they give a user's result."""

import json
import pickle
import time
import warnings
from pathlib import Path

import error_bars
import numpy as np
import pytest
from metals import ALL
from numpy.testing import assert_allclose
from rankine_fluids import rankine

import alkali_backend as ab
from alkali_backend import tables, viscometer
from alkali_backend._sources.reference import viscosity_measurements
from alkali_backend.cantera import Solution
from alkali_backend.coolprop import PropsSI
from alkali_backend.fitting import fit_viscosity
from alkali_backend.gap import conduction
from alkali_backend.liquid_viscosity import makhlaichuk
from alkali_backend.tespy import AlkaliWrapper

pytestmark = pytest.mark.usefixtures("extrapolating")
RELEASES = Path(__file__).parent / "data" / "releases"
# The excess is a fit whose size is its own uncertainty, and the total conductivity covers it.
WALKED = [name for name in ab.State.units if name not in ("T", "p", "Q", "conductivity_excess")]


@pytest.fixture(params=[*ALL, "fitted"])
def base(request):
    if request.param == "fitted":
        return fit_viscosity("Rb", *viscosity_measurements("Rb")).fluid()
    return ab.state(request.param, T=1000, Q=1).fluid


def regions(fluid):
    """A little inside the model's ends, so that every variant has the states too."""
    T, limits = np.linspace(275, 1999, 200), fluid.limits
    on_curve, wet = (
        np.minimum(T, limits.saturation_temperature),
        np.clip(T, fluid.melting_point, limits.liquid_temperature),
    )
    p, unmelted = ab.state(fluid, T=on_curve, Q=1).p, T[np.abs(T - fluid.melting_point) > 3]
    return {
        "dew": {"T": on_curve, "Q": 1},
        "dew by p": {
            "p": ab.state(fluid, T=np.clip(unmelted, 280, limits.liquid_temperature - 30), Q=1).p,
            "Q": 1,
        },
        "bubble": {"T": wet, "Q": 0},
        "dome": {"T": wet, "Q": 0.4},
        "liquid": {"T": wet, "p": 1.5e7},
        "vapour": {"T": T, "p": 0.5 * p},
        "thin vapour": {"T": T, "p": 1e-3 * p},
    }


def test_propagate_and_uncertainty_agree_for_every_property_in_every_region(base):
    for region, inputs in regions(base).items():
        usual = ab.state(base, **inputs)
        names = WALKED + ["T" if "p" in inputs else "p"] * ("Q" in inputs)
        # At saturation, the given one of T and p is its own saturation value, and cannot move.
        given = "saturation_pressure" if "p" in inputs else "saturation_temperature"
        valid = {n: usual.validity(n) == "valid" for n in names if not (n == given and "Q" in inputs)}
        valid = {name: mask for name, mask in valid.items() if mask.any()}

        def values(fluid, inputs=inputs, valid=valid):
            moved = ab.state(fluid, **inputs)
            return [np.where(mask, moved.get(name), 1.0) for name, mask in valid.items()]

        with warnings.catch_warnings(action="ignore", category=ab.InvalidStateWarning):
            for (name, mask), found in zip(
                valid.items(), ab.propagate(values, base).uncertainty, strict=True
            ):
                found, stated = found[mask] + 1e-12, usual.uncertainty(name)[mask] + 1e-12
                assert np.all((found < 2 * stated) & (stated < 2 * found)), (region, name)


@pytest.mark.parametrize("gas", ["He", "Ar", "Xe"])
def test_they_agree_for_mixtures(gas):
    names = [
        "viscosity",
        "conductivity",
        "diffusion_coefficient",
        "dew_point",
        "relaxation_time",
        "binary_diffusion:Cs2:Ne",
    ]

    def made(fluid):
        return ab.mixture({fluid: [0.1, 0.5, 0.9], gas: [0.9, 0.5, 0.1]}, T=1200, p=1e5)

    found = ab.propagate(lambda fluid: [made(fluid).get(name) for name in names], "Cs").uncertainty
    assert np.all(np.abs(np.log2(found / [made("Cs").uncertainty(name) for name in names])) < 1)


def test_each_variant_passes_the_thermodynamic_identities(base):
    T = np.linspace(base.melting_point + 5, base.limits.liquid_temperature - 5, 12)
    for cause, fluid in ab.variants(base).items():
        liquid, vapour = (ab.state(fluid, T=T, Q=Q) for Q in (0, 1))
        slope = (ab.state(fluid, T=T + 0.005, Q=1).p - ab.state(fluid, T=T - 0.005, Q=1).p) / 0.01
        assert_allclose(liquid.gibbs_energy, vapour.gibbs_energy, 1e-10, err_msg=cause)
        assert_allclose(
            vapour.latent_heat, T * slope * (1 / vapour.rho - 1 / liquid.rho), 1e-6, err_msg=cause
        )
        for p in (vapour.p / 2, 1e7 + 0 * T):
            at, colder, warmer = (ab.state(fluid, T=T + step, p=p) for step in (0, -0.01, 0.01))
            assert_allclose(
                [warmer.h - colder.h, T * (warmer.s - colder.s)], [0.02 * at.cp] * 2, 1e-6, err_msg=cause
            )
            assert np.all((at.cv > 0) & (at.cp >= at.cv) & (at.isothermal_compressibility > 0))


def test_a_variant_moves_its_own_cause_and_keeps_the_others(metal):
    measured = {
        "monatomic viscosity": (1, "viscosity_monatomic"),
        "monatomic conductivity": (1, "conductivity_monatomic"),
        "dissociation constant": (1, "dimer_fraction"),
        "saturation pressure": (0, "p"),
        "liquid's density": (0, "rho"),
        "liquid's speed of sound": (0, "speed_of_sound"),
        "liquid's viscosity": (0, "viscosity"),
        "liquid's conductivity": (0, "conductivity"),
        "surface tension": (0, "surface_tension"),
    }
    T, moved = np.linspace(750, 1250, 11), ab.variants(metal)
    for cause in measured:
        for other, (Q, name) in measured.items():
            usual = ab.state(metal, T=T, Q=Q)
            size = np.mean(ab.state(moved[cause], T=T, Q=Q).get(name) / usual.get(name) - 1) / np.mean(
                usual.uncertainty(name)
            )
            assert 0.5 < size < 1.3 if other == cause else abs(size) < 0.3 or name == "dimer_fraction", (
                cause,
                other,
            )


def test_the_trials_cycle():
    result = ab.propagate(lambda fluid: 100 * rankine(fluid).efficiency, "Cs")
    assert result.value == pytest.approx(24.28, abs=0.005) and 0.15 < result.absolute_uncertainty < 0.25
    assert result.uncertainty == pytest.approx(np.linalg.norm(list(result.budget.values())) / result.value)
    assert abs(result.budget["second virial term"]) == pytest.approx(0.17, abs=0.02)
    assert abs(result.budget["dissociation constant"]) == pytest.approx(0.05, abs=0.01)
    assert result.budget["surface tension"] == 0
    assert str(result.budget).splitlines()[1].startswith("second virial term") and "24.276 +/- 0." in repr(
        result
    )
    assert result.budget.plot().axes[0].get_yticklabels()[0].get_text() == "second virial term"


@pytest.mark.parametrize(
    "cause",
    ["dimers' effect on the conductivity", "monatomic viscosity", "second virial term", "rate constant"],
)
def test_a_variant_works_wherever_a_fluid_does(alkali, cause):
    fluid = ab.variants("Cs")[cause]
    fluid.save("moved.json")
    expected, usual = (ab.state(each, T=1200, p=4e5) for each in (fluid, "Cs"))
    names = "viscosity", "conductivity", "rho", "relaxation_time"
    assert max(abs(expected.get(name) / usual.get(name) - 1) for name in names) > 0.01
    assert ab.load_fluid("moved.json") == fluid == pickle.loads(pickle.dumps(fluid))
    assert fluid.name not in ab.fluids() and expected.model is usual.model
    for each in (fluid, fluid.name, "moved.json"):
        assert_allclose(
            PropsSI(["V", "L", "D", "relaxation_time"], "T", 1200, "P", 4e5, each),
            list(map(expected.get, names)),
        )
        assert ab.mixture({each: 1, "Ar": 0}, T=1200, p=4e5).conductivity == pytest.approx(
            expected.conductivity
        )
    assert PropsSI("V", "T", 1200, "P", 4e5, f"{fluid.name}[1]&Argon[0]") == pytest.approx(expected.viscosity)
    assert AlkaliWrapper(fluid.name).conductivity_pT(4e5, 1200) == pytest.approx(expected.conductivity)
    gas = pickle.loads(pickle.dumps(Solution(fluid, "reacting")))
    gas.TP = 1200, 4e5
    gas.equilibrate("TP")
    assert_allclose(
        [gas.viscosity, gas.equilibrium_thermal_conductivity],
        [expected.viscosity, expected.conductivity],
        1e-4,
    )
    assert gas.forward_rate_constants[0] == pytest.approx(2e8 if cause == "rate constant" else 2e10)
    for kind in ("c", "coolprop", "openfoam --p 1e5 --T 1000:1300"):
        assert alkali(f"export {kind.split()[0]} moved.json", *kind.split()[1:]).status == 0
    assert (
        json.loads(alkali("props moved.json --T 1200 --p 4e5 --json").out)["properties"]["rho"]["value"]
        == expected.rho
    )


@pytest.mark.parametrize("path", sorted(RELEASES.glob("*/fitted.json")), ids=lambda path: path.parent.name)
def test_a_stored_fluid_is_passed_under_a_name_that_finds_it(path):
    result = ab.propagate(lambda fluid: PropsSI("V", "T", 1200, "P", 1e5, fluid.name), path)
    usual = ab.state(path, T=1200, p=1e5)
    assert result.value == usual.viscosity and result.uncertainty == pytest.approx(
        usual.uncertainty("viscosity"), rel=0.3
    )


def test_a_changed_fluid_that_kept_its_name_is_not_mistaken_for_the_installed_one():
    document = ab.fluids()["Cesium"].to_dict()
    document["vapour_transport"]["viscosity_at_1000K"]["value"] = 4e-5
    result = ab.propagate(
        lambda f: ab.transport(f.name, T=1000, dimer_fraction=0).viscosity, ab.load_fluid(document)
    )
    assert result.value == 4e-5 and result.uncertainty == pytest.approx(0.03, rel=0.2)


@pytest.mark.parametrize(
    ("failure", "message"),
    [
        (lambda: 1 / 0, "ZeroDivisionError"),
        (lambda: np.nan, "no finite number"),
        (lambda: [1, 2], "shape"),
        (lambda: None, "None"),
    ],
)
def test_a_failure_names_its_cause(failure, message):
    with pytest.raises(ab.AlkaliError, match=message) as caught:
        ab.propagate(lambda fluid: failure() if "surface" in fluid.name else 1.0, "Cs")
    assert "'surface tension'" in str(caught.value)


def test_a_long_run_shows_progress_and_a_warning_comes_once(capsys):
    def slow(fluid):
        time.sleep(0.15)
        return ab.state(fluid, T=650, Q=1).viscosity

    with pytest.warns(ab.ExtrapolationWarning) as caught:
        ab.propagate(slow, "Cs")
    assert len(caught) == 1 and "variants" in capsys.readouterr().err


def test_the_examples(folder):
    cycle, flux = error_bars.main().values()
    assert 0.1 < cycle.absolute_uncertainty < 0.5 and next(iter(flux.budget)) == "diffusion in buffer gases"
    assert (folder / "error_bars.png").stat().st_size


def test_a_factor_is_printed_as_one(alkali):
    lines = alkali(
        "props Cs --T 298 --Q 1 --properties ionisation_fraction dimer_fraction relaxation_time rho"
    ).out.splitlines()
    assert ["factor" in line for line in lines[1:5]] == [True, True, True, False] and "factor 100" in lines[3]
    assert "within a factor 100" in repr(
        ab.propagate(lambda f: ab.state(f, T=1000, p=1e4).relaxation_time, "Cs")
    )


@pytest.mark.parametrize("reservoir", [400, 500, 600])
def test_a_gap_includes_its_reservoirs_pressure(reservoir):
    def gap(fluid):
        return conduction(fluid, 1300, 800, 0.25e-3, reservoir_temperature=reservoir)

    from_pool = gap("Cs")
    given, higher = (conduction("Cs", 1300, 800, 0.25e-3, p=from_pool.pressure * each) for each in (1, 1.05))
    assert from_pool.uncertainty == pytest.approx(np.hypot(given.uncertainty, higher.flux / given.flux - 1))
    assert ab.propagate(lambda fluid: gap(fluid).flux, "Cs").uncertainty < 1.5 * from_pool.uncertainty
    assert reservoir > 400 or from_pool.uncertainty > 0.05


def test_the_viscometer_states_what_the_metals_properties_add():
    where = {"T": [1000, 1500], "outlet_pressure": 1.2e5, "pressure_drop": 400}
    planned = viscometer.plan("Cs", 1, **where)
    reduced = viscometer.reduce("Cs", 1, **where, mass_flow=planned.mass_flow)
    found = ab.propagate(lambda f: viscometer.plan(f, 1, **where).mass_flow, "Cs").uncertainty
    assert np.all(np.abs(np.log2(found / planned.uncertainty)) < 1)
    found = ab.propagate(
        lambda f: viscometer.reduce(f, 1, **where, mass_flow=planned.mass_flow).viscosity, "Cs"
    ).uncertainty
    assert np.all((found < 1.2 * reduced.uncertainty) & (reduced.uncertainty < 0.015)) and len(reduced) == 12


def test_makhlaichuks_law_grows_less_certain_outside_its_range():
    assert makhlaichuk("Cs", 1650).uncertainty > makhlaichuk("Cs", 1000).uncertainty


class Silent(ab.TransportModel):
    name, citation = "silent", "A test"

    def conductivity_monatomic(self, fluid, T):
        return 1.2 * super().conductivity_monatomic(fluid, T)


class Candid(Silent):
    def uncertainty(self, fluid, quantity, T):
        return 0.2, 0.2

    def viscosity_monatomic(self, fluid, T):
        return 3e-5 * T / 1000


class Heir(Candid):
    def cross_section_ratio(self, fluid, T):
        return 3.0


def test_a_borrowed_uncertainty_warns_and_says_whose_it_is():
    for at in (
        ab.state("Cs", T=1200, p=1e5, model=Silent()),
        ab.mixture({"Cs": 1, "Ar": 1}, T=1200, p=1e5, model=Silent()),
    ):
        for name in ("conductivity", "prandtl", "diffusion_coefficient"):
            with pytest.warns(ab.PluginWarning, match="'silent' states none.*Dzis"):
                at.uncertainty(name)
            assert "borrowed" in at.source(name)
        assert (
            at.uncertainty("viscosity") and at.uncertainty("cp") and "borrowed" not in at.source("viscosity")
        )
    assert ab.state("Cs", T=500, Q=0, model=Silent()).uncertainty("conductivity")
    for call in (
        lambda: tables.table("Cs", T=1200, p=1e5, uncertainty=True, model=Silent()),
        lambda: conduction("Cs", 1300, 800, 1e-3, p=100, model=Silent()),
        lambda: ab.variants("Cs", model=Silent()),
    ):
        with pytest.warns(ab.PluginWarning):
            call()
    with pytest.warns(ab.PluginWarning, match="that of Candid"):
        ab.state("Cs", T=1200, p=1e5, model=Heir()).uncertainty("viscosity")


def test_a_plugin_is_moved_by_its_own_uncertainty():
    result = ab.propagate(
        lambda f: ab.state(f, T=1200, p=1e3, model=Candid()).viscosity, "Cs", model=Candid()
    )
    assert result.uncertainty == pytest.approx(0.2, rel=0.15)
