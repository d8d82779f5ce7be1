"""Builds the calculator: each metal's C export as WebAssembly, with the words and units that the page shows.

The C export has no uncertainties, so more of the same traced formulas are appended to its source.
"""

import base64
import hashlib
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from string import Template

from alkali_backend._exports.c_interface import PAIRS
from alkali_backend._exports.c_library import c_files
from alkali_backend._exports.c_syntax import Definitions
from alkali_backend._flash.pairs import Pair
from alkali_backend._flash.regions import SATURATED, Region
from alkali_backend._inputs.units import SI_UNITS, find_unit
from alkali_backend._kernels.kernel import Kernel
from alkali_backend._kernels.operations import where
from alkali_backend._properties.backend import Backend, find_backend
from alkali_backend._properties.catalogue import PROPERTIES
from alkali_backend._properties.states import guarded
from alkali_backend._types import Real

SOURCES = Path(__file__).parent.parent / "calculator"
METALS = ("Cesium", "Rubidium", "Potassium", "Sodium", "Lithium")
REGIONS = [region for region in Region if region is not Region.FROZEN]
_ENERGY = ("kJ/kg", "J/kg", "Btu/lb")
_ENTROPY = ("J/(kg K)", "kJ/(kg K)", "Btu/(lb degR)")
# Each property's name on the page, and its units with the default first.
SHOWN = {
    "T": ("temperature", ("K", "°C", "°F", "°R")),
    "p": ("pressure", ("kPa", "Pa", "MPa", "bar", "atm", "Torr", "psi")),
    "Q": ("vapour quality", ("1",)),
    "rho": ("density", ("kg/m³", "g/cm³", "lb/ft³")),
    "viscosity": ("viscosity", ("µPa s", "Pa s", "mPa s", "lb/(ft hr)")),
    "conductivity": ("conductivity", ("W/(m K)", "mW/(m K)", "Btu/(hr ft degR)")),
    "conductivity_frozen": ("conductivity without reaction", ("W/(m K)", "mW/(m K)", "Btu/(hr ft degR)")),
    "prandtl": ("Prandtl number", ("1",)),
    "dimer_fraction": ("dimer mole fraction", ("1",)),
    "h": ("enthalpy", _ENERGY),
    "u": ("internal energy", _ENERGY),
    "s": ("entropy", _ENTROPY),
    "cp": ("heat capacity cp", _ENTROPY),
    "speed_of_sound": ("speed of sound", ("m/s", "ft/s")),
    "latent_heat": ("latent heat", _ENERGY),
    "surface_tension": ("surface tension", ("mN/m", "N/m")),
    "electrical_conductivity": ("electrical conductivity", ("MS/m", "S/m")),
}


def _values_and_limits(
    backend: Backend, messages: list[str], pair: Pair, region: Region, *point: Real
) -> list[Real]:
    """Each value, and a code for the limit that it passes: n for message n, and -n if that limit refuses."""
    values, codes = [], []
    for name in SHOWN:
        output, code = backend.output(guarded(name, pair), region), 0.0
        checks = zip(output.limits, output.exceeded(*point)[1:], strict=True)
        for limit, is_passed in sorted(checks, key=lambda check: check[0].refuses):
            if limit.message not in messages:
                messages.append(limit.message)
            number = float(messages.index(limit.message))
            code = where(is_passed, -number if limit.refuses else number, code)
        values.append(output.value_and_trouble(*point)[0])
        codes.append(code)
    return values + codes


def _uncertainties(backend: Backend, pair: Pair, region: Region, *point: Real) -> list[Real]:
    outputs = (backend.output(guarded(name, pair), region, pair) for name in SHOWN)
    return [math.nan if output.refusal else output.value_and_trouble(*point)[0] for output in outputs]


