"""What free text may say: a unit, a gauge pressure, and which quantity it speaks of."""

import re
from collections.abc import Iterable

from .._inputs.units import POWER_OF_TEN

# The edges of a word, which a digit or an underscore may touch.
_START = r"(?<![^\W\d_])"
_END = r"(?![^\W\d_])"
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
# "Pressure gauge: MKS 626", "ion gauge" and "24 gauge" name a thing.
_NO_GAUGE_PRESSURE = re.compile(
    r"(?i)\b(?:vacuum|ion|ioni[sz]ation|strain|pirani|penning|capacitance|diaphragm|cathode|wire|level|not|non"
    r"|never|rather than|instead of|\d\d?(?!.gau?ge.?pres))[ -]gau?ge|gau?ge (?:wire|thermoc)"
    r"|gau?ges?(?: (?:model|type|id|no\.?))? ?[:=#] ?(?!yes|true|on\b|1$)(?=\w)"
)
_RELATIVE = re.compile(
    r"(?i)(?:relative to|above|over|against|referenced to) (?:the |local )?(?:atm|amb|baro)"
    r"|relativ\w{0,2}[ _]?(?:pres|druck)|(?:pres\w{0,6}|druck|\bp)\W{1,3}(?:are |is )?rel(?:ativ\w?)?\W*$"
)
_GAUGE_ABROAD = re.compile(
    r"(?i)manom[eé]tri|ylipaine|nadciśn|[öo]ver(?:tryc?k|druk)|sovrapress|surpress|sobrepres|přetlak|túlnyom"
    r"|надлиш|избыточ|表压|表壓|ゲージ|게이지"
)
_FROM_A_LEVEL = re.compile(r"(?i)relati|above|atmos|ambient|\broom|differen|excess|effe[ck]ti|zeroed")
_SUBJECTS = {
    "T": re.compile(r"(?i)\btemp|thermo[cm]|pyrom|темпер|\b(?-i:T|TC\d*)\b"),
    "p": re.compile(r"(?i)\bpres[si]|druck|давлен|тиск|manomet|baratron|\b(?-i:[pP]|PT\d*)\b"),
    "viscosity": re.compile("(?i)visco|η"),
    "h": re.compile("(?i)enthalp"),
    "s": re.compile("(?i)entrop"),
    "rho": re.compile("(?i)densit"),
}
_OTHER_THING = (
    r"\b(?:flow\w*|level|volt\w*|current|power|speed|mass|weight|force|load|strain|torque|wire|humidity|heater"
    r"|pump|valve|motor|laser|photo\w*|balance|length|position|displacement|magnet\w*|uncertaint\w*|errors?"
    r"|room|lab|ambient|water|cool\w*|air|oil|steam|wall|supply|cylinder|bottle|regulator"
    r"|(?!mano|thermo|pyro|visco|para)\w+meter)\b"
)
_OF_ANOTHER_THING = re.compile(rf"(?i){_OTHER_THING}[ _-](?:\w+ )?(?:temp|pres)\w*")
_EMPTY_WORDS = re.compile(
    "time|date|note|comment|remark|value|reading|data|test|gauge|scale|factor|unit|type"
)


def is_about(text: str, quantity: str) -> bool:
    """The cooling water's pressure is not the pressure."""
    return quantity in _SUBJECTS and bool(_SUBJECTS[quantity].search(_OF_ANOTHER_THING.sub(" ", text[:500])))


def names_another(text: str, quantity: str, other_headings: Iterable[str] = ()) -> bool:
    """Whether it names another quantity or instrument, or a word that heads another column."""
    if re.search(f"(?i){_OTHER_THING}", text[:500]) or any(
        is_about(text, e) for e in _SUBJECTS if e != quantity
    ):
        return True
    own, others = (set(re.findall(r"[^\W\d_]{4,}", e.casefold())) for e in (text, " ".join(other_headings)))
    return any(not _EMPTY_WORDS.match(word) for word in own & others)


def suggests_gauge(text: str) -> bool:
    text = _NO_GAUGE_PRESSURE.sub(" ", text)
    return bool(GAUGE.search(text) or (_RELATIVE.search(text) and re.search(r"(?i)pres|druck|\bp\b", text)))


def hints_at_gauge(text: str) -> bool:
    """The same, or a fainter sign of it."""
    is_from_a_level = is_about(text, "p") and _FROM_A_LEVEL.search(text) and "absolut" not in text.casefold()
    return suggests_gauge(text) or bool(
        is_from_a_level or _RELATIVE.search(text) or _GAUGE_ABROAD.search(text)
    )


def units_in(text: str, quantity: str) -> list[str]:
    return [each[0] for each in _UNITS[quantity].finditer(text)]


def may_be_unit(word: str, quantity: str) -> bool:
    return bool(re.fullmatch(f"(?i){_ANY_UNIT}|{_UNIT_WORDS.get(quantity, _UNIT_WORDS[''])}", word))


def hints_in(text: str, quantity: str) -> list[str]:
    """All in a title or a note that may be this quantity's unit."""
    letters = _LETTER_AS_UNIT.findall(text) if quantity == "T" else []
    return units_in(text, quantity) + letters + re.findall(_SYSTEM, text)
