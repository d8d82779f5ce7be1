"""Files as programs and instruments write them: the right value, or a refusal that shows the way out."""

import bz2
import csv
import gzip
import io
import lzma
import re
import subprocess
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend.fitting import read_measurements
from alkali_backend.tables import ReadOptions

A, B, C = (1200, 400e3), (1300, 400e3), (1200, 10e3)
PSI = 0.45359237 * 9.80665 / 0.0254**2
BY_NUMBER = "--column T=1 --column p=2"

READ = {
    "a column of units for each": (
        ",p,p_unit,T,T_unit\nin,4.0,bar,926.85,degree_Celsius\nout,400,kPa,1300,kelvin\n",
        "",
        [A, B],
    ),
    "a neighbour called unit": ("T,unit,p,unit\n926.85,°C,4,bar\n", "", [A]),
    "a labelled row of units above": (
        "Logger\t\nRate\t1\t1\nY_Unit_Label\tDeg C\tkPa\nX0\t0\t0\n***\t\t\n"
        "X_Value\tTemperature\tPressure\tComment\n0.0\t926.85\t400\n1.0\t1026.85\t400\n",
        "",
        [A, B],
    ),
    "a row of units just above": ("°C,bar\nT,p\n926.85,4\n", "", [A]),
    "a header after %": ("% x,T (degC) @ t=5,p (kPa) @ t=5\n0,926.85,400\n1,926.85,400\n", "", [A, A]),
    "the same, by number": (
        "% x,T (degC) @ t=5,p (kPa) @ t=5\n0,926.85,400\n1,926.85,400\n",
        "--column T=2 --column p=3",
        [A, A],
    ),
    "no header": ("1200,400000\n1300,400000\n", BY_NUMBER, [A, B]),
    "no header, with units given": ("926.85 4\n", BY_NUMBER + " --unit T=degC --unit p=bar", [A]),
    "a unit inside a name": ("Temp_C_Avg,p (kPa)\n926.85,10\n", "--column T=1", [C]),
    "absolute beside a bare pressure": (
        "node,   pressure,absolute-pressure, temperature\n   1, 2.5E+02, 4.0E+05, 1.2E+03\n",
        "",
        [A],
    ),
    "absolute beside gauge": ("T,p (barg),p (bara)\n1200,2.987,4\n", "", [A]),
    "a time column": ("t,Tgas (K),p (kPa)\n900,1200,10\n1000,1200,10\n", "", [C, C]),
    "savetxt": ("# T p\n1.2e+03 4.0e+05\n", "", [A]),
    "a padded comment": (
        "#     x      T       p\n      0   1200  400000\n    0.1   1300  400000\n",
        "",
        [A, B],
    ),
    "spaces and units": ("T [K]   p [kPa]   x [m]\n1200    400  0\n1300    400  1\n", "", [A, B]),
    "a quoted list": (
        'TITLE = "pipe"\nVARIABLES = "X", "Temperature", "Pressure"\nZONE T="axis", I=2, F=POINT\n'
        "0.0 1200.0 400000.0\n0.1 1300.0 400000.0\n",
        "",
        [A, B],
    ),
    "tags over units": (
        "Time,TC1,PT1\ns,°C,kPa\n0,926.85,400\n1,1026.85,400\n",
        "--column T=TC1 --column p=PT1",
        [A, B],
    ),
    "Rankine": (f"T (R),P (psia)\n2160,{400e3 / PSI}\n", "", [A]),
    "names as R mangles them": ('"Temperature...C.","Pressure..kPa."\n926.85,400\n', "", [A]),
    "units after a change of case": (f"VaporTempF,VaporPresPsia\n1700.33,{400e3 / PSI}\n", "", [A]),
    "units glued in lower case": ("vaportempc,pressurekpa\n926.85,400\n", "", [A]),
    "units glued to a letter": ("TdegC,PkPa\n926.85,400\n", "", [A]),
    "microns": (f"T_K,P_micron\n1200,{400e3 * 760e3 / 101325}\n", "", [A]),
    "a tab at the end": ("# x    Temperature    Pressure\n0.0\t1200\t400000\t\n", "", [A]),
    "a list in brackets": (
        '"report"\n"Step" "t etc.."\n("Step" "temperature" "absolute-pressure")\n1 1200 4e5\n',
        "",
        [A],
    ),
    "fixed widths with row names": (
        "     T (K)    p (Pa)\n7   1200.0  400000.0\n12  1300.0  400000.0\n",
        "",
        [A, B],
    ),
    "dates as row names": ("                        T    p\n2024-01-01 10:00:00  1200  4e5\n", "", [A]),
    "a list that runs on": (
        'VARIABLES = "X [m]"\n"P [kPa]"\n"T [K]"\nZONE T="a", I=1\n0.0 400 1200\n',
        "",
        [A],
    ),
    "quoted row names": ('"x"\t"T"\t"p"\n"3"\t0.5\t1200\t4e+05\n"7"\t0.6\t1300\t4e+05\n', "", [A, B]),
    "a blank after the sign": ("T (degC),p (kPa)\n+ 926.85,+ 400.0\n", "", [A]),
    "three lines of header": (
        "Name\tTemperature\tPressure\nUnits\t°C\tkPa\nComments\trun 1\trun 1\n1\t926.85\t400\n",
        "",
        [A],
    ),
    "levels of a DataFrame": (",T,p\nunit,degC,bar\nrun,,\n0,926.85,4.0\n", "", [A]),
    "names on different lines": ("Gas,Pressure\ntemperature,(kPa)\n(°C),\n926.85,400\n", "", [A]),
    "a mean beside its deviation": ("T (K),,p (bar),\nmean,std,mean,std\n1200,3,4,0.1\n", "", [A]),
    "cells with an error": ("T (K),p (kPa)\n1200 ± 5,400+/-2\n", "", [A]),
    "a letter over a statistic": ("T,p\nmin,max\n1200,400000\n", "", [A]),
    "row names of letters": ('"T";"p"\n"a";1200;400000\n', "", [A]),
    "plain": ("T,p\n1200,400000\n", "", [A]),
    "a title that names SI": ("T in K and p in Pa\nT,p\n1200,400000\n", "", [A]),
    "gauge with the ambient": ("T (K),p (kPa g)\n1200,298.675\n", "--ambient 1atm", [A]),
    "gauge, said by the user": ("T,p\n1200,3\n", "--unit p=barg --ambient 1bar", [A]),
}

