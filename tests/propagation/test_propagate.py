"""What `propagate` takes, gives and warns of."""

import contextlib
import multiprocessing
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
import tespy_rankine
from numpy.testing import assert_allclose
from rankine_fluids import rankine
from scipy.optimize import brentq

import alkali_backend as ab
from alkali_backend.coolprop import PropsSI
from alkali_backend.fitting import fit_viscosity

BOILING = ab.state("Cs", p=5e5, Q=1)
DEW_POINT = ab.mixture({"Cs": 0.5, "Ar": 0.5}, T=1500, p=9e5).dew_point


def viscosity(fluid):
    return ab.state(fluid, T=1200, p=1e5).viscosity


def pressure(fluid):
    return ab.state(fluid, T=1000, Q=1).p


def test_a_dict_gives_each_name_its_own_result():
    results = ab.propagate(lambda fluid: {"η": viscosity(fluid), "p": [pressure(fluid)] * 2}, "Cs")
    assert dict(results["η"].budget) == dict(ab.propagate(viscosity, "Cs").budget)
    assert_allclose(results["p"].uncertainty, [ab.propagate(pressure, "Cs").uncertainty] * 2)
    with pytest.raises(ab.AlkaliError, match="other names"):
        ab.propagate(lambda fluid: {fluid.name: 1.0}, "Cs")


def test_an_arrays_budget_does_not_depend_on_its_units():
    def shares(scale):
        budget = ab.propagate(lambda fluid: [scale * viscosity(fluid), pressure(fluid), 7.0], "Cs").budget
        return {cause: share for cause, _, share in budget._rows()}

    alone = ab.propagate(viscosity, "Cs")
    expected = (alone.budget["monatomic viscosity"] / alone.absolute_uncertainty) ** 2 / 2
    assert shares(1)["monatomic viscosity"] == pytest.approx(expected)
    assert shares(1) == pytest.approx(shares(1e12))


def test_two_metals_err_independently_and_one_metal_alike():
    both = ab.propagate(lambda K, Cs: viscosity(K) + viscosity(Cs), ["K", "Cs"])
    K, Cs = (ab.propagate(viscosity, metal) for metal in ("K", "Cs"))
    assert both.absolute_uncertainty == pytest.approx(
        np.hypot(K.absolute_uncertainty, Cs.absolute_uncertainty)
    )
    assert both.budget["Potassium (K): monatomic viscosity"] == pytest.approx(K.budget["monatomic viscosity"])
    twice = ab.propagate(lambda one, other: viscosity(one) + viscosity(other), ("Cs", "Cesium"))
    assert twice.absolute_uncertainty == pytest.approx(2 * Cs.absolute_uncertainty)


@pytest.mark.parametrize(
    ("function", "fluids"),
    [
        (lambda fluid: viscosity(fluid.symbol), "Cs"),
        (lambda fluid: {"η": viscosity("Cs")}, "Cs"),
        (lambda K, Cs: viscosity(K) + viscosity("Cs"), ["K", "Cs"]),
    ],
)
def test_a_function_that_ignores_its_fluid_is_warned_of(function, fluids):
    with pytest.warns(ab.AlkaliWarning, match="No cause of error in Cesium.*Pass on the Fluid"):
        ab.propagate(function, fluids)


@pytest.mark.parametrize(
    "function",
    [
        *(lambda fluid, T=BOILING.T + step: ab.state(fluid, T=T, p=5e5).h for step in (-3, -2, 1, 3)),
        lambda fluid: ab.state(fluid, T=np.append(np.linspace(1200, 1300, 40), BOILING.T - 3), p=5e5).h,
        lambda fluid: PropsSI("H", "T", BOILING.T - 3, "P", 5e5, fluid),
        *(lambda fluid, h=BOILING.h + step: ab.state(fluid, p=5e5, h=h).T for step in (-3e3, 3e3)),
        lambda fluid: ab.mixture({fluid: 0.5, "Ar": 0.5}, T=DEW_POINT + 3, p=9e5).h,
        # A solver whose steps differ from one variant to the next.
        lambda fluid: (
            brentq(
                lambda T: ab.state(fluid, T=T, p=1e3).viscosity - 3e-5, 800, 1500, xtol=hash(fluid) % 7 + 1e-9
            )
            + ab.state(fluid, T=BOILING.T - 3, p=5e5).h
        ),
    ],
)
def test_a_state_that_may_lie_on_either_side_of_saturation_is_warned_of(function):
    with pytest.warns(ab.AlkaliWarning, match="phase itself is uncertain"):
        ab.propagate(function, "Cs")


def test_a_state_that_is_far_from_saturation_or_follows_it_is_not():
    def enthalpies(fluid):
        boiling = ab.state(fluid, p=5e5, Q=0)
        temperatures = [boiling.T + 0.5, BOILING.T - 10, BOILING.T + 10]
        return [*ab.state(fluid, T=temperatures, p=5e5).h, ab.state(fluid, p=5e5, h=boiling.h).h]

    assert np.all(ab.propagate(enthalpies, "Cs").uncertainty < 0.1)


