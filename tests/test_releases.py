"""What each release offered is still offered, and what it stored gives the same numbers.

The records in tests/data/releases were written by the releases themselves: never rewrite one.
"""

import importlib
import json
import re
from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import pytest
import release_record as now
from tools import coolprop_release

import alkali_backend as ab

pytestmark = [pytest.mark.usefixtures("extrapolating"), pytest.mark.pins_numbers]
MEASURED = {
    "viscosity",
    "conductivity",
    "viscosity_monatomic",
    "conductivity_monatomic",
    "conductivity_excess",
}
MEASURED |= {"saturation_pressure", "relaxation_time"}
MEASURED_IN_LIQUID = {"rho", "cp", "speed_of_sound", "expansion_coefficient", "surface_tension"}
OF_DILUTE_GAS = {"diffusion_coefficient", "mean_free_path", "ionisation_fraction"}
OF_DILUTE_GAS |= {"electron_conductivity_share", "ion_viscosity_loss"}


@pytest.fixture(params=sorted(now.RELEASES.iterdir()), ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def record(release):
    return json.loads((release / "record.json").read_text(encoding="utf-8"))


def takes_the_same_calls(old, new):
    by_name = {name: (kind, default) for name, kind, default in new}
    kinds = {kind for _, kind, _ in new}
    for position, (name, kind, default) in enumerate(old):
        if kind.startswith("VAR"):
            assert kind in kinds
        elif kind == "POSITIONAL_ONLY":
            assert "VAR_POSITIONAL" in kinds or new[position][1].startswith("POSITIONAL")
        else:
            assert by_name[name][0] in (kind, "POSITIONAL_OR_KEYWORD") and default in (None, by_name[name][1])
            assert kind == "KEYWORD_ONLY" or new[position][0] == name
    known = {name for name, *_ in old}
    added = [each for each in new[len(old) :] if each[0] not in known and not each[1].startswith("VAR")]
    assert all(default is not None for *_, default in added)


def test_names_and_arguments(record):
    for path, old in record["names"].items():
        module, name = path.split(":")
        *owners, last = name.split(".")
        owner = reduce(getattr, owners, importlib.import_module(module))
        is_the_hosts = owners == ["AbstractState"] or path == "alkali_backend.coolprop:Plot"
        if is_the_hosts and coolprop_release() < (8, 1) and not hasattr(owner, last):
            continue  # an older host lacks it
        assert hasattr(owner, last) or last in owner.__dataclass_fields__, path
        if path == "alkali_backend.cantera:seeded":
            # Its default left a metal neutral among the mechanism's electrons, which was a wrong result.
            old = [[each[0], each[1], "None"] if each[0] == "ions" else each for each in old]
        if old is not None:
            # A wrapper that passes on whatever it gets may now show the signature of what it wraps.
            as_shown = not old or old[0][1] != "VAR_POSITIONAL"
            takes_the_same_calls(old, now.arguments(getattr(owner, last), as_shown))


def test_command_flags(record):
    present = now.flags()
    for command, flags in record["flags"].items():
        for flag, choices in flags.items():
            assert set(choices) <= set(present[command][flag]), (command, flag)


def test_properties_fluids_and_models(record):
    assert record["units"].items() <= ab.State.units.items()
    assert record["models"].keys() <= ab.models().keys()
    for name, others in record["fluids"].items():
        assert {ab.transport(each, T=1000, dimer_fraction=0).fluid.name for each in (name, *others)} == {name}


@pytest.mark.parametrize("name", now.STORED_FLUIDS)
def test_stored_fluids_open_whole_and_the_installed_ones_keep_their_keys(release, name):
    stored, fluid = json.loads((release / name).read_text(encoding="utf-8")), ab.load_fluid(release / name)
    assert fluid.to_dict() == stored
    installed = ab.fluids()["Cesium"]
    for section, entries in stored.items():
        if isinstance(entries, dict) and "source" in entries:
            assert getattr(fluid, section).source
            for key in entries.keys() - {"source"}:
                assert getattr(getattr(fluid, section), key) == pytest.approx(entries[key]["value"], 0, 0)
                assert installed.to_dict()[section][key]["unit"] == entries[key]["unit"]


class Exemption(NamedTuple):
    """A result that these releases, and no others, recorded wrongly."""

    releases: tuple[str, ...]
    part: int
    covers: Callable[[dict, str], bool]
    reason: str


def was_derived(inputs, quantity, measured_in_liquid=frozenset()):
    is_liquid = inputs in ({"T": 400, "p": 1e5}, {"T": 1600, "p": 1.5e7})
    is_measured = quantity in MEASURED or (is_liquid and quantity in measured_in_liquid)
    return not is_measured or inputs.get("Q", 1) < 1 or "h" in inputs


VALIDITY, UNCERTAINTY = 1, 2
HOT_VAPOURS = [{"T": 1900, "p": 2e6}, {"p": 1e5, "h": 7.5e5}, {"T": 1200, "rho": 2}, {"rho": 2, "u": 6.5e5}]
CHANGED_BY_IONS = re.compile(
    "[hsu]|rho|c[pv]|cp_frozen|.*_energy|.*compressibility.*|speed_of_sound.*|expansion.*|isentropic.*"
    "|number_density|prandtl|kinematic_viscosity|thermal_diffusivity"
)
FROM_CAUSES = "A derived uncertainty now comes from the causes, and an input has none."
EXEMPTIONS = [
    Exemption(("0.1.0",), UNCERTAINTY, lambda *_: True, "Format 1's uncertainties now grow outside a range."),
    Exemption(("0.2.0",), UNCERTAINTY, was_derived, FROM_CAUSES),
    Exemption(("0.3.0",), UNCERTAINTY, lambda *at: was_derived(*at, MEASURED_IN_LIQUID), FROM_CAUSES),
    Exemption(
        ("0.4.0",),
        UNCERTAINTY,
        lambda inputs, quantity: inputs in HOT_VAPOURS and CHANGED_BY_IONS.fullmatch(quantity),
        "The ions' effect now counts below the warning's threshold too.",
    ),
    Exemption(
        ("0.1.0", "0.2.0", "0.3.0"),
        VALIDITY,
        lambda inputs, quantity: quantity in OF_DILUTE_GAS and inputs == {"T": 1800, "Q": 1},
        "A dilute gas's value is not valid above 3 MPa.",
    ),
    *(
        Exemption(
            ("0.1.0", "0.2.0", "0.3.0", "0.4.0", "0.5.0"),
            part,
            lambda _, quantity: quantity == "ionisation_fraction",
            "Saha's equation is good to a few per cent in thin vapour, and misses the molecular ions of "
            "dense.",
        )
        for part in (VALIDITY, UNCERTAINTY)
    ),
    Exemption(
        ("0.4.0", "0.5.0"),
        UNCERTAINTY,
        lambda _, quantity: quantity in ("electron_conductivity_share", "ion_viscosity_loss"),
        "These have their stated factor of three, now that it is no longer that of the ionised fraction.",
    ),
]
# Earlier releases refused these for the vapour.
SINCE_GIVEN_FOR_VAPOUR = ("electrical_conductivity",)
# In these, η and λ of a phase with a buffer gas came from Cantera's mixing rules, which are wrong for it.
WITH_CANTERAS_MIXING = ("0.1.0", "0.2.0")


def test_the_present_release_is_recorded_and_has_no_exemption():
    recorded = {folder.name for folder in now.RELEASES.iterdir()}
    exempt = {name for each in EXEMPTIONS for name in each.releases} | set(WITH_CANTERAS_MIXING)
    assert ab.__version__ in recorded
    assert exempt <= recorded - {ab.__version__}


def test_stored_fluids_give_the_same_numbers(release, record):
    exemptions = [each for each in EXEMPTIONS if release.name in each.releases]
    for key, expected in record["states"].items():
        name, text = key.split(" ", 1)
        inputs = json.loads(text)
        found = now.state_values(release / name, inputs, record["units"])
        if isinstance(expected, str):
            assert found == expected, key
            continue
        for quantity, values in expected.items():
            if values[0] == "UndefinedPropertyError" and quantity in SINCE_GIVEN_FOR_VAPOUR:
                continue
            exempt = {each.part for each in exemptions if each.covers(inputs, quantity)}
            for part, (new, old) in enumerate(zip(found[quantity], values, strict=True)):
                if part in exempt:
                    assert type(new) is type(old), (key, quantity)
                elif isinstance(old, str):
                    assert new == old, (key, quantity)
                elif part == UNCERTAINTY:
                    # It is a difference between nearly equal values, after a least-squares fit.
                    assert new == pytest.approx(old, 1e-7, 1e-12), (key, quantity)
                else:
                    assert new == pytest.approx(old, 1e-12, 0), (key, quantity)


def test_a_stored_mechanism_gives_the_same_numbers(release, record):
    for phase, expected in record["mechanism"].items():
        # Its polynomials come from a search, whose last digits depend on the machine's linear algebra.
        found = now.mechanism_values(release / "mechanism.yaml", phase)
        if phase != "gas" and release.name in WITH_CANTERAS_MIXING:
            del found[1:3], expected[1:3]
        assert found == pytest.approx(expected, rel=1e-9, abs=0)


def test_the_electrons_and_the_later_files_are_as_recorded():
    later = [each for each in now.RELEASES.iterdir() if (each / "alloy.json").exists()]
    assert later
    for release in later:
        recorded = json.loads((release / "record.json").read_text(encoding="utf-8"))["electrons"]
        assert now.electron_values(release / "parameters.json") == pytest.approx(recorded, rel=1e-10)
        for name in now.LATER_FLUIDS:
            assert ab.load_fluid(release / name).to_dict() == json.loads((release / name).read_text("utf-8"))
