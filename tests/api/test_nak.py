"""Liquid NaK in every front end. `alkali validate` holds the comparisons with Foust and the handbook."""

import csv
import json
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend import coolprop
from alkali_backend._cli import main
from alkali_backend._files.substances import substances_among
from alkali_backend._flash.pairs import PAIRS
from alkali_backend._sources.nak import _Nak
from alkali_backend.coolprop._keys import _OUTPUTS, CONSTANTS
from alkali_backend.tables import evaluate_file

COMPOSITIONS = ["NaK", *(f"NaK-{percent}" for percent in range(40, 91, 10))]
NO_VAPOUR = "only as a liquid"


@pytest.mark.parametrize("name", COMPOSITIONS)
def test_every_pair_of_a_liquid_comes_back_to_its_state(name):
    T = np.linspace(ab.state(name, T=500, p=1e5).fluid.melting_point + 1, 1400, 25)
    liquid = ab.state(name, T=T, p=3e6)
    bubble = ab.state(name, T=T[8:], Q=0)
    sodium = ab.state("Na", T=800, p=3e6)
    for pair in PAIRS:
        at = bubble if "Q" in pair else liquid
        try:
            ab.state("Na", **{each: 0 if each == "Q" else sodium.get(each) for each in pair})
        except ab.AlkaliError:
            continue
        found = ab.state(name, **{each: at.get(each) for each in pair})
        assert_allclose(found.T, at.T, 1e-7, err_msg=str(pair))


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.sampled_from(COMPOSITIONS), st.floats(305, 1050))
def test_cp_is_the_slope_of_h_and_of_s(name, T):
    at = ab.state(name, T=np.array([T - 0.01, T, T + 0.01]), p=1e6)
    assert at.cp[1] == pytest.approx((at.h[2] - at.h[0]) / 0.02, rel=1e-6)
    assert at.cp[1] == pytest.approx(T * (at.s[2] - at.s[0]) / 0.02, rel=1e-6)


def test_the_number_counts_potassium_by_mass():
    sodium, potassium = 22.98977, 39.0983
    found = ab.state("NaK-44", T=500, p=1e5).fluid.molar_mass
    assert found == pytest.approx(1e-3 / (0.56 / sodium + 0.44 / potassium), rel=1e-5)
    for spelling in ("nak", "NaK-78", "NaK78", "NaK-77.8"):
        assert ab.state(spelling, T=500, p=1e5).fluid.name == "NaK"
    with pytest.raises(ab.UnknownNameError, match="from 40 to 90"):
        ab.state("NaK-22", T=500, p=1e5)


def test_the_eutectic_boils_and_conducts_as_it_is_said_to():
    # Wikipedia's 785 °C, and 4.07e-7 Ω m near 100 °C. The originals were not seen.
    assert pytest.approx(1058.2, abs=6) == ab.state("NaK", p=101325, Q=0).T
    at = ab.state("NaK", T=373.15, p=1e5)
    assert at.electrical_conductivity == pytest.approx(1 / 4.07e-7, rel=0.05)
    assert ab.state("NaK", T=at.saturation_temperature, Q=0).p == pytest.approx(1e5)


@pytest.mark.parametrize("name", ["surface_tension", "speed_of_sound", "viscosity"])
def test_a_mean_lies_between_the_pure_liquids_and_is_called_an_estimate(name):
    sodium, potassium, lean, rich = (ab.state(each, T=700, Q=0) for each in ("Na", "K", "NaK-44", "NaK-90"))
    assert sodium.get(name) > lean.get(name) > rich.get(name) > potassium.get(name)
    assert "Estimate" in lean.source(name)


