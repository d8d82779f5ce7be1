"""Variants, and the error bars that they give a user's result."""

import json
import pickle
import re
import time
import warnings
from functools import partial

import error_bars
import numpy as np
import pytest
from metals import ALL
from numpy.testing import assert_allclose
from paths import DATA
from rankine_fluids import rankine

import alkali_backend as ab
from alkali_backend import tables, viscometer
from alkali_backend._flash.pairs import PAIRS
from alkali_backend._sources.reference import viscosity_measurements
from alkali_backend.cantera import Solution
from alkali_backend.coolprop import PropsSI
from alkali_backend.fitting import fit_viscosity
from alkali_backend.gap import conduction
from alkali_backend.liquid_viscosity import makhlaichuk
from alkali_backend.tespy import AlkaliWrapper

pytestmark = pytest.mark.usefixtures("extrapolating")
RELEASES = DATA / "releases"
# These have a source's own figure. The excess is a fit whose size is its uncertainty.
STATED = {"viscosity", "conductivity", "viscosity_monatomic", "conductivity_monatomic", "conductivity_excess"}
STATED |= {"saturation_pressure", "surface_tension"}
# These are the main source's orders of magnitude, which no cause moves that far.
ROUGH = {"electron_conductivity_share", "ion_viscosity_loss"}
# Only `uncertainty` has the error of Frost's rule, and those of the gases' cross-sections.
BY_FROSTS_RULE = {"electrical_conductivity", "electron_mobility"}
STATED_IN_LIQUID = {"rho", "cp", "speed_of_sound", "speed_of_sound_homogeneous", "expansion_coefficient"}
STATED_IN_LIQUID |= {"electrical_conductivity"}


@pytest.fixture(params=[*ALL, "Lithium-1985", "fitted"])
def base(request):
    if request.param == "fitted":
        return fit_viscosity("Rb", *viscosity_measurements("Rb")).fluid()
    return ab.state(request.param, T=1000, Q=1).fluid


def regions(fluid):
    """A little inside the model's ends, so that every variant has the states too."""
    T, limits = np.linspace(275, 1999, 60), fluid.limits
    on_curve, wet = (
        np.minimum(T, limits.saturation_temperature),
        np.clip(T, fluid.melting_point, limits.liquid_temperature),
    )
    p, unmelted = ab.state(fluid, T=on_curve, Q=1).p, T[np.abs(T - fluid.melting_point) > 3]
    by_p = ab.state(fluid, T=np.clip(unmelted, 280, limits.liquid_temperature - 30), Q=1).p
    return {
        "dew": {"T": on_curve, "Q": 1},
        "dew by p": {"p": by_p, "Q": 1},
        "bubble": {"T": wet, "Q": 0},
        "dome": {"T": wet, "Q": 0.4},
        "liquid": {"T": wet, "p": 1.5e7},
        "vapour": {"T": np.tile(T, 2), "p": np.hstack([0.5 * p, 1e-3 * p])},
    }


def assert_agreement(fluid, made, names, label, is_stated=lambda name: False, beyond=0.0):
    """Within a tenth of the figure, wherever a value is valid. Only `uncertainty` has `beyond`."""
    usual = made(fluid)
    valid = {name: usual.validity(name) == "valid" for name in names}
    valid = {name: mask for name, mask in valid.items() if mask.any()}
    if names == BY_FROSTS_RULE and not valid:
        return  # a borrowed cross-section decides them all

    def values(each):
        moved = made(each)
        return {name: np.where(mask, moved.get(name), 1.0) for name, mask in valid.items()}

    with warnings.catch_warnings(action="ignore", category=ab.InvalidStateWarning):
        for name, result in ab.propagate(values, fluid).items():
            found, ours = (each[valid[name]] for each in (result.uncertainty, usual.uncertainty(name)))
            if is_stated(name):
                assert name == "conductivity_excess" or np.all((found < 2.1 * ours) & (ours < 6 * found)), (
                    name
                )
            else:
                assert np.all(found <= 1.1 * ours + 1e-9), (label, name)
                assert np.all(0.9 * ours <= np.hypot(found, (beyond + 0 * usual.T)[valid[name]]) + 1e-9), (
                    label,
                    name,
                )


def test_propagate_and_uncertainty_agree_for_every_property_in_every_region(base, untraced):
    for region, inputs in regions(base).items():
        stated = STATED | STATED_IN_LIQUID if region in ("liquid", "bubble") else STATED
        # Of a saturated state, the given one of T and p is its own saturation value and cannot move.
        fixed = "saturation_pressure" if "p" in inputs else "saturation_temperature"
        left_out = {*inputs, "Q", fixed if "Q" in inputs else ""}
        names = [name for name in ab.State.units if name not in left_out | ROUGH]
        if region not in ("liquid", "bubble"):
            names = set(names) - BY_FROSTS_RULE
        if region in ("dew", "dew by p", "vapour"):
            assert_agreement(base, partial(ab.state, **inputs), BY_FROSTS_RULE, region, beyond=0.06)
        # Only `uncertainty` has the ions. Each adds the share (E/kT + 5/2)²/3 to cv.
        at, ions = ab.state(base, **inputs), 0.0
        if region == "vapour":
            ions = at.ionisation_fraction * (11604.5 * base.ionisation.energy / at.T + 2.5) ** 2 / 3
        assert_agreement(
            base, partial(ab.state, **inputs), names, region, (stated | {"p"}).__contains__, ions
        )


