"""A thermionic converter whose collector boils potassium for a cycle. Writes thermionic_converter.png.

The conduction through the gap and the potassium cycle come from the package. The electrodes are an
illustration: their constants are assumed, and space charge and the plasma's losses are one voltage drop.
"""

import warnings
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.constants import Stefan_Boltzmann, e, h, k, m_e, pi

import alkali_backend as ab
from alkali_backend import gap

EMITTER_T, COLLECTOR_T, WIDTH, RESERVOIR_T = 1900.0, 1100.0, 0.25e-3, 570.0
EMISSIVITY, ACCOMMODATION = 0.2, {"Cs": 0.8, "Xe": 0.7, "He": 0.2}
COLLECTOR_WORK_FUNCTION, PLASMA_DROP = 1.6, 0.5  # V
RICHARDSON = 4 * pi * m_e * e * k**2 / h**3
# The potassium boils a little below the collector.
BOILER_T, CONDENSER_T, TURBINE_EFFICIENCY, PUMP_EFFICIENCY = 1080.0, 800.0, 0.8, 0.6
GAS_PRESSURE = 1000.0  # Pa


def converter(caesium: Any, reservoir_T: Any = RESERVOIR_T, **gases: Any) -> dict[str, Any]:
    """The heat that leaves the emitter in three ways, and the electric output, in W/m²."""
    # In V. Adsorbed caesium lowers it, the more the nearer the reservoir is to the emitter's temperature.
    work_function = 2.6 + 1.0 * (EMITTER_T / reservoir_T - 3.1)
    current = RICHARDSON * EMITTER_T**2 * np.exp(-e * work_function / (k * EMITTER_T))
    accommodation = {name: ACCOMMODATION[name] for name in ("Cs", *gases)}
    # Electrons carry heat near the emitter, which the vapour's conductivity leaves out; the picture says so.
    with warnings.catch_warnings(action="ignore", category=ab.IonisationWarning):
        vapour = gap.conduction(
            caesium,
            EMITTER_T,
            COLLECTOR_T,
            WIDTH,
            reservoir_temperature=reservoir_T,
            accommodation=accommodation,
            gases=gases,
        )
    return {
        "emission": current * (work_function + 2 * k * EMITTER_T / e),
        "radiation": EMISSIVITY * Stefan_Boltzmann * (EMITTER_T**4 - COLLECTOR_T**4) + 0 * current,
        "conduction": vapour.flux,
        "electric output": current * (work_function - COLLECTOR_WORK_FUNCTION - PLASMA_DROP),
    }


def cycle_efficiency(potassium: Any) -> float:
    """Saturated vapour enters the turbine, and saturated liquid the pump."""
    live, condensate = ab.state(potassium, T=BOILER_T, Q=1), ab.state(potassium, T=CONDENSER_T, Q=0)
    turbine = TURBINE_EFFICIENCY * (live.h - ab.state(potassium, p=condensate.p, s=live.s).h)
    pump = (ab.state(potassium, p=live.p, s=condensate.s).h - condensate.h) / PUMP_EFFICIENCY
    return (turbine - pump) / (live.h - condensate.h - pump)


def efficiencies(caesium: Any, potassium: Any, **gases: Any) -> dict[str, Any]:
    """All the heat that the converter does not turn into electricity reaches the boiler."""
    flows, cycle = converter(caesium, **gases), cycle_efficiency(potassium)
    top = flows["electric output"] / (flows["emission"] + flows["radiation"] + flows["conduction"])
    return {"converter": top, "potassium cycle": cycle, "both": top + (1 - top) * cycle}


def draw(flows: dict[str, Any], reservoir: Any, results: dict[str, ab.Propagated]) -> None:
    figure = Figure(figsize=(14, 4.5), layout="constrained")
    left, middle, right = figure.subplots(1, 3)
    for name, values in flows.items():
        left.semilogy(reservoir, values / 1e4, label=name)
    left.axvline(RESERVOIR_T, color="grey", linestyle=":")
    left.set(xlabel="reservoir temperature, K", ylabel="W/cm²", title="The converter's balance")
    left.legend()
    values, errors = (
        100 * np.array(each)
        for each in zip(*((r.value, r.absolute_uncertainty) for r in results.values()), strict=True)
    )
    bars = middle.bar(list(results), values, yerr=errors, capsize=6)
    middle.bar_label(bars, [f"{a:.2f} ± {b:.2f}" for a, b in zip(values, errors, strict=True)], padding=4)
    middle.set(
        ylabel="efficiency, %",
        ylim=(0, 1.15 * values.max()),
        title=f"With the reservoir at {RESERVOIR_T:g} K",
    )
    pressures = np.linspace(0, 2 * GAS_PRESSURE, 41)
    for gas in ("Xe", "He"):
        both = efficiencies("Cs", "K", **{gas: pressures})["both"]
        right.plot(pressures, 100 * (both[0] - both), label=f"{gas}, accommodation {ACCOMMODATION[gas]:g}")
    right.set(
        xlabel="the gas's pressure, Pa", ylabel="efficiency lost, points", title="What a gas in the gap costs"
    )
    right.legend()
    figure.suptitle(
        f"A caesium converter from {EMITTER_T:g} to {COLLECTOR_T:g} K over a potassium cycle from "
        f"{BOILER_T:g} to {CONDENSER_T:g} K"
    )
    figure.supxlabel(
        "The electrodes' properties and the accommodations are assumed, and the error bars are those of the "
        "metals' properties alone. Conduction is that of the neutral vapour.",
        fontsize=9,
    )
    figure.savefig("thermionic_converter.png")


def main() -> dict[str, Any]:
    results = ab.propagate(efficiencies, ["Cs", "K"], progress=False)
    for name, result in results.items():
        print(f"{name}: {100 * result.value:.2f} ± {100 * result.absolute_uncertainty:.2f} %")
    for gas in ("Xe", "He"):
        loss = results["both"].value - efficiencies("Cs", "K", **{gas: GAS_PRESSURE})["both"]
        print(f"{GAS_PRESSURE:g} Pa of {gas} in the gap costs {100 * loss:.2f} points")
    reservoir = np.linspace(510, 630, 25)
    flows = converter("Cs", reservoir)
    draw(flows, reservoir, results)
    return flows


if __name__ == "__main__":
    main()