@pytest.mark.parametrize("inputs", [{"p": 1e5}, {"Q": 0}])
def test_each_property_is_a_liquids_or_says_why_not(inputs):
    alloy = ab.state("NaK", T=800, **inputs)
    pure = ab.state("K", T=800, **inputs)
    refused = set()
    for name in ab.State.units:
        if alloy.validity(name) == "invalid":
            with pytest.raises(ab.UndefinedPropertyError):
                alloy.get(name)
            refused.add(name)
        elif name not in ("T", "p", "Q"):
            assert pure.validity(name) != "invalid"
            assert alloy.source(name)
            assert 0 < alloy.uncertainty(name) < 1, name
            assert (
                name in ("u", "h", "gibbs_energy", "helmholtz_energy")
                or 0.5 < alloy.get(name) / pure.get(name) < 2
            ), name
    assert {"latent_heat", "dimer_fraction", "diffusion_coefficient"} <= refused


def test_no_key_of_coolprops_gives_a_number_by_accident():
    given_ones = set()
    for key in CONSTANTS:
        try:
            coolprop.PropsSI(key, "NaK")
            given_ones.add(CONSTANTS[key])
        except ValueError as error:
            assert NO_VAPOUR in str(error)
    assert given_ones == {CONSTANTS[key] for key in ("M", "gas_constant", "Tmin", "Tmax", "pmin", "pmax")}
    assert coolprop.PropsSI("Tmax", "NaK") == 1500
    with pytest.raises(ValueError, match=NO_VAPOUR):
        coolprop.PropsSI("Ttriple", "NaK")
    at = ab.state("NaK-44", T=800, p=1e5)
    for key, (name, power) in _OUTPUTS.items():
        if name in ab.State.units and at.validity(name) != "invalid":
            found = coolprop.PropsSI(key, "T", 800, "P", 1e5, "NaK-44")
            assert (
                found == pytest.approx(at.get(name) * at.fluid.molar_mass**power, nan_ok=True) or name == "Q"
            )
        elif name not in ("phase", "Q"):
            with pytest.raises(ValueError, match=name):
                coolprop.PropsSI(key, "T", 800, "P", 1e5, "NaK-44")
    assert coolprop.PhaseSI("T", 800, "P", 1e5, "NaK") == "liquid"
    assert coolprop.PropsSI("D", "T", 800, "P", 1e5, "INCOMP::NaK") > 1700


def _cantera():
    from alkali_backend import cantera

    return cantera


@pytest.mark.parametrize(
    "call",
    [
        lambda: ab.state("NaK", T=1200, p=1e5),
        lambda: ab.state("NaK", T=1000, Q=0.5),
        lambda: ab.state("NaK", p=1e5, h=3e6),
        lambda: ab.state("NaK", T=800, p=1e3, phase="gas"),
        lambda: ab.transport("NaK", T=1000, dimer_fraction=0),
        lambda: ab.mixture({"NaK": 0.01, "Ar": 0.99}, T=1200, p=1e5),
        lambda: ab.gap.conduction("NaK", 1500, 900, 1e-3, p=100),
        lambda: _cantera().Solution("NaK"),
        lambda: _cantera().seeded("gri30.yaml", "NaK"),
        lambda: coolprop.get_fluid_param_string("NaK", "JSON"),
    ],
)
def test_what_needs_the_vapour_says_why(call):
    with pytest.raises(ValueError, match=NO_VAPOUR):
        call()


@pytest.mark.parametrize("format", ["coolprop", "cantera"])
def test_the_exports_of_a_vapour_are_refused(format, capsys):
    assert main(["export", format, "NaK"]) != 0
    assert NO_VAPOUR in capsys.readouterr().err


def test_a_frozen_state_names_the_liquidus():
    with pytest.raises(ab.OutOfRangeError, match=r"liquidus.*292\.3"):
        ab.state("NaK-44", T=280, p=1e5)


def test_a_loop_over_the_fluids_still_finds_a_vapour_in_each():
    assert all(ab.state(each, T=1500, p=1e3).phase == "gas" for each in ab.fluids())


def test_a_saved_alloy_opens_and_only_it_has_the_new_format(tmp_path):
    alloy = ab.state("NaK-44", T=700, p=1e5)
    for index, fluid in enumerate([alloy.fluid, *ab.variants("NaK-44").values()][:3]):
        path = tmp_path / f"{index}.json"
        fluid.save(path)
        assert json.loads(path.read_text())["format_version"] == 5
        assert ab.state(path, T=700, p=1e5).h == ab.state(fluid, T=700, p=1e5).h
    assert pickle.loads(pickle.dumps(alloy)).cp == alloy.cp
    assert all(fluid.to_dict()["format_version"] == 4 for fluid in ab.fluids().values())


