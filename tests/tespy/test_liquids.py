"""Coolant loops in TESPy."""

import pytest
import space_plant
from tespy.components import SimpleHeatExchanger, Sink, Source
from tespy.connections import Connection
from tespy.networks import Network

import alkali_backend as ab
from alkali_backend.tespy import AlkaliWrapper


def heated(fluid, **options):
    heater = SimpleHeatExchanger("heater", Q=1e5, pr=0.9)
    inlet = Connection(Source("source"), "out1", heater, "in1")
    outlet = Connection(heater, "out1", Sink("sink"), "in1")
    inlet.set_attr(
        fluid=fluid, fluid_engines=dict.fromkeys(fluid, AlkaliWrapper), T=800, p=2e5, m=2, **options
    )
    network = Network(iterinfo=False)
    network.add_conns(inlet, outlet)
    network.solve("design")
    network.assert_convergence()
    return inlet, outlet


@pytest.mark.parametrize("name", ["NaK", "NaK-44"])
def test_an_alloy_is_heated(name):
    inlet, outlet = heated({name: 1})
    start = ab.state(name, T=800, p=2e5)
    assert inlet.vol.val_SI == pytest.approx(1 / start.rho)
    assert outlet.T.val_SI == pytest.approx(ab.state(name, p=1.8e5, h=start.h + 5e4).T)
    assert AlkaliWrapper(name).T_sat(2e5) == pytest.approx(start.saturation_temperature)


@pytest.mark.parametrize("options", [{}, {"mixing_rule": "ideal"}, {"mixing_rule": "alkali"}])
def test_two_metals_are_an_error_that_names_the_alloy(options):
    with pytest.raises(ab.AlkaliError, match="NaK"):
        heated({"Sodium": 0.22, "Potassium": 0.78}, **options)


def test_the_rule_for_liquids_gives_an_ideal_solution():
    with pytest.warns(ab.AlkaliWarning, match="ideal solution"):
        inlet, _ = heated({"Sodium": 0.22, "Potassium": 0.78}, mixing_rule="incompressible")
    assert 1 / inlet.vol.val_SI == pytest.approx(ab.state("NaK", T=800, p=2e5).rho, rel=0.02)


def test_the_plant_balances_and_stays_below_carnot():
    result, network = space_plant.main()
    assert 0.5 * (1 - 920 / 1360) < result.value < 1 - 920 / 1360
    assert 0.001 < result.uncertainty < 0.05
    heat_in, heat_out = (network.get_comp(each).Q.val_SI for each in ("reactor", "radiator"))
    assert heat_in == pytest.approx(8e5)
    assert space_plant.efficiency(network) == pytest.approx(1 + heat_out / heat_in, rel=1e-6)
