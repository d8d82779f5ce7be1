"""Between the tables' rows: against a second, literal transcription of the published equations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from metals import heavy
from numpy.testing import assert_allclose
from scipy import constants
from scipy.constants import R

import alkali_backend as ab
from alkali_backend._sources import reference

# M, η0, A, β12², and the default model's extra term.
PARAMETERS = {
    "Cs": (0.1329054, 292.4e-7, 0.256e-7, 2.2, (0.160, 1.221)),
    "Rb": (0.0854678, 268.4e-7, 0.233e-7, 2.3, (0.156, 1.135)),
}
# As for the tables. One smooth function replaces the two published ranges of K, so agreement is not exact.
TOLERANCES = {"viscosity": 0.002, "conductivity_reaction": 0.01}


def literal(metal, T, p):
    M, eta0, A, b, (e0, e1) = PARAMETERS[metal]
    published = reference.published(metal)["dissociation"]
    f0, f, fm2, fm1, f1, f2, f3 = published["below" if T <= 1500 else "above"]

    def phi(T):
        c = T / 1e4
        return f0 + f * np.log(c) + fm2 / c**2 + fm1 / c + f1 * c + f2 * c**2 + f3 * c**3

    def heat(T):
        return published["energy_J_mol"] + T**2 * (phi(T + 0.5) - phi(T - 0.5))

    K = 101325 * np.exp(phi(T) / R - published["energy_J_mol"] / (R * T))
    x = 1 - 2 / (1 + np.sqrt(1 + 4 * p / K))
    b2 = (2 * np.sqrt(b) - 1) ** 2
    r, Bp = b2 / b, 0.3326 / b
    eta1 = eta0 + A * (T - 1000)
    lambda1 = 15 / 4 * R / M * eta1

    d1, n1 = 1.2736 * b + 0.9726 * r - 2, -1.5882 + 1.3755 / b + 0.9726 * r
    eta = (1 + n1 * x + (0.7941 - n1) * x**2) / (1 + d1 * x + (1.2686 * b2 - d1 - 1) * x**2)
    d1, n1 = 1.3359 * b + 0.6262 * r - 2, -1.4936 + 0.4428 / b + 0.6262 * r
    moving = (1 + n1 * x - (n1 + 0.3445) * x**2) / (1 + d1 * x + (0.9272 * b2 - d1 - 1) * x**2)
    dimer_cp = 5 * R - (heat(T + 0.5) - heat(T - 0.5))
    internal = Bp * (dimer_cp / R - 2.5) * x / (1 - x + np.sqrt(1.5) * r * x)
    reaction = Bp * (heat(T) / (R * T)) ** 2 * x * (1 - x) / (1 + x) ** 2
    frozen = moving + internal + x * (1 - x) * (e0 + e1 * x)
    return {
        "dimer_fraction": x,
        "viscosity": eta1 * eta,
        "conductivity_translational": lambda1 * moving,
        "conductivity_reaction": lambda1 * reaction,
        "conductivity_frozen": lambda1 * frozen,
        "conductivity": lambda1 * (frozen + reaction),
        "diffusion_coefficient": Bp * lambda1 * T / p,
    }


@given(T=st.floats(700, 2000), share=st.floats(1e-3, 0.999))
@heavy
def test_between_the_rows(metal, extrapolating, T, share):
    p = share * min(1.5e6, ab.state(metal, T=min(T, 1900), Q=1).p)
    state = ab.state(metal, T=T, p=p)
    for name, expected in literal(metal, T, p).items():
        assert state.get(name) == pytest.approx(expected, rel=TOLERANCES.get(name, 0.005)), name


@pytest.mark.parametrize(
    ("metal", "T", "p", "expected"),
    [
        ("Cs", 1000, 1e5, (6.08, 264.06, 17.62, 79.75, 78.84)),
        ("Cs", 1400, 1.5e6, (13.98, 316.61, 25.33, 100.54, 96.86)),
        ("Rb", 1200, 4e5, (9.20, 267.60, 34.30, 132.38, 129.88)),
    ],
)
def test_check_values_of_both_models(metal, T, p, expected):
    default, kinetic = (ab.state(metal, T=T, p=p, model=name) for name in ("yargin", "yargin-kinetic"))
    values = default.dimer_fraction * 100, default.viscosity * 1e7, default.conductivity_reaction * 1e4
    assert_allclose([*values, default.conductivity * 1e4, kinetic.conductivity * 1e4], expected, 0.002)
    assert kinetic.viscosity == default.viscosity


@given(x=st.floats(0.001, 0.999))
@heavy
def test_viscosity_is_the_first_chapman_enskog_approximation(metal, extrapolating, x):
    """Hirschfelder, Curtiss and Bird's matrix form, with A* = 1.2 and additive diameters."""
    _, eta1, _, b, _ = PARAMETERS[metal]
    X, mass = np.array([1 - x, x]), np.array([1.0, 2.0])
    pure = eta1 * np.sqrt(mass) / [1, (2 * np.sqrt(b) - 1) ** 2]
    coupling = 2 * X.prod() / (eta1 * np.sqrt(4 / 3) / b) * mass.prod() / mass.sum() ** 2
    H = np.diag(X**2 / pure + coupling * (5 / 3.6 + mass[::-1] / mass))
    H[0, 1] = H[1, 0] = -coupling * (5 / 3.6 - 1)
    ours = ab.transport(metal, T=1000, dimer_fraction=x).viscosity
    assert ours == pytest.approx(X @ np.linalg.solve(H, X), rel=1e-12)


@given(T=st.floats(1200, 1500), p=st.floats(1e3, 4e5))
@heavy
def test_the_parts_add_up_and_a_given_composition_agrees(metal, T, p):
    state = ab.state(metal, T=T, p=p)
    parts = [
        state.get(f"conductivity_{part}") for part in ("translational", "internal", "excess", "reaction")
    ]
    assert sum(parts) == pytest.approx(state.conductivity, rel=1e-13)
    same = ab.transport(metal, T=T, dimer_fraction=state.dimer_fraction)
    assert (same.viscosity, same.conductivity) == pytest.approx(
        (state.viscosity, state.conductivity), rel=1e-13
    )


@heavy
def test_dimer_fraction_keeps_its_digits_at_low_pressure(metal):
    p = np.array([1e-12, 1e-6, 1e-3])
    assert_allclose(
        ab.state(metal, T=1000, p=p).dimer_fraction / p, literal(metal, 1000, 1)["dimer_fraction"], 1e-3
    )


def test_series_follow_the_parameters():
    """The viscosity stops falling with pressure at β12² = 1.21."""
    document = ab.fluids()["Cesium"].to_dict()
    document["vapour_transport"]["cross_section_ratio"]["value"] = 1.21
    assert abs(ab.state(ab.load_fluid(document), T=1000, p=1e4).series("viscosity")[0]) < 0.02


@heavy
def test_ionisation_fraction_obeys_saha(metal):
    T, p, energy = 2000, 100, {"Cs": 3.8939, "Rb": 4.1771}[metal]
    kT = constants.k * T
    saha = (2 * np.pi * constants.m_e * kT / constants.h**2) ** 1.5 * np.exp(-energy * constants.e / kT)
    expected = np.sqrt(saha * kT / (p + saha * kT))
    assert ab.state(metal, T=T, p=p).ionisation_fraction == pytest.approx(expected, rel=0.005)
