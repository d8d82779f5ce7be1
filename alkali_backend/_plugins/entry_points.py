"""The only module that knows which libraries find entry points."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import NamedTuple


class EntryPoint(NamedTuple):
    group: str
    name: str
    package: str
    load: Callable[[], object]


def _by_entrypoints(groups: Collection[str]) -> Iterator[EntryPoint]:
    import entrypoints

    def load(target: str, name: str) -> object:
        return entrypoints.EntryPoint.from_string(target, name).load()

    for config, distribution in entrypoints.iter_files_distros():
        package = distribution.name if distribution else "unknown"
        for group in filter(config.has_section, groups):
            for name, target in config[group].items():
                yield EntryPoint(group, name, package, partial(load, target, name))


def _by_importlib(groups: Collection[str]) -> Iterator[EntryPoint]:
    """Slower, but it reads each package's file apart from the others."""
    from importlib.metadata import distributions

    def fail(error: Exception) -> object:
        raise error

    seen = set()
    for distribution in distributions():
        package = "unknown"
        named = []
        try:
            text = distribution.read_text("entry_points.txt") or ""
            if not (named := [group for group in groups if group in text]):
                continue
            package = str(distribution.metadata.json.get("name", package)).replace("-", "_")
            entries = [each for each in distribution.entry_points if each.group in groups]
        except Exception as error:
            yield from (
                EntryPoint(group, "entry_points.txt", package, partial(fail, error)) for group in named[:1]
            )
            continue
        # A copy earlier on the path hides the later ones.
        if package not in seen or package == "unknown":
            seen.add(package)
            yield from (EntryPoint(each.group, each.name, package, each.load) for each in entries)


def find(groups: Collection[str]) -> list[EntryPoint]:
    """One scan of the installed packages for all the groups."""
    try:
        return list(_by_entrypoints(groups))
    except Exception:  # one unreadable file, of any package, ends the scan of `entrypoints`
        return list(_by_importlib(groups))
