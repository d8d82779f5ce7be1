"""A space Rankine plant in TESPy: a lithium loop boils potassium, and a pumped NaK loop cools the condenser.

It solves at design and at part load, and gives the efficiency with its error bar. The plant is an
illustration, and no real design.
"""

import tempfile
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from tespy.components import Condenser, CycleCloser, HeatExchanger, Pump, SimpleHeatExchanger, Turbine
from tespy.components.component import Component
from tespy.connections import Connection
from tespy.networks import Network

import alkali_backend as ab
from alkali_backend.tespy import AlkaliWrapper

METALS = ("Lithium", "Potassium", "NaK")
REACTOR_POWER = 1e6
PART_LOAD = 0.8


class Passage(NamedTuple):
    """A component, the side of it that a loop takes, and the label of the stream that leaves it."""

    component: Component
    label: str
    side: int = 1


def loop(passages: Sequence[Passage]) -> list[Connection]:
    name = passages[0].label
    closer = Passage(CycleCloser(f"closer before {name}"), f"before {name}")
    return [
        Connection(a.component, f"out{a.side}", b.component, f"in{b.side}", label=a.label)
        for a, b in pairwise([closer, *passages, closer])
    ]


def build(fluids: Sequence[ab.Fluid]) -> Network:
    """`fluids` holds the parameters of the three metals, which run under their usual names."""
    reactor = SimpleHeatExchanger("reactor", pr=0.95, Q=REACTOR_POWER)
    radiator = SimpleHeatExchanger("radiator", pr=0.9)
    boiler = HeatExchanger("boiler", pr1=0.95, pr2=1)
    condenser = Condenser("condenser", pr1=1, pr2=0.95)
    turbine = Turbine("turbine", eta_s=0.78, design=["eta_s"], offdesign=["eta_s_char", "cone"])
    # Electromagnetic pumps are poor.
    hot_pump, feed_pump, cold_pump = (Pump(f"{metal} pump", eta_s=0.2) for metal in METALS)

    network = Network(iterinfo=False)
    hot = [Passage(reactor, "hot lithium"), Passage(boiler, "cool lithium"), Passage(hot_pump, "lithium")]
    cycle = [
        Passage(boiler, "live", side=2),
        Passage(turbine, "exhaust"),
        Passage(condenser, "condensate"),
        Passage(feed_pump, "feed"),
    ]
    cold = [Passage(condenser, "hot NaK", side=2), Passage(radiator, "cool NaK"), Passage(cold_pump, "NaK")]
    network.add_conns(*loop(hot), *loop(cycle), *loop(cold))

    stream = network.get_conn
    for label, metal, fluid in zip(("hot lithium", "live", "hot NaK"), METALS, fluids, strict=True):
        stream(label).set_attr(fluid={f"{fluid.name}::{metal}": 1}, fluid_engines={metal: AlkaliWrapper})
    # At part load the pumped loops keep their flows, and the condenser keeps its size.
    stream("hot lithium").set_attr(T=1450, p=2e5)
    stream("cool lithium").set_attr(T=1380, design=["T"], offdesign=["m"])
    stream("live").set_attr(T=1360, p=7e5, design=["p"])
    stream("condensate").set_attr(T=920, design=["T"])
    stream("hot NaK").set_attr(T=890, p=2e5, design=["T"], offdesign=["m"])
    stream("cool NaK").set_attr(T=800)
    condenser.set_attr(offdesign=["UA"])
    return network


def efficiency(network: Network) -> float:
    network.assert_convergence()
    machines = ["turbine", *(f"{metal} pump" for metal in METALS)]
    return -sum(network.get_comp(each).P.val_SI for each in machines) / network.get_comp("reactor").Q.val_SI


def designed(*fluids: ab.Fluid) -> Network:
    network = build(fluids)
    network.solve("design")
    return network


def at_part_load(network: Network) -> Network:
    with tempfile.TemporaryDirectory() as folder:
        design = str(Path(folder, "design.json"))
        network.save(design)
        network.get_comp("reactor").set_attr(Q=PART_LOAD * REACTOR_POWER)
        network.solve("offdesign", design_path=design)
    return network


def main() -> tuple[ab.Propagated, Network]:
    result = ab.propagate(lambda *fluids: efficiency(designed(*fluids)), list(METALS))
    print(f"At design the efficiency is {result.value:.2%} ± {result.value * result.uncertainty:.2%}.")
    network = at_part_load(designed(*map(ab.load_fluid, METALS)))
    print(f"At {PART_LOAD:.0%} of the reactor's power it is {efficiency(network):.2%}.")
    coolant = network.get_conn("hot NaK")
    nak = ab.state("NaK", T=coolant.T.val_SI, p=coolant.p.val_SI)
    print(
        f"The NaK then leaves the condenser {nak.saturation_temperature - nak.T:.0f} K below its bubble "
        "point."
    )
    return result, network


if __name__ == "__main__":
    main()
