"""`install_transport` and `has_transport`, for any of Cantera's objects that hold a gas."""

from typing import Any

import cantera as ct

from .._adapter_api import Backend, FluidLike, ModelLike
from .._errors import AlkaliError
from . import _dusty as dusty
from . import _install as install
from . import _plain as plain
from ._solution import Solution
from ._species import Contents, backends_for, contents, records


def _gas_of(target: object) -> Any:
    gas: Any = target.gas if isinstance(target, ct.FlameBase) else target
    if type(gas).__module__.startswith("cantera.with_units"):
        gas = gas._phase
    if not isinstance(gas, ct.Solution | ct.DustyGas):
        raise AlkaliError(
            "Expected a Cantera Solution, DustyGas or flame, not "
            f"{type(target).__module__}.{type(target).__name__}."
        )
    return gas


def _held(gas: Any) -> list[Backend]:
    return gas._backends if isinstance(gas, Solution) else dusty.held_by(gas)


def install_transport(gas: Any, fluid: "FluidLike | None" = None, model: "ModelLike | None" = None) -> None:
    """Make Cantera's solvers use the alkali model for every metal in a gas.

    The metal's diffusion in every other gas is set too, and those gases keep their own Lennard-Jones values.

    Parameters
    ----------
    gas : cantera.Solution, DustyGas or flame
        It is changed in place.
    fluid : str, path or Fluid, optional
        Other parameters for one metal than those that the phase was made or last installed with.
    model : str or TransportModel, optional
        Another transport model.

    Raises
    ------
    AlkaliError
        If the gas holds no metal of ours, or its transport cannot take the model.
    """
    gas = _gas_of(gas)
    backends = backends_for(gas, fluid, model, _held(gas))
    found = install.prepare(gas, backends)
    if isinstance(gas, ct.DustyGas):
        dusty.install_in_dusty_gas(gas, backends)
        return
    install.warn_of_other_equilibrium(gas, backends)
    if gas.transport_model == "none":
        gas.transport_model = install.MIXTURE_AVERAGED
    if not install.reads_polynomials(gas.transport_model):
        raise AlkaliError(
            f"Cantera's {gas.transport_model} transport cannot hold the alkali model. Use "
            f"{', '.join(install.WHOLE_MODELS)} transport."
        )
    install.warn_if_ignored(gas.transport_model)
    if isinstance(gas, Solution):
        gas._install(backends)
    else:
        if not plain.is_watched(gas):
            install.warn_of_missing_chemistry(gas, found)
        install.write_polynomials(gas, found)
        plain.watch(gas, found)


def installed_contents(gas: Any) -> Contents | None:
    """None for a gas that has never held the model."""
    if isinstance(gas, Solution):
        return gas._contents
    if not any("digest" in record for record in records(gas).values()):
        return None
    return contents(gas, backends_for(gas, None, None))


def has_transport(gas: Any) -> bool:
    """Whether Cantera's solvers would use the alkali model here.

    Parameters
    ----------
    gas : cantera.Solution, DustyGas or flame
        It is not changed.

    Returns
    -------
    bool
        True only if that holds for every metal in it.
    """
    gas = _gas_of(gas)
    if isinstance(gas, ct.DustyGas):
        return isinstance(gas, dusty.DustyGas)
    if gas.transport_model not in install.WHOLE_MODELS or not install.covers_all_species(gas):
        return False
    found = installed_contents(gas)
    recorded = records(gas)
    return found is not None and all(
        recorded.get(metal.backend.fluid.symbol, {}).get("digest") == install.digest(gas, metal)
        for metal in found.metals
    )
