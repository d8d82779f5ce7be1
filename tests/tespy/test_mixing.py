"""A metal in buffer gases in TESPy, through the mixing rule "alkali"."""

import importlib
import re

import pytest
from tespy.components import HeatExchanger, Merge, Pipe, SimpleHeatExchanger, Sink, Source, Turbine
from tespy.connections import Connection
from tespy.networks import Network
from tespy.tools.fluid_properties import functions
from tespy.tools.fluid_properties.functions import calc_physical_exergy

import alkali_backend as ab
from alkali_backend._adapter_api import find_backend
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


@pytest.mark.parametrize("share", [0.05, 0.3, 0.8, 0.99, 0.999])
@pytest.mark.parametrize("T", [400, 700, 900])
def test_a_condenser_converges_from_tespys_own_start(share, T):
    amounts = {"Cesium": share, "Argon": 1 - share}
    wet = ours(amounts, T=T, p=1e5, condense=True)
    heat = wet.h - ours(amounts, T=1200, p=1e5).h
    for given in ({"T": T}, {"Q": heat}):
        network, inlet, outlet = cooled(**given, mixing_rule="alkali")
        inlet.set_attr(fluid=amounts)
        network.solve("design")
        network.assert_convergence()
        found = outlet.T.val_SI, outlet.h.val_SI, outlet.s.val_SI, outlet.vol.val_SI
        assert found == pytest.approx((T, wet.h, wet.s, 1 / wet.rho), rel=1e-6)


def test_the_heat_of_condensation_is_there_without_postprocessing():
    network, inlet, outlet = cooled(T=500, mixing_rule="alkali")
    inlet.set_attr(fluid={"Cesium": 0.3, "Argon": 0.7})
    network.solve("design", skip_postprocess=True)
    metal = ab.state("Cs", T=1200, p=1e4).h - ab.state("Cs", T=500, Q=0).h
    assert outlet.h.val_SI - inlet.h.val_SI == pytest.approx(-0.3 * metal - 0.7 * 520.3 * 700, rel=0.003)


def exchanger(fluid, air_T, **given):
    part, network = HeatExchanger("exchanger", pr1=1, pr2=1, **given), Network(iterinfo=False)
    hot, cold = (Connection(Source(port), "out1", part, port) for port in ("in1", "in2"))
    network.add_conns(hot, cold, *(Connection(part, port, Sink(port), "in1") for port in ("out1", "out2")))
    engines = {next(iter(fluid)): AlkaliWrapper}
    hot.set_attr(fluid=fluid, fluid_engines=engines, mixing_rule="alkali", T=1300, p=2e5, m=1)
    cold.set_attr(fluid={"air": 1}, T=air_T, p=1e5, m=2)
    network.solve("design")
    return network, part


def test_an_effectiveness_counts_the_condensate():
    network, part = exchanger({"Cesium": 0.5, "Argon": 0.5}, 400, eff_hot=0.4)
    assert network.status == 0 and part.Q.val_SI == pytest.approx(-231e3, abs=500)


@pytest.mark.parametrize("given", [{"UA": 900}, {"ttd_l": 100}])
def test_an_exchanger_that_condenses_converges(given):
    network, part = exchanger({"Cesium": 0.8, "Argon": 0.2}, 400, **given)
    assert network.status == 0 and part.outl[0].T.val_SI < 900


@pytest.mark.parametrize(("fluid", "T"), [({"Sodium": 1}, 300), ({"Cesium": 0.5, "Argon": 0.5}, 200)])
def test_an_effectiveness_beyond_the_model_names_its_cause(fluid, T):
    with pytest.warns(ab.AlkaliWarning, match=f"eff_hot of 'exchanger' needs .* {T} K"):
        exchanger(fluid, T, eff_hot=0.1)
    assert exchanger(fluid, T, Q=-5e4)[0].status == 0


def test_exergy_at_ambient():
    network, inlet, _ = cooled(T=1000, mixing_rule="alkali")
    network.solve("design")
    live, dead = (ours({"Cs": 0.8, "Ar": 0.2}, T=T, p=1e5, condense=True) for T in (1200, 288))
    parts = calc_physical_exergy(live.h, live.s, 1e5, 1e5, 288, inlet.fluid_data, "alkali")
    assert sum(parts) == pytest.approx(live.h - dead.h - 288 * (live.s - dead.s))


def test_a_solution_beyond_the_model_is_refused():
    with pytest.raises(ab.OutOfRangeError, match="250 to 2500 K"):
        cooled(Q=-1e6, mixing_rule="alkali")[0].solve("design")


def test_a_wet_streams_viscosity_is_refused_and_its_friction_warns():
    network, _, outlet = cooled(T=800, mixing_rule="alkali")
    network.get_comp("pipe").set_attr(pr=None, L=1, D=0.2, ks=1e-5)
    with pytest.warns(ab.AlkaliWarning, match="viscosity of a wet stream"):
        network.solve("design")
    with pytest.raises(ab.UndefinedPropertyError, match="gas"):
        outlet.calc_viscosity()


@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (Connection, "calc_results"),
        *((Network, each) for each in ("presolve", "solve_continue", "_postprocess")),
    ],
)
def test_a_tespy_that_has_moved_a_name_is_refused(monkeypatch, owner, name):
    monkeypatch.setattr(owner, name, lambda self: None)
    with pytest.raises(ImportError, match=f"not supported, .*{name}"):
        importlib.reload(ab.tespy)
    monkeypatch.delattr(functions, "inverse_temperature_mixture")
    with pytest.raises(ImportError, match="inverse_temperature_mixture"):
        importlib.reload(ab.tespy)


def test_a_variant_and_a_model_reach_the_mixture():
    variant = ab.variants("Cs")["monatomic viscosity"]
    amounts = {variant: 0.8, "Ar": 0.2}
    network, inlet, _ = cooled(T=1100, mixing_rule="alkali")
    inlet.set_attr(fluid={f"{variant.name}::Cesium": 0.8, "Argon": 0.2})
    network.solve("design")
    assert inlet.calc_viscosity() == pytest.approx(ours(amounts, T=1200, p=1e5).viscosity, rel=1e-9)
    data = {name: dict(each) for name, each in inlet.fluid_data.items()}
    data["Cesium"]["wrapper"]._backend = find_backend("Cs", Thick())
    expected = ours({"Cs": 0.8, "Ar": 0.2}, T=1200, p=1e5, model=Thick()).viscosity
    assert functions.viscosity_mix_pT(1e5, 1200, data, "alkali") == pytest.approx(expected, rel=1e-9)


class Thick(ab.Yargin):
    def viscosity_monatomic(self, fluid, T):
        return 2 * super().viscosity_monatomic(fluid, T)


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