@pytest.mark.parametrize("pair", [pair for pair in PAIRS if not set(pair) <= {"T", "p", "Q"}], ids="-".join)
def test_they_agree_whichever_inputs_gave_the_state(pair, untraced):
    """The inputs are exact, so it is T and p that are uncertain."""
    places = [{"T": [900, 1300], "Q": 0.6}]
    if "Q" not in pair:
        places.append({"T": [1300, 1500], "p": [5e4, 3e5]})
    if pair[0] == "p" and pair[1] != "rho":
        places.append({"T": [600, 900], "p": 5e6})
    for place in places:
        at = ab.state("Cs", **place)
        inputs = {name: at.get(name) for name in pair}
        names = {"T", "p", "h", "s", "prandtl", "Q" if "Q" in place else "T"} - set(pair)
        assert_agreement("Cs", partial(ab.state, **inputs), names, place)
        for name in set(pair) - {"T", "p", "Q"}:
            assert not ab.state("Cs", **inputs).uncertainty(name).any()


@pytest.mark.parametrize(
    ("metal", "gases"), [("Cs", ["He"]), ("Rb", ["N2"]), ("K", ["Ar", "Xe"]), ("Na", ["Ne"]), ("Li", ["Kr"])]
)
@pytest.mark.parametrize("is_saturated", [False, True])
def test_they_agree_for_mixtures(metal, gases, is_saturated, untraced):
    """Apart from the gases' own errors and first-order theory, which reach 7 % in the transport."""
    amounts = "saturated" if is_saturated else [0.1, 1.0, 9.0]
    T = ab.state(metal, p=[1e2, 1e3, 5e3] if is_saturated else [1e5] * 3, Q=1).T

    def made(fluid):
        return ab.mixture({fluid: amounts} | dict.fromkeys(gases, 1), T=T, p=1e4)

    names = {*ab.Mixture.units, f"mole_fraction:{metal}2", f"binary_diffusion:{metal}2:Ne"} - {"T", "p"}
    names -= BY_FROSTS_RULE
    assert_agreement(metal, made, BY_FROSTS_RULE, gases, beyond=0.51 if {"Kr", "Xe"} & set(gases) else 0.08)
    of_transport = {
        name for name in names if re.search("viscosity|path|conductivity$|y_frozen|prandtl|ivity$", name)
    }
    assert_agreement(metal, made, of_transport, gases, beyond=0.07)
    assert_agreement(metal, made, names - of_transport, gases, beyond=0.02 if "N2" in gases else 3e-4)


@pytest.mark.parametrize(("name", "first_order"), [("viscosity", 0.01), ("conductivity_frozen", 0.04)])
def test_a_mixture_allows_for_first_order_theory_and_for_its_gas(name, first_order):
    def value(fluid):
        return ab.mixture({fluid: 0.5, "He": 0.5}, T=1500, p=100).get(name)

    whole = ab.mixture({"Na": 0.5, "He": 0.5}, T=1500, p=100).uncertainty(name)
    rest = np.sqrt(whole**2 - ab.propagate(value, "Na").uncertainty ** 2)
    assert first_order < rest < np.hypot(first_order, 0.02)


def test_errors_that_go_together_cancel():
    """In a gas of atoms the theory fixes Pr = 2/3, which leaves only the error of cp."""
    assert ab.state("K", T=1300, p=100).uncertainty("prandtl") == pytest.approx(0.005, rel=0.02)
    assert ab.mixture({"Ar": 1}, T=1000, p=1e3).uncertainty("prandtl") == pytest.approx(0.01, 0.05)
    dilute = ab.mixture({"Cs": 0.05, "Ar": 0.95}, T=1100, p=1e5)
    assert dilute.uncertainty("metal_fraction") == 0
    assert dilute.uncertainty("rho") < 1e-3 and dilute.uncertainty("speed_of_sound") < 1e-3


def test_how_far_the_moves_are_from_the_stated_figures(metal, fluid):
    """The figures of docs/uncertainty.md."""
    T = np.linspace(fluid.melting_point, fluid.limits.liquid_temperature, 200)
    T = T[ab.state(fluid, T=T, Q=0).validity("cp") == "valid"]
    found = ab.propagate(lambda each: {n: ab.state(each, T=T, Q=0).get(n) for n in ("p", "cp")}, fluid)
    for name, (low, high) in {"p": (0.45, 1.65), "cp": (0.25, 1.95)}.items():
        ratio = found[name].uncertainty / ab.state(fluid, T=T, Q=0).uncertainty(name)
        assert low < ratio.min() and ratio.max() < high


def test_each_variant_passes_the_thermodynamic_identities(base, untraced):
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


def test_a_variant_moves_its_own_cause_and_keeps_the_others(metal, untraced):
    measured = {
        "monatomic viscosity": (1, "viscosity_monatomic"),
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
        "props Cs --T 298 --Q 1 --properties ion_viscosity_loss dimer_fraction relaxation_time rho"
    ).out.splitlines()
    assert ["factor" in line for line in lines[1:5]] == [True, True, True, False] and "factor 100" in lines[3]
    assert "within a factor 100" in repr(
        ab.propagate(lambda f: ab.state(f, T=1000, p=1e4).relaxation_time, "Cs")
    )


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
