"""What a heading says, word by word: how well it names a quantity and, apart from that, its unit."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from .._inputs.units import POWER_OF_TEN, SI_UNITS, Unit, exponent_of, find_unit, is_any_unit, spelled, tidy
from .mentions import GAUGE, REMNANT, may_be_unit, units_in
from .substances import without_metal

# Some of the single letters are Cyrillic or Greek.
_NAMES = {
    "T": "temp[eé]rature|temperatura|temperatur|temp|температура|t|т",
    "p": "pressure|pressione|pression|pressão|presi[oó]n|press|pres|druck|давление|тиск|p|р",
    "Q": "vapou?r quality|quality|q",
    "h": "(?:specific |mass )?enthalpy(?: mass)?|hmass|h",
    "s": "(?:specific |mass )?entropy(?: mass)?|smass|s",
    "u": "(?:specific )?(?:internal|int) energy(?: mass)?|umass|u",
    "rho": "(?:mass )?density(?: mass)?|dmass|rho|ρ|(?-i:D)",
    "viscosity": "(?:dynamic |dyn "
    ")?(?:viscosity|viscosit[éà]|viscosidade?|viskosität|visc)|eta|mu|η|μ|вязкость",
    "uncertainty": (
        "uncertainty|uncert|unc|error|err|sigma|std ?(?:dev)?|sd|tolerance|σ|δ|±|погрешность|u[cr]?"
    ),
    "fluid": "metal|fluid|substance",
}
MAIN = ("T", "p", "viscosity")
_ABSOLUTE = {"abs", "absolute", "абс"}
# Words that leave a column the quantity itself, say only where or how it was taken, or make it another.
_PLAIN = "|".join([*_ABSOLUTE, "static", "gauge", "gage"])
_PLACE = r"gas|vapou?r|vap|fluid|liquid|in|inlet|out|outlet|avg|ave|average|mean|meas|measured|exp|value|\d+"
_HARMLESS = re.compile(f"{_PLAIN}|{_PLACE}", re.IGNORECASE)
_VESSEL = re.compile(r"(?i)boiler|cell|chamber|vessel|tank|loop|system|condenser|evaporator|reservoir|total")
_ELSE = re.compile(
    r"wall|amb(?:ient)?|room|set(?:point)?|sp|target|sat\w*|crit\w*|d|δ|delta|diff\w*|drop|rise|loss|baro\w*"
    r"|atmos\w*|partial"
)
# What warms or cools the fluid. Only its inlet or its outlet is the fluid's own.
_APPARATUS = re.compile(r"heater|furnace|jacket|coolant|flange")
_STATISTIC = re.compile(r"(?i)min|max|std|median|sum|tot|smp|sample")
_SENSOR = re.compile(r"(?i)(?!err?)[a-z]{1,7}[-_ ]?\d+")
_ENDS = frozenset({"in", "inlet", "out", "outlet"})
_LOGARITHM = re.compile(r"(?i)\b(?:log|lg|ln|logarithm)\b")
_NAMED = {key: re.compile(rf"(?<!\S)(?:{names})(?!\S)", re.IGNORECASE) for key, names in _NAMES.items()}
# A name may be glued to other words at a heading's start, and a long name anywhere.
_GLUED = {key: re.compile(rf"(?i)(?:^|(?=temp|pres|visc))(?:{names})") for key, names in _NAMES.items()}
_WORD = re.compile(r"[Δδσ±°%]|[A-Z]?[^\W\d_A-ZΔδσ]+|[A-Z]+(?![a-z])|\d+")
_LEADING_POWER = re.compile(rf"{POWER_OF_TEN}\s*[x×*·]?\s*", re.IGNORECASE)
_TRAILING_POWER = re.compile(rf"\s*[x×*·]\s*{POWER_OF_TEN}", re.IGNORECASE)
BRACKETS = re.compile(r"[(\[{]((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]")
# A logger's remark such as (S/N: 1234) says nothing of the quantity or its unit.
_SERIAL_NUMBERS = re.compile(
    r"(?i)[(\[][^()\[\]]*\b(?:s/?n|serial|id|lbl|label|ch|channel) ?[:#=][^()\[\]]*[)\]]"
)
LONGEST_HEADING = 300
# No unit is longer, and the limit keeps the search quick.
_MOST_WORDS_IN_UNIT = 8
# No unit starts with one of these.
_NO_START = re.compile(r"(?i)[ _,/:([{]|in[ _]+[^hw]")


class Fit(IntEnum):
    NONE = 0
    OTHER = 1  # "wall temperature", "boiler temperature"
    WEAK = 2  # a letter that as often means something else
    LIKELY = 3  # "inlet temperature"
    EXACT = 4


class Heading(NamedTuple):
    fit: Fit
    unit: Unit | None = None
    # Text that could be a unit of this quantity or stands where one would, and is not surely one.
    doubt: str = ""
    is_gauge: bool | None = None
    # The column holds 10^exponent times the quantity.
    exponent: int = 0
    words: str = ""  # what is left without the unit
    metal: str = ""  # the symbol of one that it names


def text_of(cell: object) -> str:
    return "" if cell is None else tidy(str(cell))


def as_unit(text: str, measure: str) -> Unit | None:
    """A whole cell or ending such as "[kPa]" or "in K"."""
    if len(text) > LONGEST_HEADING:
        return None
    text = re.sub(r"^[\s,_/:-]*(in[\s_]+(?![hw]))?(?=.)", "", text, flags=re.IGNORECASE).strip()
    bracketed = BRACKETS.fullmatch(text)
    # pint knows too many short words: "at" is a pressure, and "TK" a temperature.
    if re.fullmatch("[A-Za-z]{1,2}", text) and not (spelled(text, measure) or text in ("mK", "uP")):
        return None
    inner = bracketed[1] if bracketed else text
    # Pbar is a pressure in bar, and no petabar.
    is_named = inner[:1] in "PTpt" and not spelled(inner, measure) and find_unit(inner[1:], measure)
    return find_unit(inner, measure) if inner.strip() and not is_named else None


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    if len(text) > LONGEST_HEADING or re.fullmatch(r"[1-]?|\w\d|\w+\d\d", text):
        return False
    return any(as_unit(text, each) for each in SI_UNITS)


def _without_power(text: str) -> tuple[str, int]:
    """η·10^7 heads numbers that are 10^7 times η."""
    if (power := _LEADING_POWER.match(text)) and not re.match("_?[kKM]?Pa", text[power.end() :]):
        return text[power.end() :], exponent_of(power)
    power = _TRAILING_POWER.search(text)
    if power and not re.search(r"[(\[{,/]", text[: power.start()]):
        return f"{text[: power.start()]} {text[power.end() :]}", exponent_of(power)
    return text, 0


def _spans(text: str, quantity: str) -> list[tuple[int, int]]:
    """Where a unit may stand, the surest first: in brackets, and then in any run of words, by its length."""
    brackets = [each.span() for each in BRACKETS.finditer(text)]
    words = list(_WORD.finditer(text))
    starts = {each.start() for each in words} | {each.end() for each in _GLUED[quantity].finditer(text)}
    starts |= {place.end() for start in starts if start and (place := _HARMLESS.match(text, start))}
    if words and _NAMED[quantity].fullmatch(words[0][0]) and not text[words[0].end() :][:1].isalpha():
        starts.discard(words[0].start())
    ends = sorted({each.end() for each in words} | {end for _, end in brackets} | {len(text)})
    starts -= {i for low, high in brackets for i in range(low, high)}
    starts -= {i for i in starts if _NO_START.match(text, i)}
    runs = [(start, end) for start in starts for end in [e for e in ends if e > start][:_MOST_WORDS_IN_UNIT]]
    return brackets + sorted(runs, key=lambda run: (run[0] - run[1], -run[0]))


def _find_unit(text: str, quantity: str, measure: str) -> tuple[Unit | None, str, str]:
    """The unit, or else the text that could be read as either of two, and the rest of the heading."""
    for start, end in _spans(text, quantity):
        part = text[start:end]
        rest = f"{text[:start]} {text[end:]}"
        is_label = part == "1" or (re.match(r"[Tt]\w\d", text) and end == 2)  # as in TC1
        unit = None if is_label else as_unit(part, measure)
        if unit and BRACKETS.fullmatch(part):
            return unit, "", rest
        # pint would multiply the words of "cycle K".
        is_product = re.fullmatch(r"[^\W\d]+(?:[ _][^\W\d]+)+", part) and not spelled(part, measure)
        if not unit or (is_product and unit.is_gauge is None):
            continue
        # The k of "TankPa" and the m of "p_m_Pa" may be prefixes. T_c may be a cold end and Pbar a mean.
        longer = text[max(start - 1, 0) : end]
        shorter = part[2:] if re.match(r"\w[ _.]", part) else ""
        words = (longer, shorter, *_WORD.findall(rest))
        others = [as_unit(each, measure) for each in words if each[:1].isalpha() and spelled(each, measure)]
        is_subscript = re.fullmatch(r"T_[cfr]|[Tt][CFRcfr]|[Pp]bar", text)
        is_sure = not is_subscript and all(other.is_same_size(unit) for other in others if other)
        return (unit, "", rest) if is_sure else (None, part, rest)
    return None, "", text


def _words(text: str, quantity: str) -> str:
    """Split at every mark and change of case, and round a name that is glued to known words."""
    words: list[str] = []
    for word in _WORD.findall(text.replace("+/-", "±")):
        glued = _GLUED[quantity].search(word)
        before, name, after = word.partition(glued[0]) if glued else ("", "", word)
        is_glued = (len(name) > 3 or not words) and (not after or _HARMLESS.fullmatch(after))
        is_glued = is_glued or (len(name) > 3 and may_be_unit(after, quantity))
        words += (before, name, after) if is_glued else [word]
    return " ".join(word for word in words if word.strip("°%"))


def _fit(words: str, quantity: str, has_unit: bool) -> Fit:
    name = _NAMED[quantity].search(words)
    if not name:
        return Fit.NONE
    others = f"{words[: name.start()]} {words[name.end() :]}".casefold().split()
    if not all(map(_HARMLESS.fullmatch, others)):
        return Fit.OTHER
    # A time, or a temperature in °C; a diameter, or a density.
    if name[0] in ("t", "D") and not has_unit:
        return Fit.WEAK
    return Fit.EXACT if all(re.fullmatch(_PLAIN, word) for word in others) else Fit.LIKELY


def _is_gauge(text: str, words: str) -> bool | None:
    """None if the heading does not say."""
    listed = set(words.casefold().split())
    if _ABSOLUTE & listed:
        return False
    if GAUGE.search(text) or {"g", "rel", "relative"} & listed:
        return True
    return None


def _in_place_of_a_unit(rest: str, fit: Fit, quantity: str, measure: str) -> tuple[Fit, list[str]]:
    """Of a heading without a unit: its fit in the light of its brackets, and all that may be meant as one."""
    doubts = []
    for bracket in BRACKETS.finditer(rest):
        if not _HARMLESS.fullmatch(bracket[1]) and bracket[1].strip("- "):
            # "t (s)" is plainly something else, and "T (grd)" perhaps ours.
            outside = _fit(_words(rest.replace(bracket[0], " "), quantity), quantity, False)
            fit = Fit.NONE if is_any_unit(bracket[1]) else max(fit, outside)
            doubts.append(bracket[1])
    endings = re.findall(r"(?:[,/]| in )\s*([^\W\d_].*)", rest)
    doubts += [ending for ending in endings if not _HARMLESS.fullmatch(ending)]
    other_words = _NAMED[quantity].sub("", _words(rest, quantity), 1).split()
    doubts += [word for word in other_words if may_be_unit(word, measure)]
    return fit, doubts


@lru_cache(maxsize=4096)
def read_heading(heading: str, quantity: str, measure: str = "") -> Heading:
    """`measure` is what the unit measures, where that is not the quantity itself."""
    if len(heading) > LONGEST_HEADING:
        return Heading(Fit.NONE, doubt=f"{heading[:40]}...")
    text, exponent = _without_power(_SERIAL_NUMBERS.sub("", heading).partition("@")[0].strip(" '\""))
    if quantity == "fluid":
        return Heading(Fit.EXACT if _NAMED[quantity].fullmatch(text) else Fit.NONE)
    text, metal = without_metal(text, quantity)
    # As a name, this is the absolute pressure and not the pascal.
    text = re.sub(r"(?<![^.])pA\b", "p abs", text)
    measure = measure or quantity
    unit, unsure, rest = _find_unit(text, quantity, measure)
    words = _words(rest, quantity)
    fit = _fit(words, quantity, unit is not None)
    doubts = [unsure, *units_in(rest, measure), *(each[0] for each in REMNANT.finditer(rest))]
    if not unit:
        fit, others = _in_place_of_a_unit(rest, fit, quantity, measure)
        doubts += others
    is_gauge = unit.is_gauge if unit else None
    if quantity == "p" and is_gauge is None:
        is_gauge = _is_gauge(text, words)
    fit = min(fit, Fit.LIKELY) if metal else fit
    return Heading(fit, unit, next(filter(None, doubts), ""), is_gauge, exponent, words, metal)


def is_understood(text: str, quantity: str) -> bool:
    """Whether it holds nothing but numbers, dates, units, names of quantities and harmless words."""
    if len(text) > LONGEST_HEADING:
        return False
    if not re.search(r"[^\W\d_]", re.sub(r"(?<=\d)(?:[TZ]| ?[AP]M\b)", "", text)) or is_unit(text):
        return True
    heading = read_heading(text, quantity)
    words = _NAMED[quantity].sub("", heading.words).split()
    return all(any(kind.fullmatch(word) for kind in (_HARMLESS, _VESSEL, _STATISTIC)) for word in words)


@lru_cache(maxsize=1 << 17)
def fit_of(heading: str, quantity: str) -> Fit:
    """Quick for the many headings that hold no such name."""
    if len(heading) > LONGEST_HEADING:
        return Fit.NONE
    may_name = any(map(_GLUED[quantity].search, _WORD.findall(heading))) or mentions(heading, quantity)
    return read_heading(heading, quantity).fit if may_name else Fit.NONE


def mentions(text: str, quantity: str) -> bool:
    return bool(_NAMED[quantity].search(_words(text[:LONGEST_HEADING], quantity)))


def is_other(words: str) -> bool:
    """Whether a word says that this is not the fluid's own value."""
    listed = words.casefold().split()
    is_apparatus = any(map(_APPARATUS.fullmatch, listed)) and _ENDS.isdisjoint(listed)
    return is_apparatus or any(map(_ELSE.fullmatch, listed)) or mentions(words, "uncertainty")


def may_head(cell: str) -> bool:
    """Whether it holds a word that headings use: a quantity, a place, a sensor, or what may be a unit."""
    text = cell[:LONGEST_HEADING]
    words = [word.casefold() for word in _WORD.findall(text) if not word.isdigit()]
    is_known = any(kind.fullmatch(word) for kind in (_HARMLESS, _VESSEL, _ELSE, _STATISTIC) for word in words)
    is_of_a_quantity = any(mentions(text, key) or read_heading(text, key).unit for key in MAIN)
    is_like_a_unit = any(may_be_unit(word, key) for word in words for key in "Tp")
    return (
        is_known
        or is_of_a_quantity
        or is_like_a_unit
        or bool(BRACKETS.search(text) or _SENSOR.fullmatch(text))
    )


def is_logarithm(heading: str, quantity: str) -> bool:
    """As `lg p` is. After the name, a log is a record."""
    words = _words(heading[:LONGEST_HEADING], quantity)
    name = _NAMED[quantity].search(words)
    return bool(_LOGARITHM.search(words[: name.start()] if name else words))
