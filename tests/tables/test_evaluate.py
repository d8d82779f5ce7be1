import csv
import gzip
import io
import subprocess
import sys
import time
import tracemalloc

import openpyxl
import pytest

import alkali_backend as ab
from alkali_backend._cli import main
from alkali_backend.tables import evaluate_file
from alkali_backend.tables._columns import Columns

VISCOSITY = 264.06e-7  # caesium at 1000 K and 100 kPa


def rows_of(path, **options):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.reader(file, **options))


def test_every_row_and_column_is_kept(alkali, folder):
    (folder / "in.csv").write_text(
        'Title\nid,T (K),P (kPa),note\n007,1000,100,"a, ""b""\nc"\n\n'
        "008,cold,100,x\n009,200,100,y\n010,650,1,z\n"
    )
    outcome = alkali("eval in.csv --fluid Cs -o out.csv")
    before, after = rows_of("in.csv"), rows_of("out.csv")
    assert [new[: len(old)] for old, new in zip(before, after, strict=True)] == before
    assert after[1][4:] == ["viscosity [Pa s]", "conductivity [W/(m K)]", "phase", "status"]
    assert float(after[2][4]) == pytest.approx(VISCOSITY, rel=1e-4)
    assert after[4][4] == after[5][4] == "" and "solid" in after[5][-1] and "extrapolated" in after[6][-1]
    assert outcome.status == 1 and "line 6: column 2" in outcome.err and "line 7" in outcome.err


def test_new_cells_follow_the_files_conventions(folder):
    (folder / "in.csv").write_bytes("t [°C];p, bar\n726,85;1\n".encode("cp1252"))
    evaluate_file("in.csv", "out.csv", "Cs")
    header, row = rows_of("out.csv", delimiter=";")
    assert header[0] == "t [°C]" and row[2].startswith("2,640")


def test_other_pairs_and_standard_output(alkali, folder):
    state = ab.state("Cs", T=1000, Q=0.5)
    (folder / "in.tsv").write_text(f"p (Pa)\th (kJ/kg)\n{state.p}\t{state.h / 1e3}\n")
    row = alkali("eval in.tsv --fluid Cs --properties T Q").out.splitlines()[1].split("\t")
    assert row[2:] == ["1000", "0.5", "twophase", "ok"]


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "+cmd|x", "-A1"])
def test_text_stays_text(folder, text):
    (folder / "in.csv").write_text(f"T (K),p (Pa),{text},offset\n1000,1e5,{text},-1.5\n")
    for name in ("out.csv", "out.xlsx"):
        evaluate_file("in.csv", name, "Cs")
    assert rows_of("out.csv")[1][2:4] == [f"'{text}", "-1.5"]
    sheet = openpyxl.load_workbook("out.xlsx")["data"]
    assert [(cell.value, cell.data_type) for cell in sheet["C"]] == [(text, "s")] * 2
    assert sheet["D2"].value == -1.5
    evaluate_file("out.xlsx", "again.xlsx", "Cs")
    sheet = openpyxl.load_workbook("again.xlsx")["data"]
    assert (sheet["C2"].value, sheet["C2"].data_type) == (text, "s")
    assert sheet["I1"].value == "model_viscosity [Pa s]" and sheet["I2"].value == pytest.approx(
        VISCOSITY, rel=1e-4
    )


def test_the_input_is_never_replaced(alkali, folder):
    (folder / "in.csv").write_text("T (K),p (Pa)\n1000,1e5\n")
    (folder / "link.csv").hardlink_to("in.csv")
    for output in ("in.csv", "./in.csv", "link.csv"):
        assert alkali("eval in.csv --fluid Cs -o", output).status == 2
    assert (folder / "in.csv").read_text() == "T (K),p (Pa)\n1000,1e5\n"


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
def test_output_appears_whole_or_not_at_all(folder, output):
    (folder / "in.csv").write_text("T (K),p (Pa)\n1000,1e5\n")
    (folder / output).write_text("earlier")

    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        evaluate_file("in.csv", output, "Cs", progress=interrupt)
    assert (folder / output).read_text() == "earlier"
    assert {each.name for each in folder.iterdir()} == {"in.csv", output}


def test_a_long_file_streams_and_reports_progress(folder):
    peaks, calls = [], []
    for count in (50_000, 150_000):
        (folder / "in.csv").write_text("T (K),p (Pa)\n" + "1000,1e5\n" * count)
        calls.clear()
        tracemalloc.start()
        report = evaluate_file("in.csv", "out.csv", "Cs", progress=lambda *each: calls.append(each))
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]
    assert report.rows == calls[-1][0] == count and len(calls) > 3
    assert calls[0][1] == pytest.approx(count, rel=0.01)


def test_limits_are_checked_before_the_work(alkali, folder, monkeypatch):
    monkeypatch.setattr(Columns, "compute", None)
    (folder / "wide.csv").write_text("T,p" + ",x" * 17_000 + "\n1000,1e5" + ",1" * 17_000 + "\n")
    (folder / "long.csv").write_text("T,p\n" + "1000,1e5\n" * 1_048_576)
    for name in ("wide", "long"):
        status, _, err = alkali(f"eval {name}.csv --fluid Cs -o out.xlsx")
        assert status == 2 and "An xlsx sheet holds" in err
    # Its end is damaged, which would be the complaint if it were unpacked that far.
    (folder / "big.gz").write_bytes(gzip.compress(b"1,2\n" * 1_000_000) * 15 + b"\x1f\x8b broken")
    assert "50,000,000 bytes" in alkali("fit big.gz --fluid Cs").err


def test_a_request_to_stop_leaves_nothing_behind(folder):
    (folder / "in.csv").write_text("T (K),p (Pa)\n" + "1000,1e5\n" * 3_000_000)
    command = [sys.executable, "-m", "alkali_backend", "eval", "in.csv", "--fluid", "Cs", "-o", "out.csv"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not any(folder.glob(".*.partial")):
            time.sleep(0.05)
        process.terminate()
        assert process.communicate()[1] == b"" and process.returncode == 143
    assert [each.name for each in folder.iterdir()] == ["in.csv"]


def test_a_terminal_that_lacks_a_character(folder, monkeypatch):
    (folder / "in.csv").write_text("T (K),p (Pa),note\n1000,1e5,a→b\n", "utf-8")
    raw = io.BytesIO()
    raw.isatty = lambda: True
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(raw, "cp1252"))
    assert main(["eval", "in.csv", "--fluid", "Cs"]) == 0 and rb"a\u2192b" in raw.getvalue()
