"""Times every pair of inputs in vapour, dome and liquid, beside CoolProp's HEOS water."""

from typing import Any

import CoolProp.CoolProp as CP
import numpy as np
from timing import Job, microseconds

import alkali_backend.coolprop as ours

STATES = 200
KEYS = {"T": "T", "p": "P", "Q": "Q", "rho": "Dmass", "h": "Hmass", "s": "Smass", "u": "Umass"}
PAIRS = "T-p T-Q p-Q T-rho T-s p-h p-s p-u p-rho rho-u rho-h rho-s h-s rho-Q"
# Two inputs, each with its range, that span the region.
REGIONS = {
    "vapour": {"Cesium": ((1200, 1700), "P", (2e4, 5e5)), "Water": ((500, 900), "P", (2e4, 5e5))},
    "dome": {"Cesium": ((700, 1400), "Q", (0.05, 0.95)), "Water": ((300, 550), "Q", (0.05, 0.95))},
    "liquid": {"Cesium": ((400, 1100), "P", (1e6, 5e6)), "Water": ((300, 440), "P", (1e6, 5e6))},
}
random = np.random.default_rng(0)


def states(module: Any, fluid: str, region: str) -> dict[str, list[float]]:
    temperatures, other, span = REGIONS[region][fluid]
    T, values = random.uniform(*temperatures, STATES), random.uniform(*span, STATES)
    return {name: module.PropsSI(key, "T", T, other, values, fluid).tolist() for name, key in KEYS.items()}


def updates(module: Any, fluid: str, pair: list[str], known: dict[str, list[float]], count: int) -> Job:
    first, second = (CP.get_parameter_index(KEYS[name]) for name in pair)
    inputs = [
        CP.generate_update_pair(first, a, second, b) for a, b in zip(*map(known.get, pair), strict=True)
    ]
    state = module.AbstractState("HEOS", fluid)

    def job() -> None:
        for index, a, b in inputs[:count]:
            state.update(index, a, b)
            state.T()
            state.p()

    return job, count


def every_pair() -> None:
    print("\nupdate, then T and p: microseconds for caesium and for water, and the ratio")
    print(f"{'':8}" + "".join(f"{region:>26}" for region in REGIONS))
    known = {region: (states(ours, "Cesium", region), states(CP, "Water", region)) for region in REGIONS}
    for label in PAIRS.split():
        pair, cells = label.split("-"), []
        for region, (caesium, water) in known.items():
            if ("Q" in pair and region != "dome") or (label == "T-p" and region == "dome"):
                cells.append("")
                continue
            # Water takes milliseconds for a wet h-s.
            count = STATES // 20 if (label, region) == ("h-s", "dome") else STATES
            jobs = updates(ours, "Cesium", pair, caesium, STATES), updates(CP, "Water", pair, water, count)
            mine, theirs = microseconds(*jobs)
            cells.append(f"{mine:.1f} {theirs:8.1f} {theirs / mine:7.2f}")
        print(f"{label:8}" + "".join(f"{cell:>26}" for cell in cells))


if __name__ == "__main__":
    every_pair()
