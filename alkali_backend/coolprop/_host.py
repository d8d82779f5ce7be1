"""The real CoolProp, imported only when a call needs it."""

from functools import cache
from importlib import import_module
from typing import Any

from .._core import registry
from .._errors import AlkaliError, nearest_name, unknown_name


def real() -> Any:
    return import_module("CoolProp.CoolProp")


def forward(function: str, fluid: object, *arguments: Any) -> Any:
    """Make the call on CoolProp. Its failure on a near miss of one of our names says which."""
    try:
        return getattr(real(), function)(*arguments)
    except ValueError as error:
        name = str(fluid).rpartition("::")[2]
        if (
            nearest_name(name, registry().fluid_names(), cutoff=0.75)
            and name not in registry().fluid_names()
            and not knows(name)
        ):
            raise unknown_name(
                "fluid", name, registry().fluid_names(), " CoolProp does not know it either."
            ) from error
        raise


def knows(fluid: str) -> bool:
    try:
        real().get_fluid_param_string(fluid, "name")
    except (ValueError, RuntimeError):
        return False
    return True


@cache
def _constant_names(prefix: str, suffix: str) -> dict[int, str]:
    host = real()
    named = (
        (name, getattr(host, name)) for name in dir(host) if name.startswith(prefix) and name.endswith(suffix)
    )
    return {int(value): name.removesuffix(suffix) for name, value in named if isinstance(value, int)}


def _lookup(kind: str, names: dict[int, str], index: Any) -> str:
    try:
        return names[index]
    except (KeyError, TypeError):
        raise AlkaliError(f"{index!r} is not one of CoolProp's {kind}.") from None


def pair_name(index: int) -> str:
    """ "HmassP" for HmassP_INPUTS. The numbers change between CoolProp's releases, so none is kept here."""
    return _lookup("input pairs, such as PT_INPUTS", _constant_names("", "_INPUTS"), index)


def phase_name(index: int) -> str:
    return _lookup("phases, such as iphase_gas", _constant_names("iphase_", ""), index)


@cache
def _parameter_names() -> dict[int, str]:
    host = real()
    indices = {
        host.get_parameter_index(key) for key in host.get_global_param_string("parameter_list").split(",")
    }
    return {int(index): host.get_parameter_information(index, "short") for index in indices}


def parameter_name(key: int | str) -> str:
    return key if isinstance(key, str) else _lookup("parameters, such as iT", _parameter_names(), key)
