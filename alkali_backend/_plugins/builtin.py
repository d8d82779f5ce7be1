"""What this package's own entry points name."""

import os
from functools import partial

from .._parameters.file import load_fluid
from .._physics.models import Yargin, YarginKinetic

__all__ = ["Yargin", "YarginKinetic"]

_FLUIDS = os.path.join(os.path.dirname(os.path.dirname(__file__)), "data", "fluids")

cesium, rubidium, potassium, sodium, lithium, lithium_1985 = (
    partial(load_fluid, os.path.join(_FLUIDS, f"{name}.json"))
    for name in ("cesium", "rubidium", "potassium", "sodium", "lithium", "lithium-1985")
)

# The usual names, by which one file is found without opening the others.
BY_NAME = {
    **dict.fromkeys(("cesium", "caesium", "cs"), cesium),
    **dict.fromkeys(("rubidium", "rb"), rubidium),
    **dict.fromkeys(("potassium", "k"), potassium),
    **dict.fromkeys(("sodium", "na"), sodium),
    **dict.fromkeys(("lithium", "li"), lithium),
    "lithium-1985": lithium_1985,
}
