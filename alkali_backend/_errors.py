"""The package's errors and warnings."""

import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_PACKAGE_DIRECTORY = os.path.dirname(__file__) + os.sep


class AlkaliError(ValueError):
    """Base of every error that bad input raises."""


class OutOfRangeError(AlkaliError):
    """The model does not cover this state, or a flash did not converge on it."""


class AmbiguousStateError(AlkaliError):
    """More than one state has these two inputs."""


class UndefinedPropertyError(AlkaliError):
    """The property has no data or no meaning in this phase."""


class UnknownNameError(AlkaliError):
    """No fluid, model, property or key has this name."""


class FileFormatError(AlkaliError):
    """A parameter file or a table cannot be read without guessing."""


class AlkaliWarning(UserWarning):
    """Base of every warning of this package."""


class ExtrapolationWarning(AlkaliWarning):
    """A value was given outside the range where its source vouches for it."""


class IonisationWarning(ExtrapolationWarning):
    """The value is the neutral vapour's, and ionisation would change it by more than its usual error."""


class InvalidStateWarning(AlkaliWarning):
    """Some elements of an array have no value."""


class PluginWarning(AlkaliWarning):
    """A plugin was left out, as it is broken or its name is taken, or it shows an uncertainty not its own."""


WarningTest = Callable[[str, type[Warning]], bool]
_drops: ContextVar[tuple[WarningTest, ...]] = ContextVar("drops", default=())


@contextmanager
def dropping_warnings(test: WarningTest) -> Iterator[None]:
    """Drops those of our warnings that pass the test. Unlike a filter, this holds for one thread alone."""
    token = _drops.set((test, *_drops.get()))
    try:
        yield
    finally:
        _drops.reset(token)


def warn(message: str, category: type[Warning]) -> None:
    """Warn at the first caller outside this package, so that filters by module and line work."""
    if any(drops(message, category) for drops in _drops.get()):
        return
    frame = sys._getframe()
    level = 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE_DIRECTORY):
        frame = frame.f_back
        level = level + 1
    warnings.warn(message, category, stacklevel=level)


def nearest_name(name: object, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    import difflib

    by_folded = {candidate.casefold(): candidate for candidate in known}
    matches = difflib.get_close_matches(str(name).casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def unknown_name(kind: str, name: object, known: Iterable[str], note: str = "") -> UnknownNameError:
    known = list(known)
    nearest = nearest_name(name, known)
    hint = f" Did you mean {nearest!r}?" if nearest else ""
    listing = f" Known: {', '.join(known)}." if len(known) < 15 or not nearest else ""
    return UnknownNameError(f"Unknown {kind} {name!r}.{hint}{listing}{note}")


def plus_minus(relative: float) -> str:
    """An uncertainty in words. From a half upwards it is a factor, since "±275 %" would reach below zero."""
    if relative >= 0.5:
        return f"factor {1 + relative:.2g}" if relative < 9 else f"factor {1 + relative:.0f}"
    return (
        f"+/- {100 * relative:.1f} %" if relative >= 5e-4 or not relative else f"+/- {100 * relative:.1g} %"
    )
