"""What the user says is final, what a file states is followed, and a suspicion costs no row."""

import csv
import io
import re
import warnings

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend.fitting import read_measurements
from alkali_backend.tables import ReadOptions, evaluate_file

MIXED = "--fluid Cs:0.05,Ar:0.95"
MEASURED = ["975,20.8,28.26", "978,93.9,26.46", "1040,20.1,31.05", "1049,133.7,27.81", "1335,31.2,37.63"]
FIT = "T (K),p (kPa),viscosity (uPa s)"


def table(heading, labels, cells="1200,100"):
    return f"{heading},T (K),p (kPa)\n" + "".join(f"{label},{cells}\n" for label in labels)


@pytest.fixture
def run(alkali, folder):
    """Gives the status, a 1 or a 0 for whether each row has a value, and the warnings or the error."""

    def run(text, options=""):
        (folder / "in.csv").write_text(text, "utf-8")
        status, out, err = alkali(f"eval in.csv --fluid Cs --properties rho {options}")
        rows = list(csv.reader(io.StringIO(out)))
        first = next((i + 1 for i, row in enumerate(rows) if "phase" in row), 0)
        said = [line for line in err.splitlines() if line.startswith(("warning: in.csv", "error"))]
        return status, "".join("01"[bool(row[-3])] for row in rows[first:]), said

    return run


QUIET = {
    "lettered points": (table("point", "ABCDEFGHIJKL"), "", 12),
    "lettered points of potassium": (table("point", "ABCDEFGHIJKL"), "--fluid K", 12),
    "letters beside a temperature": ("T (K),,p (kPa)\n1200,A,100\n1200,C,100\n1200,K,100\n", "", 3),
    "points A and G": ("T (K),p (kPa),point\n1200,100,A\n1200,100,G\n", "", 2),
    "comments": (table("comment", ["Na filled", "", "K-type TC replaced", "air leak"]), "--fluid Na", 4),
    "a cover gas": (table("cover gas", ["Ar", "Ar"]), "", 2),
    "a plant's units": ("T (K),Unit,p (kPa)\n1200,north,100\n", "", 1),
    "load cases": (table("Load", ["Design", "Minimum", "Maximum", "Average", "Offset test"]), "", 5),
    "a steady log": ("T (K),p (kPa)\n1200,100\n1201,101\n1200,100\n1203,103\n1201,101\n1202,102\n", "", 6),
    "a cold start": ("T (°C),p (bar)\n1,1\n20,1\n40,1\n", "--fluid Rb:saturated,N2:1", 3),
    "a wire's gauge": ("# Type K thermocouples, 24 gauge\nT (°C),p (kPa)\n900,100\n", "", 1),
    "not gauge": ("# All pressures are absolute (not gauge)\nT (K),p (kPa)\n1200,100\n", "", 1),
    "a plain title": ("Caesium boiler test\nDate: 2026-03-04\nT (K),p (kPa),Status\n1200,100,OK\n", "", 1),
    "a relative error": ("T (K),p (kPa),error type\n1200,100,relative\n", "", 1),
    "a unit that is spelt out": ("T (K),p\n1200,220 kilopascal\n", "", 1),
}


@pytest.mark.parametrize("case", QUIET)
def test_ordinary_files_are_read_quietly(run, case):
    text, options, count = QUIET[case]
    assert run(text, options) == (0, "1" * count, [])