@pytest.mark.parametrize("name", ["rho", "cp", "viscosity", "conductivity", "saturation_pressure"])
def test_propagate_gives_the_stated_uncertainty(name):
    result = ab.propagate(lambda fluid: ab.state(fluid, T=900, p=1e6).get(name), "NaK")
    assert result.uncertainty == pytest.approx(ab.state("NaK", T=900, p=1e6).uncertainty(name), rel=0.4)


@pytest.mark.parametrize(
    ("fluid", "ours"),
    [("NaK", {"NaK", "NaK-78", "nak 77.8"}), ("NaK-44", {"NaK-44", "NaK44"}), ("Na", {"Na"})],
)
@pytest.mark.parametrize("heading", ["fluid", "coolant"])
def test_a_column_of_fluids_tells_the_compositions_apart(tmp_path, fluid, ours, heading):
    names = ["NaK", "NaK-78", "nak 77.8", "NaK-44", "NaK44", "NaK-56", "Na", "K"]
    (tmp_path / "in.csv").write_text(f"{heading},T [K],p [Pa]\n" + "".join(f"{n},700,1e5\n" for n in names))
    evaluate_file(tmp_path / "in.csv", tmp_path / "out.csv", fluid, ["rho"])
    rows = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert {row[heading] for row in rows if row["status"] == "ok"} == ours


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("props NaK --T 800 --p 1bar", "bubble point"),
        ("table NaK-44 --T 400:800:200 --p 1bar", "800"),
        ("list", "NaK-40 to NaK-90"),
        ("export openfoam NaK --T 400:900 --p 1bar", "NaK"),
        ("export openfoam NaK --flavour org --T 400:900 --p 1bar:5bar", "NaK"),
        ("export moose NaK --T 400:900 --p 1bar:5bar", "density"),
    ],
)
def test_the_command(command, shown, capsys):
    assert main(command.split()) == 0
    assert shown in capsys.readouterr().out


def test_mixing_has_zhangs_heat_and_nearly_the_ideal_entropy():
    x = 0.44 / 39.0983 / (0.44 / 39.0983 + 0.56 / 22.98977)
    sodium, potassium, alloy = (ab.state(each, T=700, p=101325) for each in ("Na", "K", "NaK-44"))

    def of_mixing(name):
        a, b, mixed = (each.get(name) * each.fluid.molar_mass for each in (sodium, potassium, alloy))
        return mixed - (1 - x) * a - x * b

    assert of_mixing("h") == pytest.approx(x * (1 - x) * (2916 - 766 * (2 * x - 1)), rel=1e-3)
    ideal = -8.314462618 * (x * np.log(x) + (1 - x) * np.log(1 - x))
    assert of_mixing("s") == pytest.approx(ideal + x * (1 - x) * (0.517 - 1.044 * (2 * x - 1)), rel=1e-3)


def test_the_activities_are_the_slopes_of_the_gibbs_energy_of_mixing():
    pure = ab.load_fluid("Na"), ab.load_fluid("K")
    less, middle, more = (_Nak(*pure, percent) for percent in (59.99, 60, 60.01))
    slope = (more._gibbs_of_mixing(900) - less._gibbs_of_mixing(900)) / (more._fractions - less._fractions)[1]
    x = middle._fractions[1]
    potentials = middle._gibbs_of_mixing(900) + slope * np.array([-x, 1 - x])
    assert_allclose(
        middle._activities(np.array([900.0])).ravel(), np.exp(potentials / (8.314462618 * 900)), 1e-6
    )


def test_another_composition_is_seen_among_a_long_column_of_cells():
    assert substances_among(["run 1 with NaK-44", "run 2 with NaK 56"]) >= {"NaK-44", "NaK-56"}
