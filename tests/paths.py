"""Where the tests find the project and their own files."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
# A fluid in format 1, whose liquid is incompressible.
INCOMPRESSIBLE = DATA / "format_1.json"
