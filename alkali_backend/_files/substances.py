"""Names of metals and gases in a file: in a heading, and in a column that says what each row is of."""

import re
from collections.abc import Collection
from functools import lru_cache

from .._parameters.buffer_gases import find_gas
from .._plugins.registry import registry

_WORD = re.compile(r"NaK|[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])")
_SYMBOLS = {
    **dict.fromkeys(("cs", "cesium", "caesium", "cäsium", "césium", "цезий"), "Cs"),
    **dict.fromkeys(("rb", "rubidium", "рубидий"), "Rb"),
    **dict.fromkeys(("k", "potassium", "kalium", "калий"), "K"),
    **dict.fromkeys(("na", "sodium", "natrium", "натрий"), "Na"),
    **dict.fromkeys(("li", "lithium", "литий"), "Li"),
}
_OTHERS = re.compile(r"air|water|steam|h2o?|d2o|hydrogen|o2|oxygen|co2|ch4|methane|nak|hg|mercury")
_FORMULA = re.compile(r"(?i)\b(?:[hd]2o|[hno]2|co2|ch4)\b")
_DESCRIPTION = re.compile(r"vapou?r|gas|liquid|metal|pure|dry|sample|run|batch|[a-gx]")
# K is more often the kelvin, so it is the metal only where no unit would stand.
_POTASSIUM = re.compile(
    r"^K(?![A-Z]?(?:$|[^\w ]))|(?<=of[ _])K\b|(?<![^\W_])K(?=[ _]*(?i:vap|liq|temp|pres|visc))"
)
_BEFORE_A_UNIT = re.compile(r"(?<![^\W_])K(?=[ _]*[(\[] *[^ K])")


def without_metal(heading: str, quantity: str) -> tuple[str, str]:
    """The heading without a metal's name, and that metal's symbol if there is one."""
    for word in _WORD.finditer(heading):
        symbol, start = _SYMBOLS.get(word[0].casefold()), word.start()
        if word[0] in ("K", "k"):
            is_metal = _POTASSIUM.match(heading, start) or _BEFORE_A_UNIT.match(heading, start)
            symbol = symbol if is_metal and not re.match("(?i)K ?(?:pa|j)", heading[start:]) else None
        # Of a viscosity, cs may be centistokes.
        if symbol and not (quantity == "viscosity" and start and word[0] in ("cs", "CS")):
            rest = f"{re.sub(r'(?<![a-z])of[ _]$', '', heading[:start])} {heading[word.end() :]}"
            return re.sub(r"[(\[] *[)\]]", "", rest).strip(" _-,:"), symbol
    return heading, ""


def _substance(word: str) -> str | None:
    folded, gas = word.casefold(), find_gas(word)
    if word in ("NA", "na", "k"):  # a missing value, or a prefix
        return None
    if gas:
        return gas.symbol
    return _SYMBOLS.get(folded) or (folded if _OTHERS.fullmatch(folded) else None)


@lru_cache(maxsize=4096)
def substances_in(cell: str) -> tuple[frozenset[str], bool]:
    """The symbols of all that a cell names, and whether it says nothing else."""
    text = cell[:200]
    if text.casefold() in _SYMBOLS and text != "NA":
        return frozenset([_SYMBOLS[text.casefold()]]), True
    words = _FORMULA.findall(text) + _WORD.findall(_FORMULA.sub(" ", text))
    found = {word: _substance(word) for word in words}
    named = frozenset(filter(None, found.values()))
    is_plain = all(found[word] or _DESCRIPTION.fullmatch(word.casefold()) for word in words)
    return named, bool(named) and is_plain and len(words) < 6


def holds_fluids(heading: str, cells: Collection[str], rows: int) -> bool:
    """Whether a column with these filled cells, of so many rows, says what each row is of."""
    read = [substances_in(cell) for cell in cells]
    plain = [named for named, is_plain in read if is_plain]
    metals = {symbol for named, _ in read for symbol in named} & {*_SYMBOLS.values()}
    if not metals and re.search("(?i)cover|purge|buffer|carrier|fill|blanket|inert|cool|atmos", heading):
        return False
    if len(metals) > 1 and all(named for named, _ in read):
        return True
    return bool(plain) and (2 * len(plain) > len(cells) or (len(cells) == rows and bool(metals & plain[0])))


def is_ours(cell: str, ours: Collection[str]) -> bool | None:
    """Whether a cell names nothing but these symbols; None if it names nothing that is known."""
    named = substances_in(cell)[0]
    if not named and (installed := registry().fluids.get(cell.casefold())):
        named = frozenset([installed.symbol])
    return named <= set(ours) if named else None
