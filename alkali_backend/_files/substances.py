"""Names of metals and gases in a file: in a heading, and in a column that says what each row is of."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache

from .._parameters.buffer_gases import buffer_gases, find_gas
from .._plugins.registry import registry
from .._sources.nak import symbol_of as alloy_symbol

# Such as NaK, NaK-44 or NaK 77.8. The number stays with the name, since it tells one alloy from another.
_ALLOY = re.compile(r"(?i)\bnak(?:[-_ ]?\d{1,3}(?:[._]\d{1,2})?)?(?![^\W_])")
_WORD = re.compile(r"NaK|[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])")
_SYMBOLS = {
    **dict.fromkeys(("cs", "cesium", "caesium", "cäsium", "césium", "цезий"), "Cs"),
    **dict.fromkeys(("rb", "rubidium", "рубидий"), "Rb"),
    **dict.fromkeys(("k", "potassium", "kalium", "калий"), "K"),
    **dict.fromkeys(("na", "sodium", "natrium", "натрий"), "Na"),
    **dict.fromkeys(("li", "lithium", "литий"), "Li"),
}
METALS = frozenset(_SYMBOLS.values())
GASES = frozenset(buffer_gases())
_OTHERS = re.compile(r"air|water|steam|h2o?|d2o|hydrogen|o2|oxygen|co2|ch4|methane|hg|mercury")
_FORMULA = re.compile(r"(?i)\b(?:[hd]2o|[hno]2|co2|ch4)\b")
# What may stand beside a name: a phase, an isotope's number, a share.
_DESCRIPTION = re.compile(r"(?i)\b(?:vapou?r|gas|liquid|metal|pure|dry|in)\b|-\d{1,3}\b|[\d.]+ ?%|0\.\d+")
_WITHOUT_DIGITS = str.maketrans("013456789", " " * 9)
_NOT_POTASSIUM = re.compile(r"(?i)\bK[ -]type|type[ -]K\b|\d ?K\b")
# K is more often the kelvin, so it is the metal only where no unit would stand.
_POTASSIUM = re.compile(
    r"^K(?![A-Z]?(?:$|[^\w ]))|(?<=of[ _])K\b|(?<![^\W_])K(?=[ _]*(?i:vap|liq|temp|pres|visc))"
)
_BEFORE_A_UNIT = re.compile(r"(?<![^\W_])K(?=[ _]*[(\[] *[^ K])")


def without_metal(heading: str, quantity: str) -> tuple[str, str]:
    """The heading without a metal's name, and that metal's symbol if there is one."""
    for word in _WORD.finditer(heading):
        symbol = _SYMBOLS.get(word[0].casefold())
        start = word.start()
        if word[0] in ("K", "k"):
            is_metal = _POTASSIUM.match(heading, start) or _BEFORE_A_UNIT.match(heading, start)
            symbol = symbol if is_metal and not re.match("(?i)K ?(?:pa|j)", heading[start:]) else None
        # Of a viscosity, cs may be centistokes.
        if symbol and not (quantity == "viscosity" and start and word[0] in ("cs", "CS")):
            rest = f"{re.sub(r'(?<![a-z])of[ _]$', '', heading[:start])} {heading[word.end() :]}"
            return re.sub(r"[(\[] *[)\]]", "", rest).strip(" _-,:"), symbol
    return heading, ""


def _substance(word: str) -> str | None:
    folded = word.casefold()
    gas = find_gas(word)
    if word in ("NA", "na", "k"):  # a missing value, or a prefix
        return None
    if gas:
        return gas.symbol
    return _SYMBOLS.get(folded) or alloy_symbol(word) or (folded if _OTHERS.fullmatch(folded) else None)


def _words(text: str) -> set[str]:
    rest = _ALLOY.sub(" ", text)
    return {*_ALLOY.findall(text), *_FORMULA.findall(rest), *_WORD.findall(_FORMULA.sub(" ", rest))}


def substances_in(text: str, longest: int | None = 200) -> frozenset[str]:
    """The symbols of all that it names."""
    return frozenset(filter(None, map(_substance, _words(_NOT_POTASSIUM.sub(" ", text[:longest])))))


def substances_among(cells: Iterable[object]) -> frozenset[str]:
    """Quick for a long column, which has few words once its numbers are gone. N2 needs the 2."""
    text = "; ".join(map(str, cells))
    alloys = set(_ALLOY.findall(text)) if "nak" in text.casefold() else set()
    words = set(text.translate(_WITHOUT_DIGITS).split())
    return substances_in("; ".join(words | alloys), None)


def metals_in_prose(text: str) -> set[str]:
    """There a symbol counts only as chemists write it, and K only before a word for a phase."""
    words = (word for word in _words(text[:500]) if len(word) > 2 or word in METALS - {"K"})
    found = {_SYMBOLS[word.casefold()] for word in words if word.casefold() in _SYMBOLS}
    return found | {"K"} if re.search(r"(?<!\d )\bK (?:vap|liq|metal)", text) else found


@lru_cache(maxsize=4096)
def is_wholly_a_name(cell: str) -> bool:
    """Of one substance or several. Two capitals, as in CS, are more often someone's initials."""
    text = _DESCRIPTION.sub(" ", _ALLOY.sub("NaK", cell[:200]))
    words = _words(text)
    has_more = re.search(r"\d|\b[A-Z]{2}\b", _FORMULA.sub(" ", text))
    return bool(words) and all(map(_substance, words)) and not has_more


def is_ours(cell: str, ours: Collection[str]) -> bool | None:
    """Whether a cell names nothing but these symbols; None if it names nothing that is known."""
    named = substances_in(cell)
    if not named and (installed := registry().fluids.get(cell.casefold())):
        named = frozenset([installed.symbol])
    return named <= set(ours) if named else None
