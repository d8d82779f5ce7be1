"""Inputs that carry a unit are converted by our own functions, and refused by the drop-in."""

import astropy.units as u
import numpy as np
import pandas as pd
import pint
import pint_pandas  # noqa: F401
import pytest
import xarray as xr
from astropy.table import Column, MaskedColumn
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend import coolprop, fitting, gap, liquid_viscosity, plots, tables, viscometer

Quantity = pint.get_application_registry().Quantity


def for_astropy(unit):
    return u.Unit({"degC": "deg_C", "percent": "%"}.get(unit, unit))


def with_attrs(values, unit):
    series = pd.Series(values)
    series.attrs["units"] = unit
    return series


CARRIERS = {
    "pint": lambda values, unit: Quantity(np.array(values), unit),
    "a list of pint's": lambda values, unit: [Quantity(each, unit) for each in values],
    "pint-pandas": lambda values, unit: pd.Series(values, dtype=f"pint[{unit}]"),
    "pint-pandas' array": lambda values, unit: pd.Series(values, dtype=f"pint[{unit}]").array,
    "a Series of objects": lambda values, unit: pd.Series([Quantity(each, unit) for each in values]),
    "pandas' attrs": with_attrs,
    "astropy": lambda values, unit: values * for_astropy(unit),
    "astropy's column": lambda values, unit: Column(values, unit=for_astropy(unit)),
    "astropy's masked column": lambda values, unit: MaskedColumn(values, unit=for_astropy(unit)),
    "xarray's attrs": lambda values, unit: xr.DataArray(values, attrs={"units": unit}),
    "xarray round pint": lambda values, unit: xr.DataArray(Quantity(np.array(values), unit)),
}


@pytest.fixture(params=CARRIERS.values(), ids=CARRIERS)
def carry(request):
    return request.param


def test_every_input_of_a_state(carry):
    at = ab.state("Cs", T=[1200.0, 1300.0], p=4e5)
    given = {"T": (at.T - 273.15, "degC"), "p": (at.p / 1e5, "bar"), "rho": (at.rho / 1e3, "g/cm**3")}
    given |= {"h": (at.h / 1e3, "kJ/kg"), "u": (at.u / 1e3, "kJ/kg"), "s": (at.s / 1e3, "kJ/(kg*K)")}
    for pair in (("T", "p"), ("rho", "u"), ("h", "s")):
        inputs = {name: carry(given[name][0].tolist(), given[name][1]) for name in pair}
        assert_allclose(ab.state("Cs", **inputs).viscosity, at.viscosity, 1e-9)
    assert_allclose(ab.state("Cs", T=1000, Q=carry([50.0, 25.0], "percent")).Q, [0.5, 0.25])


def test_the_other_functions(carry):
    def results(T, p, width, share, viscosity):
        return [
            ab.transport("Cs", T=T, p=p, dimer_fraction=share).diffusion_coefficient,
            ab.mixture({"Cs": share, "Ar": 1}, T=T, p=p).rho,
            gap.conduction("Cs", T, 1100, width, p=p).flux,
            tables.table("Cs", ["rho"], T=T, p=p).columns["rho"],
            tables.cubic("Cs", "rho", 1200, 1300, p=1e4).coefficients,
            fitting.fit_viscosity("Cs", T, p, viscosity, share).values,
            liquid_viscosity.makhlaichuk("Na", T).viscosity,
            viscometer.plan("Cs", 1, T=T, outlet_pressure=p, pressure_drop=100).mass_flow,
            plots.transport("Cs", p).axes[0].lines[0].get_ydata(),
        ]

    T, p = np.array([1150.0, 1150, 1200, 1300, 1400, 1400]), np.array([2e4, 1e5, 5e4, 1e5, 2e4, 1.5e5])
    viscosity = ab.state("Cs", T=T, p=p).viscosity
    given = (
        (T - 273.15, "degC"),
        (p / 1e3, "kPa"),
        (T * 0 + 1, "mm"),
        (T * 0 + 2, "percent"),
        (1e3 * viscosity, "mPa*s"),
    )
    converted = results(*(carry(values.tolist(), unit) for values, unit in given))
    for found, wanted in zip(converted, results(T, p, 1e-3, 0.02, viscosity), strict=True):
        assert_allclose(found, wanted, 1e-6)


def test_single_quantities():
    assert ab.state("Cs", T=Quantity(926.85, "degC"), p=4 * u.bar).viscosity == pytest.approx(
        2.98046e-5, 1e-5
    )
    cell = viscometer.Cell(Quantity(6, "mm"), 5.7 * u.mm, Quantity(5, "cm"))
    assert (cell.tube_diameter, cell.insert_diameter, cell.length) == pytest.approx((6e-3, 5.7e-3, 0.05))
    assert tables.cubic(
        "Cs", "rho", Quantity(926.85, "degC"), 1300, p=Quantity(1, "bar")
    ).T_min == pytest.approx(1200)


def test_a_unit_of_the_wrong_kind_is_an_error(carry):
    with pytest.raises(ab.AlkaliError, match=r"p is in .* cannot be converted to Pa"):
        ab.state("Cs", T=1200, p=carry([4.0], "kg"))


def test_the_drop_in_refuses_them(carry):
    with pytest.raises(ab.AlkaliError, match="would be lost"):
        coolprop.PropsSI("V", "T", 1200, "P", carry([4.0], "bar"), "Cs")


def test_odd_units():
    with pytest.warns(ab.AlkaliWarning, match="'furlongish' of p is not understood"):
        assert ab.state("Cs", T=1200, p=xr.DataArray(4e5, attrs={"units": "furlongish"})).p == 4e5
    with pytest.raises(ab.AlkaliError, match="gauge"):
        ab.state("Cs", T=1200, p=xr.DataArray(3, attrs={"units": "barg"}))
    with pytest.raises(ab.AlkaliError, match="delta"):
        ab.state("Cs", T=Quantity(900, "delta_degC"), p=1e3)
    with pytest.raises(ab.AlkaliError, match="would be lost"):
        coolprop.AbstractState("HEOS", "Cs").update(
            coolprop.PT_INPUTS, xr.DataArray(4, attrs={"units": "bar"}), 1200
        )
    with pytest.warns(ab.InvalidStateWarning):
        masked = ab.state("Cs", T=1200, p=MaskedColumn([4, 3], mask=[False, True], unit="bar"))
    assert_allclose(masked.p, [4e5, np.nan])
    frame = pd.DataFrame({"a": pd.Series([4.0], dtype="pint[bar]"), "b": pd.Series([4.0], dtype="pint[kPa]")})
    assert ab.state("Cs", T=1200, p=frame).p.tolist() == [[4e5, 4e3]]


class Holder:
    """A container that NumPy reads as bare numbers."""

    def __init__(self, **attributes):
        vars(self).update(attributes)

    def __array__(self, dtype=None, copy=None):
        return np.array([400.0])


def test_a_unit_in_any_kind_of_container_is_used():
    from astropy.nddata import NDDataArray

    unit = type("Unit", (), {"__str__": lambda self: "kPa"})()
    for p in (
        NDDataArray(np.array([400.0]), unit="kPa"),
        np.array([400.0], np.dtype(float, metadata={"unit": "kPa"})),
        Holder(units=unit),
        Holder(meta={"BUNIT": "kPa"}),
        Holder(attrs={"units": b"kPa"}),
    ):
        assert ab.state("Cs", T=1200, p=p).p == pytest.approx([4e5])
