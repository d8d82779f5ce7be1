"""Tables of properties: over a grid, as cubics, or added to a user's file of states."""

from .._files.options import ReadOptions
from ._cubic import Cubic, cubic
from ._evaluate import FileReport, evaluate_file
from ._grid import Table, table

__all__ = ["Cubic", "FileReport", "ReadOptions", "Table", "cubic", "evaluate_file", "table"]
