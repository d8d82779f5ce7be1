"""The manual as a site. The README is its first page, and the README's links give the order of the others."""

import re
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert

import alkali_backend

project, release = "alkali-backend", alkali_backend.__version__
copyright = "the alkali-backend developers"
extensions = ["myst_parser", "sphinx.ext.autodoc"]
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/*.rst", "alkali_backend/data/reference/README.md"]
html_theme, html_title, html_math_renderer = "furo", f"{project} {release}", "mathml"
myst_enable_extensions, myst_heading_anchors = ["dollarmath"], 3
default_role, smartquotes = "code", False
autodoc_member_order, autodoc_typehints, autodoc_preserve_defaults = "bysource", "none", True


def add_contents(app, name: str, source: list[str]) -> None:
    if name == root_doc:
        pages = re.findall(r"^\| \[.*?]\((docs/[\w-]+)", source[0], re.MULTILINE)
        listed = "\n".join([*pages, "alkali_backend/data/reference/README"])
        source[0] += f"\n```{{toctree}}\n:hidden:\n\n{listed}\n```\n"


def as_mathml(display: str):
    """Browsers draw MathML themselves, so the site needs no network when it is read, either."""

    def visit(translator, node) -> None:
        mathml = convert(node.astext(), display=display)
        translator.body.append(
            f'<div style="padding: 0.6em">{mathml}</div>' if display == "block" else mathml
        )
        raise nodes.SkipNode

    return visit, None


def add_index(app, error: Exception | None) -> None:
    Path(app.outdir, "index.html").write_text('<meta http-equiv="refresh" content="0; url=README.html">')


def setup(app) -> None:
    app.add_html_math_renderer("mathml", as_mathml("inline"), as_mathml("block"))
    # Cantera's docstrings, which our Solution passes on, use this role.
    app.add_generic_role("ct", nodes.literal)
    app.connect("source-read", add_contents)
    app.connect("build-finished", add_index)