# The file, the options, what the message must quote, and options that settle it as state A.
REFUSED = {
    "psig by number": (f"T (K),P (psig)\n1200,{3e5 / PSI}\n", BY_NUMBER, "gauge", "--ambient 1bar"),
    "psig beside a timestamp": (
        f"T (K)\tP (psig)\ttime\n1200\t{3e5 / PSI}\t2024-01-01 10:00:00\n",
        "",
        "gauge",
        "--ambient 1bar",
    ),
    "psig in a name": (
        f"T (K),Pressure_psig\n1200,{3e5 / PSI}\n",
        "--column p=Pressure_psig",
        "gauge",
        "--ambient 1bar",
    ),
    "gauge in words": ("T,Gauge Pressure [Pa]\n1200,3e5\n", "", "gauge", "--ambient 1bar"),
    "gauge in the title": ("All pressures are gauge\nT,p\n1200,3e5\n", "", "gauge", "--ambient 1bar"),
    "a unit in the title": ("Temperatures in °C\nT,p\n926.85,400000\n", "", "°C", "--unit T=degC"),
    "a unit in a comment": ("# pressure: bar\nT,p\n1200,4\n", "", "bar", "--unit p=bar"),
    "a unit in a footnote": ("T,p\n1200,4\np is in bar\n", "", "bar", "--unit p=bar"),
    "a unit in a remark": ("T,p,note\n926.85,400000,T is in deg C\n", "", "deg C", "--unit T=degC"),
    "perhaps gauge, beside an absolute one": (
        "T,p (Pa),flow.pA (Pa)\n1200,250,4e5\n",
        "",
        "flow.pA",
        "--column p=3",
    ),
    "an unknown unit": ("T (grd),p\n926.85,400000\n", "", "grd", "--unit T=degC"),
    "units at odds": ("T (K),p (Pa)\n°C,Pa\n926.85,400000\n", "", "°C", "--unit T=degC"),
    "two temperatures": ("T in (K),T out (K),p\n1200,1300,400000\n", "", "T out", "--column T=1"),
    "only a wall's temperature": ("wall temperature,p\n1200,400000\n", "", "wall", "--column T=1"),
    "a merged heading": (
        "Run,Temperature (K),,Pressure (kPa),\n,wall,vapour,gauge,absolute\n1,1300,1200,298.675,400\n",
        "",
        "wall",
        "--column T=3",
    ),
    "a letter that numbers sensors": ("T_B,T_C,p\n1300,1200,4e5\n", "--column T=2", "'C'", "--unit T=K"),
    "a letter that may be a prefix": ("T,p_m_Pa\n1200,4e5\n", "--column p=2", "m_Pa", "--unit p=Pa"),
    "a piece of a unit": ("T,p_mm\n1200,3000.2467308166\n", "--column p=2", "'mm'", "--unit p=torr"),
    "too few headings": ("run T p\n1 1200 400000 7\n", "", "do not match", "--column T=2 --column p=3"),
    "only t": ("t,p\n1200,400000\n", "", "'t'", "--column T=1"),
}


