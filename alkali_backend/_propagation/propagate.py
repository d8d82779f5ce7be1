"""The uncertainty of a user's own result, from running it on every variant of a fluid."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeVar, overload

import numpy as np

from .._api.variants import answering_to_its_name, variants
from .._errors import AlkaliError, AlkaliWarning, dropping_warnings, warn
from .._flash.watch import Asked, gathered, moves_between, watching
from .._inputs.arrays import as_array, unflatten
from .._parameters.fluid import Fluid, in_use
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike
from .._properties.backend import find_backend
from .._properties.limits import EITHER_SIDE
from .._types import Array, ArrayLike, Real
from .budget import Budget, Propagated

Key = TypeVar("Key", bound=Hashable)
Fluids = FluidLike | Sequence[FluidLike]
# A function's results by name. One that returns no dict has the one name `_WHOLE`.
Results = dict[Hashable, Array]
_WHOLE = object()
# A result that moves by less, relatively, has only been rounded.
_NO_MOVE = 1e-13
# The same for a state's distance from saturation.
_NO_SHIFT = 1e-6


def _as_results(result: object) -> Results:
    named = result if isinstance(result, Mapping) else {_WHOLE: result}
    if not named or any(each is None for each in named.values()):
        raise AlkaliError(
            f"The function returned {result!r:.60}; it must return a float, an array or a dict of them."
        )
    return {name: as_array(_label(name), each).copy() for name, each in named.items()}


def _label(name: Hashable) -> str:
    return "The function's result" if name is _WHOLE else f"The function's result {name!r}"


class _Runs:
    """Calls the function, and shows each of our warnings once: a variant's differs only by its name."""

    def __init__(self, function: Callable[..., object]) -> None:
        self._function = function
        self._shown: set[tuple[type[Warning], str]] = set()
        # Whether it has used one of the metals with other parameters than it was given.
        self.has_strayed = False

    def __call__(self, fluids: Sequence[Fluid]) -> tuple[Results, Asked]:
        def is_repeated(message: str, category: type[Warning]) -> bool:
            for fluid in fluids:
                message = message.replace(fluid.name, fluid.symbol)
            was_shown = (category, message) in self._shown
            self._shown.add((category, message))
            return was_shown

        used: set[Fluid] = set()
        token = in_use.set(used)
        try:
            with dropping_warnings(is_repeated), watching() as noted:
                result = self._function(*fluids)
        finally:
            in_use.reset(token)
        others = (used | {fluid for fluid, _ in noted}) - set(fluids)
        self.has_strayed |= any(other.symbol == each.symbol for other in others for each in fluids)
        return _as_results(result), gathered(noted)


def _move(name: Hashable, value: Array, moved: Array, about: str) -> Real:
    if moved.shape != value.shape:
        raise AlkaliError(f"{_label(name)} has the shape {moved.shape} {about}, and not {value.shape}.")
    if lost := np.count_nonzero(np.isfinite(value) & ~np.isfinite(moved)):
        raise AlkaliError(
            f"The function gave no finite number {about}, in {lost} of {value.size} values that had one."
        )
    with np.errstate(invalid="ignore"):
        move = moved - value
        return unflatten(np.where(np.abs(move) <= _NO_MOVE * np.abs(value), 0.0, move), value.shape)


def _warn_of_doubtful_phase(asked: Asked, shifts: Sequence[Array]) -> None:
    reach = np.sqrt(np.sum(np.square(shifts), axis=0))
    distance = np.minimum(np.abs(asked.position), np.abs(asked.position - 1))
    doubtful = np.flatnonzero((reach > distance) & (reach > _NO_SHIFT))
    if doubtful.size:
        warn(
            f"The phase itself is uncertain at {asked.T[doubtful[0]]:.6g} K and {asked.p[doubtful[0]]:.6g} "
            f"Pa of the metal: {EITHER_SIDE}.",
            AlkaliWarning,
        )


def _warn_of_ignored(fluids: Iterable[Fluid], result: str = "the result") -> None:
    warn(
        f"No cause of error in {' or '.join(each.name for each in fluids)} moves {result}, so the function "
        "seems to ignore that fluid. "
        "Pass on the Fluid that it is given, or its name, as in `lambda fluid: state(fluid, ...)`. A symbol "
        "or a fixed name always finds the installed fluid.",
        AlkaliWarning,
    )


def _warn_of_what_did_not_move(
    moves: Mapping[Hashable, Mapping[str, Real]],
    usual: Iterable[Fluid],
    ignored: Iterable[Fluid],
    has_strayed: bool,
) -> None:
    for each in ignored:
        _warn_of_ignored([each])
    unmoved = [name for name in moves if not np.nan_to_num(list(moves[name].values())).any()]
    # An entry may also be a constant, or an input that is handed back.
    if has_strayed and 0 < len(unmoved) < len(moves):
        _warn_of_ignored(dict.fromkeys(usual), f"the result {' or '.join(map(repr, unmoved))}")


