"""Records what a release offers: `python tests/release_record.py` writes tests/data/releases/VERSION."""

import argparse
import importlib
import inspect
import json
import warnings
from pathlib import Path

import alkali_backend as ab
from alkali_backend import _cli
from alkali_backend.cantera import Solution

RELEASES = Path(__file__).parent / "data" / "releases"
PACKAGE = Path(ab.__file__).parent
STORED_FLUIDS = ("parameters.json", "fitted.json")
# Releases from 0.6.0 on store these too.
LATER_FLUIDS = ("alloy.json", "variant.json")
STATES = [
    {"T": 1200, "p": 4e5},
    {"T": 650, "p": 100},
    {"T": 1900, "p": 2e6},
    {"T": 400, "p": 1e5},
    {"T": 1600, "p": 1.5e7},
    *({"T": T, "Q": Q} for T in (350, 1000, 1800) for Q in (0, 0.4, 1)),
    {"p": 1e5, "Q": 1},
    {"p": 1e5, "h": 3e5},
    {"p": 1e5, "h": 7.5e5},
    {"p": 1e6, "s": 900},
    {"T": 1200, "rho": 2},
    {"rho": 2, "u": 6.5e5},
    {"h": 5e5, "s": 1300},
    {"T": 280, "p": 1e-6},
]


def public_modules():
    found = (
        each.stem for each in PACKAGE.iterdir() if each.suffix == ".py" or (each / "__init__.py").exists()
    )
    return ["alkali_backend", *sorted(f"alkali_backend.{name}" for name in found if name[0] != "_")]


def arguments(function, as_shown=True):
    """[name, kind, default] of each, or None where there is no signature."""
    try:
        parameters = inspect.signature(
            function.__new__ if "nb_type" in str(type(function)) else function, follow_wrapped=as_shown
        ).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in parameters
        if each.name not in ("self", "cls")
    ]


def members(owner):
    """Those of a class that this package defines."""
    ours = [base for base in owner.__mro__ if base.__module__.startswith("alkali_backend")]
    names = {name for base in ours for name in (*vars(base), *getattr(base, "__dataclass_fields__", ()))}
    return sorted(name for name in names if name[0] != "_")


def names():
    found = {}
    for module in map(importlib.import_module, public_modules()):
        for name in module.__all__:
            value = getattr(module, name)
            if not getattr(value, "__module__", module.__name__).startswith("alkali_backend"):
                continue
            # A State is made by state() and transport() alone.
            found[f"{module.__name__}:{name}"] = None if value is ab.State else arguments(value)
            for member in members(value) if inspect.isclass(value) else ():
                method = getattr(value, member, None)
                found[f"{module.__name__}:{name}.{member}"] = (
                    arguments(method) if inspect.isfunction(method) else None
                )
    return found


def flags():
    """By command, each flag or positional argument with its choices."""
    (commands,) = (each for each in _cli._parser()._actions if isinstance(each, argparse._SubParsersAction))
    return {
        command: {
            flag: list(action.choices or ())
            for action in parser._actions
            for flag in action.option_strings or [action.dest]
        }
        for command, parser in commands.choices.items()
    }


def outcome(call, *arguments):
    try:
        return call(*arguments)
    except ab.AlkaliError as error:
        return type(error).__name__


def state_values(path, inputs, properties):
    state = outcome(lambda: ab.state(path, **inputs))
    if isinstance(state, str):
        return state
    return {
        name: [outcome(state.get, name), state.validity(name)]
        + [outcome(state.uncertainty, name)] * (name not in ("T", "p", "Q"))
        for name in properties
    }


def mechanism_values(path, phase):
    gas = Solution(str(path), phase)
    gas.TPX = 1200, 1e5, [0.95, 0.05, 0.1, 0.2, 0.3][: gas.n_species]
    return [gas.cp_mass, gas.viscosity, gas.thermal_conductivity, gas.binary_diff_coeffs[0, 1]]


def electron_values(path):
    gas = ab.mixture({path: 0.01, "Ar": 0.99}, T=2000, p=1e5)
    found = ab.plasma.electrons(gas, magnetic_field=4, electron_temperature=3000)
    return {name: getattr(found, name) for name in ab.plasma.Electrons.__annotations__}


def other_names(fluid):
    """A second set of parameters shares its metal's CAS number, but is not found by it."""
    names = *fluid.aliases, fluid.cas
    return [name for name in names if ab.transport(name, T=1000, dimer_fraction=0).fluid == fluid]


def write(folder):
    folder.mkdir(parents=True, exist_ok=True)
    measurements = PACKAGE / "data" / "reference" / "viscosity_measurements.csv"
    for command in (
        ["export", "parameters", "Cs", "-o", folder / "parameters.json"],
        ["fit", measurements, "--fluid", "Rb", "-o", folder / "fitted.json"],
        ["export", "parameters", "NaK-44", "-o", folder / "alloy.json"],
        ["export", "cantera", "Cs", "-o", folder / "mechanism.yaml"],
    ):
        assert _cli.main(list(map(str, command))) == 0
    (folder / "fitted.png").unlink(missing_ok=True)
    ab.variants("Cs")["electron cross-section"].save(folder / "variant.json")
    record = {
        "names": names(),
        "flags": flags(),
        "units": ab.State.units,
        "fluids": {name: other_names(fluid) for name, fluid in ab.fluids().items()},
        "models": {name: [] for name in ab.models()},
        "mechanism": {
            phase: mechanism_values(folder / "mechanism.yaml", phase)
            for phase in ("gas", "reacting", "buffered")
        },
        "electrons": electron_values(folder / "parameters.json"),
        "states": {
            f"{name} {json.dumps(inputs)}": state_values(folder / name, inputs, ab.State.units)
            for name in (*STORED_FLUIDS, *LATER_FLUIDS)
            for inputs in STATES
        },
    }
    parts = (
        f'"{title}": {{\n' + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in part.items()) + "\n}"
        for title, part in record.items()
    )
    (folder / "record.json").write_text("{\n" + ",\n".join(parts) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore", category=ab.AlkaliWarning):
        write(RELEASES / ab.__version__)