def test_threads_leave_the_warning_filters_alone():
    first_is_in, second_is_in, first_is_out = (threading.Event() for _ in range(3))

    def overlapping(arrived, awaited):
        def function(fluid):
            arrived.set()
            assert awaited.wait(60)
            return ab.state(fluid, T=650, Q=1).viscosity

        result = ab.propagate(function, "Cs")
        first_is_out.set()
        return result.uncertainty

    with warnings.catch_warnings(record=True, action="always") as caught:
        before = list(warnings.filters)
        with ThreadPoolExecutor(2) as pool:
            first = pool.submit(overlapping, first_is_in, second_is_in)
            first_is_in.wait(60)
            second = pool.submit(overlapping, second_is_in, first_is_out)
        warnings.warn("the user's own", stacklevel=1)
        assert warnings.filters == before and first.result() == second.result()
    assert [each.category for each in caught] == [ab.ExtrapolationWarning] * 2 + [UserWarning]


def by_name(fluid):
    return viscosity(fluid.name)


def test_a_variant_answers_to_its_name_in_a_worker():
    moved = ab.variants("Cs")["monatomic viscosity"]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(by_name, moved).result() == viscosity(moved)


def test_a_monte_carlo_over_the_causes_agrees_with_the_cycles_bar():
    """Each sample has all causes at once, drawn so that one uncertainty is two standard deviations."""
    usual, random = ab.load_fluid("Cs").to_dict(), np.random.default_rng(25)
    moved = [each.to_dict() for each in ab.variants("Cs").values()]
    sections = "atom", "dissociation", "virial", "liquid", "liquid_density", "liquid_compressibility"
    entries = [(section, key) for section in sections for key in usual[section] if key != "source"]

    def sample():
        document, weights = ab.load_fluid("Cs").to_dict(), random.normal(0, 0.5, len(moved))
        for section, key in entries:
            value = np.array(usual[section][key]["value"])
            moves = np.array([each[section][key]["value"] for each in moved]) - value
            if moves.any():
                document[section][key]["value"] = (value + weights @ moves).tolist()
        # A parameter file cannot hold a repulsive virial term, which one sample in forty would have, nor so
        # large an attractive one that the saturation curve breaks off.
        with contextlib.suppress(ab.FileFormatError):
            return rankine(ab.load_fluid(document)).efficiency

    samples = [each for each in (sample() for _ in range(60)) if each]
    assert len(samples) > 50
    bar = ab.propagate(lambda fluid: rankine(fluid).efficiency, "Cs").absolute_uncertainty
    # Sixty samples fix a standard deviation to a tenth.
    assert 0.001 < bar < 0.004 and 2 * np.std(samples, ddof=1) == pytest.approx(bar, rel=0.25)


def test_a_machine_as_built_in_tespy(folder):
    network = tespy_rankine.build("Cesium")
    network.solve("design")
    network.save("design.json")

    def live_pressure(fluid):
        network = tespy_rankine.build(f"{fluid.name}::Cesium")
        network.solve("offdesign", design_path="design.json")
        return tespy_rankine.results(network)["p_live"]

    # At the design's flow, the turbine's cone law keeps p ρ the same.
    result = ab.propagate(live_pressure, "Cs")
    density = ab.state("Cs", T=tespy_rankine.LIVE_T, p=5e5).uncertainty("rho")
    assert result.value == pytest.approx(5e5) and result.uncertainty == pytest.approx(density / 2, rel=0.1)
    with pytest.raises(ab.AlkaliError, match="another metal"):
        tespy_rankine.build("Sodium::Cesium").solve("design")


T, P = (each.ravel() for each in np.meshgrid(np.linspace(1150, 1500, 8), [1e4, 5e4, 1e5, 2e5]))


@pytest.mark.parametrize("cause", ["monatomic viscosity", "dimers' effect on the viscosity"])
def test_a_fit_to_a_fluid_with_corrections_meets_the_data(cause):
    data = ab.state("Cs", T=T, p=P).viscosity
    fit = fit_viscosity(ab.variants("Cs")[cause], T, P, data)
    assert_allclose(data / ab.state(fit.fluid(), T=T, p=P).viscosity - 1, fit.deviations, atol=1e-12)
    assert fit.rms_deviation < 1e-3


def test_a_fit_replaces_an_estimates_uncertainty():
    data = ab.state("K", T=T, p=P).viscosity * np.random.default_rng(1).normal(1.05, 0.01, T.size)
    fitted = ab.state(fit_viscosity("K", T, P, data).fluid(), T=T, p=P)
    # The floor for data that state no uncertainty is 3 %, and the estimate had 10 to 16 %.
    errors = fitted.uncertainty("viscosity")
    assert np.all(errors > 0.03) and np.all(errors[P == 1e4] < 0.035)
    assert np.all(errors < ab.state("K", T=T, p=P).uncertainty("viscosity"))
    assert "common to all" in fitted.source("viscosity")
    stated = ab.state(fit_viscosity("K", T, P, data, 0.04).fluid(), T=1300, p=10)
    assert stated.uncertainty("viscosity") == pytest.approx(0.04, rel=0.02)
