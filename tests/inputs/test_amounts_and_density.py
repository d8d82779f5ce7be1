"""A mixture from its density, as a sealed cell, and from amounts that carry a unit."""

import json
from pathlib import Path

import astropy.units as u
import numpy as np
import pandas as pd
import pint
import pint_pandas  # noqa: F401
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from scipy.constants import R, k

import alkali_backend as ab
import alkali_backend.coolprop as CP
from alkali_backend import plots

GASES = ["He", "Ne", "Ar", "Kr", "Xe", "N2"]
PAIRS = [("T", "rho"), ("p", "rho"), ("p", "u"), ("rho", "u"), ("rho", "h"), ("rho", "s")]
Q_ = pint.UnitRegistry().Quantity


@pytest.mark.parametrize("gas", GASES)
def test_every_pair_comes_back(metal, gas, extrapolating, untraced):
    random = np.random.default_rng(27)
    share, p = np.append(random.uniform(0, 1, 58) ** 3, [0, 1]), 10 ** random.uniform(2, 5.7, 60)
    amounts = {metal: share, gas: 1 - share}
    dew = ab.mixture({metal: share + 1e-9, gas: 1 - share}, T=2400, p=p).dew_point
    at = ab.mixture(amounts, T=dew + (2450 - dew) * (random.uniform(0, 1, 60) ** 4 + 1e-6), p=p)
    for pair in PAIRS:
        back = ab.mixture(amounts, **{name: at.get(name) for name in pair})
        assert_allclose([back.T, back.p], [at.T, at.p], 1e-9, err_msg=pair)


@pytest.mark.parametrize("pair", PAIRS, ids="-".join)
def test_floats_the_drop_in_and_the_command_take_the_pair(alkali, pair):
    at = ab.mixture({"Cs": 0.3, "Ar": 0.7}, T=1100, p=1e5)
    given = {name: at.get(name) for name in pair}
    assert ab.mixture({"Cs": 0.3, "Ar": 0.7}, **given).viscosity == pytest.approx(at.viscosity, 1e-10)
    keys = [each for name in pair for each in ("D" if name == "rho" else name.upper(), given[name])]
    assert_allclose(CP.PropsSI(["T", "P"], *keys, "Cesium[0.3]&Argon[0.7]"), [1100, 1e5], 1e-10)
    result = json.loads(alkali("props Cs:3,Ar:7 --json", *(f"--{n}={v!r}" for n, v in given.items())).out)
    assert (result["T"], result["p"]) == pytest.approx((1100, 1e5))


def test_a_pool_takes_a_density_too():
    at = ab.mixture({"Cs": "saturated", "Ar": 1}, T=[280, 500, 900], p=2e5)
    assert_allclose(ab.mixture({"Cs": "saturated", "Ar": 1}, T=at.T, rho=at.rho).p, 2e5, 1e-10)
    assert_allclose(ab.mixture({"Cs": "saturated", "Ar": 1}, u=at.u[1], rho=at.rho[1]).T, 500, 1e-10)


@pytest.mark.parametrize(
    ("metal", "given", "message"),
    [
        (0.5, {"T": 700, "rho": 1}, "dew point at this density is 8"),
        (0.5, {"T": 1000, "rho": -1}, "above 0"),
        (0.5, {"T": 1000, "rho": 1e4}, "where the model"),
        (0.0, {"T": 1000, "rho": 200}, "above 2e\\+07 Pa"),
        (0.5, {"rho": 1, "u": 0}, "u must be from"),
        (0.5, {"rho": 100, "p": 1e5}, "rho must be from"),
        ("saturated", {"T": 1000, "rho": 1}, "vapour alone has this density at 8"),
        ("saturated", {"T": 400, "fill_pressure": 1e3}, "both"),
        ("saturated", {"T": 400, "fill_pressure": 1e3, "fill_temperature": 20}, "kelvin"),
        ("saturated", {"T": 400, "p": 1e3, "fill_pressure": 1e3, "fill_temperature": 293}, "T, p, a filling"),
    ],
)
def test_refusals(metal, given, message):
    with pytest.raises(ab.AlkaliError, match=message):
        ab.mixture({"Cs": metal, "Ar": 0.5}, **given)


