"""The sources that the code cites by key, as a list."""

import re
from pathlib import Path

from alkali_backend._parameters.bibliography import BIBLIOGRAPHY


def build(folder: Path, cache: Path, version: str) -> str:
    entries = []
    for key, citation in sorted(BIBLIOGRAPHY.items(), key=lambda each: each[0].casefold()):
        linked = re.sub(r"doi:([^\s,)]+)", r"[doi:\1](https://doi.org/\1)", citation)
        linked = re.sub(r"arXiv:([\d.]+\d)", r"[arXiv:\1](https://arxiv.org/abs/\1)", linked)
        entries.append(f"| {key} | {linked[0].upper()}{linked[1:]}. |")
    return "\n".join(["| Key | Source |", "|---|---|", *entries])
