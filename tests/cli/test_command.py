import json
import re
import subprocess
import sys

import pytest

import alkali_backend as ab
from alkali_backend._physics.models import TransportModel


@pytest.mark.parametrize(
    ("T", "p"),
    [
        ("1000", "101325"),
        ("1000K", "101.325kPa"),
        ("726.85°C", "1.01325 bar"),
        ("726.85C", "1atm"),
        ("1340.33 degF", "760torr"),
    ],
)
def test_props_takes_units_as_people_type_them(alkali, T, p):
    result = json.loads(alkali("props cs --json --T", T, "--p", p).out)
    assert (result["T"], result["p"]) == pytest.approx((1000, 101325))
    viscosity = result["properties"]["viscosity"]
    assert viscosity["value"] == pytest.approx(ab.state("Cs", T=1000, p=101325).viscosity)
    assert (
        viscosity["unit"] == "Pa s"
        and 0.03 < viscosity["uncertainty"] < 0.05
        and "doi:" in viscosity["source"]
    )


def test_props_for_people(alkali):
    status, out, err = alkali("props Cs --T 650 --p 1kPa")
    assert status == 0 and "Pa s" in out and "+/-" in out and "extrapolated" in out and "doi:" in out
    assert err.count("warning:") == 1
    assert "Ohse" in alkali("props Cs --T 650 --p 1MPa").out


