"""What a column's heading says: how well it names a quantity, and its unit."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from .._units import POWER_OF_TEN, Unit, exponent_of, find_unit, is_any_unit, spelled, tidy
from .mentions import GAUGE, units_in

# Some of the single letters are Cyrillic or Greek.
_NAMES = {
    "T": "temperature|temperatur|temp|t|т|температура",
    "p": "pressure|press|pres|druck|p|р|давление|тиск",
    "Q": "vapou?r quality|quality|q",
    "h": "(?:specific |mass )?enthalpy(?: mass)?|hmass|h",
    "s": "(?:specific |mass )?entropy(?: mass)?|smass|s",
    "u": "(?:specific )?(?:internal|int) energy(?: mass)?|umass|u",
    "rho": "(?:mass )?density(?: mass)?|dmass|rho|ρ|(?-i:D)",
    "viscosity": "(?:dynamic |dyn )?(?:viscosity|visc)|eta|mu|η|μ|вязкость",
    "uncertainty": "uncertainty|unc|error|err|sigma|std ?(?:dev)?|sd|tolerance|σ|δ|±|погрешность"
    "|u(?= [^\\W\\d])",
    "fluid": "metal|fluid|substance",
}
_NAMED = {key: re.compile(rf"(?<!\S)(?:{names})(?!\S)", re.IGNORECASE) for key, names in _NAMES.items()}
_GLUED = {key: re.compile(rf"(?:{names})(?=[^\W\d_]|°)", re.IGNORECASE) for key, names in _NAMES.items()}
_ABSOLUTE = {"abs", "absolute", "абс"}
# Words that leave a column the quantity itself, and words that only say where or how it was taken.
_PLAIN = _ABSOLUTE | {"static", "gauge", "gage"}
_HARMLESS = re.compile(
    r"gas|vapou?r|vap|fluid|liquid|in|inlet|out|outlet|avg|ave|average|mean|meas|measured|exp|value|\d+"
)
_LEADING_POWER = re.compile(rf"{POWER_OF_TEN}\s*[x×*·]?\s*", re.IGNORECASE)
_TRAILING_POWER = re.compile(rf"\s*[x×*·]\s*{POWER_OF_TEN}", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[{]((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]")
_SEPARATOR = re.compile(r"(?<![\s_,/:-])[\s_,/:-]+|(?<![\s_,/:-])(?=[(\[{])")
# What is left of a scale, or of a degree sign, when no unit could be made of it.
_REMNANT = re.compile(
    rf"{POWER_OF_TEN}|[x×*/·] ?10+\b|\b10+\W*$|\b(?:milli|micro|kilo|mega)\W*$|°|(?<![a-z])deg"
    r"|[^\x00-\x7f][CF]\b",
    re.IGNORECASE,
)


class Fit(IntEnum):
    NONE = 0
    OTHER = 1  # "wall temperature", "dp"
    WEAK = 2  # a letter that as often means something else
    LIKELY = 3  # "inlet temperature"
    EXACT = 4


class Heading(NamedTuple):
    fit: Fit
    unit: Unit | None = None
    # Text that stands where a unit would, and is none of this quantity or not surely one.
    doubt: str = ""
    is_gauge: bool | None = None
    # The column holds 10^exponent times the quantity.
    exponent: int = 0


def text_of(cell: object) -> str:
    return "" if cell is None else tidy(str(cell))


def as_unit(text: str, measure: str) -> Unit | None:
    """A whole cell or ending such as "[kPa]" or "in K"."""
    text = re.sub(r"^[\s,_/:-]*(in[\s_]+)?(?=.)", "", text, flags=re.IGNORECASE).strip()
    bracketed = _BRACKETS.fullmatch(text)
    # pint knows too many short words: "at" is a pressure, and "TK" a temperature.
    if (
        not bracketed
        and re.fullmatch("[A-Za-z]{1,2}", text)
        and not (spelled(text, measure) or text in ("mK", "uP"))
    ):
        return None
    inner = bracketed[1] if bracketed else text
    return (
        find_unit(inner, measure)
        if inner.strip() and not re.fullmatch("[PT]bar|P[Pp]a|Ppsi", inner)
        else None
    )


def _without_power(text: str) -> tuple[str, int]:
    """η·10^7 heads numbers that are 10^7 times η."""
    if power := _LEADING_POWER.match(text):
        return text[power.end() :], exponent_of(power)
    power = _TRAILING_POWER.search(text)
    if power and not re.search(r"[(\[{,/]", text[: power.start()]):
        return f"{text[: power.start()]} {text[power.end() :]}", exponent_of(power)
    return text, 0


def _find_unit(text: str, quantity: str, measure: str) -> tuple[Unit | None, str, str]:
    """The unit, the text that gave it, and the rest of the heading."""
    spans = [(gap.start(), len(text)) for gap in _SEPARATOR.finditer(text) if gap.start()]
    spans += [each.span() for each in (*_BRACKETS.finditer(text), *units_in(text, measure))]
    spans += [
        each.span()
        for each in re.finditer(r"(?<=[_ ])[CFKR](?=[_ ])|(?<=_)[cfk](?=_)", text)
        if measure == "T"
    ]
    if glued := _GLUED[quantity].match(text):
        spans.append((glued.end(), glued.end() + len(re.split(r"[_ ]", text[glued.end() :])[0])))
    for start, end in [*spans, (0, len(text))]:
        part = text[start:end]
        is_inside = any(each.start() < start < each.end() for each in _BRACKETS.finditer(text))
        is_name = not start and _NAMED[quantity].fullmatch(part)
        is_label = measure in ("Q", "relative") and part.strip(" _") == "1"
        if not (is_inside or is_name or is_label) and (unit := as_unit(part, measure)):
            return unit, part, f"{text[:start]} {text[end:]}"
    return None, "", text


def _words(text: str, quantity: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)|(?<=[Δδσ])", " ", text.replace("+/-", "±"))
    words = re.findall(r"[^\W_]+|±", spaced)
    if words and (glued := _GLUED[quantity].match(words[0])):
        rest = words[0][glued.end() :]
        if _HARMLESS.fullmatch(rest.casefold()) or rest.casefold() in _PLAIN:
            words[:1] = glued[0], rest
    return " ".join(words)


def _fit(words: str, quantity: str, has_unit: bool) -> Fit:
    name = _NAMED[quantity].search(words)
    if not name:
        return Fit.NONE
    others = set(f"{words[: name.start()]} {words[name.end() :]}".casefold().split()) - _PLAIN
    if not all(map(_HARMLESS.fullmatch, others)):
        return Fit.OTHER
    # A time, or a temperature in °C; a diameter, or a density.
    if name[0] in ("t", "D") and not has_unit:
        return Fit.WEAK
    return Fit.LIKELY if others else Fit.EXACT


@lru_cache(maxsize=4096)
def read_heading(heading: str, quantity: str, measure: str = "") -> Heading:
    """`measure` is what the unit measures, where that is not the quantity itself."""
    text, exponent = _without_power(heading.partition("@")[0].strip(" '\""))
    if quantity == "fluid":
        return Heading(Fit.EXACT if _NAMED[quantity].fullmatch(text) else Fit.NONE)
    # As a name, this is the absolute pressure and not the pascal.
    text, measure = re.sub(r"(?<![^.])pA\b", "p abs", text), measure or quantity
    unit, source, rest = _find_unit(text, quantity, measure)
    words = _words(rest, quantity)
    fit, listed = _fit(words, quantity, unit is not None), set(words.casefold().split())
    doubts = [each[0] for each in units_in(rest, measure)] + [each[0] for each in _REMNANT.finditer(rest)]
    if not unit:
        for bracket in _BRACKETS.finditer(rest):
            inner = bracket[1].casefold()
            if inner not in _PLAIN and not _HARMLESS.fullmatch(inner) and inner.strip("- "):
                # "t (s)" is plainly something else, and "T (grd)" perhaps ours.
                outside = _fit(_words(rest.replace(bracket[0], " "), quantity), quantity, False)
                fit = Fit.NONE if is_any_unit(bracket[1]) else max(fit, outside)
                doubts.append(bracket[1])
        doubts += [
            each
            for each in re.findall(r"(?:[,/]| in )\s*([^\W\d_].*)", rest)
            if not _HARMLESS.fullmatch(each)
        ]
    elif re.fullmatch(r"T_[cfr]|[Tt][CFRcfr]|[Pp]bar", text) and source != text:
        # Cold, film, thermocouple, mean.
        unit, doubts = None, [source.strip("_")]
    if re.match(r"[\W_]*in[\W_]", source, re.IGNORECASE):
        # "T in K" may be an inlet's, beside "T out K".
        fit = min(fit, Fit.LIKELY)
    is_gauge = unit.is_gauge if unit else None
    if quantity == "p" and is_gauge is None:
        is_marked = GAUGE.search(text) or listed & {"g", "rel", "relative"}
        is_gauge = False if listed & _ABSOLUTE else True if is_marked else None
    return Heading(fit, unit, doubts[0] if doubts else "", is_gauge, exponent)


def mentions(heading: str, quantity: str) -> bool:
    return bool(_NAMED[quantity].search(_words(heading, quantity)))
