import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from paths import DATA

import alkali_backend as ab

# Saved by the first release. It must open, whole, in every later one: never rewrite it.
FORMAT_1 = DATA / "format_1.json"


def edited(section, key, field, value):
    document = ab.fluids()["Cesium"].to_dict()
    document[section][key][field] = value
    return document


def test_format_1_opens_whole():
    stored = json.loads(FORMAT_1.read_text(encoding="utf-8"))
    assert ab.load_fluid(FORMAT_1).to_dict() == stored
    monatomic = ab.state(FORMAT_1, T=1000, p=1e4).viscosity_monatomic
    assert monatomic == stored["vapour_transport"]["viscosity_at_1000K"]["value"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_exported_file_loads_as_any_editor_saves_it(alkali, folder, fluid, encoding):
    (folder / "mine.json").write_text(alkali(f"export parameters {fluid.name}").out, encoding=encoding)
    assert ab.load_fluid("mine.json") == fluid == pickle.loads(pickle.dumps(fluid))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("value", -1),
        ("value", "2.2"),
        ("value", True),
        ("value", [2.2]),
        ("value", None),
        ("unit", "%"),
        ("code", "x"),
    ],
)
def test_a_bad_entry_is_named(field, value):
    with pytest.raises(ab.FileFormatError, match=r"vapour_transport\.cross_section_ratio"):
        ab.load_fluid(edited("vapour_transport", "cross_section_ratio", field, value))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format_version": 1', '"format_version": 6', "format_version"),
        ('"format_version": 1,', "", "format_version"),
        ('"viscosity_slope"', '"viscosity_slop"', "viscosity_slop"),
        ('"value": 312.47', '"value": NaN', "NaN|melting_point"),
        ('"symbol": "Rb"', '"symbol": "Rb", "symbol": "Cs"', "symbol"),
        ('"Rubidium-v1"', '"../x: y"', "name"),
        ('"aliases": [],', '"aliases": [', "line"),
        ("{", " " * 1_000_001 + "{", "1,000,000 bytes"),
    ],
    ids=range(8),
)
def test_a_bad_file_is_refused(folder, old, new, message):
    (folder / "bad.json").write_text(FORMAT_1.read_text(encoding="utf-8").replace(old, new, 1))
    with pytest.raises(ab.FileFormatError, match=rf"bad\.json: .*({message})"):
        ab.state("bad.json", T=1000, p=1e4)


ENTRIES = [
    (section, key)
    for section, entries in json.loads(FORMAT_1.read_text(encoding="utf-8")).items()
    if isinstance(entries, dict)
    for key in entries
    if key != "source"
]


@given(
    entry=st.sampled_from(ENTRIES),
    value=st.floats() | st.text(max_size=3) | st.lists(st.floats(), max_size=8),
)
def test_any_edit_gives_a_number_or_our_error(extrapolating, entry, value):
    try:
        viscosity = ab.state(ab.load_fluid(edited(*entry, "value", value)), T=1200, p=1e4).viscosity
    except ab.AlkaliError:
        return
    assert viscosity > 0


def test_a_changed_file_is_read_anew(folder):
    from alkali_backend.coolprop import PropsSI

    for value in (3e-5, 4e-5):
        (folder / "lab.json").write_text(
            json.dumps(edited("vapour_transport", "viscosity_at_1000K", "value", value))
        )
        assert PropsSI("viscosity_monatomic", "T", 1000, "P", 1e4, "lab.json") == value
        for path in ("lab.json", folder / "lab.json"):
            assert ab.state(path, T=1000, p=1e4).viscosity_monatomic == value
            mixed = ab.mixture({path: 1, "Ar": 1}, T=1000, p=1e4)
            assert mixed.fluid.vapour_transport.viscosity_at_1000K == value


NEEDS = {
    "liquid_compressibility": {
        "cv",
        "speed_of_sound",
        "speed_of_sound_homogeneous",
        "isentropic_exponent",
        "isothermal_compressibility",
    },
    **{name: set() for name in ("third_virial", "measured_liquid_viscosity", "solid", "uncertainty_rules")},
}


@pytest.mark.parametrize("section", NEEDS)
def test_without_an_optional_section_only_what_needs_it_is_refused(section):
    document = ab.fluids()["Sodium"].to_dict()
    del document[section]
    lacking = set()
    for inputs in ({"T": 800, "p": 1e6}, {"T": 1200, "Q": 1}):
        whole, part = (ab.state(each, **inputs) for each in ("Na", ab.load_fluid(document)))
        lacking |= {name for name in ab.State.units if whole.validity(name) != part.validity(name)}
    assert lacking == NEEDS[section]
    for name in lacking:
        with pytest.raises(ab.UndefinedPropertyError, match=section):
            ab.state(ab.load_fluid(document), T=800, p=1e6).get(name)


def test_format_1_cannot_hold_what_format_2_added():
    with pytest.raises(ab.FileFormatError, match="needs format_version 2"):
        ab.load_fluid(ab.fluids()["Cesium"].to_dict() | {"format_version": 1})


def test_a_program_that_overwrites_every_key_of_format_1_gets_none_of_caesiums_data():
    stored, document = json.loads(FORMAT_1.read_text(encoding="utf-8")), ab.fluids()["Cesium"].to_dict()
    for key, value in stored.items():
        if key != "format_version":
            document[key] = document[key] | value if isinstance(value, dict) else value
    with pytest.warns(ab.AlkaliWarning, match="left out"):
        made = ab.load_fluid(document)
    for name in ("viscosity", "rho", "surface_tension"):
        assert ab.state(made, T=1000, Q=0).get(name) == ab.state(FORMAT_1, T=1000, Q=0).get(name)


@pytest.mark.parametrize(
    "edit",
    [
        lambda document, new: document.update(recombination=new["recombination"]),
        lambda document, new: document["buffer_diffusion"].update(Xe=new["buffer_diffusion"]["Xe"]),
        lambda document, new: document["buffer_diffusion"]["Ar"].update(source="Mine"),
    ],
)
def test_format_2_cannot_hold_what_format_3_added(edit):
    document = ab.load_fluid(FORMAT_1.parent / "releases" / "0.2.0" / "parameters.json").to_dict()
    edit(document, ab.fluids()["Cesium"].to_dict())
    with pytest.raises(ab.FileFormatError, match="needs format_version 3"):
        ab.load_fluid(document)
    assert ab.load_fluid(document | {"format_version": 3}).name == "Cesium"
