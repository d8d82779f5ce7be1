"""A metal in buffer gases in TESPy, through the mixing rule "alkali"."""

import re

import pytest
from tespy.components import Merge, Pipe, SimpleHeatExchanger, Sink, Source, Turbine
from tespy.connections import Connection
from tespy.networks import Network

import alkali_backend as ab
from alkali_backend.tespy import AlkaliWrapper

ENGINES = {"Cesium": AlkaliWrapper}


def chain(*components):
    parts, network = [Source("source"), *components, Sink("sink")], Network(iterinfo=False)
    connections = [Connection(parts[i], "out1", parts[i + 1], "in1") for i in range(len(parts) - 1)]
    network.add_conns(*connections)
    return network, connections


def ours(amounts, **inputs):
    return ab.mixture(amounts, basis="mass", **inputs)


@pytest.mark.parametrize(("share", "gas"), [(0.15, "Argon"), (0.8, "Argon"), (0.5, "Helium"), (0.3, "N2")])
def test_a_heater_and_a_turbine_match_the_mixture(folder, share, gas):
    heater, turbine = SimpleHeatExchanger("heater", pr=1, Q=1.5e5), Turbine("turbine", eta_s=0.8)
    (network, (cold, hot, out)), amounts = chain(heater, turbine), {"Cesium": share, gas: 1 - share}
    # Just above the dew point, and far below the pure metal's boiling point.
    T = ours(amounts, T=1500, p=2e5).dew_point + 0.01
    cold.set_attr(fluid=amounts, fluid_engines=ENGINES, mixing_rule="alkali", T=T, p=2e5, m=1)
    out.set_attr(p=1.7e5)
    network.solve("design")
    network.assert_convergence()
    live = ours(amounts, h=ours(amounts, T=T, p=2e5).h + 1.5e5, p=2e5)
    work = 0.8 * (ours(amounts, s=live.s, p=1.7e5).h - live.h)
    found = hot.T.val_SI, hot.h.val_SI, hot.s.val_SI, hot.vol.val_SI, hot.calc_viscosity(), turbine.P.val_SI
    assert found == pytest.approx((live.T, live.h, live.s, 1 / live.rho, live.viscosity, work), rel=1e-6)
    network.export("network.json")
    loaded = Network.from_json("network.json")
    loaded.solve("design")
    assert loaded.get_comp("turbine").P.val_SI == pytest.approx(work, rel=1e-6)


def cooled(T=None, Q=None, **options):
    network, (inlet, outlet) = chain(Pipe("pipe", pr=1, Q=Q))
    inlet.set_attr(fluid={"Cesium": 0.8, "Argon": 0.2}, fluid_engines=ENGINES, T=1200, p=1e5, m=1, **options)
    outlet.set_attr(T=T)
    return network, inlet, outlet


@pytest.mark.parametrize("given", [{"T": 800}, {"Q": -1.5e5}])
def test_a_result_below_the_dew_point_is_refused(given):
    with pytest.raises(ab.OutOfRangeError, match="dew point"):
        cooled(**given, mixing_rule="alkali")[0].solve("design")


def test_tespys_own_rule_warns_and_its_advice_mends_it():
    network, connection, outlet = cooled(T=960)
    with pytest.warns(ab.AlkaliWarning, match="mixing rule") as caught:
        network.solve("design")
    network, connection, outlet = cooled(T=960)
    exec(re.search(r"add (.*\)) for", str(caught[0].message))[1])
    network.solve("design")
    assert outlet.calc_viscosity() == pytest.approx(ours({"Cs": 0.8, "Ar": 0.2}, T=960, p=1e5).viscosity)
    assert connection.mixing_rule == "alkali"


def merged(engines):
    merge, network = Merge("merge"), Network(iterinfo=False)
    metal, gas = (Connection(Source(port), "out1", merge, port) for port in ("in1", "in2"))
    mixed = Connection(merge, "out1", Sink("sink"), "in1")
    network.add_conns(metal, gas, mixed)
    metal.set_attr(fluid={"Cesium": 1}, fluid_engines=engines, mixing_rule="alkali", T=1200, p=1e5, m=1)
    gas.set_attr(fluid={"Argon": 1}, T=1000, m=3)
    network.solve("design")
    return mixed.T.val_SI


def test_a_pure_gas_that_meets_the_metal_needs_our_engine():
    h = (ab.state("Cs", T=1200, p=1e5).h + 3 * ours({"Ar": 1}, T=1000, p=1e5).h) / 4
    assert merged(ENGINES | {"Argon": AlkaliWrapper}) == pytest.approx(ours({"Cs": 1, "Ar": 3}, h=h, p=1e5).T)
    with pytest.warns(ab.AlkaliWarning, match='Add "Argon": AlkaliWrapper'):
        merged(ENGINES)