@pytest.mark.parametrize(
    "state", ["--T 1200 --p 10kPa", "--T 800 --p 1MPa", "--p 1bar --Q 1", "--T 0C --Q 1"]
)
def test_props_prints_each_source_once(alkali, fluid, state):
    out = alkali(f"props {fluid.name} {state}").out
    notes = dict(re.findall(r"^\[([\w-]+)\] (.*)$", out, re.MULTILINE))
    assert len(set(notes.values())) == len(notes) > 3
    assert all(out.count(text) == 1 for key, text in notes.items() if not key.isdigit())
    assert set(re.findall(r"\[([A-Za-z]\w*)\]", out)) <= set(notes)
    assert "[" not in ab.state(fluid, T=1200, Q=1).source("prandtl")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("props Cs --T 1000 --p 5kg", "Pa, kPa"),
        ("props Cs --T 1000 --p 1,5bar", "decimal point"),
        ("props Cs --T 1000 --p 9**9**9", "Cannot read"),
        ("props Cs --T 100 --p 1bar", "solid"),
        ("props Cs --T 1000", "pairs"),
        ("props Cesum --T 1000 --p 1", "Did you mean 'Cesium'"),
        ("table Cs --T 700:2000:1e-9 --p 1bar", "2,000,000"),
        ("table Cs --T 700:2000:0.5 --p 1:2000:1", "2,000,000"),
        ("table Cs --T 1000 --p 1bar -o t.doc", ".xlsx"),
        ("eval missing.csv --fluid Cs", "no such file"),
        ("plot Cs --kind ts --T 1000", "takes no --T"),
        ("export cantera Cs -o missing/cs.yaml", "missing"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(alkali, folder, line, message):
    status, out, err = alkali(line)
    assert (status, out) == (2, "") and message in err
    assert not list(folder.iterdir())


def test_list(alkali):
    out = alkali("list").out
    assert all(word in out for word in ("Cesium", "Rubidium", "yargin-kinetic", "700-2000 K", "Vargaftik"))


def test_validate_passes(alkali):
    status, out, _ = alkali("validate")
    assert status == 0 and "MISS" not in out
    assert all(
        source in out for source in ("DD22", "Alcock", "CRC", "CODATA", "Grosse", "Pouliot", "Sidorov")
    )


def test_validate_keeps_independent_figures_apart(alkali):
    fitted, covered, independent = re.split("What its unc.*|What is independent.*", alkali("validate").out)
    assert "Blairs" in fitted and "Blairs" not in covered + independent
    of_gaps = covered.count("not a measurement")
    assert covered.count("of our uncertainty") + of_gaps == len(covered.strip().splitlines()) == 26
    assert "Gotoh" in covered and of_gaps == fitted.count("not a measurement") == 3
    for name in ("Sidorov", "LiqNa", "Yaws", "FluidsPedia", "positive-ion", "multicomponent"):
        assert name in independent and name not in fitted + covered


def test_validate_fails_on_a_miss(alkali, install_model):
    class Wrong(TransportModel):
        name = "yargin"

    install_model(Wrong())
    status, out, _ = alkali("validate")
    assert status == 1 and "MISS DD22 Tables 16, 21" in out


def test_viscometer(alkali):
    planned = alkali("viscometer Cs --cell 1 --T 1000 --p 99.9kPa --dp 200").out
    values = {line.split()[0]: line.split()[1] for line in planned.splitlines()[1:]}
    reduced = alkali(f"viscometer Cs --cell 1 --T 1000 --p 99.9kPa --dp 200 --flow {values['mass_flow']}").out
    assert float(reduced.splitlines()[1].split()[1]) == pytest.approx(264.06e-7, rel=2e-4)


@pytest.mark.parametrize(
    ("typed", "name", "value"),
    [
        (["--T", "2160R", "--p", "1bar"], "T", 1200),
        (["--T", "1 200 K", "--p", "1bar"], "T", 1200),
        (["--T", "1200", "--p", "4 bar(a)"], "p", 4e5),
        (["--s", "1.4kJ/kg-K", "--p", "4bar"], "s", 1400),
        (["--T", "-10C", "--Q", "1"], "T", 263.15),
        (["--h", "-0.1kJ/kg", "--p", "4bar"], "h", -100),
    ],
)
def test_values_as_other_programs_print_them(alkali, typed, name, value):
    outcome = alkali(f"props Cs --json --properties {name}", *typed)
    if name == "h":
        assert "-100" in outcome.err and "expected" not in outcome.err
    else:
        assert json.loads(outcome.out)["properties"][name]["value"] == pytest.approx(value)


def test_everyday_names_of_properties(alkali):
    found = json.loads(alkali("props Cs --T 1200 --p 4bar --json --properties density enthalpy entropy").out)
    at = ab.state("Cs", T=1200, p=4e5)
    assert [each["value"] for each in found["properties"].values()] == [at.rho, at.h, at.s]


def test_a_gauge_pressure_is_refused_as_one(alkali):
    assert "gauge" in alkali("props Cs --T 1200 --p 4barg").err


def test_a_comma_that_could_group_digits_is_a_list_and_says_so(alkali):
    status, out, err = alkali("table Cs --T 1200 --p 101,325")
    assert status == 0 and "read as a list of 2" in err
    assert re.findall(r"^ *1200 +(\d+)", out, re.MULTILINE) == ["101", "325"]


def test_a_table_with_bad_rows_is_still_a_success(alkali):
    status, out, _ = alkali("table Cs --T 100,1200 --p 1bar")
    assert status == 0 and "melting" in out


@pytest.mark.skipif(sys.platform != "linux", reason="ru_maxrss is in kB on Linux")
def test_a_large_table_is_written_in_pieces(folder):
    script = (
        "import resource, sys; from alkali_backend._cli import main; main(sys.argv[1:]);"
        "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    )

    def peak(pressures):
        line = f"table Cs --T 1000:1999:1 --p 1001:{1000 + pressures}:1 -o big.csv".split()
        return int(
            subprocess.run([sys.executable, "-c", script, *line], capture_output=True, check=True).stdout
        )

    assert peak(500) < 1.2 * peak(100)
    assert len((folder / "big.csv").read_text().splitlines()) >= 100_001


def test_a_step_in_a_range_of_celsius_is_a_difference(alkali):
    rows = alkali("table Cs --T 900:1000:50C --p 1bar").out.splitlines()[-3:]
    assert [float(row.split()[0]) for row in rows] == [1173.15, 1223.15, 1273.15]
