"""The headings are the lines that head the columns, a note is a note, and every later line is a row."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest

import alkali_backend as ab
from alkali_backend.fitting import read_measurements

TABLES = Path(__file__).parent.parent / "data" / "tables"
USUAL = [(1200, 4e5), (1100, 2e4)]
ROWS = "1200,400\n1100,20\n"


def viscosities(states):
    return pytest.approx([ab.state("Cs", T=T, p=p).viscosity for T, p in states], rel=1e-8)


@pytest.fixture
def run(alkali, folder):
    """Gives the status, each row's value or else its status, and the warnings or the error."""

    def run(table, options=""):
        if "\n" in table:
            (folder / "in.csv").write_text(table, "utf-8")
        path = "in.csv" if "\n" in table else str(TABLES / table)
        status, out, err = alkali(f"eval --fluid Cs {options} --properties viscosity --", path)
        mark = next((each for each in "\t;" if f"phase{each}status" in out), ",")
        rows = [row for row in csv.reader(io.StringIO(out), delimiter=mark) if row]
        first = next((i + 1 for i, row in enumerate(rows) if "phase" in row), 0)
        rows = [row for row in rows[first:] if row[-1] == "ok" or row[-1].startswith(("column", "extrap"))]
        values = [float(row[-3].replace(",", ".")) if row[-3] else row[-1] for row in rows]
        return status, values, [line for line in err.splitlines() if line.startswith(("warning", "error"))]

    return run


@pytest.mark.parametrize(
    ("table", "states"),
    [
        ("note-above-clear-units.csv", USUAL),
        ("innocent-words.csv", USUAL),
        ("french-headings.csv", USUAL),
        ("ditto-marks.tsv", [(1200, 4e5), (1150, 3e5), (1100, 2e4), (1050, 3e4), (1000, 5e4)]),
        ("# T (K),p (kPa)\n" + ROWS, USUAL),
        ("# T,p\n# K,kPa\n" + ROWS, USUAL),
        ("T,p\n# K,kPa\n" + ROWS, USUAL),
        ("T,p\nK,kPa\nAvg,Smp\n" + ROWS, USUAL),
        ("Room temperature 22 °C, humidity 40 %\nT (K),p (kPa)\n" + ROWS, USUAL),
        ("T (K),p (kPa)\n# Room temperature 22 °C, humidity 40 %\n" + ROWS, USUAL),
        ("Temperatura (K),Presión (kPa)\n" + ROWS, USUAL),
        ('T (K),p (kPa),remark\n1200,400,"one\n2, three"\n1100,20,\n', USUAL),
        ('remark,T (K),p (kPa)\n"one\ntwo",1200,400\n,1100,20\n', USUAL),
        ('remark,T (K),p (kPa)\n",1200,400\n",1100,20\n', USUAL),
        ('a\tb\tT (K)\tp (kPa)\nx\ty\t1200\t400\n"\t"\t1100\t20\n', USUAL),
    ],
)
def test_it_is_read_quietly(run, table, states):
    assert run(table) == (0, viscosities(states), [])


@pytest.mark.parametrize(
    "table",
    [
        "note-lends-its-unit.csv",
        "Room temperature 22 °C, humidity 40 %\nT,p (kPa)\n" + ROWS,
        "# Room temperature 22 °C, humidity 40 %\n# T,p (kPa)\n" + ROWS,
        "# Room temperature in °C, humidity\nT,p (kPa)\n" + ROWS,
    ],
)
def test_a_note_lends_no_unit(run, table):
    status, values, said = run(table)
    assert (status, values) == (0, viscosities(USUAL))
    assert any("is taken to be in K" in line for line in said)


def test_a_preamble_with_numbers(run):
    status, values, _ = run("preamble-with-numbers.csv")
    assert (status, values) == (0, viscosities([(1200, 4e5), (1210, 3.9e5), (1220, 3.8e5)]))


def test_a_note_above_the_measurements_of_a_fit():
    assert read_measurements(TABLES / "fit-note-above-headings.csv", "Cs").T.size == 8


@pytest.mark.parametrize(
    "bad", ["A,OPEN,OVER", "C,n/a,n/a", "2026-03-01,ERR,", "A,#N/A,#N/A", "A,,", "A,Error 5,Err5"]
)
def test_a_bad_first_row_is_reported_as_a_later_one_is(run, bad):
    status, (cause, *values), said = run(f"run,T (K),p (kPa)\n{bad}\nB,1200,400\nD,1100,20\n")
    assert (status, values, said) == (1, viscosities(USUAL), [])
    assert cause == run(f"run,T (K),p (kPa)\nB,1200,400\n{bad}\nD,1100,20\n")[1][1]


def test_a_fit_reports_a_bad_first_row(folder):
    (folder / "in.csv").write_text(
        "T (K),p (kPa),eta (uPa s)\nOPEN,OVER,ERR\n975,20.8,28.26\n978,93.9,26.46\n"
    )
    assert [line for line, _ in read_measurements("in.csv", "Cs").problems] == [2]


@pytest.mark.parametrize("heading", ["lg p (Pa)", "log10(p/Pa)", "ln p", "log pressure [kPa]", "lnP (bar)"])
def test_a_logarithm_is_refused(run, heading):
    status, _, (error,) = run(f"T (K),{heading}\n1200,5.6\n")
    assert status == 2
    assert "is a logarithm" in error


def test_a_log_of_pressures_is_no_logarithm(run):
    assert run("T (K),pressure log (kPa)\n" + ROWS)[:2] == (0, viscosities(USUAL))


def test_measured_vapour_pressures_warn_once(run):
    status, values, (warning,) = run("vapour-pressures.csv")
    assert (status, len(values)) == (0, 4)
    assert "lines 2-5" in warning and "--Q 1" in warning
    assert run("vapour-pressures.csv", "--Q 1")[2] == []


def test_a_heater_is_not_the_fluid_but_its_outlet_is(run):
    status, _, (error,) = run("heater-beside-thermocouples.csv", "--Q 1")
    assert status == 2 and "--column T=NUMBER" in error
    assert run("heater outlet temp (K),p (kPa)\n" + ROWS)[:2] == (0, viscosities(USUAL))


@pytest.mark.parametrize(
    "table",
    [
        "# Electron multiplier: 1800 V\nT (°C)\n800\n900\n",
        "case,T (°C)\ngain 1,800\ngain 2,900\n",
        "case,p (kPa)\ngain 1,8\noff,9\n",
        "case,p (kPa)\ngain low,8\ngain high,9\n",
    ],
)
def test_a_setting_or_a_label_is_no_scale(run, table):
    status, values, said = run(table, "--Q 1")
    assert (status, len(values)) == (0, 2)
    assert not any("scale" in line for line in said)


@pytest.mark.parametrize("table", ["# Multiplier: 10\nT (°C)\n80\n90\n", "case,p (kPa)\ngain,8\noff,9\n"])
def test_a_scale_still_stops_the_run(run, table):
    assert run(table, "--Q 1")[0] == 2


def test_a_label_keeps_its_last_zero_in_a_workbook(run, folder):
    run("section,T,p (kPa),flow (g/s)\n1.10,1200.50,400.0,2.50\n", "-o out.xlsx")
    row = list(openpyxl.load_workbook(folder / "out.xlsx").active.values)[1]
    assert row[:4] == ("1.10", 1200.5, 400, 2.5)