def test_a_pressure_from_a_density_warns_of_a_dense_gas():
    with pytest.warns(ab.ExtrapolationWarning, match="from ideal"):
        assert ab.mixture({"Xe": 1}, T=300, rho=50).p > 0
    with pytest.warns(ab.ExtrapolationWarning, match="from ideal"):
        CP.PropsSI("P", "T", 300, "D", 50, "Cesium[0]&Xenon[1]")


@pytest.mark.filterwarnings("ignore:Lithium.*nitride")
def test_a_sealed_cell_follows_the_gas_law(metal):
    T = np.array([280, 300, 450, 700, 1000])
    filled = {"fill_pressure": Q_(50, "torr"), "fill_temperature": Q_(20, "degC")}
    cell, vapour = (
        ab.mixture({metal: "saturated", "N2": 3, "Ar": 1}, T=T, **filled),
        ab.state(metal, T=T, Q=1),
    )
    assert_allclose(cell.p, 50 * 101325 / 760 * T / 293.15 + vapour.p, 1e-10)
    assert_allclose(cell.number_density, vapour.number_density, 1e-9)
    moved = ab.propagate(
        lambda f: ab.mixture({f: "saturated", "N2": 1}, T=1000, **filled).p, metal
    ).uncertainty
    assert cell.uncertainty("p")[-1] == pytest.approx(moved, rel=0.1, abs=5e-4)
    dosed = ab.mixture({metal: 1e-4, "He": 1}, T=1200, fill_pressure=1e4, fill_temperature=300)
    assert dosed.number_density == pytest.approx(1 / (k * 300), rel=1e-3) and dosed.p == pytest.approx(40004)


def test_a_sealed_cell_is_one_command(alkali, folder):
    cell = "Rb:saturated,N2:1 --fill-pressure 50torr --fill-temperature 20degC"
    assert alkali(f"table {cell} --T 300:450:50 --properties rho -o cell.csv").status == 0
    table = pd.read_csv("cell.csv", comment="#")
    assert_allclose(table["rho [kg/m3]"], 6666.1 * 0.0280134 / (R * 293.15), 1e-3)
    assert_allclose(table["p [Pa]"], 6666.1 * table["T [K]"] / 293.15, 1e-3)
    Path("log.csv").write_text("time (s),T (degC)\n0,26.85\n")
    assert alkali(f"eval log.csv --fluid {cell} --properties p -o out.csv").status == 0
    assert pd.read_csv("out.csv")["p [Pa]"][0] == pytest.approx(table["p [Pa]"][0])
    assert "+/-" in alkali(f"props {cell} --T 300").out.splitlines()[2]
    for line in (f"props {cell.replace(':saturated,N2:1', '')} --T 300", f"table {cell} --T 300 --p 1e5"):
        assert alkali(line).status == 2


def test_eval_takes_a_mixture(alkali):
    Path("in.csv").write_text("T (K),p (kPa)\n1100,100\n500,100\n")
    status, out, err = alkali("eval in.csv --fluid Cs:5wt%,He:95wt% --uncertainty")
    expected = ab.mixture({"Cs": 5, "He": 95}, T=1100, p=1e5, basis="mass")
    found = [float(each) for each in out.splitlines()[1].split(",")[2:4]]
    assert_allclose(found, [expected.viscosity, expected.uncertainty("viscosity")])
    assert status == 1 and "dew point" in out.splitlines()[2] and "by mass" in err
    assert alkali("eval in.csv --fluid Cs:1,He:1 --Q 1").status == 2


def test_the_transport_plot_takes_a_mixture(alkali):
    line = plots.transport({"Cs": 0.05, "Ar": 0.95}, [1e5]).axes[0].lines[0]
    T, viscosity = line.get_data()
    assert T[0] == pytest.approx(704, abs=4)
    assert_allclose(viscosity, 1e6 * ab.mixture({"Cs": 0.05, "Ar": 0.95}, T=T, p=1e5).viscosity)
    both = plots.transport(["Cs", {"Cs": 1, "He": 1}]).axes[0].get_legend_handles_labels()
    assert len({each.get_color() for each in both[0]}) == 2 and len(both[1]) == 3
    assert alkali("plot Rb:saturated,N2:1 --p 50torr").status == 0 and Path("mixture-transport.png").exists()
    assert alkali("plot Cs:1,Ar:1 --kind ts").status == 2


