"""The table of usual units, against pint."""

import subprocess
import sys

import pint
import pytest

from alkali_backend._inputs import units

USUAL = [(quantity, name) for quantity, names in units._SPELLINGS.items() for name in names]


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize(("quantity", "name"), USUAL)
def test_every_usual_spelling_agrees_with_pint_and_does_without_it(quantity, name, registry, monkeypatch):
    si = units.SI_UNITS[quantity].replace("m3", "m**3").replace("1", "dimensionless")
    monkeypatch.setattr(units, "_registry", None)
    for spelling in units._SPELLINGS[quantity][name].split():
        unit = units.find_unit.__wrapped__(spelling, quantity)
        for value in (0.0, 900.0):
            expected = registry.Quantity(value, name).m_as(si)
            assert value * unit.factor + unit.offset == pytest.approx(expected, rel=1e-12), spelling


def test_the_case_of_a_prefix_counts_where_it_is_in_doubt():
    assert [units.to_si(f"1{each}", "p") for each in ("mPa", "MPa", "Mbar", "mbar")] == pytest.approx(
        [1e-3, 1e6, 1e11, 100]
    )


def test_a_command_with_the_usual_units_does_not_load_pint():
    code = (
        "import sys; from alkali_backend._cli import main; "
        "sys.exit(main('props Cs --T 900C --p 400kPa'.split()) or 'pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