def viscosities(text):
    """The cells of the added column, wherever the header stands."""
    delimiter = next(each for each in "\t;|," if f"{each}phase{each}" in text)
    rows = list(csv.reader(io.StringIO(text), delimiter=delimiter))
    position = next(row.index("phase") - 1 for row in rows if "phase" in row)
    cells = (row[position].replace(",", ".") for row in rows if len(row) > position + 1)
    return [float(cell) for cell in cells if re.fullmatch(r"[\d.e-]+", cell)]


def expected(states):
    return [ab.state("Cs", T=T, p=p).viscosity for T, p in states]


@pytest.fixture
def evaluate(alkali, folder):
    def run(content, options=""):
        (folder / "in.txt").write_bytes(content.encode() if isinstance(content, str) else content)
        return alkali(f"eval in.txt --fluid Cs --properties viscosity {options}")

    return run


@pytest.mark.parametrize("case", READ)
def test_read(evaluate, case):
    content, options, states = READ[case]
    outcome = evaluate(content, options)
    assert outcome.status == 0, outcome.err
    assert_allclose(viscosities(outcome.out), expected(states), 1e-8)


@pytest.mark.parametrize("case", REFUSED)
def test_refused_with_the_option_that_settles_it(evaluate, case):
    content, options, quoted, settling = REFUSED[case]
    outcome = evaluate(content, options)
    assert outcome.status == 2
    assert not viscosities(outcome.out or ",phase,")
    assert quoted in outcome.err
    assert settling.split()[0] in outcome.err
    assert_allclose(viscosities(evaluate(content, f"{options} {settling}").out), expected([A]), 1e-8)


def test_what_is_assumed_or_passed_over_is_a_warning(evaluate):
    outcome = evaluate("time,T,T_meas,T wall,p (kPa)\n0,1200,1190,1400,400\n")
    assumed, rival = (line for line in outcome.err.splitlines() if line.startswith("warning"))
    assert outcome.status == 0 and "T_meas" in rival and "wall" not in rival and "--unit T=" in assumed
    assert "warning" not in evaluate("T (K),p\n1200,4 bar\n").err


def test_workbooks_with_formats_and_merged_cells(alkali, folder):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (["T", "p"], [926.85, 4e5]):
        sheet.append(row)
    # The comma shows thousands.
    sheet["A2"].number_format, sheet["B2"].number_format = r"0.00\ \°\C", '0.0," kPa"'
    book.save("formats.xlsx")
    assert alkali("eval formats.xlsx --fluid Cs -o out.xlsx").status == 0
    kept, _, viscosity, *_ = openpyxl.load_workbook("out.xlsx")["data"][2]
    assert (kept.value, kept.number_format) == (926.85, sheet["A2"].number_format)
    assert_allclose(viscosity.value, expected([A]))
    sheet["A2"].number_format = '0 "grd"'
    book.save("formats.xlsx")
    assert "grd" in alkali("eval formats.xlsx --fluid Cs").err

    runs = pd.DataFrame({"run": 0, "T (K)": [1190, 1210], "p (Pa)": [3.9e5, 4.1e5]})
    runs.groupby("run").agg(["min", "mean", "max"]).to_excel("summary.xlsx")
    assert "could each be T" in alkali("eval summary.xlsx --fluid Cs").err
    outcome = alkali("eval summary.xlsx --fluid Cs --properties viscosity --column T=3 --column p=6")
    assert outcome.status == 0 and outcome.out.splitlines()[-1].startswith(
        "0,1190,1200,1210,390000,400000,410000,"
    )
    assert_allclose(viscosities(outcome.out), expected([A]), 1e-8)


def test_other_pairs_of_columns(evaluate):
    at = ab.state("Cs", T=1200, p=400e3)
    for content in (
        f"Pressure\tEntropy\n(MPa)\t(kJ/kg-K)\n0.4\t{at.s / 1e3}\n",
        f"T,D,Y_Cs\n1200,{at.rho},0.9\n",
    ):
        assert_allclose(viscosities(evaluate(content).out), at.viscosity, 1e-8)


def test_a_code_page_that_is_not_guessed_is_asked_for(evaluate):
    content = "T (°C),p (kPa)\n926.85,400\n".encode("shift-jis")
    assert "--encoding" in evaluate(content).err
    assert_allclose(viscosities(evaluate(content, "--encoding shift-jis").out), expected([A]), 1e-8)


def test_rows_that_are_saturated_within_their_digits(evaluate):
    T = np.arange(900.0, 1200.0, 50.0)
    vapour = ab.state("Cs", T=T, Q=1)
    content = "T (K)\tp (MPa)\n" + "".join(f"{a}\t{b / 1e6:.5g}\n" for a, b in zip(T, vapour.p, strict=True))
    assert evaluate(content + "1200\t0.1\n").out.count("saturated within its digits") == len(T)
    assert_allclose(viscosities(evaluate(content, "--Q 1").out), vapour.viscosity, 1e-8)
    assert_allclose(viscosities(evaluate(content, "--Q 0").out), ab.state("Cs", T=T, Q=0).viscosity, 1e-8)
    assert_allclose(viscosities(evaluate("p (bar)\n1\n", "--Q 1").out), ab.state("Cs", p=1e5, Q=1).viscosity)


