"""Prints the lowest version of each requirement that pyproject.toml bounds, as pip's constraints."""

import argparse
import re
import tomllib
from pathlib import Path

PROJECT = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]


def lowest_versions(with_extras: bool) -> dict[str, str]:
    """By package. An extra's bound replaces the package's own, and a tool without one is left to pip."""
    requirements = list(PROJECT["dependencies"])
    if with_extras:
        for extra in PROJECT["optional-dependencies"].values():
            requirements += extra
    bounds = (re.match(r"([\w.-]+)>=([\d.]+)", requirement) for requirement in requirements)
    return {bound[1]: bound[2] for bound in bounds if bound}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--without-extras", action="store_true")
    for name, version in lowest_versions(not parser.parse_args().without_extras).items():
        print(f"{name}=={version}")
