"""Alkali vapours in Cantera. Importing this puts the mechanisms on Cantera's data path."""

import cantera as _cantera

from . import _containers, _flames, _host_names
from ._entry import has_transport, install_transport
from ._install import TransportWarning
from ._paths import MECHANISMS as _MECHANISMS
from ._paths import mechanism_path
from ._seeding.condensing import DewPoint, condense, dew_point
from ._seeding.seeded import seeded
from ._solution import Solution

__all__ = [
    "DewPoint",
    "Solution",
    "TransportWarning",
    "condense",
    "dew_point",
    "has_transport",
    "install_transport",
    "mechanism_path",
    "seeded",
]

_host_names.check_names()

# Each folder goes in front. Ours must end up last, so that a user's own sodium.yaml is still found.
for _folder in (_MECHANISMS, *reversed(_cantera.get_data_directories())):
    _cantera.add_data_directory(_folder)
_containers.extend()
_flames.extend()
