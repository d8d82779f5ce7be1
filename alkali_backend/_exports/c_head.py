"""What the head of a C or Fortran export says: the model, units, ranges, uncertainties and sources."""

from collections.abc import Iterator, Sequence

from .._adapter_api import PROPERTIES, Backend, Region
from .._errors import UndefinedPropertyError, plus_minus
from .text import origin, sources

_PHASES = {"liquid": Region.BUBBLE, "vapour": Region.DEW}


def _units(backend: Backend, names: Sequence[str]) -> Iterator[str]:
    T = round((backend.fluid.melting_point + backend.fluid.limits.liquid_temperature) / 2, -2)
    p = float(backend.curve.pressure(T))
    yield f"Units, and relative uncertainties at saturation at {T:g} K. `alkali props` gives others."
    for name in names:
        figures = []
        for quality, (phase, region) in enumerate(_PHASES.items()):
            output = backend.output(name, region, ("T", "Q"))
            if not output.refusal:
                figures.append(f"{phase} {plus_minus(output.scalar(T, p, float(quality))[0])}")
        yield f"  {name:28}{PROPERTIES[name].unit:10}{', '.join(figures)}"


def _ranges(backend: Backend, names: Sequence[str]) -> Iterator[str]:
    yield f"Ranges: {backend.fluid._ranges_in_words}. Within these:"
    outputs = (
        backend.output(name, region) for region in Region if region is not Region.FROZEN for name in names
    )
    messages = (
        limit.message
        for output in outputs
        for limit in output.limits
        if limit.kind is not UndefinedPropertyError
    )
    yield from (f"  - {message}" for message in dict.fromkeys(messages))


def head(backend: Backend, names: Sequence[str]) -> list[str]:
    cited = (
        (name, source)
        for name in names
        if name != "Q"
        for region in _PHASES.values()
        for source in backend.sources(name, region, over_solid=True)
    )
    return [
        *origin(backend),
        "",
        "Every function returns",
        "  0  valid",
        "  1  extrapolated: a property is outside its source's range, or past the model's end and then NaN",
        "  2  no state: all results are NaN",
        "A property with no meaning in a state is NaN, as cp and the viscosity are inside the dome. A solver "
        "that may enter the dome needs speed_of_sound_homogeneous. Q is -1 "
        "for a state that is not saturated. The conductivity includes the heat that dissociation carries and "
        "goes with cp; conductivity_frozen is for solvers that carry the dimers as a species.",
        "",
        *_units(backend, names),
        "",
        *_ranges(backend, names),
        "",
        *sources(cited),
    ]
