"""A plugin's model, whichever of its methods it overrides, through every front end."""

import inspect

import CoolProp.CoolProp as stock
import numpy as np
import pytest
from numpy.testing import assert_allclose
from tools import needs_stock_transport

import alkali_backend as ab
from alkali_backend import coolprop, gap, tables
from alkali_backend._plugins import registry as registry_module
from alkali_backend.cantera import Solution, seeded
from alkali_backend.fast import vapour_kernel
from alkali_backend.tespy import AlkaliWrapper

FORMULAS = [
    name
    for name, _ in inspect.getmembers(ab.TransportModel, inspect.isfunction)
    if not name.startswith("_") and name not in ("supports", "temperature_range", "uncertainty")
]
T, P = 1100.0, 2e5


def with_more(method, name="more"):
    def scaled(self, *arguments):
        return 1.2 * getattr(ab.Yargin, method)(self, *arguments)

    return type("More", (ab.Yargin,), {"name": name, "citation": "a test", method: scaled})()


@pytest.mark.filterwarnings("ignore::alkali_backend.AlkaliWarning")
@pytest.mark.parametrize("method", FORMULAS)
def test_an_override_reaches_every_front_end(method, install_model):
    model = with_more(method, f"more-{method}")
    install_model(model)
    at, default = ab.state("Cs", T=T, p=P, model=model), ab.state("Cs", T=T, p=P)
    wanted = np.array([at.viscosity, at.conductivity])
    assert np.abs(wanted / [default.viscosity, default.conductivity] - 1).max() > 2e-3

    mixed, table = (
        ab.mixture({"Cs": 1, "Ar": 0}, T=T, p=P, model=model),
        tables.table("Cs", T=T, p=P, model=model),
    )
    engine = AlkaliWrapper("Cs", model.name)
    found = [
        coolprop.PropsSI(["V", "L"], "T", T, "P", P, f"{model.name}::Cs"),
        (mixed.viscosity, mixed.conductivity),
        (table.columns["viscosity"][0], table.columns["conductivity"][0]),
        (engine.viscosity_pT(P, T), engine.conductivity_pT(P, T)),
        vapour_kernel("Cs", model=model)(T, P),
    ]
    for phase in ("gas", "reacting", "buffered"):
        gas = Solution("cesium.yaml", phase, model=model)
        gas.TPX = T, P, {"Cs": 1 - at.dimer_fraction, "Cs2": at.dimer_fraction}
        found.append((gas.viscosity, gas.equilibrium_thermal_conductivity))
        assert phase == "gas" or gas.thermal_conductivity == pytest.approx(at.conductivity_frozen, 1e-8)
    assert_allclose(found, [wanted] * len(found), 1e-8)
    assert gap.conduction("Cs", T + 0.5, T - 0.5, 1, p=P, model=model).flux == pytest.approx(wanted[1], 1e-4)


@pytest.mark.parametrize("method", ["conductivity", "conductivity_frozen", "viscosity"])
@needs_stock_transport
def test_an_override_reaches_stock_coolprop(method):
    model, name = with_more(method), f"More-{method}"
    fluid = ab.load_fluid(ab.load_fluid("Cs").to_dict() | {"name": name, "aliases": []})
    coolprop.register(fluid, model=model)
    at = ab.state(fluid, T=T, p=P, model=model)
    assert_allclose(stock.PropsSI(["V", "L"], "T", T, "P", P, name), [at.viscosity, at.conductivity], 1e-4)


def test_yargin_is_the_default():
    class Mine(ab.Yargin):
        pass

    assert ab.state("Cs", T=T, p=P, model=Mine()).conductivity == ab.state("Cs", T=T, p=P).conductivity


def series_of(shape):
    class Mine(ab.Yargin):
        def viscosity(self, fluid, T, x):
            return self.viscosity_monatomic(fluid, T) * shape(x)

    return ab.state("Cs", T=[1000, 1200], p=1e4, model=Mine()).series("viscosity")


@pytest.mark.parametrize(
    ("shape", "wanted"),
    [
        (lambda x: 1 / (1 + 2 * abs(x)), [-2, 4, -8]),
        (lambda x: np.interp(x, [0, 0.1, 0.3], [1, 0.8, 0.7]), [-2, 0, 0]),
        (lambda x: np.where(x < 0.02, 1 - x + x * x, 0.9804), [-1, 1, 0]),
    ],
)
def test_the_series_of_a_model_that_is_not_analytic(shape, wanted):
    assert_allclose(series_of(shape), [wanted] * 2, 1e-3, 1e-4)


def test_a_model_that_has_no_series():
    with pytest.raises(ab.UndefinedPropertyError, match="not smooth"):
        series_of(lambda x: 1 - np.sqrt(x))


def test_a_copied_fluid_warns_when_it_is_used_and_not_when_it_is_found(monkeypatch):
    document = ab.load_fluid("Cs").to_dict() | {"name": "Copied", "symbol": "Fr", "aliases": []}
    found = registry_module.Registry()
    monkeypatch.setattr(registry_module, "_under_way", found)
    fluid = ab.load_fluid(document)
    monkeypatch.undo()
    with pytest.warns(ab.AlkaliWarning, match='delete the key "additions_for"'):
        ab.state(fluid, T=T, p=P)


def test_a_phase_with_other_species_takes_a_models_own_reaction_term():
    usual, more = (
        seeded("h2o2.yaml", "Cs", model=each) for each in ("yargin", with_more("conductivity_reaction"))
    )
    for gas in (usual, more):
        gas.TPX = T, P, "Cs:1, AR:1"
        gas.equilibrate("TP")
    assert more.reaction_thermal_conductivity == pytest.approx(1.2 * usual.reaction_thermal_conductivity)
