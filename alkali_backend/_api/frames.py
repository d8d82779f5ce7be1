"""Columns as a pandas DataFrame. pandas is optional, and is imported only here."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from .._types import Array

if TYPE_CHECKING:
    from pandas import DataFrame


def data_frame(columns: Mapping[str, Array], units: Mapping[str, str]) -> "DataFrame":
    try:
        import pandas
    except ImportError as error:
        raise ImportError(
            "to_pandas needs pandas: install it, or alkali-backend with the extra [pandas]."
        ) from error
    frame = pandas.DataFrame(columns, copy=True)
    frame.attrs["units"] = dict(units)
    return frame
