"""Files as people save them give the same numbers, or a message."""

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend.fitting import read_measurements
from alkali_backend.tables import ReadOptions

EXPECTED = [[903, 1043.15], [12e3, 52.5e3], [265.5e-7, 287e-7]]
HEADER = "T (K),p (kPa),viscosity (1e-7 Pa s)\n"
BODY = "903,12.0,265.5\n1043.15,52.5,287\n"
CLEAN = HEADER + BODY
RUSSIAN = "Вязкость пара цезия\nТ, К;Р, кПа;Вязкость, мкПа·с\n903;12,0;26,55\n1043,15;52,5;28,7\n"

SAME = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "cp1252": "t [°C];P (kPa);viscosity, µPa·s\n629,85;12;26,55\n770;52,5;28,7\n".encode("cp1252"),
    "cp1251": RUSSIAN.encode("cp1251"),
    "a stray byte": b"caf\xe9\n" + "T, K;p, kPa;η·10⁷, Pa·s\n903;12;265,5\n1043,15;52,5;287\n".encode(),
    "as the source prints it": "T, K;P, kPa;η·10^7, Pa·s\n903;12,0;265,5\n1043,15;52,5;287\n",
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": "T/K  p/kPa  eta/uPas\n903  12  26.55\n1043.15  52.5  28.7\n",
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "title and empty rows": 'Run 7: T, p and viscosity\n"1981",,\n\n' + CLEAN.replace("\n", "\n\n,,\n"),
    "capitals": CLEAN.upper(),
    "lower case": CLEAN.lower(),
    "unquoted units": "T, K,p, kPa,viscosity (1e-7 Pa s)\n" + BODY,
    "a row of units": "T,p,viscosity\nK,kPa,1e-7 Pa s\n" + BODY,
    "a ruled line": HEADER + "---,---,---\n" + BODY,
    "SI": "pressure,temperature,viscosity\n12000,903,2.655e-5\n5.25E+04,1043.15,2.87e-5\n",
    "units in cells": HEADER + "903 K,0.12 bar,265.5\n770 °C,52500 Pa,287\n",
    "quoted decimal commas": HEADER + '903,"12,0","265,5"\n"1043,15","52,5",287\n',
    "thousands": 'T (K),p (Pa),viscosity (1e-7 Pa s)\n903,"12,000",265.5\n"1,043.15",52 500,287\n',
    "a quote that never closes": CLEAN.replace("12.0", '"12.0'),
    "an empty uncertainty": HEADER.replace("\n", ",uncertainty (%)\n") + BODY.replace("\n", ",\n"),
}


def read(folder, content, **options):
    (folder / "data.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return read_measurements("data.csv", "Cs", ReadOptions(**options))


@pytest.mark.filterwarnings("ignore:.*as it has no unit")
@pytest.mark.parametrize("form", SAME)
def test_same_numbers(folder, form):
    data = read(folder, SAME[form])
    assert_allclose(data[:3], EXPECTED, 1e-12)
    assert not data.problems


def test_a_workbook_with_a_title_text_numbers_and_percent_cells(folder):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("run")
    for row in (
        ["Run 7"],
        [],
        [*HEADER.strip().split(","), "error (%)"],
        [903, 12, 265.5, 3],
        ["1043.15", 52.5, 287, 0.02],
    ):
        sheet.append(row)
    sheet["D5"].number_format = "0%"
    book.save("data.xlsx")
    assert_allclose(read_measurements("data.xlsx", "Cs")[:4], [*EXPECTED, [0.03, 0.02]])
    book.copy_worksheet(sheet)
    book.save("data.xlsx")
    with pytest.raises(ab.FileFormatError, match="--sheet"):
        read_measurements("data.xlsx", "Cs")
    assert read_measurements("data.xlsx", "Cs", ReadOptions(sheet="run")).T.size == 2


def test_a_number_that_could_be_either_is_not_guessed(folder):
    text = "T (K);p (Pa);viscosity (1e-7 Pa s)\n903;12.000;265\n950;100;270\n"
    ((line, cause),) = read(folder, text).problems
    assert line == 2 and "column 2" in cause and "12.000 or 12000" in cause
    assert read(folder, text, decimal=",").p[0] == 12000
    assert read(folder, text, decimal=".").p[0] == 12


def test_a_temperature_shows_the_thousands_mark(folder):
    data = read(folder, "T (K);p (Pa);viscosity (1e-7 Pa s)\n1.043;52.500;287\n")
    assert (data.T[0], data.p[0]) == (1043, 52500)
    assert any("decimal mark" in note for note in data.notes)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("950,n/a,270", "column 2 ('p (kPa)'): 'n/a' is not a number"),
        ("950,,270", "is empty"),
        ("950,1_0,270", "is not a number"),
        ("950,12,5,270", "decimal commas"),
        ("200,12,270", "outside"),
        ("950,12,2700", "check its unit"),
    ],
)
def test_a_bad_row_is_reported_by_its_line_and_costs_no_other(folder, row, cause):
    data = read(folder, CLEAN.replace("\n1043", f"\n\n{row}\n1043"))
    assert_allclose(data[:3], EXPECTED)
    assert [line for line, _ in data.problems] == [4] and cause in data.problems[0][1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no header"),
        (BODY, "no header"),
        (HEADER, "no usable measurement"),
        (CLEAN.replace("kPa", "psig"), r"line 1, column 2 \('p \(psig\)'\)"),
        ("T (K),t (°C),p,viscosity\n1000,727,1e4,3e-5\n", "columns 1 .* and 2 .* could each be T"),
        (CLEAN + HEADER.replace("kPa", "bar") + BODY, "line 4, column 2.*other units"),
        (HEADER.replace("\n", ",error\n") + "903,12,265,3\n", "column 4"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0", r"old \.xls"),
        (CLEAN + "9" * 100_001, "too long"),
        (CLEAN + BODY * 100_001, "200,000 rows"),
    ],
    ids=range(11),
)
def test_refusals(folder, content, message):
    with pytest.raises(ab.FileFormatError, match=message):
        read(folder, content)


def test_columns_can_be_named(folder):
    text = "wall (K),gas (K),outlet [kPa],viscosity (1e-7 Pa s)\n1,903,12,265.5\n1,1043.15,52.5,287\n"
    assert_allclose(read(folder, text, columns={"T": "gas (K)", "p": "3"})[:3], EXPECTED)


@pytest.mark.filterwarnings("ignore::alkali_backend.AlkaliWarning")
@given(position=st.integers(0, len(CLEAN)), damage=st.binary(max_size=4))
def test_a_damaged_file_is_read_or_refused(folder, position, damage):
    try:
        data = read(folder, CLEAN.encode()[:position] + damage + CLEAN.encode()[position:])
    except ab.FileFormatError:
        return
    assert 1 <= data.T.size <= 2