def labelled(value, unit):
    return xr.DataArray(value, attrs={"units": unit})


def series(unit, **amounts):
    made = pd.Series(amounts)
    made.attrs["units"] = unit
    return made


BY_MASS = [
    {"Cs": Q_(50, "g/kg"), "He": Q_(950, "g/kg")},
    {"Cs": Q_(50, "g/kg"), "He": 0.95},
    {"Cs": Q_(50, "mg"), "He": Q_(0.95, "g"), "Ar": 0},
    {"Cs": [Q_(5, "g/s")], "He": [Q_(0.095, "kg/s")]},
    {"Cs": 50 * u.g / u.kg, "He": 950 * u.g / u.kg},
    {"Cs": labelled(5, "wt%"), "He": labelled(950, "g kg-1")},
    {"Cs": labelled(5e4, "ppmw"), "He": labelled(95, "% by mass")},
    {"Cs": labelled(0.05, "kg/kg"), "He": labelled(95, "%")},
    series("g/kg", Cs=50, He=950),
    pd.DataFrame({"Cs": [50.0], "He": [950.0]}).astype("pint[g/kg]"),
]
BY_MOLES = [
    {"Cs": Q_(50, "mmol/mol"), "He": Q_(950, "mmol/mol")},
    {"Cs": 50 * u.mmol, "He": 0.95 * u.mol},
    {"Cs": labelled(5e4, "ppmv"), "He": labelled(0.95, "mol/mol")},
    {"Cs": labelled(5e4, "ppm"), "He": labelled(95, "mol%")},
    {"Cs": labelled(5e7, "ppbv"), "He": labelled(95, "at%")},
    {"Cs": labelled(5, "vol.%"), "He": labelled(950, "mL/L")},
]


@pytest.mark.parametrize(
    ("amounts", "basis", "other"),
    [*((each, "mass", "mole") for each in BY_MASS), *((each, "mole", "mass") for each in BY_MOLES)],
)
def test_the_unit_settles_the_basis(amounts, basis, other):
    expected = ab.mixture({"Cs": 5, "He": 95}, T=1200, p=1e5, basis=basis).conductivity
    for stated in ({}, {"basis": basis}):
        assert_allclose(ab.mixture(amounts, T=1200, p=1e5, **stated).conductivity, expected, 1e-12)
    with pytest.raises(ab.AlkaliError, match="clashes with the basis"):
        ab.mixture(amounts, T=1200, p=1e5, basis=other)


@pytest.mark.parametrize(
    ("metal", "gas"),
    [
        (Q_(1, "g"), Q_(1, "mol")),
        (Q_(1, "g"), Q_(1, "g/kg")),
        (Q_(1, "mol"), 1.0),
        (labelled(5, "wt%"), labelled(95, "mol%")),
        (Q_(1, "Pa"), Q_(1, "Pa")),
        (labelled(1, "mol/kg"), 1.0),
        (labelled(1, "scoops"), 1.0),
    ],
)
def test_units_that_clash_or_are_no_amount_are_refused(metal, gas):
    with pytest.raises(ab.AlkaliError, match=r"clash|neither"):
        ab.mixture({"Cs": metal, "He": gas}, T=1200, p=1e5)


def test_an_ordinary_cells_diffusion_is_valid():
    cell = ab.mixture({"Rb": "saturated", "He": 1}, T=393, p=1333)
    assert cell.diffusion_coefficient == pytest.approx(
        cell.binary_diffusion("Rb", "He"), 1e-5
    )  # the dimers differ
    assert ab.mixture({"Cs": 1, "He": 1e-3}, T=650, p=1e3).validity("diffusion_coefficient") == "extrapolated"


@pytest.mark.parametrize("name", ["Air", "H2O", "O2", "co2", "water", "H2"])
def test_a_gas_that_reacts_is_sent_to_cantera(name):
    with pytest.raises(ab.UnknownNameError, match=r"reacts with the metal.*Cantera"):
        ab.mixture({"Cs": 0.1, name: 0.9}, T=1200, p=1e5)
