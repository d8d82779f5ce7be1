"""Files as programs and instruments write them: the right value, or a refusal that shows the way out."""

import csv
import gzip
import io
import re
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend.fitting import read_measurements
from alkali_backend.tables import ReadOptions, evaluate_file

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
    assert_allclose(viscosities(evaluate(gzip.compress(content)).out), expected([A]), 1e-8)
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


@pytest.mark.parametrize("heading", ["u(η)/(μPa·s)", "δη (uPa s)", "viscosity error (uPa-s)", "± [µPa.s]"])
def test_an_uncertainty_of_the_viscosity_is_used(folder, heading):
    data = measurements(folder, f"T/K,p/kPa,η/(μPa·s),{heading}", "{0},{1},{2},{3}")
    assert_allclose(data.uncertainty, [error / value for _, _, value, error in POINTS])


@pytest.mark.parametrize("heading", ["error (K)", "u(T)", "sigma_p (kPa)"])
def test_an_uncertainty_of_another_quantity_is_mentioned(folder, heading):
    data = measurements(folder, f"T (K),{heading},p (kPa),Viscosity (uPa-s)", "{0},2,{1},{2}")
    assert data.uncertainty is None
    assert heading in " ".join(data.notes)
    assert_allclose(data.viscosity, [1e-6 * point[2] for point in POINTS])


# Each unit's spellings, and its numbers from SI.
T_UNITS = {
    "K kelvin": lambda T: T,
    "°C degC C Celsius": lambda T: T - 273.15,
    "°F degF F": lambda T: 1.8 * T - 459.67,
    "R degR": lambda T: 1.8 * T,
}
P_UNITS = {
    "Pa": lambda p: p,
    "kPa KPA": lambda p: p / 1e3,
    "bar bara Bar": lambda p: p / 1e5,
    "MPa": lambda p: p / 1e6,
    "psi psia": lambda p: p / PSI,
    "atm": lambda p: p / 101325,
    "Torr": lambda p: p * 760 / 101325,
    "barg": lambda p: (p - 101325) / 1e5,
    "psig": lambda p: (p - 101325) / PSI,
}
IN_HEADING = ["{} ({})", "{} [{}]", "{}/{}", "{}_{}", "{} in {}", "{}_{}_avg", "{} {}", "{}({})"]
PLACES = [*IN_HEADING, "below", "above", "labelled", "title", "column", "cell"]
EXTRAS = [
    ("t", "950"),
    ("x", "0.5"),
    ("id", "run7"),
    ("T wall", "1400"),
    ("dp", "20000"),
    ("time", "10:00:00"),
]


def spellings(units):
    return st.sampled_from([(name, convert) for names, convert in units.items() for name in names.split()])


@st.composite
def written_files(draw):
    """The text of a file of states A and B, and options that a user might give with it."""
    place, delimiter = draw(st.sampled_from(PLACES)), draw(st.sampled_from([",", ";", "\t", " ", "   ", "|"]))
    names = draw(st.sampled_from([("T", "p"), ("Temperature", "Pressure"), ("temp", "P")]))
    groups, title = [], []
    for index, (name, units) in enumerate(zip(names, (T_UNITS, P_UNITS), strict=True)):
        unit, convert = draw(spellings(units))
        cells = [f"{convert(state[index]):.12g}" + f" {unit}" * (place == "cell") for state in (A, B)]
        groups.append([(place.format(name, unit) if place in IN_HEADING else name, unit, *cells)])
        groups[-1] += [(f"{name}_unit", "-", unit, unit)] * (place == "column")
        title.append(f"{name} in {unit}")
    ours = [group[0] for group in groups]
    groups += [
        [(name, "-", cell, cell)] for name, cell in draw(st.lists(st.sampled_from(EXTRAS), unique=True))
    ]
    columns = [column for group in draw(st.permutations(groups)) for column in group]
    header, units, *body = zip(*columns, strict=True)
    mark, quote = draw(st.sampled_from(["", "", "# ", "%", "#"])), draw(st.sampled_from(["{}", '"{}"']))
    header, units = (mark + delimiter.join(map(quote.format, row)) for row in (header, units))
    top = {
        "below": [header, units],
        "above": [units, header],
        "labelled": [f"Units{delimiter}{units}", "Started at noon", header],
        "title": [mark + " and ".join(title), header],
    }.get(place, [header])
    by_number = {key: str(columns.index(column) + 1) for key, column in zip("Tp", ours, strict=True)}
    # Between spaces, a cell that holds its unit has no one number.
    can_count = not (place == "cell" and delimiter.isspace())
    options = ReadOptions(by_number if can_count and draw(st.booleans()) else {})
    return "\n".join([*top, *map(delimiter.join, body)]) + "\n", options


@settings(max_examples=600)
@given(written_files())
def test_any_layout_gives_the_right_value_or_a_refusal(tmp_path_factory, written):
    content, options = written
    source, output = (tmp_path_factory.getbasetemp() / name for name in ("layout.txt", "layout.tsv"))
    source.write_text(content, "utf-8")
    try:
        report = evaluate_file(source, output, "Cs", ["viscosity"], options=options)
    except ab.FileFormatError:
        return
    values = viscosities(output.read_text("utf-8-sig"))
    assert "barg" not in content or not values
    assert "psig" not in content or not values
    if values or not report.bad_rows:
        assert_allclose(values, expected([A, B]), 1e-8)
