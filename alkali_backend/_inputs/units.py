"""Units as people type them, turned into SI: the usual ones from a table, and all others by pint."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

from .._errors import AlkaliError

SI_UNITS = {
    "T": "K",
    "p": "Pa",
    "Q": "1",
    "h": "J/kg",
    "u": "J/kg",
    "s": "J/(kg K)",
    "rho": "kg/m3",
    "viscosity": "Pa s",
    "relative": "1",
    "mass_flow": "kg/s",
}
_EXAMPLES = {
    "T": "K, degC or degF",
    "p": "Pa, kPa, MPa, bar, atm or torr",
    "viscosity": "Pa s, mPa s, µPa s or cP",
    "relative": "% or 1",
}
# By quantity, since the same letters in another case or column mean something else. Some are Cyrillic.
_SPELLINGS = {
    "T": {
        "K": "k к °k °к degk degreek degreesk kelvin kelvins",
        "degC": "c с °c °с oc degc dgc cel degreec degreesc celsius degreecelsius degreescelsius centigrade",
        "degF": "f °f degf degreef degreesf fahrenheit degreefahrenheit degreesfahrenheit",
        "degR": "r °r degr degreer degreesr rankine degreerankine degreesrankine",
    },
    "p": {
        "Pa": "pa па pascal pascals",
        "hPa": "hpa hectopascal hectopascals",
        "GPa": "gpa",
        "kPa": "kpa кпа kilopascal kilopascals",
        "MPa": "mpa мпа megapascal megapascals",
        "bar": "bar bars бар",
        "mbar": "mbar millibar millibars",
        "atm": "atm атм atmosphere atmospheres",
        "torr": "torr торр",
        "mtorr": "mtorr millitorr micron microns micronhg umhg μmhg",
        "mmHg": "mmhg ммртст",
        "psi": "psi",
        "inHg": "inhg",
    },
    "viscosity": {
        "Pa*s": "pas pasec pascalsecond pascalseconds пас ns/m2 kg/(ms) kg/ms kg/m/s",
        "mPa*s": "mpas мпас cp centipoise",
        "uPa*s": "upas μpas мкпас",
        "micropoise": "up μp micropoise",
    },
    "h": {"J/kg": "j/kg jkg", "kJ/kg": "kj/kg kjkg", "MJ/kg": "mj/kg"},
    "s": {"J/kg/K": "j/(kgk) j/kgk j/kg/k", "kJ/kg/K": "kj/(kgk) kj/kgk kj/kg/k"},
    "rho": {"kg/m**3": "kg/m3 kgm3", "g/cm**3": "g/cm3 gcm3"},
    "Q": {"dimensionless": "1 - kg/kg", "percent": "% percent pct"},
}
_SPELLINGS |= {"u": _SPELLINGS["h"], "relative": _SPELLINGS["Q"]}
# Of each of those in SI, since pint takes a second to load.
_SIZES = {
    "K": 1.0, "degC": 1.0, "degF": 5 / 9, "degR": 5 / 9,
    "Pa": 1.0, "hPa": 1e2, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "mbar": 1e2, "atm": 101325.0,
    "torr": 101325 / 760, "mtorr": 101.325 / 760, "mmHg": 133.322387415, "inHg": 3386.388640341,
    "psi": 0.45359237 * 9.80665 / 0.0254**2,
    "Pa*s": 1.0, "mPa*s": 1e-3, "uPa*s": 1e-6, "micropoise": 1e-7,
    "J/kg": 1.0, "kJ/kg": 1e3, "MJ/kg": 1e6, "J/kg/K": 1.0, "kJ/kg/K": 1e3,
    "kg/m**3": 1.0, "g/cm**3": 1e3, "dimensionless": 1.0, "percent": 0.01,
}  # fmt: skip
_OFFSETS = {"degC": 273.15, "degF": 459.67 * 5 / 9}
_LONGEST_UNIT = 60
_SUPERSCRIPTS = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
# Keeps arithmetic, which pint would evaluate, out of a unit.
_PLAIN_UNIT = re.compile(r"(?:[^\W\d_]+(?:\*\*-?\d)?(?![\w])|[ /()]|\*(?!\*))+")
POWER_OF_TEN = r"(?:10\s*(?:\^|\*\*)\s*[({]?([+-]?\d\d?)[)}]?|1e([+-]?\d\d?)|10(-\d\d?))(?!\d)"
_SCALED = re.compile(rf"[x×*·]?\s*{POWER_OF_TEN}[\s_*·]*(.*)", re.IGNORECASE)
_QUANTITY = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\d\s.,].*)?")
GROUPED_BY_SPACES = re.compile(r"[+-]?\d{1,3}(?: \d{3})+(?!\d)")
# A pressure's unit, and then what it is measured from.
_REFERENCE = re.compile(
    r"(.+?)[\s_,.-]*[(\[]?(?:(absolute|abs|a|абс)|(gauge|gage|g|relative|rel|изб|ü))\.?[)\]]?", re.IGNORECASE
)


class Unit(NamedTuple):
    """SI = factor × value + offset."""

    name: str
    factor: float = 1.0
    offset: float = 0.0
    # Of a pressure; None where the unit does not say.
    is_gauge: bool | None = None

    def scaled(self, exponent: int) -> "Unit":
        return self._replace(name=f"1e{exponent} {self.name}", factor=self.factor * 10.0**exponent)

    def is_same_size(self, other: "Unit") -> bool:
        return math.isclose(self.factor, other.factor) and self.offset == other.offset


def tidy(text: str) -> str:
    """One spelling for the many dashes, dots, spaces and superscripts."""
    text = _SUPERSCRIPTS.sub(lambda match: "^" + match[0], text.replace("º", "°").replace("˚", "°"))
    text = unicodedata.normalize("NFKC", text).translate(str.maketrans("−–⋅∙•", "--···", "\ufeff\u200b"))
    return " ".join(text.split())


def exponent_of(match: re.Match[str]) -> int:
    return int(match[1] or match[2] or match[3])


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _for_pint(text: str) -> str:
    return re.sub(
        r"(?<=[^\W\d])\^?(-?\d)", r"**\1", text.replace("_", " ").replace("·", "*").replace(" ** ", "**")
    )


def spelled(text: str, quantity: str) -> str | None:
    """pint's name for one of the usual spellings, without the cost of loading pint."""
    folded = re.sub(r"[\s_·*×.^]|(?<=[^\W\d])-(?=[^\W\d])", "", text.casefold())
    return next(
        (name for name, spellings in _SPELLINGS.get(quantity, {}).items() if folded in spellings.split()),
        None,
    )


