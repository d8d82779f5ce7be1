"""Runs the examples that draw, and lists their pictures."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from html import escape
from pathlib import Path

EXAMPLES = Path(__file__).parent.parent.parent / "integration_examples"
_SHOCK_TUBE = EXAMPLES / "shock_tube" / "shock_tube.c"


def _sentence(script: Path) -> str:
    if script == _SHOCK_TUBE:
        return "A shock tube in C, on the exported caesium, in the dilute limit and with condensation."
    text = ast.get_docstring(ast.parse(script.read_text("utf-8"))) or ""
    return re.split(r"(?<=\.)\s+(?=[A-Z])", text)[0]


def _entry(script: Path, folder: Path) -> str:
    command = ["sh", script.parent / "Allrun"] if script == _SHOCK_TUBE else [sys.executable, script]
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run(command, cwd=scratch, env=os.environ | {"PATH": path}, capture_output=True)
        if done.returncode:
            raise RuntimeError(f"{script.name} failed:\n{done.stderr.decode(errors='replace')}")
        pictures = [each for each in sorted(Path(scratch).iterdir()) if each.suffix in (".png", ".svg")]
        for picture in pictures:
            shutil.copy(picture, folder)
    sentence, link = _sentence(script), script.relative_to(EXAMPLES.parent).as_posix()
    images = "".join(
        f'<a href="{source}"><img src="{source}" alt="{escape(sentence)}" style="background: white"></a>'
        for source in (f"../_static/gallery/{each.name}" for each in pictures)
    )
    title = script.stem.replace("_", " ").capitalize().replace("Tespy rankine", "TESPy Rankine")
    return f"## {title}\n\n{sentence} The script is [{script.name}](../{link}).\n\n<p>{images}</p>\n"


def build(folder: Path, cache: Path, version: str) -> str:
    scripts = [each for each in sorted(EXAMPLES.glob("*.py")) if ".savefig(" in each.read_text("utf-8")]
    if shutil.which("cc") and shutil.which("sh"):
        scripts.append(_SHOCK_TUBE)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return "\n".join(pool.map(partial(_entry, folder=folder), scripts))
