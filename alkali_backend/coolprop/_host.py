"""The real CoolProp, imported only when a call needs it."""

import inspect
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache, wraps
from importlib import import_module
from typing import Any

from .._adapter_api import Fluid, registry
from .._errors import AlkaliError, nearest_name, unknown_name

# What a wrapped function returns for a call that is the host's to answer.
NOT_OURS = object()
_NAME = "CoolProp.CoolProp"


def real() -> Any:
    return import_module(_NAME)


def positional(names: Sequence[str], arguments: Sequence[Any], keywords: Mapping[str, Any]) -> Sequence[Any]:
    """Before release 8 the host takes these keywords. With any other, the call is not for us to read."""
    wanted = names[len(arguments) :][: len(keywords)]
    return (*arguments, *map(keywords.get, wanted)) if set(wanted) == set(keywords) else ()


def forward(
    function: Callable[..., Any],
    fluids: Sequence[object],
    arguments: Sequence[object],
    keywords: Mapping[str, object],
) -> Any:
    """Make the call on CoolProp. Its failure on a near miss of one of our names says which."""
    try:
        return function(*arguments, **keywords)
    except ValueError as error:
        for fluid in fluids:
            name = str(fluid).removeprefix("HEOS::")
            ours = registry().fluid_names()
            is_near = name.isalpha() and nearest_name(name, [each for each in ours if len(each) > 2], 0.75)
            if is_near and name not in ours and not knows(name):
                raise unknown_name("fluid", name, ours, " CoolProp does not know it either.") from error
        raise


def wrapping(*names: str) -> Callable[[Callable[..., object]], Callable[..., Any]]:
    """Makes a function answer in place of the host's of the same name, whose parameters have these names."""

    def wrap(ours: Callable[..., object]) -> Callable[..., Any]:
        code = ours.__code__
        takes_more = bool(code.co_flags & inspect.CO_VARARGS)

        @wraps(ours)
        def function(*arguments: object, **keywords: object) -> Any:
            given = positional(names, arguments, keywords)
            fits = len(given) == code.co_argcount or (takes_more and len(given) > code.co_argcount)
            result = ours(*given) if fits else NOT_OURS
            return getattr(real(), ours.__name__)(*arguments, **keywords) if result is NOT_OURS else result

        del function.__wrapped__  # it takes what the host takes
        return function

    return wrap


def fingerprint(fluid: Fluid) -> str:
    import hashlib

    return hashlib.sha256(fluid._text.encode()).hexdigest()[:16]


def holds(name: str, text: str) -> bool:
    """Whether the host's file of this fluid, which it must know, holds the text."""
    return text in real().get_fluid_param_string(name, "JSON")


def has_its_own(name: str, fluid: Fluid) -> bool:
    """Whether a user has given the host another fluid of this name."""
    return _NAME in sys.modules and knows(name) and not holds(name, fingerprint(fluid))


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


def _lookup(kind: str, names: dict[int, str], index: int) -> str:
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
