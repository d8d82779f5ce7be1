"""The liquid's electrical conductivity."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from paths import DATA

import alkali_backend as ab

# Ohse's handbook gives log10(ρ/1e-8 Ω m) at the start of each piece.
STARTS = {
    "Li": {453.7: 1.395, 1080.5: 1.62},
    "Na": {371.05: 0.974},
    "K": {336.9: 1.1467, 1090.3: 1.901},
    "Rb": {312.6: 1.353, 611.7: 1.689, 1087.7: 2.057},
    "Cs": {301.6: 1.567, 532.3: 1.794, 652.4: 1.886},
}


def test_it_has_the_handbooks_values_and_no_step_or_kink(metal):
    T, logarithms = np.transpose(list(STARTS[metal].items()))
    assert_allclose(ab.state(metal, T=T, Q=0).electrical_conductivity, 1e8 / 10**logarithms, 5e-4)
    for start in T[1:]:
        around = start * np.array([0.998, 0.999999, 1, 1.002])
        values = np.log(ab.state(metal, T=around, p=1e7).electrical_conductivity)
        below, _, above = np.diff(values) / np.diff(np.log(around))
        assert abs(values[2] - values[1]) < 0.005 and above == pytest.approx(below, rel=0.08)


# From T0 to an end in K, a, b, c and d, typed from metals.yml of hsugawa8651/YamDB.jl. That has 0.880 for the
# last b of Rb, which would put a kink in the curve.
PIECES = {
    "Li": [(453.7, 1080.5, 1.395, 0.622, -0.228, 0.430), (1080.5, 1500, 1.620, 0.634, 0.258, 0.314)],
    "Na": [(371, 1548.9, 0.974, 1.440, -0.365, 1.041)],
    "K": [(336.4, 1090.3, 1.146, 1.154, 0.494, 0.287), (1090.3, 1500, 1.901, 1.882, 0.933, 13.67)],
    "Rb": [
        (312.6, 611.7, 1.353, 1.051, 0.485, -0.498),
        (611.7, 1087.7, 1.689, 1.207, 0.049, 4.138),
        (1087.7, 1500, 2.057, 1.880, 3.153, -0.531),
    ],
    "Cs": [
        (301.5, 532.3, 1.567, 0.880, -0.030, 0.739),
        (532.3, 652.4, 1.794, 1.000, 0.516, -0.652),
        (652.4, 1500, 1.886, 1.076, 0.343, 4.426),
    ],
}


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize("name", ab.fluids())
def test_every_coefficient_is_the_handbooks(name):
    for start, end, *coefficients in PIECES[ab.fluids()[name].symbol]:
        T = np.linspace(start + 1, end - 1, 5)
        resistivity = 1e-8 * 10 ** np.polyval(coefficients[::-1], np.log10(T / start))
        assert_allclose(ab.state(name, T=T, Q=0).electrical_conductivity, 1 / resistivity, 1e-12)


def test_it_follows_wiedemann_and_franz(metal):
    at = ab.state(metal, T=np.linspace(500, 1500, 21), Q=0)
    ratio = at.conductivity / (at.electrical_conductivity * at.T) / 2.443e-8
    assert ratio.min() > 0.81 and ratio.max() < 1.01


def test_its_source_range_and_uncertainty(metal):
    at = ab.state(metal, T=[900, 1600], Q=0)
    assert at.validity("electrical_conductivity").tolist() == ["valid", "extrapolated"]
    assert "Ohse" in at.source("electrical_conductivity")
    moved = ab.variants(metal)["liquid's electrical conductivity"]
    usual, other = (ab.state(each, T=[500, 900, 1400], Q=0) for each in (metal, moved))
    assert_allclose(other.electrical_conductivity / usual.electrical_conductivity, 1.07)
    assert_allclose(usual.uncertainty("electrical_conductivity"), 0.07)


def test_where_there_is_none_the_message_says_why(alkali):
    with pytest.raises(ab.UndefinedPropertyError, match="no meaning inside the two-phase dome"):
        ab.state("Na", T=1200, Q=0.5).get("electrical_conductivity")
    old = DATA / "releases" / "0.4.0" / "parameters.json"
    with pytest.raises(ab.UndefinedPropertyError, match="the section liquid_resistivity"):
        ab.state(old, T=600, Q=0).get("electrical_conductivity")
    assert "S/m" in alkali("props Na --T 700 --p 1bar").out


def test_pieces_out_of_order_are_refused():
    document = ab.load_fluid("Cs").to_dict()
    document["liquid_resistivity"]["third_piece"]["value"][0] = 400
    with pytest.raises(ab.FileFormatError, match="rising temperatures"):
        ab.load_fluid(document)
