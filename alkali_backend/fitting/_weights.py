"""Finds the column that plainly holds the viscosity's uncertainty."""

import re

from .._files.choice import Choice, only_column
from .._files.header import Header
from .._files.headings import MAIN, Fit, mentions, read_heading, text_of
from .._formats.numbers import is_number
from ._deviation import is_deviation

_NO_UNCERTAINTY = re.compile(r"(?i)\b(?:corr\w*|slip|fit|model|calc\w*|resid\w*|bias)\b")


def _rank_as_uncertainty(header: Header, position: int, used: dict[str, int]) -> int | None:
    """0 if it is not surely the viscosity's, and None if the heading names no uncertainty at all."""
    texts = [header.headings[position], *header.labels_of(position).values()]
    has_unit = {k: any(read_heading(e, "uncertainty", k).unit for e in texts) for k in (*MAIN, "relative")}
    words = read_heading(texts[0], "uncertainty", "viscosity").words
    if position in used.values() or not mentions(words, "uncertainty"):
        return None
    is_named = has_unit["viscosity"] or mentions(words, "viscosity")
    is_of_other = any(mentions(words, key) or has_unit[key] or used[key] == position - 1 for key in "Tp")
    is_plain = not is_of_other and read_heading(texts[0], "uncertainty", "relative").fit > Fit.OTHER
    # A lone U is as often a voltage or a speed.
    is_word = mentions(re.sub(r"(?i)\bu[cr]?\b", "", words), "uncertainty")
    is_positive = {text_of(e)[0] != "-" for e in header.values_of(position) if is_number(e)} == {True}
    is_sure = (is_word or has_unit["viscosity"] or has_unit["relative"]) and not _NO_UNCERTAINTY.search(words)
    if not ((is_named or is_plain) and is_sure and is_positive) or is_deviation(
        header, position, used["viscosity"]
    ):
        return 0
    # A word for an uncertainty counts for more than the viscosity's name.
    rank = 3 if is_word else 1
    return rank + 1 if is_named else rank


def add_uncertainty(header: Header, choice: Choice) -> None:
    used = choice.positions
    notes = choice.notes
    named = (i for i, text in enumerate(header.headings) if mentions(text, "uncertainty"))
    ranks = {i: rank for i in named if (rank := _rank_as_uncertainty(header, i, used)) is not None}
    if best := [i for i, rank in ranks.items() if rank == max(*ranks.values(), 1)]:
        used["uncertainty"] = only_column(header, "uncertainty", best)
    cause = "is not plainly the viscosity's uncertainty, in positive numbers, and is not used"
    for unused in (header.named(i) for i in ranks if i not in best):
        notes.append(f"Column {unused} {cause}. To use a column, say --column uncertainty=NUMBER.")
