"""What a file states about whether its pressures are absolute or gauge."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from .header import Header
from .headings import read_heading, text_of
from .mentions import is_about, names_another, suggests_gauge

_WORDS = {
    **dict.fromkeys(("gauge", "gage", "g", "rel", "relative"), True),
    **dict.fromkeys(("absolute", "abs", "a"), False),
}
_ANSWERS = dict.fromkeys(("yes", "y", "true"), True) | dict.fromkeys(("no", "n", "false"), False)
_OF_MARKS = re.compile(r"(?i)\W*(?:mode|type|kind|basis|ref(?:erence)?|(?:a|g|abs|gauge|rel)\W*)*\W*")
QUESTION = (
    "If it is absolute, say --unit p=UNIT with a unit that ends in (a). If it is gauge, say the same with a "
    "unit that ends in (g), and give the ambient pressure with --ambient PRESSURE"
)
NEEDS_AMBIENT = "is a gauge pressure; give the ambient pressure with --ambient PRESSURE (such as 1atm)"


class Marks(NamedTuple):
    """A column that says for each row whether its pressure is gauge."""

    position: int
    meanings: Mapping[str, bool]

    def read(self, cell: object) -> bool | None:
        return self.meanings.get(text_of(cell).casefold().replace("pressure", "").strip("()[]. "))


def stated_in_heading(header: Header, position: int) -> bool | None:
    """Whether the column's own lines of the header plainly call it gauge; None if they do not say."""
    texts = header.texts_of(position).values()
    headings = [read_heading(text, "p") for text in texts]
    if any(each.unit and each.unit.is_gauge for each in headings):
        return True
    if any(re.search(r"(?i)gau?ge[ _]?pres|overpres|überdruck", e) and suggests_gauge(e) for e in texts):
        return True
    marks = {each.is_gauge for each in headings}
    return False if False in marks and True not in marks else None


def column_of_marks(header: Header, position: int) -> Marks | None:
    """The nearest column of gauge marks whose heading, place or wording ties it to this pressure."""
    for other in header.neighbours_of(position):
        heading = header.headings[other]
        cells = list(map(text_of, header.values_of(other)))
        marks = Marks(other, _ANSWERS if re.fullmatch(r"(?i)(?:is.?)?gau?ge\??", heading) else _WORDS)
        found = set(map(marks.read, cells))
        # A column of g alone may be a phase, and one of A a label.
        if None in found or not (len(found) > 1 or any(len(cell) > 1 for cell in cells)):
            continue
        if names_another(heading, "p"):
            continue
        is_placed = _OF_MARKS.fullmatch(heading[:30]) and abs(other - position) <= 2
        is_spelled = any(map(suggests_gauge, cells)) and len(cells) == len(header.data)
        if is_about(heading, "p") or is_placed or is_spelled or marks.meanings is _ANSWERS:
            return marks
    return None
