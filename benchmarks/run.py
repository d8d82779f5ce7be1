"""Times the package beside CoolProp's water backends in one process, and prints the ratios.

python benchmarks/run.py
"""

import os
import platform
import subprocess
import sys
import tempfile
import time
import timeit
import tracemalloc
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

import cantera as ct
import CoolProp.CoolProp as CP
import numpy as np
from exported_c import exported_c
from gaps import gaps
from mixtures import by_enthalpy, electrons, mixtures, seeded_products
from pairs import every_pair
from timing import ROUNDS, Job, compare, heading

import alkali_backend as ab
import alkali_backend.coolprop as ours
from alkali_backend.cantera import Solution

BATCH, SCALARS = 1_000_000, 2000
random = np.random.default_rng(0)


def caesium(count: int) -> dict[str, Any]:
    T, p = random.uniform(1200, 1700, count), random.uniform(2e4, 5e5, count)
    states = ab.state("Cs", T=T, p=p)
    return {name: np.array(states.get(name)) for name in ("T", "p", "h", "rho", "u")}


def steam(count: int) -> dict[str, Any]:
    T, p = random.uniform(500, 900, SCALARS), random.uniform(2e4, 5e5, SCALARS)
    keys = {"T": "T", "p": "P", "h": "H", "molar": "Hmolar", "rho": "D", "u": "U"}
    return {name: np.resize(CP.PropsSI(key, "T", T, "P", p, "Water"), count) for name, key in keys.items()}


def props_si(module: Any, fluid: str, states: dict[str, Any]) -> Job:
    pairs, call = list(zip(states["T"].tolist(), states["p"].tolist(), strict=True)), module.PropsSI
    return lambda: [call("V", "T", T, "P", p, fluid) for T, p in pairs], len(pairs)


def updates(state: Any, pair: str, states: dict[str, Any]) -> Job:
    pairs = {"PT": (CP.PT_INPUTS, "p", "T"), "PH": (CP.HmassP_INPUTS, "h", "p")}
    index, *names = (pairs | {"DU": (CP.DmassUmass_INPUTS, "rho", "u")})[pair]
    values = list(zip(*(states[name].tolist() for name in names), strict=True))

    def job() -> None:
        for a, b in values:
            state.update(index, a, b)
            state.viscosity()
            state.conductivity()

    return job, len(values)


def batch(**inputs: Any) -> Job:
    def job() -> Any:
        states = ab.state("Cs", **inputs)
        return states.viscosity, states.conductivity

    return job, len(next(iter(inputs.values())))


def tabular_batch(state: Any, pair: int, a: Any, b: Any) -> Job:
    outputs = np.array([CP.iviscosity, CP.iconductivity], np.int32)
    values, status = np.empty((a.size, 2)), np.empty(a.size, np.int32)
    state.fast_evaluate(pair, a, b, outputs, values, status)
    assert not status.any()
    return lambda: state.fast_evaluate(pair, a, b, outputs, values, status), a.size


def speeds() -> None:
    few, many, few_steam, much_steam = caesium(SCALARS), caesium(BATCH), steam(SCALARS), steam(BATCH)
    heos, bicubic = CP.AbstractState("HEOS", "Water"), CP.AbstractState("BICUBIC&HEOS", "Water")
    heading("Against CoolProp")
    compare("PropsSI('V'), against HEOS", props_si(ours, "Cesium", few), props_si(CP, "Water", few_steam))
    for pair in ("PT", "PH", "DU"):
        mine = updates(ours.AbstractState("HEOS", "Cesium"), pair, few)
        compare(f"update {pair} + both properties, against HEOS", mine, updates(heos, pair, few_steam))
    by_T, by_h = batch(T=many["T"], p=many["p"]), batch(p=many["p"], h=many["h"])
    table_by_T = tabular_batch(bicubic, CP.PT_INPUTS, much_steam["p"], much_steam["T"])
    table_by_h = tabular_batch(bicubic, CP.HmolarP_INPUTS, much_steam["molar"], much_steam["p"])
    for label, job in exported_c(many):
        compare(f"C: {label}, against BICUBIC fast_evaluate (PT)", job, table_by_T)
    os.environ["ALKALI_BACKEND_FAST"] = "0"
    compare("plain: 1e6 PT, against BICUBIC fast_evaluate", by_T, table_by_T)
    compare("plain: 1e6 PH, against HEOS", by_h, updates(heos, "PH", few_steam))
    by_energy = batch(rho=many["rho"], u=many["u"])
    compare("plain: 1e6 DU, against HEOS", by_energy, updates(heos, "DU", few_steam))
    del os.environ["ALKALI_BACKEND_FAST"]
    if not find_spec("numba"):
        print("Install the extra [fast] for the compiled rows.")
        return
    from alkali_backend.fast import vapour_kernel

    compare("fast: 1e6 PT, against BICUBIC fast_evaluate", by_T, table_by_T)
    compare("fast: 1e6 PH, against BICUBIC fast_evaluate", by_h, table_by_h)
    compare("fast: 1e6 DU, against HEOS", by_energy, updates(heos, "DU", few_steam))
    kernel, pairs = vapour_kernel("Cs"), list(zip(few["T"].tolist(), few["p"].tolist(), strict=True))

    def calls() -> None:
        for T, p in pairs:
            kernel(T, p)

    compare("fast: one compiled call, against BICUBIC", (calls, SCALARS), updates(bicubic, "PT", few_steam))


