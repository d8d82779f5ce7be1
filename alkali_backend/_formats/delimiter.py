"""What separates a text file's cells. The rows of numbers decide it, and never a header."""

import csv
import re
from typing import Any

from .numbers import is_number

# In the order in which they are preferred.
_DELIMITERS = ("\t", ";", "|", ",")
# Of a line. More would tell nothing new, and take long.
_MOST_CELLS = 200
COMMENT = re.compile(r"^\s*(?:[#%!]+|//)")
_TWO_NUMBERS = re.compile(r"[-+]?[\d.]+(?:[eE][-+]?\d+)?(?:\s+[-+]?[\d.]+(?:[eE][-+]?\d+)?)+")


def split(text: str, delimiter: str, **options: Any) -> list[str]:
    return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True, **options), [])


def _numbers(line: str, delimiter: str) -> int:
    """How many cells are numbers, or 0 if this is plainly no way to split the line."""
    cells = line.split() if delimiter == " " else split(line.replace("\0", ""), delimiter)
    del cells[_MOST_CELLS:]
    count = sum(map(is_number, cells))
    if delimiter == " ":
        return count if 2 * count >= len(cells) else 0
    is_torn = any(_TWO_NUMBERS.fullmatch(cell.strip()) and not is_number(cell) for cell in cells)
    return count if len(cells) > 1 and not is_torn else 0


def find_delimiter(lines: list[str], decimal: str | None) -> str:
    """A space stands for any run of blanks."""
    lines = [e for e in lines if e.strip() and not COMMENT.match(e) and len(e) < csv.field_size_limit()]
    has_bare_commas = decimal == "," and not any('"' in line for line in lines)
    delimiters = [each for each in _DELIMITERS if not (each == "," and has_bare_commas)]
    counts = [{each: _numbers(line, each) for each in (*delimiters, " ")} for line in lines]
    rows = [row for row in counts if max(row.values()) > 1] or [row for row in counts if any(row.values())]
    if not rows:
        return next((each for each in delimiters if lines and each in lines[-1]), " ")
    # A decimal comma or a timestamp gives a later delimiter more numbers, so the first that serves is taken.
    return next((each for each in delimiters if 2 * sum(row[each] > 0 for row in rows) >= len(rows)), " ")
