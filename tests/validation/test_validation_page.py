"""The figures that the validation page states for the independent evidence."""

import pytest

from alkali_backend.validation import validate

pytestmark = pytest.mark.pins_numbers
# The largest deviation in per cent for each metal, to the digits shown.
STATED = {
    ("Sidorov", "monatomic viscosity"): [5.7, 4.8],
    ("Vinogradov", "monatomic conductivity"): [9.2, 3.8],
    ("Lee and Bonilla", "monatomic viscosity"): [13],
    ("Other laboratories", "cross-section ratio"): [22, 7.5],
    ("Holland", "monatomic viscosity"): [3.1, 4.2],
    ("Sodium's measured", "in He"): [2.3],
    ("Sodium's measured", "in Ar"): [6.9],
    ("J. Thermodyn", "latent heat"): [3.5, 1.3, 1.8, 4.3, 0.77],
    ("Vargaftik et al. 1991", "saturated viscosity"): [15, 10],
    ("Vargaftik et al. 1991", "saturated conductivity"): [17, 8.8],
    ("INL", "saturated viscosity"): [12, 14],
    ("INL", "saturated conductivity"): [18, 45],
    ("Yaws", "vapour viscosity at 1 bar"): [19, 8, 7.1, 35, 20],
    ("Yaws", "vapour conductivity at 1 bar"): [3.7, 1.7, 19, 22, 39],
    ("Thermal-Fluids", "saturated vapour's viscosity"): [45],
    ("Thermal-Fluids", "saturated vapour's conductivity"): [31],
    ("The positive-ion", "saturation pressure at 302-346 K"): [10],
}


def test_the_independent_deviations_are_as_stated():
    checks = [each for each in validate() if each.is_independent]
    for (source, subject), stated in STATED.items():
        (check,) = (each for each in checks if each.source.startswith(source) and each.subject == subject)
        assert [float(f"{each:.2g}") for each in check.deviations if each == each] == stated, source
