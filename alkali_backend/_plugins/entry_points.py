"""The only module that knows which library finds entry points."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple


class EntryPoint(NamedTuple):
    group: str
    name: str
    package: str
    load: Callable[[], object]


def find(groups: Collection[str]) -> Iterator[EntryPoint]:
    """One scan of the installed packages for all the groups."""
    import entrypoints

    for config, distribution in entrypoints.iter_files_distros():
        for group in filter(config.has_section, groups):
            for name, target in config[group].items():

                def load(target: str = target, name: str = name) -> object:
                    return entrypoints.EntryPoint.from_string(target, name).load()

                yield EntryPoint(group, name, distribution.name if distribution else "unknown", load)