BODY = "T (K),p (kPa)\n1100,100\n1200,100\n"
# The file, its options, what the one warning holds, and an option that ends it.
SUSPECTED = {
    "a gas": (table("gas", ["Ar", "Ar"]), "", "lines 2-3: 'Ar'", "--column fluid=none"),
    "only another metal": (table("x", ["Rb", "Rb"]), "", "--skip 2-3", "--column fluid=none"),
    "an author": (table("ref", ["Li 2019", "this work (Cs)"]), "", "'Li 2019'", "--column fluid=none"),
    "initials": (table("by", ["CS", "RB"]), "", "line 3: 'RB'", "--column fluid=none"),
    "potassium in a label": (table("x", ["Cs_hot", "K_hot"]), "", "line 3: 'K_hot'", "--column fluid=none"),
    "a gas in a remark": (table("x", ["first", "with He"]), MIXED, "'with He'", "--column fluid=none"),
    "a title": (f"Rubidium vapour, run 3\n{BODY}", "", "line 1: 'Rubidium", "--column fluid=none"),
    "amounts": (table("x_Cs,x_Ar", ["0.05,0.95"] * 2), MIXED, "'x_Cs, x_Ar'", "--where x_Cs=0.050"),
    "a flow meter": (f"# Flow meter scale factor: 2.5\n{BODY}", "", "Flow", "--unit T=K --unit p=kPa"),
    "another pressure": (f"# Cooling water pressure 3 barg\n{BODY}", "", "3 barg", "--unit p=kPa(a)"),
    "another column's note": ("# Tachy is in gauge\n" + table("tachy", "12"), "", "Tachy", "--skip 1"),
    "a level": (f"# pressure is measured against the room\n{BODY}", "", "against", "--unit p=kPa(a)"),
    "a remark": (table("note", ["", "read off the gauge"]), "", "'read off", "--unit p=kPa(a)"),
    "a boiler": (BODY.replace("T", "Boiler temperature"), "", "column 1 ('Boiler", "--column T=1"),
    "no last line break": ("T (K),p (MPa)\n1100,0.05\n1150,0.15\n1200,0.25\n1300,0.5", "", "5", "--skip 5"),
}


@pytest.mark.parametrize("case", SUSPECTED)
def test_a_suspicion_gives_one_warning_and_costs_no_row(run, case):
    text, options, quoted, settling = SUSPECTED[case]
    status, values, (warning,) = run(text, options)
    assert status == 0 and set(values) == {"1"} and len(values) > 1 and quoted in warning
    assert run(text, f"{options} {settling}")[::2] == (0, [])


@pytest.mark.parametrize(
    ("note", "asked"),
    [
        ("Pressure scale factor: 1000", "--unit p=UNIT,"),
        ("Thermocouple scale factor: 10", "--unit T=UNIT,"),
        ("Flow is by mass. All other readings are gauge", "absolute or gauge"),
        ("Pump discharge: pressures are gauge", "absolute or gauge"),
        ("Run 3 gauge pressures", "absolute or gauge"),
    ],
)
def test_a_doubt_about_a_column_in_use_stops_the_run_until_the_user_speaks(run, note, asked):
    status, _, (error,) = run(f"# {note}\n{BODY}")
    assert status == 2 and asked in error and "line 1" in error
    assert run(f"# {note}\n{BODY}", "--unit T=K --unit p=kPa(a)") == (0, "11", [])
    assert run(f"# {note}\n{BODY}", "--skip 1") == (0, "11", [])


def test_a_unit_in_a_note_on_something_else_only_warns(run):
    status, values, said = run("# Room at 22 °C\nT,p (kPa)\n1200,100\n")
    assert (status, values) == (0, "1") and "'# Room at 22 °C' may give the unit" in said[-1]


def test_a_bare_row_of_powers_of_ten_is_warned_of(run):
    assert "line 2: '1,1000' may hold a scale" in run("T (K),p (Pa)\n1,1000\n1200,400\n")[2][0]


@pytest.mark.parametrize("heading", ["buffer gas", "x"])
def test_a_column_of_gases_is_followed(run, heading):
    assert run(table(heading, ["Ar", "argon", "He"]), MIXED) == (1, "110", [])


def test_a_headed_column_is_followed_though_none_of_it_is_ours(run):
    assert run(table("buffer gas", ["He"]), MIXED)[1] == run(table("Species", ["Rb"]))[1] == "0"


def test_the_whole_of_a_long_column_decides(run):
    assert run(table("x", ["Rb"] * 300 + ["Cs"])) == (1, "0" * 300 + "1", [])
    _, values, (warning,) = run(table("x", ["Cs"] * 300 + ["Rb", "valve stuck"]))
    assert values == "1" * 302 and "lines 302-303" in warning
    assert "line 302" in run(table("x", [""] * 300 + ["now rubidium"]))[2][0]


