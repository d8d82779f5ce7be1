"""Formulas that no table pins, each against an identity or a figure worked out here from its definition."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._physics import collisions
from alkali_backend._physics.phases import Liquid, Vapour
from alkali_backend._properties.uncertainty.gibbs_moves import vapour_moves

pytestmark = [
    pytest.mark.filterwarnings("ignore::alkali_backend.ExtrapolationWarning"),
    pytest.mark.pins_numbers,
]
R = 8.31446261815324
CAESIUM = ab.load_fluid("Cs")


@pytest.mark.parametrize("name", "vhsuga")
@pytest.mark.parametrize(("phase", "p"), [(Vapour, 1e5), (Liquid, 1e7)])
def test_every_gradient_is_a_difference(name, phase, p):
    def value(T, p):
        return phase(ab.load_fluid("Na")._gibbs, T, p).value(name)

    by_T, by_p = (
        (value(1300.01, p) - value(1299.99, p)) / 0.02,
        (value(1300, 1.0001 * p) - value(1300, 0.9999 * p)) / (2e-4 * p),
    )
    assert_allclose(phase(ab.load_fluid("Na")._gibbs, 1300, p).gradient(name), [by_T, by_p], 1e-6)


def test_the_collision_ratios_of_atoms_and_dimers_obey_the_recursion():
    _, b_star, c_star = collisions.metal_ratios()
    assert 4 * c_star - 3 * c_star**2 == pytest.approx(b_star) and 0.8 < c_star < 1


def test_self_diffusion_is_that_of_a_simple_gas():
    """Chapman and Enskog: ρ D = (6/5) A* η."""
    atoms = ab.transport("Cs", T=1200, dimer_fraction=[0, 1]).viscosity
    expected = 1.44 * atoms * R * 1200 / (CAESIUM.molar_mass * np.array([1, 2]))
    assert_allclose(collisions.self_diffusion(CAESIUM, ab.Yargin(), 1200.0), expected, 1e-12)


def test_what_ions_take_from_the_viscosity():
    at = ab.state("Cs", T=2300, p=10)
    ions = at.ionisation_fraction / (1 - at.ionisation_fraction)
    assert at.ion_viscosity_loss > 0.1
    assert 1 / (1 - at.ion_viscosity_loss) == pytest.approx(1 + 475e-20 / at.collision_cross_section * ions)


@pytest.mark.parametrize("metal", ["Cs", "Li"])
def test_the_metal_and_the_gas_fill_one_volume(metal):
    mixed = ab.mixture({metal: 0.4, "Ar": 0.6}, T=1700, p=2e5)
    alone = ab.state(metal, T=1700, p=mixed.partial_pressure)
    moles = alone.rho / alone.fluid.molar_mass, (2e5 - mixed.partial_pressure) / (R * 1700)
    assert moles[0] / moles[1] == pytest.approx(0.4 / 0.6, 1e-10)


def test_the_reaction_term_among_inert_gases():
    """Butler and Brokaw's sum for M2 = 2 M in one gas."""
    at = ab.mixture({"Cs": 0.5, "Ar": 0.5}, T=1000, p=1.5e5)
    one, two, gas = at.mole_fractions.values()
    pure = ab.state("Cs", T=1000, p=at.partial_pressure)
    x = pure.dimer_fraction
    heat_squared = (
        pure.conductivity_reaction
        * 1000
        / (pure.p * pure.diffusion_coefficient)
        * (1 + x) ** 2
        / (x * (1 - x))
    )
    resistance = (one + 2 * two) ** 2 / (one * two * at.binary_diffusion("Cs", "Cs2"))
    resistance += gas * (
        4 / (one * at.binary_diffusion("Cs", "Ar")) + 1 / (two * at.binary_diffusion("Cs2", "Ar"))
    )
    assert at.conductivity_reaction == pytest.approx(heat_squared * 1.5e5 / 1000 / resistance, 1e-9)

    class Doubled(ab.Yargin):
        def conductivity_reaction(self, fluid, T, x):
            return 2 * super().conductivity_reaction(fluid, T, x)

    doubled = ab.mixture({"Cs": 0.5, "Ar": 0.5}, T=1000, p=1.5e5, model=Doubled())
    assert doubled.conductivity_reaction == pytest.approx(2 * at.conductivity_reaction)


