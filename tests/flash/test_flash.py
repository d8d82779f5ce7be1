import warnings
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from paths import DATA, INCOMPRESSIBLE

import alkali_backend as ab
from alkali_backend._flash.flash import Flash, find_flash
from alkali_backend._flash.pairs import ordered_pair

pytestmark = pytest.mark.usefixtures("extrapolating")
PAIRS = [
    each.split("-")
    for each in [
        "T-p",
        "T-Q",
        "p-Q",
        "p-h",
        "p-s",
        "p-u",
        "p-rho",
        "T-rho",
        "T-s",
        "rho-h",
        "rho-s",
        "rho-u",
        "rho-Q",
        "h-s",
    ]
]
WITHOUT_T_OR_P = [("rho", "h"), ("rho", "s"), ("rho", "u"), ("s", "h")]


def seeded_temperatures(fluid, random, count):
    """A fifth are near melting."""
    low, near = fluid.melting_point, random.random(count) < 0.2
    anywhere = random.uniform(low, fluid.limits.liquid_temperature, count)
    return np.where(near, low + 10 ** random.uniform(-6, 1, count), anywhere)


def seeded_states(fluid, count):
    """A quarter each of vapour, liquid, dome and near-saturation states."""
    random = np.random.default_rng(1)
    T = seeded_temperatures(fluid, random, count).reshape(4, -1)
    saturation, size = ab.state(fluid, T=T, Q=1).p, T.shape[1]
    superheat = random.uniform(0, 2500 - fluid.limits.liquid_temperature, size) * (random.random(size) < 0.5)
    near = random.choice([-1, 1], size) * 10 ** random.uniform(-10, -6, size)
    Q = np.choose(
        random.integers(0, 3, size),
        [random.random(size), 1e-6 * random.random(size), 1 - 1e-6 * random.random(size)],
    )
    return {
        "vapour": ab.state(fluid, T=T[0] + superheat, p=saturation[0] * 10 ** random.uniform(-4, 0, size)),
        "liquid": ab.state(fluid, T=T[1], p=saturation[1] * (2e7 / saturation[1]) ** random.random(size)),
        "dome": ab.state(fluid, T=T[2], Q=Q),
        "near": ab.state(fluid, T=T[3], p=saturation[3] * (1 + near)),
    }


@pytest.mark.parametrize("other", ["h", "s", "u", "rho"])
def test_100000_states_come_back_along_their_isobar(fluid, other):
    for kind, states in seeded_states(fluid, 100_000).items():
        back = ab.state(fluid, p=states.p, **{other: states.get(other)})
        assert_allclose(back.T, states.T, 1e-8, equal_nan=False, err_msg=kind)


@pytest.mark.parametrize("pair", [("T", "rho"), ("T", "s"), *WITHOUT_T_OR_P], ids="-".join)
def test_100000_liquid_states_come_back(fluid, pair):
    """A third are within 1e-6 of saturation, and some on it."""
    random, count = np.random.default_rng(6), 100_000
    T = seeded_temperatures(fluid, random, count)
    bubble = ab.state(fluid, T=T, Q=0)
    above = [1 + 10 ** random.uniform(-11, -6, count), (2e7 / bubble.p) ** random.random(count)]
    p = np.choose(
        random.integers(0, 3, count), [*(bubble.p * each for each in above), random.uniform(bubble.p, 2e7)]
    )
    for states in (ab.state(fluid, T=T, p=p), ab.state(fluid, T=T[:5000], Q=0)):
        back = ab.state(fluid, **{name: states.get(name) for name in pair})
        assert_allclose(back.T, states.T, 1e-7, equal_nan=False)
        assert_allclose(back.p, states.p, 1e-6, 0.02, equal_nan=False)
        assert np.all(back.Q < 1e-7)


def come_back(fluid, pair, may_be_ambiguous):
    for kind, states in seeded_states(fluid, 4000).items():
        if ("Q" in pair and kind != "dome") or (pair == ["T", "p"] and kind == "dome"):
            continue
        inputs = {name: states.get(name) for name in pair}
        with warnings.catch_warnings(action="ignore", category=ab.InvalidStateWarning):
            back = ab.state(fluid, **inputs)
        found = ~np.isnan(back.T)
        assert_allclose(back.T[found], states.T[found], 1e-7, err_msg=kind)
        assert found.all() or (may_be_ambiguous and kind != "vapour"), kind
        for i in np.flatnonzero(~found)[:10]:
            with pytest.raises(ab.AmbiguousStateError):
                ab.state(fluid, **{name: values[i] for name, values in inputs.items()})
        for i in np.flatnonzero(found)[:40]:
            one = ab.state(fluid, **{name: values[i] for name, values in inputs.items()})
            assert pytest.approx(states.T[i], rel=1e-7) == one.T


@pytest.mark.parametrize("pair", PAIRS, ids="-".join)
def test_every_pair_comes_back_as_arrays_and_as_floats(fluid, pair):
    come_back(fluid, pair, may_be_ambiguous=pair == ["rho", "Q"])


@pytest.mark.parametrize("pair", PAIRS, ids="-".join)
def test_without_compressibility_a_pair_comes_back_or_says_that_it_cannot(pair):
    come_back(ab.load_fluid(INCOMPRESSIBLE), pair, may_be_ambiguous="rho" in pair)


