"""What a file says beside its numbers: of its fluids, of gauge pressure, and of rows that are no readings."""

import csv
import io
import warnings

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import alkali_backend as ab
from alkali_backend.fitting import read_measurements
from alkali_backend.tables import evaluate_file

A = pytest.approx(ab.state("Cs", T=1200, p=4e5).viscosity, rel=1e-6)
POINTS = [(975, 20.8), (978, 93.9), (1040, 20.1), (1049, 133.7), (1335, 31.2), (1329, 133.8), (1504, 30.5)]
MEASURED = [(T, p, round(ab.state("Cs", T=T, p=1e3 * p).viscosity * 1e6, 2)) for T, p in POINTS]


@pytest.fixture
def evaluate(alkali, folder):
    """Gives each row's viscosity or None, and what the run said. A refusal has no rows."""

    def run(text, *options, fluid="Cs"):
        (folder / "in.csv").write_text(text, "utf-8")
        _, out, err = alkali(f"eval in.csv --fluid {fluid} --properties viscosity", *options)
        rows = list(csv.reader(io.StringIO(out)))
        first = next((i + 1 for i, row in enumerate(rows) if row[-1:] == ["status"]), 0)
        return [float(row[-3]) if row[-3] else None for row in rows[first:] if len(row) > 4], err

    return run


def measurements(folder, heading, rows):
    (folder / "in.csv").write_text("\n".join([heading, *(",".join(map(str, row)) for row in rows), ""]))
    return read_measurements("in.csv", "Cs")


@pytest.mark.parametrize("heading", ["Working fluid", "Element", "x", ""])
@pytest.mark.parametrize(
    ("ours", "other"),
    [
        ("Cesium", "Sodium"),
        ("Cs", "K"),
        ("Cs vapour", "Ar"),
        ("Cs-133", "N2"),
        ("cs", "R134a"),
        ("Cs_hot", "Rb_hot"),
    ],
)
def test_a_column_of_fluids_is_known_by_its_values(evaluate, heading, ours, other):
    text = f"{heading},T (K),P (kPa)\n{ours},1200,400\n,1200,400\n{other},1200,400\n"
    text = text.replace("\n,", f"\n{ours},") if other == "R134a" else text
    values, said = evaluate(text)
    if heading in ("x", "") and other in ("R134a", "Rb_hot"):
        assert values == [A, A, A] and f"line 4: {other!r}" in said
        values = evaluate(text, "--skip=4")[0]
    assert values == [A, A, None]
    assert evaluate(text, "--column=fluid=none")[0] == [A, A, A]


def test_an_empty_cell_under_another_metal_is_warned_of(evaluate):
    values, said = evaluate("m,T (K),P (kPa)\nRb,1200,400\n,1200,400\nCs,1200,400\n,1200,400\n")
    assert values == [None, A, A, A] and "line 3: 'Rb'" in said and "--skip 3 " in said


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Cover gas", "Ar Ar"),
        ("Sensor type", "K K"),
        ("note", "NA NA"),
        ("note", "Cs_refilled_today valve_stuck"),
    ],
)
def test_other_columns_are_not_of_fluids(evaluate, heading, cells):
    rows = "".join(f"1200,400,{cell}\n" for cell in cells.split())
    assert evaluate(f"T (K),P (kPa),{heading}\n{rows}")[0] == [A, A]


def test_a_mixtures_gases_are_its_own(evaluate):
    values, _ = evaluate("x,T (K),P (kPa)\nCs+Ar,1200,100\nCs+He,1200,100\n", fluid="Cs:0.05,Ar:0.95")
    assert values[0] and values[1] is None