def test_a_mixtures_uncertainty_ends_in_those_of_its_pure_parts():
    assert ab.mixture({"Cs": 0, "Ar": 1}, T=1100, p=1e3).uncertainty("viscosity") == pytest.approx(0.02, 0.01)
    pure, alone = ab.state("Cs", T=1100, p=1e5), ab.mixture({"Cs": 1, "Ar": 0}, T=1100, p=1e5)
    for name in ("prandtl", "conductivity_frozen", "conductivity_reaction", "dimer_fraction"):
        assert alone.uncertainty(name) == pytest.approx(pure.uncertainty(name), 1e-6)
    # The pure vapour has its source's figures, which the smooth causes follow only this closely.
    for name in ("viscosity", "conductivity"):
        assert alone.uncertainty(name) == pytest.approx(pure.uncertainty(name), 0.1)


def test_a_mixtures_messages_give_the_true_limits():
    with pytest.warns(ab.ExtrapolationWarning, match="more than 2 % from ideal"):
        ab.mixture({"Ar": 1}, T=300, p=3e6).get("rho")
    with pytest.raises(ab.OutOfRangeError, match=r"from 704\.1 to 2500\.0 K"):
        ab.mixture({"Cs": 0.05, "Ar": 0.95}, h=0, p=1e5)


def test_the_moves_of_the_vapour_are_the_stated_uncertainties():
    sodium = ab.load_fluid("Na")
    moves = vapour_moves(sodium)
    assert moves["second virial term"].virial_volume == pytest.approx(
        sodium.virial.volume * max(1 - sodium.virial.uncertainty, 0)
    )
    third = sodium.third_virial
    assert moves["third virial term"].third_virial == pytest.approx(
        third.coefficient * (1 - third.uncertainty)
    )
    usual, moved = (
        Vapour(each, 1000.0, 1.0).x
        for each in (CAESIUM._gibbs, vapour_moves(CAESIUM)["dissociation constant"])
    )
    assert moved / usual - 1 == pytest.approx(ab.state("Cs", T=1000, p=1).uncertainty("dimer_fraction"), 0.15)


def test_the_surface_tensions_uncertainty_is_absolute_when_hot():
    at = ab.state("Cs", T=[600, 900, 1200], p=5e6)
    assert_allclose(at.uncertainty("surface_tension") * at.surface_tension, 0.04 * at.surface_tension[0])


def test_the_dimers_share_of_a_mixtures_uncertainty():
    """The total's variance exceeds the frozen one's by about that of the reaction part."""
    at = ab.mixture({"Li": 0.5, "Xe": 0.5}, T=1560, p=1e5)
    share = at.conductivity_reaction / at.conductivity
    most = np.hypot(at.uncertainty("conductivity_frozen"), share * at.uncertainty("conductivity_reaction"))
    assert 0.5 * share * at.uncertainty("dimer_fraction") < at.uncertainty("conductivity") < 1.2 * most


def test_the_metals_own_diffusion_in_a_mixture_is_as_uncertain_as_in_the_pure_vapour():
    pure, alone = ab.state("Cs", T=1100, p=1e5), ab.mixture({"Cs": 1, "Ar": 0}, T=1100, p=1e5)
    assert alone.uncertainty("binary_diffusion:Cs:Cs2") == pytest.approx(
        pure.uncertainty("diffusion_coefficient"), 0.01
    )


def test_where_a_mixture_stops_being_valid():
    def validity(name, amounts, T, p):
        return ab.mixture(amounts, T=T, p=p).validity(name)

    # 0.02 % by moles of caesium in helium is 0.7 % by mass, and so no trace.
    assert [validity("viscosity", {"Cs": each, "He": 1}, 600, 1e5) for each in (1e-5, 2e-4)] == [
        "valid",
        "extrapolated",
    ]
    assert validity("rho", {"Xe": 1}, 300, 4e6) == "invalid"
    assert validity("number_density", {"Cs": 1e-5, "Ar": 1}, 2300, 1e5) == "extrapolated"


def test_a_virial_term_of_zero_moves_towards_attraction():
    lithium = ab.load_fluid("Li")
    assert vapour_moves(lithium)["second virial term"].virial_volume == lithium.virial.uncertainty_of_zero > 0
