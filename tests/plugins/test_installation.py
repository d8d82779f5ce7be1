"""The package and a plugin as pip installs them, used from outside the checkout and with no network."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from paths import ROOT

from alkali_backend._plugins import builtin
from alkali_backend._plugins.registry import registry

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def install(what, target):
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, what], check=True)
    return target


def run(code, site):
    result = subprocess.run(
        [sys.executable, "-c", code],
        cwd=site.parent,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    repository = folder / "repository"
    for name in ("alkali_backend", "mechanisms"):
        shutil.copytree(ROOT / name, repository / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, repository)
    git = [
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ]
    for command in ("init -q", "add .", "commit -qm test"):
        subprocess.run([*git, *command.split()], cwd=repository, check=True)
    return f"git+{repository.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_does_the_main_job(source, tmp_path):
    site = install(source(tmp_path), tmp_path / "site")
    code = """
import json, alkali_backend as ab
from alkali_backend.cantera import Solution, mechanism_path
from alkali_backend.coolprop import PropsSI
from alkali_backend.validation import validate
gas = Solution("cesium.yaml"); gas.TP = 1000, 1e5; gas.equilibrate("TP")
values = ab.state("Cs", T=1000, p=1e5).viscosity, PropsSI("V", "T", 1000, "P", 1e5, "Cs"), gas.viscosity
print(json.dumps([ab.__file__, str(mechanism_path("Rb")), values, all(each.passed for each in validate())]))
"""
    module, mechanism, values, is_valid = run(code, site)
    assert site in Path(module).parents and site in Path(mechanism).parents
    assert values == pytest.approx([264.06e-7] * 3, rel=2e-4) and is_valid
    assert (site / "alkali_backend" / "py.typed").exists()
    assert list(site.glob("*/alkali*.exe")) or (site / "bin" / "alkali").exists()


def test_a_look_up_loads_no_heavy_library(tmp_path):
    code = """
import json, sys, alkali_backend as ab
from alkali_backend.coolprop import PropsSI
ab.state("Cs", T=1200, p=4e5).viscosity, PropsSI("L", "T", 1200, "Q", 1, "Rb")
print(json.dumps(list(sys.modules)))
"""
    assert not {"scipy", "CoolProp", "cantera", "numba", "pint"} & set(run(code, tmp_path / "site"))


@pytest.mark.parametrize(("name", "file"), [("Cs", "cesium.json"), ("Na", "sodium.json")])
def test_a_look_up_opens_only_its_own_fluid(tmp_path, name, file):
    code = f"""
import json, os, sys
opened = []
sys.addaudithook(lambda event, arguments: event == "open" and opened.append(str(arguments[0])))
import alkali_backend as ab
used = ab.state({name!r}, T=1200, Q=1).fluid
files = [os.path.basename(each) for each in opened if each.endswith(".json")]
print(json.dumps([files, used is ab.fluids()[used.name]]))
"""
    assert run(code, tmp_path / "site") == [[file], True]


def test_the_names_that_need_no_search_are_the_fluids_own():
    for name, load in builtin.BY_NAME.items():
        assert load() == registry().fluids[name]


def test_a_plugin_reaches_every_host(tmp_path):
    site = install(ROOT / "integration_examples" / "plugin", tmp_path / "site")
    code = """
import json, cantera as ct, alkali_backend as ab
from alkali_backend.cantera import Solution
from alkali_backend.coolprop import PropsSI
def atoms(*arguments, **options):
    gas = Solution(*arguments, **options); gas.TPX = 1100, 1, [1, 0]
    return gas
print(json.dumps([
    [ab.state("Cs", T=1100, p=10, model="vinogradov").conductivity,
     PropsSI("L", "T", 1100, "P", 10, "vinogradov::Cesium"),
     atoms("cesium.yaml", model="vinogradov").thermal_conductivity],
    [ab.state("cesium-sidorov", T=1100, p=10).viscosity,
     PropsSI("V", "T", 1100, "P", 10, "Cesium-Sidorov"),
     atoms("Cesium-Sidorov").viscosity, atoms("Cesium-Sidorov", "reacting").viscosity],
]))
"""
    by_model, by_fluid = run(code, site)
    assert by_model == pytest.approx([(15.2 + 59.7 * 1.1) * 1e-4] * 3, rel=1e-4)
    assert by_fluid == pytest.approx([(258 + 0.220 * 200) * 1e-7] * 4, rel=1e-4)


def test_broken_and_duplicate_plugins_are_named_and_the_rest_work(tmp_path):
    site = tmp_path / "site"
    (site / "aaa-1.0.dist-info").mkdir(parents=True)
    (site / "aaa-1.0.dist-info" / "entry_points.txt").write_text(
        "[alkali_backend.transport]\nbroken = no_such_module:Model\ntwin = aaa:Twin\n"
        "tabulated = aaa:Tabulated\n"
        "[alkali_backend.fluids]\nnumber = aaa:number\n"
    )
    (site / "aaa.py").write_text("""
import numpy as np, alkali_backend as ab
number = 1.5
class Twin(ab.TransportModel):
    name, citation = "yargin", "a test"
class Tabulated(ab.TransportModel):
    name, citation = "tabulated", "a test"
    def viscosity_monatomic(self, fluid, T):
        return np.interp(T, [700, 2000], [2e-5, 4e-5])
""")
    code = """
import json, warnings, alkali_backend as ab
with warnings.catch_warnings(record=True) as caught:
    ours, theirs = ab.state("Cs", T=1000, p=1e5), ab.state("Cs", T=1350, p=1, model="tabulated")
values = ours.conductivity, theirs.viscosity
print(json.dumps([values, [str(each.message) for each in caught if each.category is ab.PluginWarning]]))
"""
    values, messages = run(code, site)
    assert values == pytest.approx([79.75e-4, 3e-5], rel=1e-3)
    assert [each.split("'")[1] for each in messages] == ["broken", "number", "twin"]
    assert "duplicate name 'yargin'" in messages[2] and all("aaa" in each for each in messages)


@pytest.mark.parametrize(
    "content",
    [
        b"[a]\nx = y:z\nx = y:w\n",
        b"[a]\nx = y:z\n[a]\n",
        b"[a]\nx = \xff\xfe:z\n",
        b"no group\n[a]\nno target\n",
    ],
)
def test_another_packages_broken_file_stops_nothing(tmp_path, content):
    site = tmp_path / "site"
    for name, text in {"aaa": content, "zzz": b"[alkali_backend.transport]\nmine = zzz:Mine\n"}.items():
        (site / f"{name}-1.0.dist-info").mkdir(parents=True)
        (site / f"{name}-1.0.dist-info" / "entry_points.txt").write_bytes(text)
    (site / "zzz.py").write_text(
        "import alkali_backend as ab\nclass Mine(ab.TransportModel):\n    name, citation = 'mine', 'a test'\n"
    )
    code = """
import json, warnings, alkali_backend as ab
warnings.simplefilter("error")
print(json.dumps([ab.state("Na", p=1e5, Q=1).phase, list(ab.models()), list(ab.fluids())[:2]]))
"""
    assert run(code, site) == ["twophase", ["yargin", "yargin-kinetic", "mine"], ["Cesium", "Rubidium"]]