def kinds_of_input() -> None:
    T, p = random.integers(1200, 1700, SCALARS), random.integers(20_000, 500_000, SCALARS)

    def calls(temperatures: Any, pressures: Any) -> Job:
        pairs = list(zip(temperatures, pressures, strict=True))
        return lambda: [ab.state("Cs", T=a, p=b).viscosity for a, b in pairs], SCALARS

    floats = calls((1.0 * T).tolist(), (1.0 * p).tolist())
    heading("ab.state, against single floats")
    compare("ints", calls(T.tolist(), p.tolist()), floats)
    compare("NumPy floats", calls(1.0 * T, 1.0 * p), floats)
    compare("NumPy ints", calls(T, p), floats)
    compare("arrays of ten", calls(1.0 * T.reshape(-1, 10), 1.0 * p.reshape(-1, 10)), floats)


def alloy() -> None:
    T = random.uniform(400, 1000, SCALARS).tolist()

    def calls(fluid: str, by: str) -> Job:
        values = ab.state(fluid, T=T, p=2e5).get(by).tolist()
        return lambda: [ab.state(fluid, p=2e5, **{by: each}).viscosity for each in values], SCALARS

    heading("NaK, against liquid sodium")
    for by in "Th":
        compare(f"a state by p and {by}, and its viscosity", calls("NaK", by), calls("Na", by))


def cantera_object() -> None:
    states = caesium(SCALARS)
    pairs = list(zip(states["T"].tolist(), states["p"].tolist(), strict=True))

    def reads(gas: Any) -> Job:
        gas.TP = 1200, 4e5
        gas.equilibrate("TP")

        def job() -> None:
            for pair in pairs:
                gas.TP = pair
                _ = gas.viscosity, gas.thermal_conductivity

        return job, SCALARS

    heading("Against stock Cantera")
    mine = Solution("cesium.yaml")
    compare("set T and P, read both properties", reads(mine), reads(ct.Solution(mine.source)))


def start_up() -> None:
    def seconds(code: str) -> float:
        timed = f"import time; start = time.perf_counter(); {code}; print(time.perf_counter() - start)"
        done = subprocess.run([sys.executable, "-c", timed], capture_output=True, check=True, env=environment)
        return float(done.stdout.split()[-1])

    codes = "import alkali_backend as ab; ab.state('Cs', T=1200, p=4e5).viscosity", "import numpy"
    # Both get their bytecode in a folder of their own, whether or not it may be written beside the source.
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        mine, numpy = np.min([[seconds(code) for code in codes] for _ in range(ROUNDS)], axis=0)
        command = "from alkali_backend._cli import main; main(['props', 'Cs', '--T', {!r}, '--p', {!r}])"
        commands = command.format("900C", "400kPa"), command.format("1173", "4e5")
        with_units, bare = np.min([[seconds(code) for code in commands] for _ in range(ROUNDS)], axis=0)
    print(f"a command with units: {with_units / bare:.2f} x one with bare numbers")
    print(f"import and one look-up: {mine / numpy:.2f} x import numpy")


def scaling() -> None:
    for setting, label in (("0", "plain"), ("", "fast"))[: 2 if find_spec("numba") else 1]:
        os.environ["ALKALI_BACKEND_FAST"] = setting
        for other in "Th":
            figures = []
            for count in (BATCH, 10 * BATCH):
                states = caesium(count)
                job = batch(p=states["p"], **{other: states[other]})[0]
                seconds = min(timeit.repeat(job, timer=time.perf_counter, number=1, repeat=3))
                tracemalloc.start()
                job()
                # Two inputs, held before tracing began, and two outputs.
                figures.append(
                    (seconds / count, (tracemalloc.get_traced_memory()[1] + 16 * count) / (32 * count))
                )
                tracemalloc.stop()
            (small, _), (large, peak) = figures
            print(
                f"{label}, p and {other}: time per state at 1e7 is {large / small:.2f} x that at 1e6; peak "
                f"{peak:.2f} x inputs and outputs"
            )


if __name__ == "__main__":
    print(
        platform.platform(),
        f"Python {platform.python_version()}",
        *(f"{name} {version(name)}" for name in ("numpy", "CoolProp")),
    )
    every_pair()
    alloy()
    speeds()
    kinds_of_input()
    cantera_object()
    mixtures()
    by_enthalpy()
    electrons()
    seeded_products()
    gaps()
    print()
    start_up()
    scaling()
