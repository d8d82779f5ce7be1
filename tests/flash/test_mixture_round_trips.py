"""A mixture comes back through every pair of inputs, in arrays and one at a time."""

import numpy as np
import pytest
from metals import ALL, GASES
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._flash.mixture import PAIRS
from alkali_backend._flash.mixture_equations import SEALED
from alkali_backend._flash.solver import newton_within

pytestmark = pytest.mark.usefixtures("extrapolating")
OPEN_PAIRS = [pair for pair in PAIRS if SEALED not in pair]


@pytest.mark.filterwarnings("ignore::alkali_backend.InvalidStateWarning")
@pytest.mark.parametrize("condense", [False, True])
@pytest.mark.parametrize(("metal", "gas"), list(zip(ALL, GASES, strict=False)))
def test_100_000_states_down_to_a_millipascal(metal, gas, condense):
    random = np.random.default_rng(1)
    count = 25_000
    share = np.where(random.random(count) < 0.5, random.random(count), 10 ** random.uniform(-6, 0, count))
    T = random.uniform(250, 2500, count)
    p = 10 ** random.uniform(-3, 6, count)
    kept = np.isfinite(ab.mixture({metal: share, gas: 1 - share}, T=T, p=p, condense=condense).h)
    share = share[kept][:20_000]
    T = T[kept][:20_000]
    start = ab.mixture({metal: share, gas: 1 - share}, T=T, p=p[kept][:20_000], condense=condense)
    assert T.size > 17_000
    for pair in OPEN_PAIRS:
        inputs = {name: start.get(name) for name in pair}
        back = ab.mixture({metal: share, gas: 1 - share}, **inputs, condense=condense)
        assert_allclose(back.T, T, 1e-7, err_msg=str(pair))
        for i in range(300):
            one = {name: values[i] for name, values in inputs.items()}
            found = ab.mixture({metal: share[i], gas: 1 - share[i]}, **one, condense=condense).T
            assert found == pytest.approx(T[i], rel=1e-7), one


def test_a_thin_gas_by_density_and_entropy():
    assert pytest.approx(922.8, abs=0.05) == ab.mixture({"Cs": 0.5, "Ar": 0.5}, rho=1e-5, s=3369.1).T


@pytest.mark.parametrize("pair", OPEN_PAIRS[2:], ids="-".join)
@pytest.mark.parametrize("share", [1e-4, 0.05, 0.5, 0.9999])
def test_just_above_the_dew_point_it_is_a_gas_and_just_below_it_is_wet(metal, pair, share):
    amounts = {metal: share, "Ar": 1 - share}
    dew = ab.mixture(amounts, T=2200, p=1e5).dew_point
    for factor in (1 + 1e-9, 1 - 1e-5):
        start = ab.mixture(amounts, T=factor * dew, p=1e5, condense=True)
        back = ab.mixture(amounts, **{name: start.get(name) for name in pair}, condense=True)
        assert (back.validity("viscosity") == "invalid") == (factor < 1)
        assert pytest.approx(start.T, rel=1e-9) == back.T


@pytest.mark.parametrize(("T", "step"), [(2500, 1), (250, -1)])
def test_just_beyond_the_range_is_refused_and_not_held_at_its_end(T, step):
    h = ab.mixture({"Ar": 1}, T=T, p=1e5).h
    amounts = {"Cs": 0, "Ar": 1}
    with pytest.raises(ab.OutOfRangeError, match="h must be from"):
        ab.mixture(amounts, p=1e5, h=h + step * 1e-2)


def test_a_step_onto_the_other_end_halves_the_ends():
    goes_on, new, *_ = newton_within(1000.0, 900.0, 1100.0, shortfall=100.0, slope=1.0, last_step=1e-8)
    assert (goes_on, new) == (True, 1050)
