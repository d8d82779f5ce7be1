"""A fluid's causes of error, as fluids that users can run."""

from .._parameters.file import load_fluid
from .._parameters.fluid import Fluid, remembered
from .._physics.models import TransportModel
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, registry
from .._properties.backend import find_backend
from .._properties.rules import model_sources, warn_if_borrowed
from .._properties.uncertainty.causes import unique_name


def answering_to_its_name(fluid: Fluid, model: TransportModel) -> Fluid:
    """The fluid, under another name if its own finds nothing or something else."""
    if registry().fluid(fluid.name) == fluid:
        return fluid
    return remembered(load_fluid(fluid.to_dict() | {"name": unique_name(fluid, model), "aliases": []}))


def variants(fluid: FluidLike, *, model: ModelLike = DEFAULT_MODEL) -> dict[str, Fluid]:
    """For each independent cause of error, the fluid moved by that cause's uncertainty.

    Each is thermodynamically consistent, and can be saved or used wherever a fluid can. In this process, and
    in any to which it is passed, it also answers to its `name`, for programs that take only text.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    model : str or TransportModel
        The one whose uncertainties size the moves of the vapour's transport.

    Returns
    -------
    dict of str to Fluid
        The variants, by their causes.

    Examples
    --------
    >>> round(variants("Cs")["cross-section ratio"].vapour_transport.cross_section_ratio, 2)
    2.31
    """
    backend = find_backend(fluid, model)
    if backend.has_vapour:
        warn_if_borrowed(model_sources(backend.fluid, backend.model))
    return {name: remembered(each.fluid) for name, each in backend.causes().items()}
