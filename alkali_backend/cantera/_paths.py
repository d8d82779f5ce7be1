"""Finds the mechanism that a name, a file or a fluid stands for."""

import os
from pathlib import Path
from typing import Any

import cantera as ct

from .._adapter_api import (
    DEFAULT_MODEL,
    Fluid,
    FluidLike,
    ModelLike,
    find_backend,
    find_fluid,
    is_parameter_file,
    registry,
    with_vapour,
)
from .._errors import AlkaliError

_PACKAGE = Path(__file__).parent.parent
# A wheel has them inside the package, a checkout beside it.
MECHANISMS = _PACKAGE / "mechanisms" if (_PACKAGE / "mechanisms").is_dir() else _PACKAGE.parent / "mechanisms"


def mechanism_path(fluid: FluidLike) -> Path:
    """The shipped mechanism of a built-in fluid, for stock Cantera in any language.

    Parameters
    ----------
    fluid : str or Fluid
        A built-in fluid, such as "Cs".

    Returns
    -------
    pathlib.Path
        The YAML file.

    Raises
    ------
    AlkaliError
        If no mechanism is shipped for the fluid.
    """
    found = with_vapour(find_fluid(fluid), "Cantera")
    path = MECHANISMS / f"{found.name.lower()}.yaml"
    if not (path.is_file() and found in registry().built_in):
        raise AlkaliError(
            f"No mechanism is shipped for this {found.name}; `alkali export cantera` writes one."
        )
    return path


def named_fluid(infile: FluidLike) -> Fluid | None:
    """The fluid that `infile` stands for, unless it is a user's file for Cantera to find."""
    if isinstance(infile, Fluid) or is_parameter_file(str(infile)):
        return find_fluid(infile)
    folders = [folder for folder in map(Path, ct.get_data_directories()) if folder != MECHANISMS]
    if any((folder / infile).is_file() for folder in folders):
        return None
    if not str(infile).endswith((".yaml", ".yml")):
        return find_fluid(str(infile))
    return registry().fluids.get(os.path.splitext(infile)[0].casefold())


def source_of(fluid: Fluid, model: ModelLike | None) -> dict[str, Path | str]:
    """The argument that makes Cantera load this fluid."""
    with_vapour(fluid, "Cantera")
    try:
        return {"infile": mechanism_path(fluid)}
    except AlkaliError:
        from ._mechanism import mechanism_text

        return {
            "yaml": mechanism_text(
                fluid, find_backend(fluid, DEFAULT_MODEL if model is None else model).model
            )
        }


def transport_in_file(gas: Any, text: str | None) -> str:
    """The transport model that a phase's definition names, which Cantera forgets if it is loaded without."""
    from ruamel.yaml import YAML

    folders = (Path(folder, gas.source) for folder in ct.get_data_directories())
    document = YAML(typ="safe").load(text or next(path for path in folders if path.is_file()))
    return str(next(phase["transport"] for phase in document["phases"] if phase["name"] == gas.name))
