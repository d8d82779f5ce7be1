"""Checks the docstring of every public function, class and method with numpydoc."""

import ast
import importlib
import inspect
import pkgutil
import sys
from collections.abc import Iterator
from pathlib import Path

from numpydoc.docscrape import get_doc_object
from numpydoc.validate import validate

import alkali_backend

# A docstring with a summary and known sections in order, each parameter described, and what is returned.
CHECKS = {"GL06", "GL07", "GL08", "SS01", "PR01", "PR02", "PR04", "PR07", "PR10", "RT01", "RT03"}
# The host defines these classes' methods, so a docstring of one line will do.
HOSTS_INTERFACES = ("AbstractState", "AlkaliWrapper")
# Our functions make these, so they list their attributes in place of parameters.
RESULTS = ("State", "Mixture")


def public_objects() -> Iterator[tuple[str, object]]:
    names = [each.name for each in pkgutil.iter_modules(alkali_backend.__path__) if each.name[0] != "_"]
    for module in ["alkali_backend", *(f"alkali_backend.{name}" for name in names)]:
        for name in importlib.import_module(module).__all__:
            value = getattr(sys.modules[module], name)
            if not (callable(value) and getattr(value, "__module__", "").startswith("alkali_backend")):
                continue
            yield f"{module}.{name}", value
            for member, each in inspect.getmembers(value) if inspect.isclass(value) else ():
                function = each.fget if isinstance(each, property) else each
                is_ours = inspect.isfunction(function) and function.__module__.startswith("alkali_backend")
                if member[0] != "_" and is_ours:
                    yield f"{module}.{name}.{member}", each


def faults(path: str, value: object) -> list[str]:
    owner, name = path.split(".")[-2:]
    if owner in HOSTS_INTERFACES or isinstance(value, property):
        return [] if value.__doc__ else ["It has no docstring."]
    checks = set(CHECKS)
    if inspect.isclass(value) and (
        name in RESULTS or issubclass(value, Exception) or get_doc_object(value)["Attributes"]
    ):
        checks.remove("PR01")
    if name.startswith("set_"):
        checks.remove("RT01")
    if inspect.isfunction(value) and value.__code__.co_name != name:
        # A wrapper for CoolProp takes whatever the host does, and documents what that is.
        checks -= {"PR01", "PR02"}
    return [message for code, message in validate(path)["errors"] if code in checks]


def unlike_overloads() -> Iterator[str]:
    """Some editors show only the first overload's docstring, so that repeats the function's."""
    for file in Path(alkali_backend.__path__[0]).rglob("*.py"):
        docstrings: dict[str, list[str | None]] = {}
        for node in ast.parse(file.read_text("utf-8")).body:
            if isinstance(node, ast.FunctionDef):
                docstrings.setdefault(node.name, []).append(ast.get_docstring(node))
        yield from (name for name, texts in docstrings.items() if texts[0] != texts[-1])


if __name__ == "__main__":
    found = [f"{path}: {fault}" for path, value in public_objects() for fault in faults(path, value)]
    found += [f"{name}: Its first overload has another docstring." for name in unlike_overloads()]
    sys.exit("\n".join(found) or 0)
