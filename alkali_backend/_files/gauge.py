"""What a file says, or may say, about whether its pressures are absolute or gauge."""

import re
from typing import NamedTuple

from .._errors import FileFormatError
from .header import Header, is_row_of_units
from .headings import is_understood, read_heading, text_of
from .mentions import GAUGE
from .numbers import is_number

# "Pressure gauge: MKS 626" and "ion gauge" name an instrument.
_INSTRUMENT = re.compile(
    r"(?i)\b(?:vacuum|ion|ioni[sz]ation|strain|pirani|penning|capacitance|diaphragm|cathode|wire)[ -]gau?ge"
    r"|gau?ges?(?: (?:model|type|id|no\.?))? ?[:=#] ?(?!yes|true|on\b|1$)(?=\w)"
)
_RELATIVE = re.compile(
    r"(?i)(?:relative to|above|over|against|referenced to) (?:the |local )?(?:atm|amb|baro)"
    r"|relativ\w{0,2}[ _]?(?:pres|druck)|(?:pres\w{0,6}|druck|\bp)\W{1,3}(?:are |is )?rel(?:ativ\w?)?\W*$"
)
_PRESSURE = re.compile(r"(?i)\bpres[si]|druck|давлен|тиск|gauge")
_MARKS = {
    **dict.fromkeys(("gauge", "gage", "g", "rel", "relative"), True),
    **dict.fromkeys(("absolute", "abs", "a"), False),
}
_YES = re.compile("(?i)yes|y|true|on|1|x")
_MOST_QUOTED = 8
QUESTION = (
    "If it is absolute, say --unit p=UNIT with a unit that ends in (a). If it is gauge, say the same with a "
    "unit that ends in (g), and give the ambient pressure with --ambient PRESSURE"
)


class Sign(NamedTuple):
    """Text by which a pressure may be gauge."""

    line: int
    text: str
    is_sure: bool = False

    def question(self, column: str) -> FileFormatError:
        cause = f"{self.text.strip()[:120]!r} leaves it open whether {column} is absolute or gauge"
        return FileFormatError(f"line {self.line}: {cause}. {QUESTION}")


def suggests_gauge(text: str) -> bool:
    text = _INSTRUMENT.sub(" ", text)
    return bool(GAUGE.search(text) or (_RELATIVE.search(text) and re.search(r"(?i)pres|druck|\bp\b", text)))


def _own_texts(header: Header, position: int) -> dict[int, str]:
    return {header.line: header.headings[position], **header.labels_of(position)}


def says_absolute(header: Header, position: int) -> bool:
    marks = [read_heading(text, "p").is_gauge for text in _own_texts(header, position).values()]
    return False in marks and True not in marks


def sign_of_gauge(header: Header, position: int) -> Sign | None:
    for line, text in _own_texts(header, position).items():
        if (heading := read_heading(text, "p")).is_gauge:
            is_named = re.search(r"(?i)gau?ge[ _]?pres|overpres|überdruck", text)
            return Sign(line, text, bool(is_named or (heading.unit and heading.unit.is_gauge)))
    if says_absolute(header, position):
        return None
    titles = [Sign(n, " ".join(row)) for n, row in header.labels.items() if not is_row_of_units(row)]
    notes = [Sign(line.number, line.text) for line in header.notes]
    for other, text in enumerate(header.headings):
        if suggests_gauge(text) and any(_YES.fullmatch(text_of(e)) for e in header.values_of(other)):
            notes.append(Sign(header.line, text))
    return next((each for each in (*notes, *titles) if suggests_gauge(each.text)), None)


def mark_in(cell: object) -> bool | None:
    """Whether a cell such as "abs" says that its row's pressure is gauge; None if it says neither."""
    return _MARKS.get(text_of(cell).casefold().replace("pressure", "").strip("()[]. "))


def column_of_marks(header: Header, position: int) -> int | None:
    """The nearest column that says for each row whether it is gauge."""
    for other in sorted(range(len(header.headings)), key=lambda i: abs(i - position - 0.4)):
        cells = header.values_of(other)
        if cells and all(mark_in(cell) is not None for cell in cells):
            # A column of g alone may be a phase, and one of A a label.
            is_spelled = any(len(text_of(cell)) > 1 for cell in cells)
            if is_spelled or len(set(map(mark_in, cells))) > 1:
                return other
    return None


def unread_words(header: Header, position: int, used: set[int]) -> tuple[str, bool]:
    """Quotes of all round a pressure that may call it gauge in unknown words, and whether any is about it."""
    texts = {n: e for n, e in _own_texts(header, position).items() if not is_understood(e, "p")}
    own, others = [e for n, e in texts.items() if n >= header.line], list(texts.values())
    others += [line.text.strip() for line in header.notes if line.number != header.stray]
    for beside in {position - 1, position + 1} & set(range(len(header.headings))) - used:
        others += [text_of(cell) for cell in header.values_of(beside) if not is_number(cell)]
    others = [text for text in others if suggests_gauge(text) or not is_understood(text, "p")]
    about = [text for text in others if _PRESSURE.search(text) and "absolut" not in text.casefold()]
    unread = list(dict.fromkeys([*own, *about, *others]))
    quotes = ", ".join(repr(text[:120]) for text in unread[:_MOST_QUOTED])
    if len(unread) > _MOST_QUOTED:
        quotes += f" and {len(unread) - _MOST_QUOTED} more"
    return quotes, bool(own or about)