def test_where_and_skip_keep_the_rows_without_values(run, alkali):
    text = table("run,gas", ["1,Ar", "2,Ar", "2.0,He", "3,Ne"])
    assert run(text, "--column fluid=none --where run=2") == (0, "0110", [])
    assert run(text, "--column fluid=none --where run=2 --where 2=ar")[1] == "0100"
    assert run(text, "--column fluid=none --where gas=He --where gas=Ne")[1] == "0011"
    assert run(text, "--column fluid=none --skip 2 --skip 4-")[1] == "0100"
    assert run(text, "--column fluid=none --skip 3-4")[1] == "1001"
    assert "1,Ar,1200,100,,,,passed over by --skip" in alkali("eval in.csv --fluid Cs --skip 2").out


def test_where_overrules_a_column_of_fluids_but_names_a_clash(run):
    text = table("fluid", ["sample A", "Rb", "Cs"])
    assert run(text, "--where fluid=Cs") == (0, "001", [])
    _, values, (warning,) = run(text, "--where fluid=Rb")
    assert values == "010" and "line 3: 'Rb'" in warning


def test_a_second_table_can_be_skipped_either_way(run):
    text = BODY + "T (°C),p (bar)\n900,1\n"
    assert "--skip 4-" in run(text)[2][0]
    assert run(text, "--skip 4-") == (0, "1100", [])
    assert run(text, "--skip 1-3") == (0, "1", [])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (BODY, "--where gas=Ar", "no column 'gas' for --where"),
        (BODY, "--where 1=5", "no row matches --where; column 1 ('T (K)') holds '1100', '1200'"),
        (BODY, "--where gas", "HEADING=VALUE"),
        (BODY, "--skip 0", "count from 1"),
        (BODY, "--skip 5-3", "count from 1"),
        ("", "", "empty"),
        (
            "Parameters,Case 1,Case 2\nps bara,0.69,0.99\nTs degC,823,836\n",
            "",
            "each quantity must be a column",
        ),
        (f"T {'x' * 300},p (kPa)\n1200,100\n", "", "300 characters"),
        (f"T {'x' * 300},p (kPa)\n1200,100\n", "--column T=1", "300 characters"),
    ],
)
def test_refusals_name_their_cause(run, text, options, message):
    status, _, (error,) = run(text, options)
    assert status == 2 and message in error