def measure_of(text: str) -> tuple[float, str] | None:
    """A unit's size in SI, and its dimension as pint writes it, which is empty for a ratio."""
    if not is_any_unit(text):
        return None
    size = _registry().Quantity(1.0, _for_pint(tidy(text))).to_base_units()
    return float(size.magnitude), "" if size.dimensionless else str(size.dimensionality)


@lru_cache(maxsize=1024)
def is_any_unit(text: str) -> bool:
    name = _for_pint(tidy(text))
    try:
        return len(name) <= 40 and bool(_PLAIN_UNIT.fullmatch(name)) and _registry().Unit(name) is not None
    except Exception:  # pint's parser raises many kinds
        return False


@lru_cache(maxsize=1024)
def find_unit(text: str, quantity: str) -> Unit | None:
    """None if the text is no unit of this quantity, which is one of `SI_UNITS` or else its SI unit."""
    text = tidy(text)
    si = SI_UNITS.get(quantity, quantity)
    if text == si:
        return Unit(text)
    if len(text) > _LONGEST_UNIT:
        return None
    if scaled := _SCALED.fullmatch(text):
        unit = find_unit(scaled[4], quantity)
        return unit and unit.scaled(exponent_of(scaled))
    # In lower case these two are other units.
    name = text if text in ("mPa", "Mbar") else spelled(text, quantity)
    # First, or pint would read a lone "a" as a year and "g" as a gram.
    if (
        quantity == "p"
        and not name
        and (stated := _REFERENCE.fullmatch(text))
        and (unit := find_unit(stated[1], "p"))
    ):
        return unit._replace(is_gauge=bool(stated[3]))
    if name in _SIZES:
        return Unit(_shown(name), _SIZES[name], _OFFSETS.get(name, 0.0))
    if name or si == "1":
        return _by_pint(name or _for_pint(text), si)
    # Engineers write lb/ft-hr for lb/(ft hr), and kg/cm2 for kgf/cm2.
    grouped = re.sub(r"^([^/()]+)/([^/()]+)$", r"\1/(\2)", re.sub(r"(?<=[a-z])-(?=[a-z])", " ", text))
    as_force = re.sub(r"^(kg|lb)s?\b", r"\1f", grouped) if "/" in text else text
    found = (_by_pint(_for_pint(each), si) for each in dict.fromkeys((text, grouped, as_force)))
    return next(filter(None, found), None)


def _shown(name: str) -> str:
    return name.replace("**", "").replace("*", " ")


def _by_pint(name: str, si: str) -> Unit | None:
    if len(name) > 40 or not _PLAIN_UNIT.fullmatch(name) or (si == "1" and name not in _SPELLINGS["Q"]):
        return None
    try:
        zero, one = (_registry().Quantity(value, name).m_as(_for_pint(si)) for value in (0.0, 1.0))
    except Exception:  # pint's parser raises many kinds
        return None
    return Unit(_shown(name), float(f"{one - zero:.12g}") if zero else one, zero)


def examples(quantity: str) -> str:
    return _EXAMPLES.get(quantity, SI_UNITS[quantity])


def split_quantity(text: str, quantity: str) -> tuple[float, Unit | None]:
    match = _QUANTITY.fullmatch(
        GROUPED_BY_SPACES.sub(lambda digits: digits[0].replace(" ", ""), tidy(text), 1)
    )
    unit = find_unit(match[2], quantity) if match and match[2] else None
    if not match or (match[2] and not unit):
        raise AlkaliError(
            f"Cannot read {text.strip()!r}: give a number with a decimal point, bare for SI or followed by a "
            f"unit such as {examples(quantity)}."
        )
    if unit and unit.is_gauge:
        raise AlkaliError(
            f"{text.strip()!r} is a gauge pressure. Add the ambient pressure, and give the absolute one."
        )
    return float(match[1]), unit


def to_si(text: str, quantity: str) -> float:
    value, unit = split_quantity(text, quantity)
    return value * unit.factor + unit.offset if unit else value
