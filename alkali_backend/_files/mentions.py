"""Finds units, and signs of a gauge pressure, anywhere in free text."""

import re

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
        r"|atmospheres?|ksi|psf|in ?hg|(?:mm|cm|in|m) ?h2o|(?:kgf?|n|dyn|lbf?)/(?:[cm]?m|in|ft)\^?2"
        r"|[кмг]?па|бар|атм|торр))(?:[ag]| ?\([ag]\))?"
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
_UNITS = {
    quantity: re.compile(rf"(?:{pattern}){_END}", re.IGNORECASE) for quantity, pattern in _PATTERNS.items()
}
# Alone these are as likely a label or the name of a cycle, so they count only where a unit would stand.
_LETTER_AS_UNIT = re.compile(
    rf"(?:^|[(\[{{=:/_,;#%|] ?|\bin |\bunits?\b.*?(?<!\w)|\d ?|\b(?:t|temp|temperatures?) )"
    rf"([cfr]|rankine(?! cycle)){_END}(?![\d-]| ?=)",
    re.IGNORECASE,
)
_SYSTEM = re.compile(
    r"\b(?:imperial|cgs|(?:english|us|british|field) (?:\w+ )?units|units?\W+(?:english|us|ip))\b",
    re.IGNORECASE,
)
GAUGE = re.compile(
    rf"gauge|{_START}(?:gage|(?:psi|m?bar|[kmh]?pa) ?\(?g|overpressure|überdruck|изб|ати){_END}",
    re.IGNORECASE,
)


def units_in(text: str, quantity: str) -> list[re.Match[str]]:
    return list(_UNITS[quantity].finditer(text))


def hints_in(text: str, quantity: str) -> list[str]:
    """All in a title or a note that may be this quantity's unit."""
    letters = _LETTER_AS_UNIT.findall(text) if quantity == "T" else []
    return [each[0] for each in units_in(text, quantity)] + letters + _SYSTEM.findall(text)
