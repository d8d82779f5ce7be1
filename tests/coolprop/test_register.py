"""The real CoolProp, after `register()`, against the core."""

import json
import re
from contextlib import suppress

import CoolProp.CoolProp as real
import numpy as np
import pytest
from metals import saturation_pressure
from numpy.testing import assert_allclose
from paths import INCOMPRESSIBLE
from tools import needs_stock_transport

import alkali_backend as ab
from alkali_backend.coolprop import register

pytestmark = [pytest.mark.usefixtures("extrapolating"), needs_stock_transport]
PAIRS = (
    "PT QT PQ HmassP PSmass PUmass DmassP DmassT SmassT DmassHmass DmassSmass DmassUmass HmassSmass DmassQ "
    "QSmass"
)
COUNT = 2000


@pytest.fixture(scope="module", autouse=True)
def registered():
    register()


def coldest(fluid):
    """At lower pressures CoolProp's tolerances are too wide for a liquid."""
    return ab.state(fluid, p=2, Q=1).T


def test_saturation_line(fluid):
    T = np.linspace(fluid.melting_point + 20, fluid.limits.liquid_temperature, 126)
    liquid, vapour = (ab.state(fluid, T=T, Q=Q) for Q in (0, 1))

    def stock(key, Q):
        return real.PropsSI(key, "T", T, "Q", Q, fluid.name)

    for key, name in (("P", "p"), ("D", "rho"), ("V", "viscosity"), ("L", "conductivity")):
        assert_allclose(stock(key, 1), vapour.get(name), 0.002, err_msg=name)
        assert_allclose(stock(key, 0), liquid.get(name), 0.002, err_msg=name)
    assert_allclose(stock("H", 1) - stock("H", 0), vapour.latent_heat, 0.002)
    assert_allclose(*(cp[coldest(fluid) < T] for cp in (stock("C", 1), vapour.cp)), 0.025)
    for key, name in (("C", "cp"), ("A", "speed_of_sound"), ("I", "surface_tension")):
        assert_allclose(stock(key, 0), liquid.get(name), 0.01, err_msg=name)


def seeded(fluid, count):
    """Vapour, liquid and two-phase states within the limits that the fluid declares."""
    random, top = np.random.default_rng(2), fluid.limits.liquid_temperature
    T = random.uniform(coldest(fluid), [[fluid.limits.validated_temperature], [top - 1], [top]], (3, count))
    saturation, share = saturation_pressure(fluid, T), random.uniform(1e-4, 1 - 1e-3, count)
    lowest = saturation[1] * 1.002
    return (
        ab.state(fluid, T=T[0], p=saturation[0] * 1e-3 ** (1 - share) * 0.998),
        ab.state(fluid, T=T[1], p=lowest * (real.PropsSI("pmax", fluid.name) / lowest) ** share),
        ab.state(fluid, T=T[2], Q=share),
    )


def test_vapour_and_liquid_each_get_their_own_values(fluid):
    for states in seeded(fluid, 1000)[:2]:
        for key, name, tolerance in (
            *((key, name, 0.002) for key, name in (("D", "rho"), ("V", "viscosity"), ("L", "conductivity"))),
            ("A", "speed_of_sound", 0.02),
        ):
            stock = real.PropsSI(key, "T", states.T, "P", states.p, fluid.name)
            assert_allclose(stock, states.get(name), tolerance, err_msg=name)


def is_beyond_the_host(pair, fluid, states):
    """Which states CoolProp's own code cannot take, for water either."""
    if pair == "DmassQ":
        return states.rho > real.PropsSI("rhocrit", fluid.name)
    if pair == "DmassP" and states.phase[0] == "liquid":
        # It takes a liquid as saturated if the lever rule puts it above a quality of -1e-9.
        bubble, dew = (1 / ab.state(fluid, p=states.p, Q=Q).rho for Q in (0, 1))
        return (1 / states.rho - bubble) / (dew - bubble) > -2e-9
    return np.zeros(states.T.size, bool)


