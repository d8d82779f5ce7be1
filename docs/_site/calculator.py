"""Builds the calculator: each metal's C export as WebAssembly, with the words and units that the page shows.

The C export has no uncertainties, so more of the same traced formulas are appended to its source.
"""

import base64
import gzip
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
from alkali_backend._flash.regions import SATURATED, VAPOURS, Region
from alkali_backend._inputs.units import SI_UNITS, find_unit
from alkali_backend._kernels.kernel import Kernel
from alkali_backend._kernels.operations import where
from alkali_backend._properties.backend import Backend, find_backend
from alkali_backend._properties.catalogue import PROPERTIES
from alkali_backend._properties.states import guarded
from alkali_backend._properties.uncertainty.phase import uncertain_phase
from alkali_backend._types import Real

SOURCES = Path(__file__).parent.parent / "calculator"
METALS = ("Cesium", "Rubidium", "Potassium", "Sodium", "Lithium", "NaK", "NaK-44")
REGIONS = [region for region in Region if region is not Region.FROZEN]
_ENERGY = ("kJ/kg", "J/kg", "Btu/lb")
_CONDUCTIVITY = ("W/(m K)", "mW/(m K)", "Btu/(hr ft degR)")
_ENTROPY = ("J/(kg K)", "kJ/(kg K)", "Btu/(lb degR)")
# Each property's name on the page, and its units with the default first.
SHOWN = {
    "T": ("temperature", ("K", "°C", "°F", "°R")),
    "p": ("pressure", ("kPa", "Pa", "MPa", "bar", "atm", "Torr", "psi")),
    "Q": ("vapour quality", ("1",)),
    "rho": ("density", ("kg/m³", "g/cm³", "lb/ft³")),
    "viscosity": ("viscosity", ("µPa s", "Pa s", "mPa s", "lb/(ft hr)")),
    "number_density": ("number density", ("m⁻³", "cm⁻³")),
    "conductivity": ("conductivity", _CONDUCTIVITY),
    "conductivity_frozen": ("conductivity without reaction", _CONDUCTIVITY),
    "conductivity_reaction": ("conductivity by reaction", _CONDUCTIVITY),
    "diffusion_coefficient": ("diffusion coefficient of the dimers", ("m²/s", "cm²/s")),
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


# The package's messages name things as a program does. These stand in for them, in this order.
_PLAIN_WORDS = {
    " (electron_conductivity_share)": "",
    "ask for speed_of_sound_homogeneous": "give a quality of 0 or 1",
    "ask at Q = 0 or Q = 1": "give a quality of 0 or 1",
    "give Q": "give the quality",
    "Give the state by Q, or by its distance from saturation_temperature": (
        "If it is saturated, give its quality"
    ),
}
_TOO_LONG = (
    "the vapour's electrical conductivity is too long a formula for this page, but the Python package "
    "estimates it"
)


def _in_plain_words(message: str) -> str:
    for written, plain in _PLAIN_WORDS.items():
        message = message.replace(written, plain)
    name, _, rest = message.partition(" ")
    return f"the {SHOWN[name][0]} {rest}" if name in SHOWN else message


def _is_left_out(backend: Backend, name: str, region: Region) -> bool:
    """With its uncertainty, this one value would be several times the size of all the rest."""
    return name == "electrical_conductivity" and region in VAPOURS and backend.has_vapour


def _code(messages: list[str], message: str) -> float:
    if message not in messages:
        messages.append(message)
    return float(messages.index(message))


def _values_and_limits(
    backend: Backend, messages: list[str], pair: Pair, region: Region, *point: Real
) -> list[Real]:
    """Each value, and a code for the limit that it passes: n for message n, and -n if that limit refuses.

    The last number is the code of any doubt about the phase.
    """
    values, codes = [], []
    for name in SHOWN:
        if _is_left_out(backend, name, region):
            values.append(math.nan)
            codes.append(-_code(messages, _TOO_LONG))
            continue
        output = backend.output(guarded(name, pair), region)
        code = 0.0
        checks = zip(output.limits, output.exceeded(*point)[1:], strict=True)
        for limit, is_passed in sorted(checks, key=lambda check: check[0].refuses):
            number = _code(messages, limit.message)
            code = where(is_passed, -number if limit.refuses else number, code)
        values.append(output.value_and_trouble(*point)[0])
        codes.append(code)
    doubt = 0.0
    if pair == ("T", "p"):
        [limit] = uncertain_phase(backend.fluid, backend.model, region)
        doubt = where(limit.exceeded(backend.point(region, *point)), _code(messages, limit.message), 0.0)
    return [*values, *codes, doubt]


def _uncertainties(backend: Backend, pair: Pair, region: Region, *point: Real) -> list[Real]:
    found = []
    for name in SHOWN:
        output = backend.output(guarded(name, pair), region, pair)
        has_none = output.refusal or _is_left_out(backend, name, region)
        found.append(math.nan if has_none else output.value_and_trouble(*point)[0])
    return found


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
        "wasm": base64.b64encode(gzip.compress(_compiled(backend, messages, cache), mtime=0)).decode(),
        "messages": [_in_plain_words(each) for each in messages],
        "hasVapour": backend.has_vapour,
        # By region, and then for a state above and below the melting point.
        "sources": [
            [{key: backend.sources(key, region, over_solid) for key in SHOWN} for over_solid in (False, True)]
            for region in REGIONS
        ],
        "limits": {
            "coldest": fluid._coldest,
            "melting": fluid.melting_point,
            "hottest": backend.ranges.hottest,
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
