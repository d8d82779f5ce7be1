"""CoolProp's functions that tell of a fluid, or change it."""

from typing import NoReturn

from .._adapter_api import Backend, registry, with_vapour
from .._errors import UndefinedPropertyError, unknown_name
from ._fluid_strings import backend_for
from ._high_level import PropsSI
from ._host import NOT_OURS, real, wrapping

_UNKNOWN = ("REFPROP_name", "REFPROPName", "REFPROPname", "InChI", "InChIKey", "SMILES", "ASHRAE34")
_CITED = ("EOS", "CP0", "VISCOSITY", "CONDUCTIVITY", "SURFACE_TENSION")


def describe(backend: Backend, parameter: str) -> str:
    fluid = backend.fluid
    if parameter == "JSON":
        from ._stock.fluid_json import fluid_json

        return fluid_json(with_vapour(fluid, "Stock CoolProp"), backend.model)
    texts = {"name": fluid.name, "aliases": ",".join(fluid.aliases), "formula": fluid.symbol}
    texts["pure"] = "true" if backend.has_vapour else "false"
    texts |= dict.fromkeys(("CAS", "CAS_number"), fluid.cas) | dict.fromkeys(_UNKNOWN, "N/A")
    texts |= {f"BibTeX-{key}": "alkali-backend" for key in _CITED}
    texts |= {"BibTeX-MELTING_LINE": "", "BibTeX-ECS_LENNARD_JONES": ""}
    if parameter not in texts:
        raise unknown_name("fluid parameter", parameter, [*texts, "JSON"])
    return texts[parameter]


@wrapping("fluid", "param")
def get_fluid_param_string(fluid: object, parameter: str) -> object:
    """A text about a fluid, as in CoolProp.

    Parameters
    ----------
    fluid : str
        A metal, or any fluid of CoolProp's.
    parameter : str
        Which text, such as "CAS" or "formula".

    Returns
    -------
    str
        The text.
    """
    return describe(backend, parameter) if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("Fluid")
def get_aliases(fluid: object) -> object:
    """A fluid's other names, as in CoolProp.

    Parameters
    ----------
    fluid : str
        A metal, or any fluid of CoolProp's.

    Returns
    -------
    list of str
        The aliases.
    """
    return list(backend.fluid.aliases) if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("Fluid")
def get_REFPROPname(fluid: object) -> object:
    """A fluid's name in REFPROP, as in CoolProp.

    Parameters
    ----------
    fluid : str
        A metal, or any fluid of CoolProp's.

    Returns
    -------
    str
        The name, or what CoolProp gives for a fluid that REFPROP lacks.
    """
    return describe(backend, "REFPROP_name") if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("Fluid", "key")
def get_BibTeXKey(fluid: object, key: str) -> object:
    """The source of one of a fluid's models, as in CoolProp.

    Parameters
    ----------
    fluid : str
        A metal, or any fluid of CoolProp's.
    key : str
        The model, such as "EOS" or "VISCOSITY".

    Returns
    -------
    str
        The source.
    """
    return describe(backend, f"BibTeX-{key}") if (backend := backend_for(fluid)) else NOT_OURS


@wrapping("name", "output", "Q", "input", "value")
def saturation_ancillary(fluid: object, output: str, Q: int, given: str, value: float) -> object:
    """A saturated value, as in CoolProp. For a metal it is the model's own, and no approximation.

    Parameters
    ----------
    fluid : str
        A metal, or any fluid of CoolProp's.
    output : str
        CoolProp's key of the property.
    Q : {0, 1}
        0 for the liquid and 1 for the vapour.
    given : str
        CoolProp's key of the input, such as "T".
    value : float
        The input in SI.

    Returns
    -------
    float
        In SI.
    """
    return PropsSI(output, given, value, "Q", Q, fluid) if backend_for(fluid) else NOT_OURS


@wrapping()
def FluidsList() -> list[str]:
    """The names of all fluids.

    Returns
    -------
    list of str
        CoolProp's fluids, and then the metals.
    """
    return list(dict.fromkeys([*real().FluidsList(), *(fluid.name for fluid in registry().fluids.values())]))


@wrapping("param")
def get_global_param_string(parameter: str) -> object:
    """A text about the library, as in CoolProp.

    Parameters
    ----------
    parameter : str
        Which text, such as "version". "FluidsList" includes the metals.

    Returns
    -------
    str
        The text.
    """
    return ",".join(FluidsList()) if parameter in ("FluidsList", "fluids_list", "fluidslist") else NOT_OURS


def _fixed_reference() -> NoReturn:
    raise UndefinedPropertyError(
        "The reference state is fixed: h is 0 for the crystal at 298.15 K, and s is absolute."
    )


@wrapping("FluidName")
def set_reference_state(fluid: object, *reference: object) -> object:
    """Set the zero of h and s of one of CoolProp's fluids.

    Parameters
    ----------
    fluid : str
        The fluid's name.
    *reference
        A name such as "NBP", or T in K, ρ in mol/m³, h in J/mol and s in J/(mol K).

    Raises
    ------
    UndefinedPropertyError
        For a metal, whose reference state is fixed.
    """
    return _fixed_reference() if backend_for(fluid) else NOT_OURS


@wrapping()
def set_reference_stateS(fluid: object, *reference: object) -> object:
    """Set the zero of h and s of one of CoolProp's fluids.

    Parameters
    ----------
    fluid : str
        The fluid's name.
    *reference
        A name such as "NBP".

    Raises
    ------
    UndefinedPropertyError
        For a metal, whose reference state is fixed.
    """
    return _fixed_reference() if backend_for(fluid) else NOT_OURS


@wrapping()
def set_reference_stateD(fluid: object, *reference: object) -> object:
    """Set the zero of h and s of one of CoolProp's fluids.

    Parameters
    ----------
    fluid : str
        The fluid's name.
    *reference
        T in K, ρ in mol/m³, h in J/mol and s in J/(mol K).

    Raises
    ------
    UndefinedPropertyError
        For a metal, whose reference state is fixed.
    """
    return _fixed_reference() if backend_for(fluid) else NOT_OURS