def test_other_metals_stay_out_of_a_fit(folder):
    rows = [("Cs", *row) for row in MEASURED] + [("Rb", 1400, 50, 35.4)]
    assert measurements(folder, "Element,T (K),P (kPa),viscosity (uPa s)", rows).T.size == len(MEASURED)


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Cs temperature (K),Cs pressure (kPa)", "1200,400"),
        ("T_Cs [K],p_caesium [kPa]", "1200,400"),
        ("Temperature of cesium (K),CsPressure_kPa", "1200,400"),
        ("Na temperature (K),Cs temperature (K),P (kPa)", "900,1200,400"),
        ("K temperature (°C),Cs temperature (K),P (kPa)", "900,1200,400"),
        ('"Abs Pres, kPa (LGR S/N: 11, SEN S/N: 12)","Temp, °F (LGR S/N: 11, SEN S/N: 12)"', "400,1700.33"),
        ("T (°C),P (kg/cm2)", "926.85,4.078865"),
        ("T (°C),P (lb/in2)", "926.85,58.01510"),
    ],
)
def test_ordinary_headings(evaluate, heading, row):
    assert evaluate(f"{heading}\n{row}\n")[0] == [A]


def test_potassiums_symbol_is_no_unit(evaluate):
    expected = [pytest.approx(ab.state("K", T=1200, p=1e4).viscosity)]
    for heading in ("K vapor temperature", "Temperature of K", "K_temp"):
        assert "as it has no unit" in evaluate(f"{heading},P (kPa)\n926.85,10\n", fluid="K")[1]
    assert evaluate("K temperature (°C),p_K (kPa)\n926.85,10\n", fluid="K")[0] == expected
    assert evaluate("T_K,P_KPa\n1200,10\n", fluid="K")[0] == expected
    assert evaluate("Na temperature (K),P (kPa)\n1200,10\n", fluid="K")[0] == []


def test_a_viscosity_in_pounds_per_foot_hour(folder):
    data = measurements(folder, "T (K),P (kPa),Viscosity (lb/ft-hr)", [(1200, 400, 0.07)])
    assert data.viscosity == pytest.approx(0.07 * 0.45359237 / 0.3048 / 3600)


@pytest.mark.parametrize(
    "top",
    [
        "# pressures relative to atmosphere\nT (K),P (kPa)",
        "# Relativdruck\nT (K),P (kPa)",
        "# read from the gauge\nT (K),P (kPa)",
        "T (K),Pressure gauge (kPa)",
    ],
)
def test_a_doubt_about_gauge_pressure_is_a_question(evaluate, top):
    values, said = evaluate(f"{top}\n1200,400\n")
    assert not values and "whether" in said and "is a gauge pressure" not in said
    assert evaluate(f"{top}\n1200,400\n", "--unit=p=kPa(a)")[0] == [A]
    assert evaluate(f"{top}\n1200,298.675\n", "--unit=p=kPa(g)", "--ambient=1atm")[0] == [A]


def test_a_late_footnote_is_a_question_too(evaluate):
    assert "whether" in evaluate("T (K),P (kPa)\n" + "1200,400\n" * 300 + "All pressures are gauge\n")[1]


def test_an_instrument_is_no_gauge_pressure(evaluate):
    text = "# Pressure gauge: MKS Baratron 626\nT (K),P (kPa)\n1200,400\n"
    assert evaluate(text)[0] == [A] and evaluate(text, "--ambient=1atm")[0] == []


def test_a_column_marks_each_row_as_gauge_or_absolute(evaluate):
    text = "T (K),P (kPa),Mode\n1200,298.675,gauge\n1200,400,abs\n"
    assert evaluate(text)[0] == [] and evaluate(text, "--ambient=1atm")[0] == [A, A]
    assert evaluate(text, "--unit=p=kPa", "--ambient=1atm")[0] == [A, A]
    values, said = evaluate(text, "--unit=p=kPa(a)")
    assert values[0] != A and values[1] == A and "overrules the marks in column 3" in said
    values, _ = evaluate(text, "--unit=p=kPa(g)", "--ambient=1atm")
    assert values[0] == A and values[1] != A


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("T (K),Presión manométrica (kPa)\n1200,400\n", "manométrica"),
        ("T (K),p_e [kPa]\n1200,400\n", "p_e"),
        ("# ylipaine\nT (K),P (kPa)\n1200,400\n", "ylipaine"),
        ("T (K),P (kPa),x\n1200,400,nadciśnienie\n", "nadciśnienie"),
    ],
)
def test_words_that_are_not_understood_are_quoted(evaluate, text, words):
    values, said = evaluate(text, "--column=p=2")
    assert values == [A] and words in said.partition("taken as absolute")[2]
    assert "absolute" not in evaluate(text, "--column=p=2", "--unit=p=kPa(a)")[1]


