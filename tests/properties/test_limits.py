"""Where a state is silent, warns or refuses. An unexpected warning fails any test."""

import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from metals import heavy
from numpy.testing import assert_allclose

import alkali_backend as ab


@pytest.mark.parametrize(
    "inputs",
    [
        {"T": 700, "p": 1e3},
        {"T": 2000, "p": 1.5e6},
        {"T": 800, "p": 1e-3},
        {"T": np.linspace(700, 1900, 25), "Q": 1},
    ],
)
@heavy
def test_transport_is_silent_in_the_sources_range(metal, inputs):
    state = ab.state(metal, **inputs)
    for name in ("viscosity", "conductivity", "dimer_fraction"):
        assert np.all(state.get(name) > 0)
        assert np.all(state.validity(name) == "valid")


@pytest.mark.parametrize(
    "inputs",
    [
        {"T": 320, "Q": 1},
        {"T": 699, "p": 10},
        {"T": 2500, "p": 1e6},
        {"T": 1700, "p": 2e6},
        {"T": [600, 650, 2100], "p": 100},
    ],
)
@heavy
def test_extrapolation_warns_once_at_the_callers_line(metal, inputs):
    with pytest.warns(ab.ExtrapolationWarning) as caught:
        state = ab.state(metal, **inputs)
        assert np.all(state.viscosity > 0) and np.all(state.dimer_fraction > 0)
    assert [each.filename for each in caught] == [__file__]


def test_a_warning_can_be_made_an_error_every_time():
    state = ab.state("Cs", T=600, p=10)
    with warnings.catch_warnings(action="error"):
        for _ in range(2):
            with pytest.raises(ab.ExtrapolationWarning, match="700-2000 K"):
                state.get("viscosity")


def test_a_warning_concerns_only_the_property_asked_for():
    condenser = ab.state("Cs", T=650, Q=1)
    assert condenser.h > 0
    assert condenser.validity("viscosity") == "extrapolated"


@heavy
def test_electrons_warn_for_conductivity_alone(metal):
    state = ab.state(metal, T=2000, p=1e3)
    assert state.viscosity > 0
    with pytest.warns(ab.IonisationWarning, match="electrons"):
        assert state.conductivity == pytest.approx(state.conductivity_monatomic, rel=1e-3)


@given(T=st.floats(1400, 2000), log_p=st.floats(0, 6))
@heavy
def test_electrons_warn_exactly_where_they_exceed_the_uncertainty(metal, extrapolating, T, log_p):
    state = ab.state(metal, T=T, p=10**log_p)
    exceeds = state.electron_conductivity_share > state.uncertainty("conductivity")
    assert state.validity("conductivity") == ("extrapolated" if exceeds else "valid")


@heavy
def test_thermodynamics_ends_before_transport(metal):
    with pytest.warns(ab.ExtrapolationWarning, match="3 MPa"):
        assert ab.state(metal, T=1690, Q=1).h > 0
    hot = ab.state(metal, T=1800, Q=1)
    assert min(hot.p, hot.dimer_fraction, hot.viscosity, hot.conductivity) > 0
    with pytest.raises(ab.OutOfRangeError, match="no critical point"):
        hot.get("h")


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"T": 300, "p": 1e5}, "solid"),
        ({"T": 2501, "p": 1e5}, "2500"),
        ({"T": 2100, "p": 15e6}, "critical"),
        ({"T": 600, "p": 21e6}, r"2e\+07 Pa"),
        ({"T": 1901, "Q": 1}, "1900"),
        ({"T": np.nan, "p": 1e5}, "(?i)nan"),
        ({"T": 1000, "p": np.inf}, "inf"),
        ({"T": 1000, "p": 0}, "above 0"),
        ({"T": 1000, "p": -1}, "above 0"),
        ({"T": 1000, "Q": 1.5}, "0.*1"),
        ({"p": 1e5, "h": -1e6}, "solid|melting"),
        ({"p": 1e5, "h": 1e8}, "2500"),
        ({"T": 1000}, "pairs"),
        ({"T": 1000, "h": 1e5}, "pairs"),
        ({"T": 1000, "p": 1e5, "Q": 1}, "pairs"),
        ({"T": "hot", "p": 1e5}, "number"),
        ({"T": [1000, 1100], "p": [1, 2, 3]}, "shape"),
        ({"T": 1000, "p": 1e5, "model": "yarginn"}, "Did you mean 'yargin'"),
        ({"T": 1000, "p": 1e5, "phase": "vapour"}, "gas"),
    ],
)
def test_bad_input_names_its_cause(inputs, message):
    with pytest.raises(ab.AlkaliError, match=message) as caught:
        ab.state("Cs", **inputs)
    assert isinstance(caught.value, ValueError)