def test_a_compressed_file_and_a_pipe(evaluate):
    content = b"T,p\n1200,400000\n"
    for packed in (gzip.compress(content), bz2.compress(content, 1), lzma.compress(content)):
        assert_allclose(viscosities(evaluate(packed).out), expected([A]), 1e-8)
    command = [
        sys.executable,
        "-m",
        "alkali_backend",
        "eval",
        "-",
        "--fluid",
        "Cs",
        "--properties",
        "viscosity",
    ]
    piped = subprocess.run(command, input=content, capture_output=True, check=True)
    assert_allclose(viscosities(piped.stdout.decode()), expected([A]), 1e-8)


POINTS = [
    (975, 20.8, 28.26, 0.8),
    (978, 93.9, 26.46, 0.2),
    (1335, 31.2, 37.63, 1.6),
    (1504, 134.1, 41.43, 0.4),
]


def measurements(folder, header, row):
    (folder / "in.csv").write_text("\n".join([header, *(row.format(*point) for point in POINTS)]), "utf-8")
    return read_measurements("in.csv", "Cs")


@pytest.mark.parametrize(
    "heading", ["u(η)/(μPa·s)", "δη (uPa s)", "viscosity error (uPa-s)", "± [µPa.s]", "Uc/μPa·s"]
)
def test_an_uncertainty_of_the_viscosity_is_used(folder, heading):
    data = measurements(folder, f"T/K,p/kPa,η/(μPa·s),{heading}", "{0},{1},{2},{3}")
    assert_allclose(data.uncertainty, [error / value for _, _, value, error in POINTS])


@pytest.mark.parametrize("heading", ["error (K)", "u(T)", "sigma_p (kPa)", "100·Ur(η)"])
def test_an_uncertainty_of_another_quantity_is_mentioned(folder, heading):
    data = measurements(folder, f"T (K),{heading},p (kPa),Viscosity (uPa-s)", "{0},2,{1},{2}")
    assert data.uncertainty is None
    assert heading in " ".join(data.notes)
    assert_allclose(data.viscosity, [1e-6 * point[2] for point in POINTS])


@pytest.mark.parametrize(
    "cell", ["{2} ± {3}", "{2}+/-{3}", "({2} ± {3}) uPa s", "({2}+/-{3})e-06 Pa s", "{2} ± {4} %", "{2}({5})"]
)
def test_cells_that_hold_their_uncertainty(folder, cell):
    rows = [f"{e[0]},{e[1]},{cell.format(*e, 100 * e[3] / e[2], round(100 * e[3]))}" for e in POINTS]
    (folder / "in.csv").write_text("\n".join(["T/K,p/kPa,η/μPa·s", *rows]), "utf-8")
    data = read_measurements("in.csv", "Cs")
    assert_allclose(
        [data.viscosity, data.uncertainty], np.transpose([(1e-6 * e[2], e[3] / e[2]) for e in POINTS])
    )
    assert read_measurements("in.csv", "Cs", ReadOptions({"uncertainty": "none"})).uncertainty is None


@pytest.mark.parametrize(
    ("heading", "cell"), [("slip correction (uPa s)", "{3}"), ("δ (%)", "-{3}"), ("fit error (%)", "{3}")]
)
def test_other_columns_are_no_weights(folder, heading, cell):
    data = measurements(folder, f"T/K,p/kPa,η/μPa·s,{heading}", "{0},{1},{2}," + cell)
    assert data.uncertainty is None and data.T.size == 4


def test_an_uncertainty_never_costs_a_row(folder):
    def read(*cells, **columns):
        rows = [f"{e[0]},{e[1]},{e[2]},{cell}" for e, cell in zip(POINTS, cells, strict=True)]
        (folder / "in.csv").write_text("\n".join(["T/K,p/kPa,η/μPa·s,U (%)", *rows]), "utf-8")
        data = read_measurements("in.csv", "Cs", ReadOptions(columns))
        assert data.T.size == 4 and not data.problems
        return data.uncertainty

    with pytest.warns(ab.AlkaliWarning, match="2 of the rows have no uncertainty"):
        assert_allclose(read(2, "", "n/a", 3), [0.02, 0.03, 0.03, 0.03])
    with pytest.warns(ab.AlkaliWarning, match="not all above 0"):
        assert read(2, 0, 2, 3) is None
    assert read(2, 2, 2, 3, uncertainty="none") is None
