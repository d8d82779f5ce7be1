"""Finds units, and signs of a gauge pressure, anywhere in free text."""

import re

from .._units import POWER_OF_TEN

_START, _END = r"(?<![^\W\d_])", r"(?![^\W\d_])"
_PREFIX = "(?:[kmghμu]|kilo|mega|giga|hecto|milli|micro)"
_PER_AMOUNT = r"(?:[km]?j|k?cal|btu|(?:kilo)?joules?) ?(?:/|per|_) ?\(?(?:k?g|k?mol|lbm?|kilogram)"
_PATTERNS = {
    "T": (
        r"° ?[cfrkск]|deg(?:rees?)?[ ._]*(?:[cfrk]|celsius|fahrenheit|kelvin|rankine)|celsius|centigrade"
        r"|fahrenheit"
        rf"|цельси\w*|{_START}(?:kelvin|oc|(?-i:mK))"
    ),
    "p": (
        rf"(?:kpa|mpa|mbar|psi|torr|mm ?hg|(?-i:Bar)|{_START}(?:{_PREFIX}?(?:pa|pascals?|bars?|torr)|atm"
        r"|atmospheres?|ksi|psf|in ?hg|(?:mm|cm|in|m) ?(?:h2o|w[cgs])|at[aü]|(?<=[\[(])at(?=[])])"
        r"|(?:1e|10\^?)[+-]?\d[ _*]?pa|(?:kgf?|n|dyn|lbf?)/(?:[cm]?m|in|ft)\^?2"
        r"|microns?$|[кмг]?па|бар|атм|торр))(?:[ag]| ?\([ag]\))?"
    ),
    "h": _START + _PER_AMOUNT,
    "s": rf"{_START}{_PER_AMOUNT}[ ./·*_-]*°?[kcrf]\)?",
    "rho": rf"{_START}(?:[km]?g|lbm?|k?mol|slugs?) ?/ ?(?:[cd]?m\^?3|cc|m?l|ft\^?3|in\^?3)",
    "viscosity": rf"{_START}(?:{_PREFIX}?pa[ .·*_-]*s(?:ec)?|(?:centi|micro|milli)?poise|cp|[μu]p"
    "|м?к?па[ ·]*с)",
    "Q": "%|percent",
    "relative": "%|percent|pct",
}
_PATTERNS["u"] = _PATTERNS["h"]
_UNITS = {key: re.compile(rf"(?i)(?:{pattern}){_END}") for key, pattern in _PATTERNS.items()}
# Alone these are as likely a label or the name of a cycle, so they count only where a unit would stand.
_LETTER_AS_UNIT = re.compile(
    rf"(?i)(?:^|[(\[{{=:/_,;#%|] ?|\bin |\bunits?\b.{{0,200}}?(?<!\w)|\d ?|\b(?:t|temp|temperatures?) )"
    rf"([cfr]|rankine(?! cycle)){_END}(?![\d-]| ?=)"
)
# What is left of a scale, or of a degree sign, when no unit could be made of it.
REMNANT = re.compile(
    rf"(?i){POWER_OF_TEN}|[x×*/·] ?10+{_END}(?!\d)|\b10+\W*$|[._](?:10|1e)[._]+\d|°|(?<![a-z])deg"
    rf"|{_START}(?:milli|micro|kilo|mega)[\W_]*$|[^\x00-\x7f][CF]\b|[\W_]at[\W_]*$"
)
# Words that are a piece of a unit, an abbreviation of one, or a sign of a sensor's raw signal.
_ANY_UNIT = r"(?:centi|milli|micro|kilo|mega|hecto)\w*|mv|ma|volts?|counts?|ohms?|log|ln|lg|reduced|norm\w*"
_UNIT_WORDS = {
    "T": r"[cfr]|\w*(?:deg|cels|fahr)\w*|gra?d\w*|град\w*|dgr?[cf]?|cent|fah|rankin\w*|r[eé]aumur|k?ev",
    "p": r"\w*(?:bars?|psi|torr?s?|atm|hg|pa|pascals?)[agd]?|[kmμ]|[cmμu]m|[km][bpt]|at[aeuü]|inch\w*"
    r"|\w*w[cgs]|water|mercury|kgf?|lb\w*|dynes?|ks[ci]|psf|ft|feet",
    "": r"\w*(?:poise|stokes?|pas|mol|btu|cal|joule)\w*|[km]?[gj]|c?st|[cmμu]?p|lb\w*|cc|cm|ml|ft|pct",
}
_SYSTEM = r"(?i)\b(?:imperial|cgs|(?:english|us|british|field) (?:\w+ )?units|units?\W+(?:english|us|ip))\b"
GAUGE = re.compile(
    rf"(?i)gauge|{_START}(?:gage|(?:psi|m?bar|[kmh]?pa) ?\(?g|overpressure|überdruck|изб|ати){_END}"
)


def units_in(text: str, quantity: str) -> list[str]:
    return [each[0] for each in _UNITS[quantity].finditer(text)]


def may_be_unit(word: str, quantity: str) -> bool:
    return bool(re.fullmatch(f"(?i){_ANY_UNIT}|{_UNIT_WORDS.get(quantity, _UNIT_WORDS[''])}", word))


def hints_in(text: str, quantity: str) -> list[str]:
    """All in a title or a note that may be this quantity's unit."""
    letters = _LETTER_AS_UNIT.findall(text) if quantity == "T" else []
    return units_in(text, quantity) + letters + re.findall(_SYSTEM, text)
