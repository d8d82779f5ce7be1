"""The examples in the manual and in the docstrings, run as they stand."""

import doctest
import importlib
import pkgutil
import re
import runpy
import shlex
import tomllib
from pathlib import Path

import pytest
from tools import coolprop_release

import alkali_backend as ab

pytestmark = pytest.mark.pins_numbers
ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block, alkali):
    """`$ cat` makes the file that it shows. A command's output is compared if the page shows any."""
    for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block, re.MULTILINE):
        program, *arguments = shlex.split(command)
        if program == "cat":
            Path(*arguments).write_text(shown, encoding="utf-8")
            continue
        status, out, err = alkali("", *arguments)
        assert (program, status) == ("alkali", 0), err
        assert not shown or doctest.OutputChecker().check_output(shown, out, FLAGS), out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, alkali):
    if page.name == "coolprop.md" and coolprop_release() < (8, 1):
        pytest.skip("CoolProp before 8.1 lacks transport by formulas, which this page shows")
    names = {}
    for language, block in re.findall(
        r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE
    ):
        assert language in ("pycon", "console", "sh")
        if language == "console":
            run_console(block, alkali)
        if language == "pycon":
            example, report = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0), []
            result = doctest.DocTestRunner(verbose=False, optionflags=FLAGS).run(
                example, out=report.append, clear_globs=False
            )
            assert not result.failed, "".join(report)
            names = example.globs


def test_docstrings():
    found = pkgutil.walk_packages(ab.__path__, "alkali_backend.")
    # The hook can be imported only where PyInstaller is installed.
    names = [each.name for each in found if "__" not in each.name and "._pyinstaller." not in each.name]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    results.append(doctest.testmod(ab))
    assert sum(each.attempted for each in results) > 10 and not any(each.failed for each in results)


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            linked = page.parent / target if target else page
            assert linked.exists(), target
            if anchor:
                assert f"# {anchor.replace('-', ' ')}\n" in linked.read_text("utf-8").lower().replace("`", "")


def test_the_reference_of_keys_and_the_citation_are_current():
    page = runpy.run_path(str(ROOT / "docs" / "parameter_reference.py"))["page"]()
    assert page == (ROOT / "docs" / "parameters.md").read_text("utf-8")
    assert f"\nversion: {ab.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


def test_every_property_is_listed():
    page = (ROOT / "docs" / "states.md").read_text("utf-8")
    assert [name for name in ab.State.units if f"`{name}`" not in page] == []
    page = (ROOT / "docs" / "mixtures.md").read_text("utf-8")
    assert [name for name in ab.Mixture.units if f"`{name}`" not in page] == []


def test_every_page_is_in_a_section_and_the_package_index_gets_no_links():
    sections = (ROOT / "README.md").read_text("utf-8").partition("## Documentation")[2]
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"(docs/{page.name})" not in sections] == []
    assert (
        "](" not in tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["readme"]["text"]
    )
