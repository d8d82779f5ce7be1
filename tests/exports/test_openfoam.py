import os
import re
import shutil
import subprocess
import sysconfig

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from numpy.testing import assert_allclose
from paths import ROOT
from scipy.integrate import quad
from scipy.interpolate import RegularGridInterpolator
from tools import require

import alkali_backend as ab

CASE = ROOT / "integration_examples" / "openfoam_walls"
KEYS = {"rho": "rho", "cp": "Cp", "viscosity": "mu", "conductivity": "kappa"}


def polynomial(text, name):
    coefficients = re.search(rf"{KEYS[name]}Coeffs<8> +\((.*)\);", text)[1].split()
    assert len(coefficients) == 8
    return Polynomial(np.array(coefficients, float))


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize(("start", "width"), [(1, 300), (50, 0.5), (-301, 300), (-20, 5)])
def test_the_polynomials_are_as_good_as_the_file_says(alkali, metal, start, width):
    low = ab.state(metal, p=1e5, Q=1).T + start
    status, text, err = alkali(f"export openfoam {metal} --p 1bar --T {low}:{low + width}")
    assert status == 0, err
    assert ("The liquid at" in text) == (start < 0)
    states = ab.state(metal, T=np.linspace(low, low + width, 777), p=1e5)
    for name in KEYS:
        stated = float(re.search(rf"\* +{name} .*? (\S+) % ", text)[1]) / 100
        assert_allclose(polynomial(text, name)(states.T), states.get(name), min(1.05 * stated + 1e-13, 0.01))
    # OpenFOAM's absolute enthalpy and entropy, which start from 298.15 K.
    cp, (Hf, Sf) = polynomial(text, "cp"), map(float, re.findall(r"[HS]f +(\S+);", text))
    sensible = quad(cp, 298.15, low + width)[0]
    assert 0 < sensible < 2 * states.cp.max() * (low + width)
    assert Hf + sensible == pytest.approx(states.h[-1], rel=1e-4)
    assert Sf + quad(lambda T: cp(T) / T, 298.15, low + width)[0] == pytest.approx(states.s[-1], rel=1e-4)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--p 100kPa --T 900:1300", "crosses saturation, which at 100000 Pa is at 94"),
        ("--p 20Pa --T 510:2500", "1 % is the limit"),
        ("--p 100kPa --T 1300:1000", "must rise"),
        ("--p 100kPa --T 1000:3000", "2500"),
        ("--p 6MPa --T 1800:1900", "thermodynamics of the vapour"),
        ("--p 100kPa --T 1000", "low:high"),
        ("--T 1000:1300", "--p 100kPa"),
    ],
)
def test_refusals(alkali, folder, options, cause):
    status, _, err = alkali(f"export openfoam Cs {options} -o out")
    assert status == 2 and cause in err
    assert not list(folder.iterdir())


def test_an_extrapolation_is_written_into_the_file(alkali):
    _, text, err = alkali("export openfoam Cs --p 100Pa --T 350:500C")
    assert "623.15-773.15 K" in text
    assert "extrapolated outside 700-2000 K" in text and "extrapolated" in err


def test_other_formats_take_no_range(alkali):
    assert alkali("export cantera Cs --T 1000:1300").status == 2


def test_the_example_in_openfoam(folder):
    require("blockMesh", "buoyantSimpleFoam")
    shutil.copytree(CASE, folder / "case")
    environment = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    printed = subprocess.run(
        ["sh", "case/Allrun"], env=environment, capture_output=True, text=True, check=True
    )
    hot, cold = map(float, re.findall(r"= (\S+),", printed.stdout))
    flux = quad(lambda T: ab.state("Cs", T=T, p=1e5).conductivity, 1000, 1300)[0] / 2e-3
    assert (hot, -cold) == pytest.approx((flux, flux), rel=0.005)


def test_the_polynomials_warn_against_openfoam_org(alkali):
    _, text, err = alkali("export openfoam Cs --p 1bar --T 1000:1300")
    assert all(
        "openfoam.com only" in each and "--flavour org" in each for each in (text.splitlines()[0], err)
    )
    assert text.index("\n#sinclude") < text.index("thermoType")
    # Current releases of openfoam.com start h and s from these, and earlier ones from Hf and Sf.
    assert re.findall(r"[HS]ref +(\S+);", text) == re.findall(r"[HS]f +(\S+);", text)


