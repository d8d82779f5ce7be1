"""The check of a parameter file against its schema."""

import json
import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from .._errors import FileFormatError, nearest_name
from .bibliography import KEY
from .sections import ADDED_SECTIONS, ALLOY_SECTIONS, SECTIONS, Entry, Section

# That of a pure metal's file, unless it holds a later key.
FORMAT_VERSION = 4
# The latest. Only a file that needs it has it, so that earlier releases still read every other.
ALLOY_FORMAT = 5
_ADDED_KEYS = {"additions_for": 2, "references": 2, **ADDED_SECTIONS}
# Names end up in other programs' files and in CoolProp's fluid strings, so they are kept plain.
NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}")


_METALS_SYMBOL = "[A-Z][a-z]?", "an element's symbol"
_ALLOYS_SYMBOL = r"NaK-\d\d(?:_\d+)?", "the alloy's composition, such as NaK-44"


def is_of_an_alloy(document: Mapping[str, Any]) -> bool:
    return bool("bubble_pressure" in document and document["format_version"] >= ALLOY_FORMAT)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise FileFormatError(f"the key {key!r} is given twice")
        mapping[key] = value
    return mapping


def _parse_json(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except FileFormatError:
        raise
    except (ValueError, RecursionError) as error:
        raise FileFormatError(f"not valid JSON: {error}") from None


def _check_keys(
    mapping: object, expected: list[str], prefix: str, added: Mapping[str, int] = {}, version: int = 1
) -> None:
    """`added` holds the optional keys, each with the format that brought it."""
    if not isinstance(mapping, dict):
        raise FileFormatError(f"{prefix[:-1]} must be an object with the keys {', '.join(expected)}")
    for key in mapping:
        if added.get(key, 1) > version:
            raise FileFormatError(f"the key {prefix}{key} needs format_version {added[key]}")
        if key not in expected and key not in added:
            nearest = nearest_name(key, [*expected, *added])
            raise FileFormatError(
                f"unknown key {prefix}{key}" + (f"; did you mean {nearest}?" if nearest else "")
            )
    for key in expected:
        if key not in mapping and key not in added:
            raise FileFormatError(f"the key {prefix}{key} is missing")


def _check_source(source: object, owner: str) -> None:
    if not (isinstance(source, str) and source.strip()):
        raise FileFormatError(f"{owner}.source must say where the numbers come from")


def _check_entry(given: Any, entry: Entry, key: str, version: int) -> None:
    _check_keys(given, ["value", "unit"], f"{key}.", {"source": 3}, version)
    if "source" in given:
        _check_source(given["source"], key)
    if given["unit"] != entry.unit:
        raise FileFormatError(f"{key}.unit must be {entry.unit!r}, not {given['unit']!r}")
    numbers = given["value"] if entry.length else [given["value"]]
    if not isinstance(numbers, list) or len(numbers) != max(entry.length, 1):
        raise FileFormatError(f"{key}.value must be a list of {entry.length} numbers")
    for number in numbers:
        if type(number) not in (int, float) or not entry.low <= number <= entry.high:
            raise FileFormatError(
                f"{key}.value must be a number from {entry.low:g} to {entry.high:g}, not {number!r}"
            )
    if entry.increasing and any(a >= b for a, b in pairwise(numbers)):
        raise FileFormatError(f"{key}.value must increase")


def _check_names(document: dict[str, Any]) -> None:
    if not isinstance(document["aliases"], list):
        raise FileFormatError("aliases must be a list of names")
    named = [("name", document["name"]), ("cas", document["cas"])]
    for key, name in named + [("aliases", alias) for alias in document["aliases"]]:
        if not (isinstance(name, str) and NAME.fullmatch(name)):
            raise FileFormatError(f"{key} must be up to 64 letters, digits, '-' and '_', not {name!r}")
    pattern, meaning = _ALLOYS_SYMBOL if is_of_an_alloy(document) else _METALS_SYMBOL
    for key in document.keys() & {"symbol", "additions_for"}:
        if not (isinstance(document[key], str) and re.fullmatch(pattern, document[key])):
            raise FileFormatError(f"{key} must be {meaning}, not {document[key]!r}")


def _check_references(references: object) -> None:
    if not isinstance(references, list):
        raise FileFormatError("references must be a list of objects with the keys key and citation")
    for each in references:
        _check_keys(each, ["key", "citation"], "references.")
        if not (KEY.fullmatch(f"[{each['key']}]") and all(isinstance(v, str) and v for v in each.values())):
            raise FileFormatError(f"references needs a word as each key and text as its citation, not {each}")
    _without_repeats([(each["key"], each) for each in references])


def without_additions(document: dict[str, Any]) -> dict[str, Any]:
    """The document with only the sections and entries of format 1."""
    kept = {name: value for name, value in document.items() if name not in ADDED_SECTIONS}
    for name in kept.keys() & SECTIONS.keys():
        added = _added_entries(SECTIONS[name])
        kept[name] = {key: value for key, value in kept[name].items() if key not in added}
    return kept


def _added_entries(section: type[Section]) -> dict[str, int]:
    return {key: entry.since for key, entry in section._entries.items() if entry.since > 1}


def check_relations(document: dict[str, Any]) -> None:
    def value(key: str) -> Any:
        section, entry = key.split(".")
        return document[section][entry]["value"]

    if is_of_an_alloy(document):
        if "end_of_line" in document["surface_tension"]:
            raise FileFormatError("surface_tension.end_of_line needs a critical point, which an alloy lacks")
        ordered = [("constants.melting_point", "limits.liquid_temperature")]
    else:
        temperatures = ["liquid_temperature", "saturation_temperature", "vapour_temperature"]
        ordered = [
            *pairwise(["constants.melting_point", *(f"limits.{key}" for key in temperatures)]),
            ("limits.saturation_temperature", "critical_point.temperature"),
            ("liquid_viscosity.excluded_volume", "liquid_viscosity.melting_volume"),
        ]
    if "solid" in document:
        ordered.append(("solid.lowest_temperature", "constants.melting_point"))
    if "end_of_line" in document["surface_tension"]:
        ordered.append(("surface_tension.end_of_line", "critical_point.temperature"))
    for lower, upper in ordered:
        if value(lower) >= value(upper):
            raise FileFormatError(f"{lower} must be less than {upper}")
    pieces = document.get("liquid_resistivity", {})
    starts = [
        pieces[key]["value"][0] for key in ("first_piece", "second_piece", "third_piece") if key in pieces
    ]
    if any(lower >= upper for lower, upper in pairwise([0, *starts])):
        raise FileFormatError("the pieces of liquid_resistivity must start at rising temperatures above 0 K")
    corrections = document.get("corrections", {})
    if (
        any(key.endswith("_at_saturation") for key in corrections)
        and "saturated_dimer_fraction" not in corrections
    ):
        raise FileFormatError("the key corrections.saturated_dimer_fraction is missing")
    if is_of_an_alloy(document):
        return
    drop = value("vapour_transport.viscosity_slope") * (1000 - value("constants.melting_point"))
    if drop >= value("vapour_transport.viscosity_at_1000K"):
        raise FileFormatError(
            "vapour_transport.viscosity_slope makes the viscosity negative at the melting point"
        )


def checked_document(text: str) -> dict[str, Any]:
    """Each key and value is checked on its own; `check_relations` checks them against each other."""
    document = _parse_json(text)
    if not isinstance(document, dict) or "format_version" not in document:
        raise FileFormatError("the key format_version is missing: this is not a fluid parameter file")
    version = document["format_version"]
    if type(version) is not int or not 1 <= version <= ALLOY_FORMAT:
        raise FileFormatError(
            f"format_version is {version!r} and this release reads 1 to {ALLOY_FORMAT}; "
            "a higher one needs a newer alkali-backend"
        )
    sections = ALLOY_SECTIONS if is_of_an_alloy(document) else SECTIONS
    optional = {"references": ALLOY_FORMAT} if is_of_an_alloy(document) else _ADDED_KEYS
    _check_keys(
        document, ["format_version", "name", "symbol", "cas", "aliases", *sections], "", optional, version
    )
    _check_names(document)
    _check_references(document.get("references", []))
    for name in filter(document.__contains__, sections):
        section = document[name]
        entries = sections[name]._entries
        _check_keys(section, ["source", *entries], f"{name}.", _added_entries(sections[name]), version)
        _check_source(section["source"], name)
        for key in filter(section.__contains__, entries):
            _check_entry(section[key], entries[key], f"{name}.{key}", version)
    return document
