"""The manual as a site. The README is its first page, and its table of pages gives the sections."""

import re
import sys
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert

import alkali_backend

sys.path.insert(0, str(Path(__file__).parent))
from importlib import resources

from _site import bibliography, calculator, gallery, validation

project, release = "alkali-backend", alkali_backend.__version__
copyright = "the alkali-backend developers"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
napoleon_google_docstring, napoleon_use_rtype = False, False
# As a plain list, since several results have attributes of one name.
napoleon_custom_sections = [("Attributes", "params_style")]
root_doc = "README"
include_patterns = [
    "README.md",
    "CONTRIBUTING.md",
    "docs/*.md",
    "docs/*.rst",
    "docs/api/*.rst",
    "alkali_backend/data/reference/README.md",
]
html_theme, html_title, html_math_renderer = "furo", f"{project} {release}", "mathml"
myst_enable_extensions, myst_heading_anchors = ["dollarmath"], 3
default_role, smartquotes = "code", False
autodoc_member_order, autodoc_typehints, autodoc_preserve_defaults = "bysource", "none", True


# A page asks for one of these with a comment such as <!-- built: gallery -->.
PARTS = {
    "bibliography": bibliography.build,
    "calculator": calculator.build,
    "gallery": gallery.build,
    "validation-plot": validation.plot,
    "validation-tables": validation.tables,
}


def add_contents(app, name: str, source: list[str]) -> None:
    if name != root_doc:
        return
    manual = source[0].partition("## Documentation")[2]
    for section, links in re.findall(r"^\| ([\w ]+) \| (\[.*) \|$", manual, re.MULTILINE):
        pages = "\n".join(re.findall(r"]\(([\w/-]+)\.", links))
        source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {section}\n\n{pages}\n```\n"


def add_built_parts(app, name: str, source: list[str]) -> None:
    def built(comment: re.Match[str]) -> str:
        folder = Path(app.outdir, "_static", comment[1])
        folder.mkdir(parents=True, exist_ok=True)
        Path(app.doctreedir).mkdir(parents=True, exist_ok=True)
        # The part is made from the code, which Sphinx does not watch.
        app.env.note_reread()
        return PARTS[comment[1]](folder, Path(app.doctreedir), release)

    source[0] = re.sub(r"^<!-- built: ([\w-]+) -->$", built, source[0], flags=re.MULTILINE)


def as_mathml(display: str):
    """Browsers draw MathML themselves, so the site needs no network when it is read, either."""

    def visit(translator, node) -> None:
        mathml = convert(node.astext(), display=display)
        translator.body.append(
            f'<div style="padding: 0.6em">{mathml}</div>' if display == "block" else mathml
        )
        raise nodes.SkipNode

    return visit, None


def add_math_font(app, error: Exception | None) -> None:
    """Without a font for mathematics, a browser does not stretch a root over its fraction."""
    font = resources.files("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"
    static = Path(app.outdir, "_static")
    (static / font.name).write_bytes(font.read_bytes())
    (static / "math.css").write_text(
        "/* STIX Two Math is by the STIX Fonts Project Authors, under the SIL Open Font License 1.1. */\n"
        f'@font-face {{ font-family: "Site Math"; src: local("STIX Two Math"), url("{font.name}"); }}\n'
        'math { font-family: "Site Math", math; }\n'
    )


def add_index(app, error: Exception | None) -> None:
    Path(app.outdir, "index.html").write_text('<meta http-equiv="refresh" content="0; url=README.html">')


def setup(app) -> None:
    app.add_html_math_renderer("mathml", as_mathml("inline"), as_mathml("block"))
    # Cantera's docstrings, which our Solution passes on, use this role.
    app.add_generic_role("ct", nodes.literal)
    app.connect("source-read", add_contents)
    app.connect("source-read", add_built_parts)
    app.add_css_file("math.css")
    app.connect("build-finished", add_math_font)
    app.connect("build-finished", add_index)
