"""A long file is read in blocks, whose edges must change nothing."""

import csv
import io

import pytest

import alkali_backend as ab
from alkali_backend._files import reader


@pytest.fixture
def run(alkali, folder, monkeypatch):
    """With three rows to a block. It gives the status, and each row's label and density."""
    monkeypatch.setattr(reader, "_CELLS_IN_BLOCK", 25)

    def run(text, options=""):
        (folder / "in.csv").write_text(text)
        status, out, _ = alkali(f"eval in.csv --fluid Cs --properties rho {options}")
        return status, [(row[0], row[-3]) for row in csv.reader(io.StringIO(out))][1:]

    return run


@pytest.mark.parametrize("count", range(1, 11))
def test_every_row_comes_out_once_and_in_order(run, count):
    status, rows = run("run,T (K),p (kPa)\n" + "".join(f"r{i},{1200 + i},100\n" for i in range(count)))
    assert status == 0
    assert [label for label, _ in rows] == [f"r{i}" for i in range(count)]
    expected = ab.state("Cs", T=[1200 + i for i in range(count)], p=1e5).rho
    assert [float(rho) for _, rho in rows] == pytest.approx(expected)


@pytest.mark.parametrize("place", range(8))
def test_one_match_in_any_block_is_enough(run, place):
    table = "run,T (K),p (kPa)\n" + "".join(f"r{i},1200,100\n" for i in range(8))
    status, rows = run(table, f"--where run=r{place}")
    assert status == 0
    assert [label for label, rho in rows if rho] == [f"r{place}"]


def test_a_cells_own_unit_overrules_its_rows_mark(run):
    table = "run,T (K),p (bar),mode\na,1200,1 bara,gauge\nb,1200,1,gauge\nc,1200,1 barg,abs\nd,1200,1,abs\n"
    _, rows = run(table, "--ambient 1bar")
    assert [float(rho) for _, rho in rows] == pytest.approx(
        ab.state("Cs", T=1200, p=[1e5, 2e5, 2e5, 1e5]).rho
    )


def test_a_column_of_marks_on_either_side_is_taken_from_the_right(run):
    _, rows = run("run,T (K),mode,p (bar),type\na,1200,abs,1,gauge\nb,1200,gauge,1,abs\n", "--ambient 1bar")
    assert [float(rho) for _, rho in rows] == pytest.approx(ab.state("Cs", T=1200, p=[2e5, 1e5]).rho)
