"""Error bars on a TESPy cycle's efficiency and on a Cantera wall flux. Writes error_bars.png."""

import cantera_stagnation
import tespy_rankine
from matplotlib.figure import Figure

import alkali_backend as ab
from alkali_backend.cantera import Solution


def efficiency(fluid: ab.Fluid) -> float:
    """In per cent. Each variant runs under the usual name, as a saved design would need."""
    network = tespy_rankine.build(f"{fluid.name}::Cesium")
    network.solve("design")
    return 100 * tespy_rankine.results(network)["efficiency"]


def wall_flux(fluid: ab.Fluid) -> float:
    """In W/m². Each variant gets a mechanism of its own."""
    return cantera_stagnation.wall_flux(cantera_stagnation.solve(Solution(fluid, "buffered"), "He"))


def main() -> dict[str, ab.Propagated[float]]:
    results = {
        "efficiency of a caesium Rankine cycle, %": ab.propagate(efficiency, "Cs"),
        "heat flux from a jet of caesium and helium, W/m²": ab.propagate(wall_flux, "Cs"),
    }
    figure = Figure(figsize=(13, 4.5), layout="constrained")
    for axes, (title, result) in zip(figure.subplots(1, 2), results.items(), strict=True):
        summary = (
            f"{result.value:.4g} ± {result.absolute_uncertainty:.2g}"
            if result.value < 100
            else f"{result.value:.0f} ± {result.absolute_uncertainty:.0f}"
        )
        print(f"{title}: {summary}\n{result.budget}\n")
        result.budget.plot(ax=axes)
        axes.set_title(f"{title}\n{summary}", fontsize=10)
    figure.savefig("error_bars.png")
    return results


if __name__ == "__main__":
    main()
