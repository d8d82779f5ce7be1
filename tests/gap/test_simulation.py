"""The gap's method against the simulation of the molecules, and that against what is known exactly."""

import csv
import warnings

import gap_table
import numpy as np
import pytest
from gap_table import WIDTH, Case
from paths import ROOT
from scipy.constants import R

import alkali_backend as ab
from alkali_backend._sources.reference import all_rows
from alkali_backend.validation._gaps import compared as compare

pytestmark = pytest.mark.usefixtures("extrapolating")
QUICK = {"wanted_error": 0.01, "particles": 1000}


@pytest.fixture(scope="module")
def compared():
    with warnings.catch_warnings(action="ignore", category=ab.ExtrapolationWarning):
        return compare()


def test_the_simulated_gaps_are_met(compared):
    usual = [each for each in compared if "opposite" not in each.kind]
    assert len(usual) == 234
    for each in usual:
        pure, with_gases = {"fitted": (2.1, 3.6), "held back": (2.4, 3.8)}[each.group]
        assert round(abs(each.deviation), 1) <= (with_gases if each.species[1:] else pure), each


def test_gaps_with_opposite_accommodations_miss_by_what_the_manual_says(compared):
    sizes = [abs(each.deviation) for each in compared if "opposite" in each.kind]
    assert (len(sizes), sum(each > 5 for each in sizes), round(max(sizes), 1)) == (47, 1, 5.4)


@pytest.mark.parametrize("kind", ["pure", "with gases", "opposite"])
def test_the_methods_uncertainty_covers_nine_in_ten_and_is_no_wider_than_that_needs(kind, compared):
    held_back = [each for each in compared if kind in each.kind and each.group == "held back"]
    ratios = [abs(each.deviation) / each.allowed for each in held_back]
    assert np.quantile(ratios, 0.95) > 0.7 and np.quantile(ratios, 0.9) < 1


def test_the_table_agrees_with_the_other_programs():
    with open(ROOT / "simulation" / "other_program.csv", encoding="utf-8") as file:
        others = list(csv.DictReader(file))
    assert len(others) == 41
    for theirs, ours in zip(others, all_rows("simulated_gaps"), strict=False):
        noise = np.hypot(*(float(each["standard_error_percent"]) for each in (theirs, ours))) / 100
        assert float(ours["flux_W_m2"]) == pytest.approx(float(theirs["flux_W_m2"]), 0.01 + 2 * noise)


def test_the_table_holds_the_cases_that_the_command_makes():
    for case, row in zip(gap_table.cases(), all_rows("simulated_gaps"), strict=True):
        assert (case.group, *case.walls) == (row["group"], float(row["T1_K"]), float(row["T2_K"]))
        assert list(case.contents) == row["species"].split()


def test_the_simulation_gives_knudsens_flux_in_a_thin_gas():
    """Between walls of full accommodation, each species' two half-Maxwellians carry (cv + R/2) ΔT."""
    result = gap_table.run(1, Case("", (1300, 800), {"Cs": (1e-3, 1, 1), "N2": (1e-3, 1, 1)}), **QUICK)
    step = np.sqrt(1300) - np.sqrt(800)
    expected = sum(
        p * np.sqrt(2 * R / (np.pi * M)) * (cv + 0.5) * step
        for p, M, cv in zip(result.pressures, (0.13291, 0.028013), (1.5, 2.97), strict=True)
    )
    assert result.flux == pytest.approx(expected, 0.015)


def test_the_simulation_gives_fouriers_flux_in_a_dense_gas():
    """At Kn = 0.03 the walls' jumps, taken as Kennard's, lengthen the gap by a tenth."""
    (row,) = (
        each
        for each in all_rows("simulated_gaps")[:41]
        if (each["species"], each["accommodations_1"]) == ("Cs", "1") and float(each["pressures_Pa"]) > 100
    )
    conductivity = ab.state("Cs", T=1050, p=1).conductivity_monatomic
    jump = conductivity * np.sqrt(2 * np.pi * 0.13291 * 1050 / R) / (4 * float(row["pressures_Pa"]))
    assert float(row["flux_W_m2"]) == pytest.approx(conductivity * 500 / (WIDTH + 2 * jump), 0.03)


def test_a_new_short_simulation_meets_the_method():
    own = {"K": (1.0, 0.4), "He": (0.2, 0.5), "Xe": (0.9, 0.7)}
    result = gap_table.run(
        3, Case("", (1700, 900), {name: (5.0, *each) for name, each in own.items()}), **QUICK
    )
    p, helium, xenon = result.pressures
    gap = ab.gap.conduction("K", 1700, 900, WIDTH, p=p, gases={"He": helium, "Xe": xenon}, accommodation=own)
    assert gap.flux == pytest.approx(result.flux, 0.05)
