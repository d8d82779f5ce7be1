"""The built calculator, opened from the disk in Chromium with no network."""

import csv
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect

import alkali_backend as ab

pytestmark = pytest.mark.filterwarnings("ignore::alkali_backend.AlkaliWarning")
METALS = ("Cesium", "Rubidium", "Potassium", "Sodium", "Lithium")
SOLVE = "async ([name, states]) => states.map((await alkali.engine.load(name)).solve)"


def seeded_inputs(metal, pair):
    """From every region, and from beyond the model's ends."""
    random = np.random.default_rng(7)
    T, p = random.uniform(200, 2600, 60), 10 ** random.uniform(-2, 7.2, 60)
    Q = np.clip(random.uniform(-0.6, 1.6, 60), 0, 1)
    if "Q" in pair or pair == ["T", "p"]:
        columns = [{"T": T, "p": p, "Q": Q}[name] for name in pair]
    else:
        cold = ab.state(metal, T=random.uniform(460, 1700, 15), p=1e7)
        known = ab.state(metal, T=T, p=p), ab.state(metal, T=T[:30], Q=random.uniform(0.05, 0.95, 30)), cold
        columns = [np.hstack([each.get(name) for each in known]) for name in pair]
        columns = [np.append(each[np.isfinite(sum(columns))], -1e9) for each in columns]
    return [dict(zip(pair, map(float, row), strict=True)) for row in zip(*columns, strict=True)]


@pytest.mark.parametrize("metal", METALS)
def test_every_pair_and_region_is_the_packages(visit, metal):
    page, phases, verdicts = visit(), set(), set()
    for pair in page.evaluate("alkali.pairs"):
        inputs = seeded_inputs(metal, pair)
        ours = ab.state(metal, **{name: [each[name] for each in inputs] for name in pair})
        theirs, exists = page.evaluate(SOLVE, [metal, inputs]), np.isfinite(ours.T)
        assert [each is not None for each in theirs] == exists.tolist()
        theirs = [each for each in theirs if each]
        words = {"liquid": "liquid", "vapour": "gas"}
        assert [words.get(each["phase"], "twophase") for each in theirs] == ours.phase[exists].tolist()
        phases |= {each["phase"] for each in theirs}
        for name in theirs[0]["properties"]:
            shown = {
                key: [e["properties"][name][key] for e in theirs]
                for key in ("value", "uncertainty", "validity")
            }
            # A large number arrives as an integer.
            shown["value"] = np.array(shown["value"], float)
            where = f"{name} from {pair}"
            if name == "electrical_conductivity":
                # The page leaves out the vapour's.
                is_liquid = np.array(["liquid" in each["phase"] for each in theirs])
                assert set(np.array(shown["validity"])[~is_liquid]) <= {"invalid"}
                assert_allclose(np.array(shown["value"])[is_liquid], ours.get(name)[exists][is_liquid], 1e-9)
                continue
            assert shown["validity"] == ours.validity(name)[exists].tolist(), where
            # A liquid's pressure from its density magnifies rounding.
            assert_allclose(shown["value"], ours.get(name)[exists], 1e-9, 1e-4 * (name == "p"), err_msg=where)
            assert_allclose(shown["uncertainty"], ours.uncertainty(name)[exists], 1e-9, 1e-9, err_msg=where)
            verdicts |= set(shown["validity"])
    assert len(phases) == 5 and len(verdicts) == 3


def test_typing_gives_values_in_the_chosen_units_and_a_link_to_them(visit):
    page, ours = visit(), ab.state("K", T=1173.15, p=1e5)
    page.select_option("[name=metal]", "Potassium")
    page.select_option("#calculator-first-unit", "°C")
    page.select_option("#calculator-second-unit", "bar")
    page.fill("[name=a]", "900")
    page.fill("[name=b]", "1")
    row = page.locator("#calculator-values tr", has_text="viscosity")
    expect(row).to_contain_text(f"{ours.viscosity * 1e6:.5g}")
    expect(row).to_contain_text(f"± {100 * ours.uncertainty('viscosity'):.2g} %")
    expect(page.locator("#calculator-sources")).to_contain_text(ours.source("viscosity")[:40])
    # The isobar was 100 kPa, and still is.
    expect(page.locator("[name=isobar]")).to_have_value("1")
    assert visit(page.evaluate("document.getElementById('calculator-link').href")).inner_text(
        "#calculator-form"
    ) == page.inner_text("#calculator-form")
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"a": "3000"}, "too hot. The model runs from 250 K to 2500 K"),
        ({"a": "298.15", "b": "101.325"}, "below the melting point, 301.59 K"),
        ({"a": "298.15", "b": "101.325"}, "a pressure below 2.03"),
        ({"a": "1750", "b": "7000"}, "too dense for a vapour and too hot for the liquid"),
        ({"a": "1000", "b": "30000"}, "pressure is too high"),
        ({"second": "Q", "b": ""}, "0 for boiling liquid"),
        ({"second": "Q", "b": "wet"}, "from 0 to 1"),
        ({"metal": "NaK", "a": "250"}, "below the liquidus, 260.53 K"),
        ({"metal": "NaK", "b": "100"}, "beyond the bubble point, 1053.7 K"),
        ({"metal": "NaK-44", "a": "900", "second": "Q", "b": "1"}, "only as a liquid"),
        ({"a": "1,200"}, "decimal point"),
        ({"b": "-1"}, "above zero"),
        ({"second": "Q", "b": "2"}, "from 0 to 1"),
        ({"a": "2100", "second": "Q", "b": "1"}, "saturation line runs from"),
        (
            {"first": "p", "a": "100", "second": "h", "b": "1e5"},
            "too hot. At this pressure the enthalpy runs from",
        ),
        ({"T-unit": "Kelvins"}, "Kelvins"),
        ({"metal": "<b>Cs</b>"}, "<b>Cs</b>"),
    ],
)
def test_a_state_without_a_value_gets_a_sentence(visit, fields, said):
    page = visit(**fields)
    assert said in page.inner_text("#calculator-state-fault") and page.is_hidden("#calculator-state")


def test_an_extrapolated_value_is_marked(visit):
    page = visit(a="2100")
    assert "*" in page.locator("#calculator-values tr", has_text="viscosity").inner_text()
    assert "2000 K" in page.inner_text("#calculator-remarks")


@pytest.mark.parametrize(
    ("line", "fixed"), [("isobar", {"p": 1e5}), ("vapour", {"Q": 1}), ("liquid", {"Q": 0})]
)
def test_the_saved_table(visit, line, fixed):
    page = visit(line=line, **{"from": 600, "to": 2600, "step": 100})
    with page.expect_download() as download:
        page.press("#calculator-save", "Enter")
    lines = Path(download.value.path()).read_text("utf-8-sig").splitlines()
    rows = list(csv.DictReader(each for each in lines if not each.startswith("#")))
    ours = ab.state("Cs", T=np.arange(600, 2601, 100), **fixed)
    values = [float(row["viscosity [µPa s]"] or "nan") for row in rows]
    assert_allclose(values, ours.viscosity * 1e6, 1e-8)
    assert "no state" in rows[-1]["status"] and any("Source of the viscosity" in each for each in lines)
    assert page.locator("#calculator-plot circle").count() == np.isfinite(ours.conductivity).sum()
