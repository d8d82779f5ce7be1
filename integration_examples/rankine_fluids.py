"""Caesium, rubidium, potassium and sodium in the same Rankine cycle. Writes rankine_fluids.png."""

from typing import NamedTuple

from matplotlib.figure import Figure

import alkali_backend as ab

BOILER_T, CONDENSER_T, TURBINE_EFFICIENCY, PUMP_EFFICIENCY = 1350.0, 900.0, 0.8, 0.6


class Cycle(NamedTuple):
    boiler_pressure: float  # kPa
    condenser_pressure: float  # kPa
    exhaust_flow: float  # m³/s for each MW of net power
    wetness: float  # at the turbine's exit
    efficiency: float


def rankine(fluid: str) -> Cycle:
    """Saturated vapour enters the turbine, and saturated liquid the pump."""
    live, condensate = ab.state(fluid, T=BOILER_T, Q=1), ab.state(fluid, T=CONDENSER_T, Q=0)
    turbine = TURBINE_EFFICIENCY * (live.h - ab.state(fluid, p=condensate.p, s=live.s).h)
    pump = (ab.state(fluid, p=live.p, s=condensate.s).h - condensate.h) / PUMP_EFFICIENCY
    exhaust, work = ab.state(fluid, p=condensate.p, h=live.h - turbine), turbine - pump
    efficiency = work / (live.h - condensate.h - pump)
    return Cycle(live.p / 1e3, condensate.p / 1e3, 1e6 / (work * exhaust.rho), 1 - exhaust.Q, efficiency)


def main() -> dict[str, Cycle]:
    cycles = {fluid: rankine(fluid) for fluid in ("Cesium", "Rubidium", "Potassium", "Sodium")}
    panels = {
        "boiler, kPa": 1,
        "condenser, kPa": 1,
        "exhaust, m³/s per MW": 1,
        "wetness at exit, %": 100,
        "efficiency, %": 100,
    }
    figure = Figure(figsize=(12, 3.6), layout="constrained")
    symbols = [ab.fluids()[name].symbol for name in cycles]
    columns = zip(*cycles.values(), strict=True)
    for axes, (title, scale), values in zip(figure.subplots(1, 5), panels.items(), columns, strict=True):
        heights = [scale * each for each in values]
        labels = [f"{each:.0f}" if each > 100 else f"{each:.1f}" for each in heights]
        axes.bar_label(axes.bar(symbols, heights, color=["C0", "C1", "C2", "C3"]), labels)
        axes.set_title(title, fontsize=10)
        axes.margins(y=0.1)
        print(f"{title:22}", *(f"{symbol} {label:8}" for symbol, label in zip(symbols, labels, strict=True)))
    figure.suptitle(f"One Rankine cycle, boiling at {BOILER_T:g} K and condensing at {CONDENSER_T:g} K")
    figure.savefig("rankine_fluids.png")
    return cycles


if __name__ == "__main__":
    main()
