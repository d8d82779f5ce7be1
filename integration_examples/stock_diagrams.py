"""Caesium in tools on stock CoolProp. Writes stock_ph.png (PropertyPlot) and stock_ts.png (fluprodia)."""

from typing import Any

import CoolProp
import numpy as np
import tespy_rankine
from CoolProp.Plots import PropertyPlot
from fluprodia import FluidPropertyDiagram
from matplotlib.figure import Figure

from alkali_backend.coolprop import register


def pressure_enthalpy() -> None:
    plot = PropertyPlot(
        "Cesium", "ph", unit_system="KSI", figure=Figure(figsize=(8, 5), layout="constrained")
    )
    # Above 1700 K and 5.2 MPa the dome is a closure, so the picture ends there.
    plot.set_axis_limits([30, 800, 0.1, 5200])
    plot.calc_isolines(CoolProp.iQ, num=6)
    plot.calc_isolines(CoolProp.iT, iso_range=[600, 1600], num=6)
    plot.calc_isolines(CoolProp.iSmass, iso_range=[1.0, 1.4], num=5)
    plot.title("Caesium: isotherms from 600 to 1600 K, isentropes and qualities")
    plot.savefig("stock_ph.png")


def cycle() -> dict[str, Any]:
    network = tespy_rankine.build()
    network.solve("design")
    diagram, figure = FluidPropertyDiagram("Cesium"), Figure(figsize=(8, 5), layout="constrained")
    diagram.set_unit_system(T="K", p="Pa", h="J/kg", s="J/kgK")
    diagram.set_isolines(
        p=np.array([1e3, 1e4, 1e5, 1e6]), Q=np.linspace(0, 1, 6), vol=np.array([]), h=np.array([])
    )
    diagram.calc_isolines()
    axes = figure.subplots()
    diagram.draw_isolines(figure, axes, "Ts", x_min=800, x_max=1700, y_min=600, y_max=1700)
    lines = {
        name: diagram.calc_individual_isoline(**network.get_comp(name).get_plotting_data()[1])
        for name in ("turbine", "condenser", "pump", "boiler")
    }
    for line in lines.values():
        axes.plot(line["s"], line["T"], color="C3", lw=2)
    figure.savefig("stock_ts.png")
    return lines


def main() -> dict[str, Any]:
    register("Cesium")
    pressure_enthalpy()
    return cycle()


if __name__ == "__main__":
    main()