def foam_table(text, key):
    """As openfoam.org reads it: rows of p and columns of T, between the corners low and high."""
    low, high, rows, columns, values = re.search(
        rf"\b{key}\s+{{\s+low +\((.*)\);\s+high +\((.*)\);\s+values +(\d+) (\d+)\s+\(([^;]*)\);", text
    ).groups()
    edges = zip(map(float, low.split()), map(float, high.split()), (int(rows), int(columns)), strict=True)
    table = np.array([row.split() for row in re.findall(r"\((.*)\)", values)], float)
    return RegularGridInterpolator([np.linspace(*each) for each in edges], table)


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize("start", [60, -350])
def test_the_tables_are_as_good_as_the_file_says(alkali, metal, start):
    low = round(ab.state(metal, p=1e5, Q=1).T + start * (1.2 if start > 0 else 1))
    status, text, err = alkali(
        f"export openfoam {metal} --flavour org --p 50kPa:150kPa --T {low}:{low + 250}"
    )
    assert status == 0 and "largest error" in err, err
    assert all(word in text for word in ("rhoTabulated;", "hTabulated;", " tabulated;"))
    points = np.random.default_rng(0).uniform((5e4, low), (1.5e5, low + 250), (5000, 2))
    points[:2] = (5e4, low), (1.5e5, low + 250)
    states = ab.state(metal, p=points[:, 0], T=points[:, 1])
    for name, key in (KEYS | {"h": "Hs", "cv": "Cv"}).items():
        table = foam_table(text, key)
        assert table.grid[0][-1] > 1.5e5 and table.grid[1][-1] > low + 250
        if states.validity(name)[0] == "invalid":
            assert "Cv is cp" in err and (table.values == foam_table(text, "Cp").values).all()
            continue
        stated = float(re.search(rf"\* +{name} .*? (\S+) % ", text)[1]) / 100
        scale = np.ptp(table.values) if name == "h" else states.get(name)
        assert np.max(np.abs(table(points) - states.get(name)) / scale) < min(1.05 * stated + 1e-8, 2e-4)


@pytest.mark.parametrize(("fluid", "T"), [("Cs", "1000:1300"), ("Rb", "400:800")])
def test_the_table_for_moose(alkali, folder, fluid, T):
    assert alkali(f"export moose {fluid} --p 50kPa:150kPa --T {T} -o t.csv").status == 0
    table = np.genfromtxt(folder / "t.csv", delimiter=",", names=True)
    names = {"density": "rho", "enthalpy": "h", "internal_energy": "u", "viscosity": "viscosity"}
    names |= {"k": "conductivity", "cv": "cv", "cp": "cp", "entropy": "s", "c": "speed_of_sound"}
    assert table.dtype.names == ("pressure", "temperature", *names)
    p, T = np.meshgrid(np.unique(table["pressure"]), np.unique(table["temperature"]), indexing="ij")
    assert (table["pressure"] == p.ravel()).all() and (table["temperature"] == T.ravel()).all()
    states = ab.state(fluid, p=p.ravel(), T=T.ravel())
    for heading, name in names.items():
        assert_allclose(table[heading], states.get(name), 1e-12)


@pytest.mark.parametrize("command", ["openfoam Cs --flavour org", "moose Cs"])
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--p 50kPa:500kPa --T 1000:1300", "crosses saturation"),
        ("--p 1bar --T 1000:1300", "a range of p"),
        ("--p 2:1bar --T 1100:1300", "must rise"),
        ("--p 1:2bar --T 1100:3000", "2500"),
    ],
)
def test_refusals_of_tables(alkali, folder, command, options, cause):
    status, _, err = alkali(f"export {command} {options} -o out")
    assert status == 2 and cause in err
    assert not list(folder.iterdir())


def test_the_input_block_for_moose(alkali, folder):
    out = alkali("export moose Cs --p 50kPa:150kPa --T 1000:1300 -o t.csv").out
    settings = dict(re.findall(r"(?m)^ +(\w+) = '?([^'\n]*)", out))
    assert (settings["type"], settings["fluid_property_file"]) == ("TabulatedBicubicFluidProperties", "t.csv")
    assert (
        1000 < float(settings["T_initial_guess"]) < 1300 and 5e4 < float(settings["p_initial_guess"]) < 15e4
    )
    assert (
        settings["interpolated_properties"].split()
        == (folder / "t.csv").read_text().split()[0].split(",")[2:]
    )


@pytest.mark.usefixtures("extrapolating")
def test_a_table_reaches_into_the_supersaturated_vapour_when_asked(alkali, folder):
    ranges = "--p 50kPa:150kPa --T 950:1300"
    assert "--supersaturated" in alkali(f"export moose Cs {ranges}").err
    reach = f"{ab.state('Cs', p=1.5e5, Q=1).T - 950:.1f} K below saturation"
    for command in ("openfoam Cs --flavour org", "moose Cs"):
        text = alkali(f"export {command} {ranges} --supersaturated").out
        words = " ".join(text[:3000].replace(" * ", " ").split())
        assert "metastable" in words and reach in words
    p, T, rho = np.loadtxt(text.splitlines()[2:], delimiter=",", usecols=(0, 1, 2)).T
    assert_allclose(rho, p * 0.1329 / (8.314 * T), 0.15)
    assert "dimer fraction" in alkali("export moose Cs --p 1:2bar --T 700:1300 --supersaturated").err


def test_a_solver_in_volumes_is_told_to_space_them_by_their_logarithm(alkali):
    out = alkali("export moose Cs --p 50kPa:150kPa --T 1000:1300 -o t.csv").out
    assert "# construct_pT_from_ve = true\n    # use_log_grid_v = true\n" in out