@overload
def propagate(
    function: Callable[..., float], fluid: Fluids, *, model: ModelLike = DEFAULT_MODEL, progress: bool = True
) -> Propagated[float]:
    """The value of `function(fluid)`, with the uncertainty that the fluid's properties give it.

    Parameters
    ----------
    function : callable
        It is called with the `Fluid` and with each of its `variants`. It returns a float or an array in any
        unit, or a dict of them.
    fluid : str, path, Fluid or a list of them
        For a list, the function takes one argument for each.
    model : str or TransportModel
        The one that the function uses, if that has uncertainties of its own.
    progress : bool
        Whether a run of more than two seconds shows its progress.

    Returns
    -------
    Propagated or dict of Propagated
        One for each value that the function returns.

    Raises
    ------
    AlkaliError
        If the function fails or gives no number for a variant, which the error names.

    Warns
    -----
    AlkaliWarning
        If a result ignores the fluid that was passed in, or a state's phase is in doubt.

    Examples
    --------
    >>> from alkali_backend import state
    >>> propagate(lambda fluid: state(fluid, p=1e5, Q=1).T, "Cs")
    <Propagated: 940.68 +/- 3.1>
    """


@overload
def propagate(
    function: Callable[..., Mapping[Key, ArrayLike]],
    fluid: Fluids,
    *,
    model: ModelLike = DEFAULT_MODEL,
    progress: bool = True,
) -> dict[Key, Propagated]: ...


@overload
def propagate(
    function: Callable[..., ArrayLike],
    fluid: Fluids,
    *,
    model: ModelLike = DEFAULT_MODEL,
    progress: bool = True,
) -> Propagated[Array]: ...


def propagate(
    function: Callable[..., object], fluid: Fluids, *, model: ModelLike = DEFAULT_MODEL, progress: bool = True
) -> Propagated | dict[Any, Propagated]:
    """The value of `function(fluid)`, with the uncertainty that the fluid's properties give it.

    Parameters
    ----------
    function : callable
        It is called with the `Fluid` and with each of its `variants`. It returns a float or an array in any
        unit, or a dict of them.
    fluid : str, path, Fluid or a list of them
        For a list, the function takes one argument for each.
    model : str or TransportModel
        The one that the function uses, if that has uncertainties of its own.
    progress : bool
        Whether a run of more than two seconds shows its progress.

    Returns
    -------
    Propagated or dict of Propagated
        One for each value that the function returns.

    Raises
    ------
    AlkaliError
        If the function fails or gives no number for a variant, which the error names.

    Warns
    -----
    AlkaliWarning
        If a result ignores the fluid that was passed in, or a state's phase is in doubt.

    Examples
    --------
    >>> from alkali_backend import state
    >>> propagate(lambda fluid: state(fluid, p=1e5, Q=1).T, "Cs")
    <Propagated: 940.68 +/- 3.1>
    """
    from tqdm import tqdm

    is_list = isinstance(fluid, list | tuple)
    backends = [find_backend(each, model) for each in (fluid if is_list else [fluid])]  # type: ignore[arg-type,union-attr]
    if not backends:
        raise AlkaliError('propagate needs a fluid or a list of them, such as "Cs" or ["K", "Cs"].')
    usual = [answering_to_its_name(each.fluid, each.model) for each in backends]
    # A fluid that is listed twice has the same errors in both places.
    steps = {
        f"{base.name} ({base.symbol}): {cause}" if is_list else cause: (base, variant)
        for base, backend in zip(usual, backends, strict=True)
        for cause, variant in variants(backend.fluid, model=model).items()
    }
    run = _Runs(function)
    values, asked = run(usual)
    moves: dict[Hashable, dict[str, Real]] = {name: {} for name in values}
    shifts = []
    ignored = dict.fromkeys(usual)
    for cause in tqdm(steps, unit=" variants", delay=2, mininterval=1, leave=False, disable=not progress):
        base, variant = steps[cause]
        about = f"for the variant {cause!r} (the fluid {variant.name})"
        try:
            moved, moved_states = run([variant if each == base else each for each in usual])
        except Exception as error:
            raise AlkaliError(f"The function failed {about}. {type(error).__name__}: {error}") from error
        if moved.keys() != values.keys():
            raise AlkaliError(f"The function's results have other names {about}.")
        for name, value in values.items():
            moves[name][cause] = _move(name, value, moved[name], about)
            if np.nan_to_num(moves[name][cause]).any():
                ignored.pop(base, None)
        shifts.append(moves_between(asked, moved_states))
    _warn_of_what_did_not_move(moves, usual, ignored, run.has_strayed)
    _warn_of_doubtful_phase(asked, shifts)
    results = {
        name: Propagated(unflatten(value, value.shape), Budget(moves[name])) for name, value in values.items()
    }
    return results.get(_WHOLE, results)