@pytest.mark.parametrize("pair", WITHOUT_T_OR_P, ids="-".join)
def test_the_fallback_alone_finds_every_state(fluid, pair):
    flash = Flash(fluid, pair, None, True)
    flash.solvers = flash.solvers[-1:]
    for kind, states in seeded_states(fluid, 400).items():
        assert_allclose(flash.array(*map(states.get, pair))[0], states.T, 1e-7, equal_nan=False, err_msg=kind)


@pytest.mark.parametrize("pair", PAIRS[1:], ids="-".join)
def test_the_corners_of_the_range(fluid, pair):
    low, top = fluid.melting_point, fluid.limits.liquid_temperature
    corners = [{"T": T, "Q": Q} for T in (low, top) for Q in (0, 0.5, 1)]
    if "Q" not in pair:
        highest = ab.state(fluid, T=top, Q=1).p
        corners += [{"T": T, "p": 2e7} for T in (low, top)] + [
            {"T": 2500, "p": p} for p in (1e-6, highest * (1 - 1e-11))
        ]
    for corner in corners:
        state = ab.state(fluid, **corner)
        assert pytest.approx(corner["T"], rel=1e-7) == ab.state(fluid, **{n: state.get(n) for n in pair}).T, (
            corner
        )


@given(T=st.floats(460, 1650), Q=st.floats(0.03, 0.99), pair=st.sampled_from(PAIRS[1:]))
def test_floats_in_the_dome(metal, T, Q, pair):
    state = ab.state(metal, T=T, Q=Q)
    back = ab.state(metal, **{name: state.get(name) for name in pair})
    assert back.phase == "twophase"
    assert pytest.approx((T, Q), rel=1e-7) == (back.T, back.Q)


def test_the_lever_rule(metal):
    liquid, mixed, vapour = (ab.state(metal, T=1000, Q=Q) for Q in (0, 0.3, 1))
    assert mixed.h == pytest.approx(0.7 * liquid.h + 0.3 * vapour.h)
    assert 1 / mixed.rho == pytest.approx(0.7 / liquid.rho + 0.3 / vapour.rho)


def test_pairs_that_fix_no_state():
    liquid = ab.state(INCOMPRESSIBLE, T=600, p=1e6)
    with pytest.raises(ab.AmbiguousStateError, match="liquid"):
        ab.state(INCOMPRESSIBLE, T=600, rho=liquid.rho)
    with pytest.raises(ab.AmbiguousStateError, match="impose the phase"):
        ab.state(INCOMPRESSIBLE, rho=liquid.rho, u=liquid.u)
    assert (
        pytest.approx(1e6, rel=1e-6) == ab.state(INCOMPRESSIBLE, rho=liquid.rho, u=liquid.u, phase="liquid").p
    )
    with pytest.raises(ab.AmbiguousStateError, match="saturation"):
        ab.state("Cs", T=1000, p=ab.state("Cs", T=1000, Q=1).p)


def test_a_very_wet_state_has_its_density_at_two_temperatures():
    cool, peak, hot = ab.state("Cs", T=[1400, 1550, 1700], Q=0.01).rho
    assert peak > max(cool, hot)
    with pytest.raises(ab.AmbiguousStateError, match="two temperatures"):
        ab.state("Cs", Q=0.01, rho=max(cool, hot) * 1.001)


@pytest.mark.parametrize("pair", [pair for pair in PAIRS if "Q" not in pair], ids="-".join)
def test_an_imposed_phase_settles_the_saturation_line(pair):
    for phase, Q in (("liquid", 0), ("gas", 1)):
        saturated = ab.state("Cs", T=1000, Q=Q)
        back = ab.state("Cs", **{name: saturated.get(name) for name in pair}, phase=phase)
        assert (back.T, back.rho) == pytest.approx((1000, saturated.rho))


@pytest.mark.parametrize("pair", PAIRS, ids="-".join)
def test_every_solver_is_traced(fluid, pair):
    """One that is not would still be right, but a hundred times slower."""
    for phase in (None, "liquid", "gas", "twophase"):
        for solver in find_flash(fluid, ordered_pair(pair), phase, True).solvers:
            assert all(kernel.program for kernel in (solver.start, solver.step, solver.finish) if kernel)


@pytest.mark.parametrize("pair", PAIRS, ids="-".join)
@pytest.mark.parametrize("name", ["Cs", str(DATA / "format_1.json")], ids=["2", "1"])
def test_an_absurd_input_fixes_no_state(name, pair):
    known = [ab.state(name, T=1000, **other) for other in ({"p": 1e6}, {"p": 1e4}, {"Q": 0}, {"Q": 0.5})]
    for at, phase, spoilt in product(known, (None, "liquid", "gas", "twophase"), pair):
        absurd = np.resize([np.inf, -np.inf, np.nan, 1e300, -1e300], 30)
        inputs = {each: at.get(each) for each in pair}
        with pytest.warns(ab.InvalidStateWarning):
            assert set(ab.state(name, **inputs | {spoilt: absurd}, phase=phase).phase) == {"invalid"}
        for value in absurd[:5]:
            with pytest.raises(ab.AlkaliError):
                ab.state(name, **inputs | {spoilt: value}, phase=phase)
