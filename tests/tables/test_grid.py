import numpy as np
import openpyxl
import pytest
from metals import heavy
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._sources import reference
from alkali_backend.tables import cubic, table


def test_a_grid_to_the_terminal_csv_and_xlsx(alkali, folder):
    line = "table Cs --T 1000:1200:100 --p 10kPa,1bar --uncertainty"
    printed = alkali(line).out
    assert "viscosity [Pa s]" in printed and "yargin" in printed and "doi:10.30525" in printed
    assert alkali(line, "-o", "t.csv").status == alkali(line, "-o", "t.xlsx").status == 0
    lines = [each for each in (folder / "t.csv").read_text().splitlines() if not each.startswith("#")]
    book = openpyxl.load_workbook("t.xlsx")
    header, *rows = book["data"].values
    assert list(header) == lines[0].split(",") and len(rows) == 6
    assert_allclose(np.loadtxt(lines[1:], delimiter=",", usecols=range(6)), [row[:6] for row in rows], 1e-8)
    assert_allclose(np.take(rows[3][:6], [0, 1, 2, 4]), [1000, 1e5, 264.06e-7, 79.75e-4], 1e-3)
    assert any("doi:10.30525" in note for (note,) in book["about"].values)


@heavy
def test_the_saturation_line(metal):
    T, _, printed = reference.table_cells(metal, "saturation_pressure", "saturated")
    assert_allclose(table(metal, T=T, Q=1).columns["p"], printed, 0.005)


def test_each_row_says_its_phase_and_status():
    with pytest.warns(ab.InvalidStateWarning), pytest.warns(ab.ExtrapolationWarning):
        columns = table("Cs", ["viscosity"], T=[200, 800, 1000, 2100], p=1e5).columns
    assert list(columns["phase"]) == ["", "liquid", "gas", "gas"]
    assert "solid" in columns["status"][0] and np.isnan(columns["viscosity"][0])
    assert list(columns["status"][1:]) == ["ok", "ok", "extrapolated: viscosity"]


@heavy
def test_cubics_against_table_26(metal, extrapolating):
    """The printed cubics are themselves up to 3 % from the printed tables."""
    rows = reference.rows("isobar_polynomials", metal)
    assert len(rows) == 7
    for row in rows:
        is_saturated = row["p_kPa"] == "saturated"
        line = {"Q": 1} if is_saturated else {"p": 1e3 * float(row["p_kPa"])}
        T = np.linspace(float(row["T_min_K"]), 1900 if is_saturated else 2000, 50)
        for name, stem, unit in (("viscosity", "eta", 1e-7), ("conductivity", "lambda", 1e-4)):
            printed = unit * sum(float(row[f"{stem}{k}"]) * (T / 1000) ** k for k in range(4))
            fit = cubic(metal, name, T[0], T[-1], **line)
            is_misprint = name == "viscosity" and row["p_kPa"] == "200"
            assert np.allclose(fit(T), printed, 0.03, 0) != is_misprint
            error = np.max(np.abs(fit(T) / ab.state(metal, T=T, **line).get(name) - 1))
            assert error == pytest.approx(fit.largest_error, rel=0.02)


def test_a_printed_cubic_can_be_typed_in(alkali):
    row = (
        alkali("table Cs --T 1000,1500 --p 100kPa --cubic --properties viscosity")
        .out.splitlines()[-1]
        .split()
    )
    assert sum(map(float, row[3:7])) == pytest.approx(264.06e-7, rel=float(row[7]) + 1e-4)


def test_a_cubic_keeps_to_one_phase_and_its_range():
    with pytest.raises(ab.OutOfRangeError, match="boils"):
        cubic("Cs", "viscosity", 800, 1200, p=1e5)
    with pytest.raises(ab.OutOfRangeError, match="1000-1200 K"):
        cubic("Cs", "viscosity", 1000, 1200, p=1e5)(1300)