@pytest.mark.parametrize("pair", PAIRS.split())
def test_2000_states_come_back_through_every_pair(fluid, pair):
    keys, cases = re.findall("[A-Z](?:mass)?", pair), seeded(fluid, COUNT)
    state = real.AbstractState("HEOS", fluid.name)

    def flashed(a, b):
        state.update(getattr(real, f"{pair}_INPUTS"), a, b)
        return state.T(), state.rhomass()

    if "Q" in keys:
        edges = [ab.state(fluid, T=cases[2].T[:200], Q=Q) for Q in (0, 1)]
        cases = edges if pair == "QSmass" else [cases[2], *edges]
    for states in cases[: 2 if pair == "PT" else 3]:
        other = ("Q", states.Q) if states.phase[0] == "twophase" else ("P", states.p)
        a, b, density = (real.PropsSI(key, "T", states.T, *other, fluid.name) for key in (*keys, "D"))
        kept = ~is_beyond_the_host(pair, fluid, states) | (states.Q == 0)
        assert kept.mean() > 0.9
        T, found = np.transpose([flashed(*values) for values in zip(a[kept], b[kept], strict=True)])
        assert_allclose(T, states.T[kept], 1e-6)
        assert_allclose(found, density[kept], 1e-4)


def test_no_pair_that_water_takes_is_left_out():
    taken = set()
    for name in (
        name for name in dir(real) if name.endswith("_INPUTS") and not re.search("molar|Qmass", name)
    ):
        for other in (("P", 1e5), ("Q", 1)):
            with suppress(ValueError):
                values = [
                    real.PropsSI(key, "T", 450, *other, "Water")
                    for key in re.findall("[A-Z](?:mass)?", name[:-7])
                ]
                real.AbstractState("HEOS", "Water").update(getattr(real, name), *values)
                taken.add(name[:-7])
    assert taken == set(PAIRS.split())


def test_a_fluid_without_compressibility_says_what_is_assumed():
    register(INCOMPRESSIBLE)
    name = ab.load_fluid(INCOMPRESSIBLE).name
    density, energy = real.PropsSI(["D", "U"], "T", 700, "P", 1e6, name)
    assert real.PropsSI("T", "D", density, "U", energy, name) == pytest.approx(700)
    assert "assumed" in real.get_fluid_param_string(name, "JSON")


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_hosts_diagrams(folder):
    import stock_diagrams

    drawn = stock_diagrams.main()
    condensate = ab.state("Cs", T=800, Q=0)
    feed = ab.state(
        "Cs", p=5e5, h=condensate.h + (ab.state("Cs", p=5e5, s=condensate.s).h - condensate.h) / 0.6
    )
    assert pytest.approx(feed.T, abs=1) == drawn["pump"]["T"][-1]
    assert pytest.approx(800, abs=1) == drawn["turbine"]["T"][-1]
    assert (folder / "stock_ph.png").stat().st_size and (folder / "stock_ts.png").stat().st_size


def test_registering_again_is_harmless_but_another_model_is_refused():
    register()
    assert real.PropsSI("L", "T", 1200, "P", 4e5, "Cesium") == pytest.approx(
        ab.state("Cs", T=1200, p=4e5).conductivity, rel=0.002
    )
    with pytest.raises(ab.AlkaliError, match="already has"):
        register("Cs", model="yargin-kinetic")


def test_the_export_is_what_was_registered_and_declares_its_limits(alkali):
    (exported,) = json.loads(alkali("export coolprop Cs").out)
    (loaded,) = json.loads(real.get_fluid_param_string("Cesium", "JSON"))
    assert (
        exported["TRANSPORT"] == loaded["TRANSPORT"]
        and exported["EOS"][0]["alphar"] == loaded["EOS"][0]["alphar"]
    )
    assert "closure, not data" in exported["INFO"]["ALKALI_BACKEND"]["closure"]
    assert (real.PropsSI("Tmax", "Cesium"), real.PropsSI("pmax", "Cesium")) == pytest.approx(
        (2000, ab.state("Cs", T=1700, Q=1).p)
    )


def test_transport_beyond_the_limits_is_an_error():
    with pytest.raises(ValueError):
        real.PropsSI("V", "T", 2600, "P", 1e5, "Cesium")
