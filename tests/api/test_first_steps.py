"""What a newcomer types."""

import pydoc
import subprocess
import sys

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend import plots

EVERYDAY = {"temperature": "T", "pressure": "p", "density": "rho", "enthalpy": "h", "entropy": "s"}
EVERYDAY |= {
    "internal_energy": "u",
    "heat_capacity": "cp",
    "specific_heat": "cp",
    "prandtl_number": "prandtl",
}
EVERYDAY |= {"dynamic_viscosity": "viscosity", "thermal_conductivity": "conductivity"}


def test_everyday_names():
    for result in (ab.state("Cs", T=1200, p=4e5), ab.mixture({"Cs": 1, "Ar": 9}, T=1200, p=1e5)):
        for name, short in EVERYDAY.items():
            assert getattr(result, name) == result.get(short) and result.uncertainty("density") > 0
    assert ab.state("Cs", T=1000, Q=0.3).quality == 0.3


@pytest.mark.usefixtures("extrapolating")
def test_the_saturation_temperature_inverts_the_saturation_pressure(metal):
    line = ab.state(metal, T=np.linspace(280, 1700, 30), Q=1)
    hot = ab.state(metal, T=1800, p=line.p)
    assert_allclose([hot.saturation_temperature, line.saturation_temperature], [line.T] * 2, 1e-11)
    by_pressure = ab.state(metal, p=line.p, Q=1)
    assert_allclose(hot.uncertainty("saturation_temperature"), by_pressure.uncertainty("T"), 0.01)
    with pytest.raises(ab.OutOfRangeError, match="only for pressures from"):
        ab.state(metal, T=600, p=1.9e7).get("saturation_temperature")


def test_a_fluid_by_any_of_its_names():
    fluids = ab.fluids()
    assert fluids["Cs"] is fluids["Cesium"] is fluids.get("caesium") is ab.load_fluid("Cs")
    assert "Rb" in fluids and "Water" not in fluids and "Cs" not in list(fluids)
    with pytest.raises(KeyError, match="Cesium"):
        fluids["Cesum"]
    with pytest.raises(ab.FileFormatError, match="Cesium"):
        ab.load_fluid("Cesum")


def test_modules_load_when_they_are_used():
    code = (
        "import sys, alkali_backend as ab; assert 'scipy' not in sys.modules; ab.gap.conduction, "
        "ab.plots.transport"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
    assert 'ab.state("Cs"' in pydoc.render_doc(ab)


def test_to_pandas():
    states = ab.state("Cs", p=1e5, h=[1e5, 4e5, 7e5])
    frame = states.to_pandas()
    assert frame.phase.tolist() == ["liquid", "twophase", "gas"] and frame.cp.isna().tolist() == [
        False,
        True,
        False,
    ]
    assert frame.attrs["units"]["rho"] == "kg/m3" and (frame.rho == states.rho).all()
    with pytest.warns(ab.InvalidStateWarning, match="no meaning"):
        states.to_pandas("cp")
    one = ab.state("Cs", T=1200, p=4e5)
    assert one.to_pandas(["density"], uncertainty=True).iloc[0].tolist() == [
        1200,
        4e5,
        one.rho,
        one.uncertainty("rho"),
        "gas",
    ]
    assert "viscosity" in ab.transport("Cs", T=1000, dimer_fraction=0.1).to_pandas()
    mixed = ab.mixture({"Cs": [1, 2], "Ar": 18}, T=1100, p=1e5).to_pandas()
    assert_allclose(mixed.filter(like="mole_fraction").sum(axis=1), 1)
    table = ab.tables.table("Cs", T=[1000, 1100], p=1e4).to_pandas()
    assert table.attrs["units"]["viscosity"] == "Pa s"
    # Its columns go straight back in.
    assert_allclose(ab.coolprop.PropsSI("V", "T", table["T"], "P", table.p, "Cs"), table.viscosity)


@pytest.fixture(scope="module")
def fit():
    T, p = np.meshgrid([1150, 1250, 1400], [2e4, 1.5e5])
    return ab.fitting.fit_viscosity("Cs", T, p, ab.state("Cs", T=T, p=p).viscosity)


def test_reprs_are_one_short_line(fit):
    T = np.linspace(1200, 1300, 50)
    things = [fit, ab.load_fluid("Cs"), ab.load_fluid("Cs").vapour_transport, *ab.models().values()]
    for each in (1200.0, T):
        things += [ab.state("Cs", T=each, Q=1), ab.transport("Cs", T=each, dimer_fraction=0)]
        things += [ab.mixture({"Ar": 1}, T=each, p=1e5), ab.gap.conduction("Cs", each, 900, 1e-3, p=100)]
        things += [ab.liquid_viscosity.makhlaichuk("Na", each), ab.tables.table("Cs", T=each, p=1e4)]
        things += [ab.viscometer.plan("Cs", 1, T=each, outlet_pressure=5e4, pressure_drop=400)]
    things += [
        ab.tables.cubic("Cs", "rho", 1000, 1100, p=1e4),
        ab.tables.FileReport(),
        ab.viscometer.CELLS[1],
    ]
    things += [
        ab.cantera.Solution("Cs"),
        ab.coolprop.AbstractState("HEOS", "Cs"),
        ab.tespy.AlkaliWrapper("Cs"),
    ]
    for text in map(repr, things):
        assert len(text) < 120 and "\n" not in text and " at 0x" not in text and "nan" not in text, text


@pytest.mark.parametrize("name", plots.__all__)
def test_every_plot_draws_into_the_users_axes(name, fit):
    figure = Figure()
    mine, other = figure.subplots(1, 2)
    assert getattr(plots, name)(fit if name == "residuals" else "Cs", ax=mine) is figure
    assert mine.has_data() and not other.has_data()


def test_the_transport_plot_compares_fluids_and_models():
    axes = plots.transport(["Cs", "Rb"], [1e5], model=["yargin", "yargin-kinetic"]).axes[1]
    isobars = {line.get_label(): line for line in axes.lines if line.get_label().endswith("100 kPa")}
    assert len({line.get_color() for line in isobars.values()}) == 4
    T, drawn = isobars["Rubidium yargin-kinetic, 100 kPa"].get_data()
    assert_allclose(drawn[1:], 1e3 * ab.state("Rb", T=T[1:], p=1e5, model="yargin-kinetic").conductivity)
