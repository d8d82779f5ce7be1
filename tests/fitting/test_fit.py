import json

import cantera as ct
import CoolProp.CoolProp as real
import numpy as np
import pytest
from metals import heavy
from numpy.testing import assert_allclose
from tools import needs_stock_transport

import alkali_backend as ab
from alkali_backend._sources import reference
from alkali_backend.cantera import Solution
from alkali_backend.coolprop import PropsSI
from alkali_backend.fitting import FitWarning, fit_viscosity

pytestmark = pytest.mark.pins_numbers
MEASUREMENTS = str(reference.DATA / "reference" / "viscosity_measurements.csv")
TRUE = np.array([310e-7, 0.22e-7, 1.9])


def synthetic(T, p):
    document = ab.fluids()["Cesium"].to_dict()
    for key, value in zip(
        ("viscosity_at_1000K", "viscosity_slope", "cross_section_ratio"), TRUE, strict=True
    ):
        document["vapour_transport"][key]["value"] = value
    return ab.state(ab.load_fluid(document), T=T, p=p).viscosity


@heavy
def test_the_published_parameters_come_back(metal):
    published, errors = {
        "Cs": ([292.4e-7, 0.256e-7, 2.2], [0.018, 0.024, 0.052]),
        "Rb": ([268.4e-7, 0.233e-7, 2.3], [0.021, 0.030, 0.065]),
    }[metal]
    fit = fit_viscosity(metal, *reference.viscosity_measurements(metal))
    assert np.all(np.abs(fit.values / published - 1) < errors)
    assert not fit.ratio_held and fit.rms_deviation < 0.021


def test_exact_data_give_exact_parameters():
    T, p, *_ = reference.viscosity_measurements("Cs")
    assert_allclose(fit_viscosity("Cs", T, p, synthetic(T, p)).values, TRUE, 1e-8)


@pytest.mark.filterwarnings("ignore:The measurement at")
def test_error_bars_and_correlations_are_honest():
    T, p, _, stated = reference.viscosity_measurements("Cs")
    random, exact = np.random.default_rng(3), synthetic(T, p)
    fits = [fit_viscosity("Cs", T, p, exact * random.normal(1, stated / 4), stated) for _ in range(400)]
    values = np.array([fit.values for fit in fits])
    scores = (values - TRUE) / [fit.standard_errors for fit in fits]
    assert_allclose(scores.std(axis=0), 1, atol=0.11)  # three standard errors of 400 samples
    assert np.all(np.mean(np.abs(scores) < 2, axis=0) > 0.92)
    assert_allclose(np.corrcoef(values.T), fits[0].correlations, atol=0.08)


@pytest.mark.parametrize(
    ("p", "reason"), [(np.full(30, 5e4), "one pressure"), (np.geomspace(10, 500, 30), "almost no dimers")]
)
def test_data_that_cannot_fix_the_ratio(p, reason):
    T = np.linspace(1000, 1500, 30)
    with pytest.warns(FitWarning, match=reason):
        fit = fit_viscosity("Cs", T, p, synthetic(T, p) * np.random.default_rng(4).normal(1, 0.01, 30))
    assert fit.values[2] == 2.2
    assert reason in str(fit) and reason in fit.fluid().vapour_transport.source


def test_an_outlier_is_pointed_out_and_kept():
    T, p, *_ = reference.viscosity_measurements("Cs")
    measured = synthetic(T, p).copy()
    measured[100] *= 1.1
    with pytest.warns(FitWarning, match=f"{T[100]:g} K"):
        assert fit_viscosity("Cs", T, p, measured).T.size == T.size


@pytest.mark.parametrize(
    ("T", "p", "viscosity", "message"),
    [
        ([1000, 1100], 1e4, 3e-5, "5 or more"),
        ([1000] * 6, 1e4, 300, "check its unit"),
        ([800] * 6, 1e6, 3e-5, "no vapour"),
    ],
)
def test_refusals(T, p, viscosity, message):
    with pytest.raises(ab.AlkaliError, match=message):
        fit_viscosity("Cs", T, p, viscosity)


def test_a_fitted_file_works_in_every_host(alkali, folder):
    outcome = alkali("fit --fluid Rb -o lab.json --name LabRubidium", MEASUREMENTS)
    assert outcome.status == 0 and "correlations" in outcome.out and "another metal" in outcome.err
    assert (folder / "lab.png").stat().st_size
    state = ab.state("lab.json", T=1100, p=1e5)
    assert state.viscosity_monatomic == pytest.approx((268.8 + 23.74) * 1e-7, rel=5e-4)
    assert "viscosity_measurements.csv" in state.source("viscosity")
    assert PropsSI("V", "T", 1100, "P", 1e5, "lab.json") == state.viscosity

    assert alkali("export cantera lab.json -o lab.yaml").status == 0
    assert ct.Solution("lab.yaml").species_names == ["Rb", "Rb2"]
    for gas in map(Solution, ("lab.json", "lab.yaml")):
        gas.TPX = 1100, 1e5, [1 - state.dimer_fraction, state.dimer_fraction]
        assert gas.viscosity == pytest.approx(state.viscosity, rel=1e-12)

    with pytest.warns(ab.ExtrapolationWarning):
        ab.state("lab.json", T=1900, p=1e5).get("viscosity")


@needs_stock_transport
def test_a_fitted_file_works_in_stock_coolprop(alkali):
    alkali("fit --fluid Rb -o lab.json --name LabRubidium", MEASUREMENTS)
    real.add_fluids_as_JSON("HEOS", alkali("export coolprop lab.json").out)
    expected = ab.state("lab.json", T=1100, p=1e5).viscosity
    assert real.PropsSI("V", "T", 1100, "P", 1e5, "LabRubidium") == pytest.approx(expected, rel=1e-4)


def test_a_files_name_stays_text(alkali, folder):
    name = "a $x^$ #b {c} 'd'.csv"
    (folder / name).write_bytes(reference.DATA.joinpath(MEASUREMENTS).read_bytes())
    assert alkali("fit --fluid Cs -o lab.json", name).status == 0
    assert name in json.loads((folder / "lab.json").read_text())["vapour_transport"]["source"]
    assert alkali("export cantera lab.json -o lab.yaml").status == alkali("plot lab.json").status == 0
    assert name in Solution("lab.yaml").fluid.vapour_transport.source


def test_nothing_is_written_if_either_file_fails(alkali, folder):
    assert alkali("fit --fluid Cs -o missing/lab.json --plot lab.png", MEASUREMENTS).status == 2
    assert alkali("fit --fluid Cs --name Cs", MEASUREMENTS).status == 2
    assert not list(folder.iterdir())