@pytest.mark.parametrize(
    ("body", "is_cut"),
    [
        ("1200,400.0,1.2\n" * 2 + "1200,40", True),
        ("1200,400.0,1.2\n" * 3 + "1200,40\n", True),
        ("1200,400.0\n" * 3 + "1200,40", True),
        ("1200,4.00e2\n" * 3 + "1200,4.0", True),
        ("1200,400\n" * 12 + "1200,40", True),
        ("1200,400.0\n" * 3 + "1200,40.0", False),
        ("1200,400\n" * 3 + "1200,40", False),
        ("1200,400,new\n" * 3 + "1200,400", False),
    ],
)
def test_a_last_line_that_was_cut_short(evaluate, body, is_cut):
    values, said = evaluate("T (K),P (kPa)" + ",x" * (body.partition("\n")[0].count(",") - 1) + f"\n{body}")
    assert values[0] == A and values[-1] and is_cut == ("cut short" in said)


def with_last_row(folder, label, last):
    rows = [(i, *row) for i, row in enumerate(MEASURED)] + [(label, *np.round(last, 2))]
    return measurements(folder, "Run,T (K),P (kPa),viscosity (uPa s)", rows)


STATISTICS = {
    "Average": np.mean(MEASURED, axis=0),
    "MEAN (n=3)": np.mean(MEASURED[-3:], axis=0),
    "Median": np.median(MEASURED, axis=0),
    "Std. dev.": np.std(MEASURED, axis=0, ddof=1),
    "max:": np.max(MEASURED, axis=0),
    "min": np.min(MEASURED, axis=0),
    "Total": np.sum(MEASURED, axis=0),
}


@pytest.mark.parametrize("label", STATISTICS)
def test_a_row_is_left_out_only_if_it_is_the_statistic_that_it_is_called(folder, label):
    data = with_last_row(folder, label, STATISTICS[label])
    assert data.T.size == 7 and data.problems[0][0] == 9 and "no reading" in data.problems[0][1]
    with pytest.warns(ab.AlkaliWarning, match="line 9: .* may be a statistic .* --skip 9"):
        assert with_last_row(folder, label, (1200, 100, 32.0)).T.size == 8


@pytest.mark.parametrize("label", ["Keskiarvo", "", "max"])
def test_a_mean_by_another_name_is_warned_of(folder, label):
    with pytest.warns(ab.AlkaliWarning, match="line 9: .* may be a statistic"):
        assert with_last_row(folder, label, STATISTICS["Average"]).T.size == 8


def test_readings_that_are_like_statistics_stay(evaluate):
    assert evaluate("kind,T (K),P (kPa)\navg,1200,400\navg,1200,400\n")[0] == [A, A]
    corners = "".join(f"{T},{p}\n" for T in (1150, 1250) for p in (350, 450))
    assert evaluate(f"T (K),P (kPa)\n{corners}1200,400\n")[0][-1] == A


@pytest.mark.parametrize("scales", ["Scale,1,1000", "Gain,1,250", "Offset,0,101325"])
def test_a_row_of_scales_is_a_question(evaluate, scales):
    text = f"Channel,Temperature,Pressure\nUnit,K,Pa\n{scales}\n0,1200,400\n"
    values, said = evaluate(text)
    assert not values and "--unit p=UNIT" in said
    assert evaluate(text, "--unit=p=1e3 Pa")[0][-2:] == [None, A]


@pytest.mark.parametrize(
    ("heading", "formula", "is_used"),
    [
        ("Error (%)", lambda ours, theirs: 100 * abs(ours / theirs - 1), False),
        ("Error (uPa s)", lambda ours, theirs: abs(ours - theirs), False),
        ("Error (%)", lambda ours, theirs: ours / 20, True),
    ],
)
@pytest.mark.parametrize("scale", [1, 10])
def test_a_deviation_is_no_weight(folder, heading, formula, is_used, scale):
    others = [
        round(row[2] + step, 2)
        for row, step in zip(MEASURED, [0.4, -0.7, 1.3, 0.3, -0.1, 0.9, 1.1], strict=True)
    ]
    rows = [
        (*row, f"{scale * e:.2f}", f"{formula(row[2], e):.2f}")
        for row, e in zip(MEASURED, others, strict=True)
    ]
    data = measurements(folder, f"T (K),P (kPa),viscosity (uPa s),Literature,{heading}", rows)
    assert (data.uncertainty is not None) == is_used


