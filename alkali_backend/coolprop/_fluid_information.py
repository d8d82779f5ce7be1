"""CoolProp's functions that tell of a fluid, or change it."""

from typing import NoReturn

from .._adapter_api import Backend, registry
from .._errors import UndefinedPropertyError, unknown_name
from ._fluid_strings import backend_for
from ._high_level import PropsSI
from ._host import NOT_OURS, real, wrapping

_UNKNOWN = ("REFPROP_name", "REFPROPName", "REFPROPname", "InChI", "InChIKey", "SMILES", "ASHRAE34")
_CITED = ("EOS", "CP0", "VISCOSITY", "CONDUCTIVITY", "SURFACE_TENSION")


def describe(backend: Backend, parameter: str) -> str:
    fluid = backend.fluid
    if parameter == "JSON":
        from ._fluid_json import fluid_json

        return fluid_json(fluid, backend.model)
    texts = {"name": fluid.name, "aliases": ",".join(fluid.aliases), "formula": fluid.symbol, "pure": "true"}
    texts |= dict.fromkeys(("CAS", "CAS_number"), fluid.cas) | dict.fromkeys(_UNKNOWN, "N/A")
    texts |= {f"BibTeX-{key}": "alkali-backend" for key in _CITED}
    texts |= {"BibTeX-MELTING_LINE": "", "BibTeX-ECS_LENNARD_JONES": ""}
    if parameter not in texts:
        raise unknown_name("fluid parameter", parameter, [*texts, "JSON"])
    return texts[parameter]


@wrapping("fluid", "param")
def get_fluid_param_string(fluid: object, parameter: str) -> object:
    return describe(backend, parameter) if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("Fluid")
def get_aliases(fluid: object) -> object:
    return list(backend.fluid.aliases) if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("Fluid")
def get_REFPROPname(fluid: object) -> object:
    return describe(backend, "REFPROP_name") if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("Fluid", "key")
def get_BibTeXKey(fluid: object, key: str) -> object:
    return describe(backend, f"BibTeX-{key}") if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("name", "output", "Q", "input", "value")
def saturation_ancillary(fluid: object, output: str, Q: int, given: str, value: float) -> object:
    """For a metal, the saturated value itself."""
    return PropsSI(output, given, value, "Q", Q, fluid) if backend_for(fluid) else NOT_OURS


@wrapping()
def FluidsList() -> list[str]:
    """CoolProp's fluids, and then the metals."""
    return list(dict.fromkeys([*real().FluidsList(), *(fluid.name for fluid in registry().fluids.values())]))


@wrapping("param")
def get_global_param_string(parameter: str) -> object:
    return ",".join(FluidsList()) if parameter in ("FluidsList", "fluids_list", "fluidslist") else NOT_OURS


def _fixed_reference() -> NoReturn:
    raise UndefinedPropertyError(
        "The reference state is fixed: h is 0 for the crystal at 298.15 K, and s is absolute."
    )


@wrapping("FluidName")
def set_reference_state(fluid: object, *_: object) -> object:
    """Refused for a metal, where it would otherwise be silently ignored."""
    return _fixed_reference() if backend_for(fluid) else NOT_OURS


@wrapping()
def set_reference_stateS(fluid: object, *_: object) -> object:
    return _fixed_reference() if backend_for(fluid) else NOT_OURS


@wrapping()
def set_reference_stateD(fluid: object, *_: object) -> object:
    return _fixed_reference() if backend_for(fluid) else NOT_OURS
