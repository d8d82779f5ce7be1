"""TESPy and plain PropsSI cycles, through the examples."""

import pytest
import tespy_rankine as example
import topping_cycle
from tespy.components import SimpleHeatExchanger, Sink, Source
from tespy.connections import Connection
from tespy.networks import Network
from tools import needs_stock_transport

import alkali_backend as ab
from alkali_backend.coolprop import register
from alkali_backend.tespy import AlkaliWrapper


def solved(network):
    network.solve("design")
    return example.results(network)


def by_propssi(fluid):
    cycle = topping_cycle.rankine(fluid, example.LIVE_T, example.LIVE_P, example.CONDENSER_T)
    flows = {
        "turbine": -cycle.turbine,
        "pump": cycle.pump,
        "boiler": cycle.heat_in,
        "condenser": -cycle.heat_out,
    }
    return {name: example.MASS_FLOW * value for name, value in flows.items()}


def test_design_and_part_load_close_their_energy_balance(folder):
    cases = example.main()
    for case in cases.values():
        assert (
            abs(sum(case[name] for name in ("turbine", "pump", "boiler", "condenser")))
            < 1e-9 * case["boiler"]
        )
        assert 0.1 < case["efficiency"] < 1 - example.CONDENSER_T / example.LIVE_T
    # Stodola's cone law, at a small back pressure.
    assert cases["60 % flow"]["p_live"] == pytest.approx(0.6 * example.LIVE_P, rel=0.02)
    assert (folder / "tespy_rankine.png").stat().st_size


def test_tespy_matches_propssi(fluid, monkeypatch):
    monkeypatch.setattr(
        example, "LIVE_P", min(example.LIVE_P, 0.7 * ab.state(fluid, T=example.LIVE_T, Q=1).p)
    )
    found = solved(example.build(fluid.name))
    for name, expected in by_propssi(fluid.name).items():
        assert found[name] == pytest.approx(expected, rel=1e-6), name


def test_a_saved_network_solves_again_with_its_model(folder):
    network = example.build("yargin-kinetic::Cesium")
    before = solved(network)
    network.export("network.json")
    loaded = Network.from_json("network.json")
    assert solved(loaded) == pytest.approx(before, rel=1e-9)
    live = loaded.get_conn("live")
    expected = ab.state("Cs", T=example.LIVE_T, p=example.LIVE_P, model="yargin-kinetic").conductivity
    assert live.fluid.wrapper["Cesium"].conductivity_ph(live.p.val_SI, live.h.val_SI) == pytest.approx(
        expected
    )
    assert 0.8 < loaded.get_conn("exhaust").x.val_SI < 1


@needs_stock_transport
def test_tespys_default_engine_after_register():
    register()
    found = solved(example.build(engine=None))
    for name, expected in by_propssi("Cesium").items():
        assert found[name] == pytest.approx(expected, rel=0.002), name


def test_a_bad_trial_state_is_a_value_error():
    with pytest.raises(ValueError, match=r"solid|melting"):
        AlkaliWrapper("Cesium").T_ph(1e5, -1e6)


def test_topping_cycle():
    top, bottom, combined = topping_cycle.main()
    assert 1 - combined == pytest.approx((1 - top.efficiency) * (1 - bottom.efficiency))
    assert bottom.efficiency < combined < 1 - 306 / 1300


def heated(fluid, T, p, heat, **options):
    """The outlet of a heater, solved."""
    heater, network = SimpleHeatExchanger("heater", pr=1, Q=heat), Network(iterinfo=False)
    inlet, outlet = (
        Connection(Source("in"), "out1", heater, "in1"),
        Connection(heater, "out1", Sink("out"), "in1"),
    )
    inlet.set_attr(fluid=fluid, fluid_engines={next(iter(fluid)): AlkaliWrapper}, T=T, p=p, m=1, **options)
    network.add_conns(inlet, outlet)
    network.solve("design")
    network.assert_convergence()
    return outlet


@pytest.mark.parametrize("T", [1999, 2000, 2200, 2490])
def test_an_unknown_temperature_converges_over_the_vapours_range(fluid, T, extrapolating):
    cold, hot = ab.state(fluid, T=[1800, T], p=1e5).h
    assert heated({fluid.name: 1}, 1800, 1e5, hot - cold).T.val_SI == pytest.approx(T)


@pytest.mark.parametrize(
    ("fluid", "T", "p"),
    [({"Cesium": 1}, 2100, 1e5), ({"Cesium": 1}, 1600, 1e7), ({"Cesium": 0.5, "Argon": 0.5}, 2100, 1e5)],
)
@pytest.mark.filterwarnings("ignore:TESPy's mixing rule")
def test_a_solved_state_warns_at_any_pressure_and_in_a_mixture(fluid, T, p):
    with pytest.warns(ab.ExtrapolationWarning):
        heated(fluid, T, p, 1e3)
    assert heated(fluid, 1300, p, 1e3).T.val_SI > 1300


@pytest.mark.parametrize("options", [{"model": "yargin-kinetic"}, {"model": "nonsense"}, {"modle": "yargin"}])
def test_options_that_saving_would_drop_are_refused(options):
    with pytest.raises(ab.AlkaliError, match="yargin-kinetic::Cesium"):
        heated({"Cesium": 1}, 1300, 1e5, 1e3, fluid_wrapper_kwargs={"Cesium": options})