def test_a_stray_format_is_ignored_and_a_stray_value_is_named(alkali):
    book = openpyxl.Workbook()
    book.active.append(["T (K)", "P (kPa)"])
    book.active.append([1200, 400])
    book.active["XFD1048576"].number_format = "0.0"
    book.save("in.xlsx")
    assert len(alkali("eval in.xlsx --fluid Cs").out.splitlines()) == 2
    book.active["XFD1048576"] = 1
    book.save("in.xlsx")
    assert "row 1,048,576" in alkali("eval in.xlsx --fluid Cs").err


def test_the_limit_of_a_header_is_named(evaluate):
    assert "200 lines" in evaluate("# note\n" * 250 + "T (K),P (kPa)\n1200,400\n")[1]


PIECES = [
    "a",
    "g",
    "1",
    "1e3 ",
    "(",
    "[a]",
    " ",
    "kPa ",
    "T ",
    "p_",
    "±1",
    ".",
    "/",
    "units ",
    "K ",
    "gauge ",
    "0,",
]
PLACES = [
    "T (K),P (kPa),note\n1200,400,{}\n",
    "T (K),P (kPa),{}\n1200,400,1\n",
    "T (K),P (kPa) {}\n1200,400\n",
    "# {}\nT,P\n1200,4e5\n",
    "T (K),P (kPa)\n1200,400\n1200,{}\n",
    "T,P\nK,{}\n1200,4e5\n",
]


@settings(max_examples=150)
@given(
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=2),
    st.sampled_from([50, 3000]),
    st.sampled_from(PLACES),
)
def test_long_and_repetitive_cells_give_the_value_or_a_refusal(tmp_path_factory, pieces, length, place):
    source, output = (tmp_path_factory.getbasetemp() / name for name in ("long.csv", "long-out.csv"))
    source.write_text(place.format('"' + ("".join(pieces) * length)[:length] + '"'), "utf-8")
    try:
        with warnings.catch_warnings(action="ignore"):
            evaluate_file(source, output, "Cs", ["viscosity"])
    except ab.FileFormatError:
        return
    assert "2.98045" in output.read_text("utf-8")


@pytest.mark.parametrize(
    "top", ["T (K),P (Pa)\nx1,x1000", "Scale,1,1000\nn,T (K),P (Pa)", "# scale factor: 1000\nT (K),P (Pa)"]
)
def test_a_scale_in_the_header_is_a_question(evaluate, top):
    text = f"{top}\n{'0,' * ('n,T' in top)}1200,400\n"
    assert "may hold a scale" in evaluate(text)[1]
    assert evaluate(text, "--unit=T=K", "--unit=p=1e3 Pa")[0][-1] == A


@pytest.mark.parametrize(("heading", "cell"), [("Reference", "Gauge pressure"), ("gauge", "yes")])
def test_other_marks_beside_a_pressure(evaluate, heading, cell):
    text = f"T (K),P (kPa),{heading}\n1200,298.675,{cell}\n"
    assert evaluate(text)[0] == [] and evaluate(text, "--ambient=1atm")[0] == [A]


def test_a_k_after_a_temperature_with_its_own_unit_is_potassium(evaluate):
    assert evaluate("P (kPa),T (K),Species\n100,1200,K\n")[0] == [None]


def test_the_middle_of_a_sweep_in_one_column_is_no_mean(folder):
    """Only p varies, and the last point repeats the middle one."""
    rows = "".join(f"1500,{p},41.5\n" for p in (10.0, 20.0, 40.0, 50.0, 30.0))
    (folder / "in.csv").write_text(f"T (K),p (kPa),viscosity (uPa s)\n{rows}")
    assert read_measurements("in.csv", "Cs").T.size == 5