def _source(backend: Backend, export: str, messages: list[str]) -> str:
    definitions = Definitions()

    def table(name: str, formula: Callable[..., list[Real]]) -> str:
        """A row for each pair of inputs, with a function for each region that the pair can give."""
        rows = []
        for a, b in PAIRS:
            pair, regions = backend.ordered_pair((a, b)), SATURATED if b == "Q" else REGIONS
            kernels = {each: Kernel(partial(formula, pair, each), 3) for each in regions}
            names = (definitions.function(f"{name}_{a}{b}_{e.name}", kernels.get(e)) for e in REGIONS)
            rows.append(f"    {{{', '.join(names)}}}")
        return ",\n".join(rows)

    values = table("shown", partial(_values_and_limits, backend, messages))
    errors = table("errors", partial(_uncertainties, backend))
    return Template((SOURCES / "calculator.c.in").read_text("utf-8")).substitute(
        export=export,
        definitions=str(definitions).replace("table_", "calculator_table_"),
        count=len(SHOWN),
        flashes=", ".join(f"flash_{a}{b}" for a, b in PAIRS),
        values=values,
        errors=errors,
    )


def _compiled(backend: Backend, messages: list[str], cache: Path) -> bytes:
    files = c_files(backend)
    files["calculator.c"] = _source(backend, next(name for name in files if name.endswith(".c")), messages)
    # Compiling takes most of a build's time, so a second build does it only if the source has changed.
    kept = cache / f"{hashlib.sha256(repr(files).encode()).hexdigest()}.wasm"
    if not kept.exists():
        with tempfile.TemporaryDirectory() as folder:
            for name, text in files.items():
                Path(folder, name).write_text(text, "utf-8")
            options = "-target wasm32-wasi -O1 -mexec-model=reactor -s calculator.c -o calculator.wasm"
            subprocess.run([sys.executable, "-m", "ziglang", "cc", *options.split()], cwd=folder, check=True)
            shutil.move(Path(folder, "calculator.wasm"), kept)
    return kept.read_bytes()


def _metal_script(name: str, cache: Path) -> str:
    """A script, because a page on a disk may load one but may not fetch a file."""
    backend, messages = find_backend(name), [""]
    fluid, curve = backend.fluid, backend.curve
    metal = {
        "wasm": base64.b64encode(_compiled(backend, messages, cache)).decode(),
        "messages": messages,
        # By region, and then for a state above and below the melting point.
        "sources": [
            [{key: backend.sources(key, region, over_solid) for key in SHOWN} for over_solid in (False, True)]
            for region in REGIONS
        ],
        "limits": {
            "coldest": fluid._coldest,
            "melting": fluid.melting_point,
            "hottest": fluid.limits.vapour_temperature,
            "hottestLiquid": fluid.limits.liquid_temperature,
            "hottestSaturated": fluid.limits.saturation_temperature,
            "triplePressure": float(curve.triple_pressure),
            "domePressure": float(curve.dome_pressure),
            "highestSaturated": float(curve.highest_pressure),
            "highestLiquid": fluid.limits.liquid_pressure,
        },
    }
    return f"alkali.metals[{json.dumps(name)}] = {json.dumps(metal)};\n"


def _units(name: str) -> dict[str, tuple[float, float]]:
    """The factor and the offset of each to SI."""
    found = {
        text: find_unit(text, name if name in SI_UNITS else PROPERTIES[name].unit) for text in SHOWN[name][1]
    }
    return {text.replace("degR", "°R"): (unit.factor, unit.offset) for text, unit in found.items()}


def _catalogue_script(version: str) -> str:
    properties = {name: {"label": label, "units": _units(name)} for name, (label, _) in SHOWN.items()}
    catalogue = {"version": version, "names": METALS, "pairs": PAIRS, "properties": properties, "metals": {}}
    return f"const alkali = {json.dumps(catalogue)};\n"


def build(folder: Path, cache: Path, version: str) -> str:
    """Writes the page's files into the folder, and gives its form as Markdown."""
    for source in (*SOURCES.glob("*.js"), *SOURCES.glob("*.css")):
        shutil.copy(source, folder)
    (folder / "catalogue.js").write_text(_catalogue_script(version), "utf-8")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name, script in zip(METALS, pool.map(partial(_metal_script, cache=cache), METALS), strict=True):
            (folder / f"{name}.js").write_text(script, "utf-8")
    return f"```{{raw}} html\n{(SOURCES / 'form.html').read_text('utf-8')}```"