def test_where_and_skip_in_a_workbook_and_a_fit(folder):
    book = openpyxl.Workbook()
    for row in [
        ["run", *FIT.split(",")],
        *([i // 3, *map(float, e.split(","))] for i, e in enumerate(MEASURED)),
    ]:
        book.active.append(row)
    book.save("in.xlsx")
    data = read_measurements("in.xlsx", "Cs", ReadOptions(where={"run": 0}, skip=[3]))
    assert data.T.tolist() == [975, 1040] and not data.problems


def fitted(folder, heading, rows, **options):
    (folder / "in.csv").write_text("\n".join([heading, *rows, ""]))
    return read_measurements("in.csv", "Cs", ReadOptions(**options))


def test_a_fit_leaves_out_the_average_of_each_series(folder):
    rows = [f"1,{each}" for each in MEASURED]
    rows[2:2] = ["Series 1 average,976.5,57.4,27.36"]
    data = fitted(folder, f"run,{FIT}", [*rows, "Series 2 average,1141,61.7,32.16"])
    assert data.T.size == 5 and [line for line, _ in data.problems] == [4, 8]


def test_a_fit_keeps_averaged_repeats_and_relative_uncertainties(folder):
    rows = [f"{each},2.8,relative,average (3 runs)" for each in MEASURED]
    data = fitted(folder, f"{FIT},uncertainty (%),uncertainty type,note", rows)
    assert data.p[0] == 20800 and data.uncertainty.tolist() == pytest.approx([0.028] * 5)
    rows = [f"{each},{note}" for each, note in zip(MEASURED, ["single", *["average"] * 4], strict=True)]
    assert fitted(folder, f"{FIT},note", rows, where={"note": "average"}).T.size == 4


LABELS = [*"ABCFGKPRTag", "Li", "Na", "CS", "RB", "AR", "NA", "Max", "mean", "Total", "Li 2019", "abs", ""]
LABELS += ["Cs refilled", "K-type TC", "gauge tapped", "full scale", "again", "He said so", "heater at 900 C"]
TITLES = ["Run 7", "Caesium boiler test, 2026-03-04", "Operator: K. Li", "# Flow meter scale factor: 2.5"]
TITLES += [
    "# 24 gauge wire",
    "# Cooling water at 3 barg",
    "# Level gauge: 40 %",
    "# Sodium heat pipe as heater",
]


@st.composite
def dressed_files(draw):
    """A clean file with ordinary things added, and its states."""
    count = draw(st.integers(2, 12))
    T = draw(st.lists(st.integers(11000, 15000), min_size=count, max_size=count))
    p = draw(st.lists(st.integers(1, 20), min_size=count, max_size=count))
    form = draw(st.sampled_from(["{:.2f}", "{:g}"]))
    columns = [
        ["T (K)", *(form.format(each / 10) for each in T)],
        ["p (MPa)", *(form.format(each / 100) for each in p)],
    ]
    for heading in draw(st.lists(st.sampled_from(["point", "by", "note", "case", ""]), unique=True)):
        columns.append([heading, *draw(st.lists(st.sampled_from(LABELS), min_size=count, max_size=count))])
    delimiter = draw(st.sampled_from(",;\t"))
    lines = draw(st.lists(st.sampled_from(TITLES), max_size=3))
    lines += map(delimiter.join, zip(*draw(st.permutations(columns)), strict=True))
    return "\n".join(lines) + draw(st.sampled_from(["", "\n"])), np.divide(T, 10), np.multiply(p, 1e4)


@settings(max_examples=400)
@given(dressed_files())
def test_ordinary_additions_cost_no_row_and_change_no_value(tmp_path_factory, dressed):
    text, T, p = dressed
    source, output = (tmp_path_factory.getbasetemp() / name for name in ("dressed.csv", "dressed.tsv"))
    source.write_text(text, "utf-8")
    with warnings.catch_warnings(action="ignore"):
        report = evaluate_file(source, output, "Cs", ["rho"])
    values = re.findall(r"\t([\d.,]+)\tgas\t", output.read_text("utf-8"))
    assert not report.bad_rows
    assert_allclose([float(e.replace(",", ".")) for e in values], ab.state("Cs", T=T, p=p).rho, 1e-8)


def test_a_footnote_does_not_unmake_a_column_of_fluids(run):
    assert run(table("x", ["Cs", "Rb"]) + "End of run,,\n")[1] == "100"


def test_marks_of_another_instrument_are_not_the_pressures(run):
    assert run("T (K),p (kPa),water supply\n1200,100,gauge\n") == (0, "1", [])


def test_a_column_of_yes_and_no_is_followed_row_by_row(folder):
    rows = ["975,20.8,28.26,no", "1049,33.7,27.81,yes"]
    assert fitted(folder, f"{FIT},gauge", rows, ambient=1e5).p.tolist() == [20800, 133700]


def test_a_given_unit_outranks_a_later_line_but_that_is_named(run):
    text = BODY + "from here on in °C,\n1200,100\n"
    assert run(text)[0] == 2
    _, values, (warning,) = run(text, "--unit T=K")
    assert values == "1101" and "--skip 4-" in warning


def test_a_grand_mean_leaves_out_the_means_above_it_and_a_near_miss_is_none(folder):
    rows = [f"1,{each}" for each in MEASURED]
    rows[2:2] = ["mean,976.5,57.4,27.36"]
    assert fitted(folder, f"run,{FIT}", [*rows, "grand mean,1075,59.9,30.24"]).T.size == 5
    with pytest.warns(ab.AlkaliWarning, match="line 8"):
        assert fitted(folder, f"run,{FIT}", [*rows, "grand mean,1075,59.9,30.28"]).T.size == 6