def test_names():
    for name in ("Cesium", "CAESIUM", "cs", "7440-46-2"):
        assert ab.state(name, T=1000, p=1e5).fluid.name == "Cesium"
    with pytest.raises(ab.UnknownNameError, match="Did you mean 'Rubidium'"):
        ab.state("Rubidum", T=1000, p=1e5)
    with pytest.raises(ab.UnknownNameError, match="Did you mean 'viscosity'"):
        ab.state("Cs", T=1000, p=1e5).get("viscocity")


@pytest.mark.parametrize(
    ("inputs", "name", "message"),
    [
        ({"T": 800, "p": 1e6}, "speed_of_sound_frozen", "vapour"),
        ({"T": 800, "p": 1e6}, "dimer_fraction", "vapour"),
        ({"T": 800, "Q": 0}, "conductivity_reaction", "vapour"),
        ({"T": 1000, "Q": 0.5}, "cp", "dome"),
        ({"T": 1000, "Q": 0.5}, "viscosity", "dome"),
    ],
)
def test_a_property_without_data_or_meaning(inputs, name, message):
    with pytest.raises(ab.UndefinedPropertyError, match=message):
        ab.state("Cs", **inputs).get(name)


@heavy
def test_a_liquid_never_gets_a_vapour_value(metal):
    T = np.linspace(700, 1450, 16)
    liquid, vapour = (ab.state(metal, T=T, p=ab.state(metal, T=T, Q=1).p * f) for f in (1 + 1e-9, 0.5))
    assert set(liquid.phase) == {"liquid"} and set(vapour.phase) == {"gas"}
    assert np.all(liquid.conductivity > 100 * vapour.conductivity)
    assert np.all(liquid.viscosity > 2 * vapour.viscosity)


@pytest.mark.parametrize("copies", [1, 50])
def test_a_bad_element_costs_only_itself(copies):
    T = np.tile([1000, np.nan, 200, 1200, 3000, 650], copies)
    with pytest.warns(ab.InvalidStateWarning):
        states = ab.state("Cs", T=T, p=1e3)
    assert list(states.validity()[:6]) == ["valid", "invalid", "invalid", "valid", "invalid", "extrapolated"]
    with pytest.warns(ab.ExtrapolationWarning):
        values = states.viscosity
    assert np.isnan(values).tolist() == [False, True, True, False, True, False] * copies
    assert values[-3] == pytest.approx(ab.state("Cs", T=1200, p=1e3).viscosity, rel=1e-13)


def test_arrays_broadcast_and_do_not_follow_their_inputs():
    T = np.array([[1100.0], [1200.0]])
    states = ab.state("Cs", T=T, p=[1e3, 1e4, 1e5])
    T[:] = 1500
    assert states.viscosity.shape == (2, 3)
    assert states.viscosity[1, 2] == pytest.approx(ab.state("Cs", T=1200, p=1e5).viscosity, rel=1e-13)
    assert ab.state("Cs", T=[], p=1e5).viscosity.shape == (0,)
    assert type(ab.state("Cs", T=1200, p=1e5).viscosity) is float


@pytest.mark.parametrize("name", ab.State.units)
@pytest.mark.filterwarnings("ignore:.*molecular ions")
def test_every_property_has_a_source_and_an_uncertainty_alike_for_floats_and_arrays(name):
    Q = 0 if name == "electrical_conductivity" else 1
    one, many = ab.state("Cs", T=1100, Q=Q), ab.state("Cs", T=np.full(20, 1100), Q=Q)
    assert_allclose(many.get(name), one.get(name), 1e-12)
    if name not in ("T", "p", "Q"):
        assert one.source(name) and one.uncertainty(name) > 0
        assert_allclose(many.uncertainty(name), one.uncertainty(name), 1e-9)


@given(
    a=st.floats(),
    b=st.floats(),
    pair=st.sampled_from(["T p", "T Q", "p Q", "p h", "p s", "T rho", "rho u", "h s"]),
)
def test_any_floats_give_a_finite_value_or_our_error(extrapolating, a, b, pair):
    try:
        value = ab.state("Cs", **dict(zip(pair.split(), (a, b), strict=True))).h
    except ab.AlkaliError:
        return
    assert np.isfinite(value)


def test_a_given_composition_is_checked():
    with pytest.raises(ab.OutOfRangeError):
        ab.transport("Cs", T=1000, dimer_fraction=1.1)
    with pytest.warns(ab.ExtrapolationWarning, match="dimer fraction"):
        ab.transport("Cs", T=1000, dimer_fraction=0.6).get("viscosity")
    with pytest.raises(ab.UndefinedPropertyError, match="pressure"):
        ab.transport("Cs", T=1000, dimer_fraction=0.1).get("diffusion_coefficient")
