"""Any layout of a file gives the right value or a refusal, and so does following that refusal's advice."""

import contextlib
import io
import re

from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from test_headings import PSI, A, B, expected, viscosities

from alkali_backend._cli import main

# Each unit's spellings, and its numbers from SI.
T_UNITS = {
    "K kelvin": lambda T: T,
    "°C degC C Celsius": lambda T: T - 273.15,
    "°F degF F": lambda T: 1.8 * T - 459.67,
    "grd Grad": lambda T: T - 273.15,
    "R degR": lambda T: 1.8 * T,
}
P_UNITS = {
    "Pa": lambda p: p,
    "kPa KPA": lambda p: p / 1e3,
    "bar bara Bar": lambda p: p / 1e5,
    "MPa": lambda p: p / 1e6,
    "psi psia": lambda p: p / PSI,
    "atm": lambda p: p / 101325,
    "Torr": lambda p: p * 760 / 101325,
    "micron mTorr": lambda p: p * 760e3 / 101325,
    "mmWS": lambda p: p / 9.80665,
    "barg": lambda p: (p - 101325) / 1e5,
    "psig": lambda p: (p - 101325) / PSI,
}
IN_HEADING = [
    "{} ({})",
    "{} [{}]",
    "{}/{}",
    "{}_{}",
    "{} in {}",
    "{}_{}_avg",
    "{} {}",
    "{}({})",
    "{}..{}.",
    "{}.{}",
]
PLACES = [*IN_HEADING, "camel", "below", "above", "labelled", "title", "column", "cell", "merged", "remarks"]
NAMES = [
    ("T", "p"),
    ("Temperature", "Pressure"),
    ("temp", "P"),
    ("VaporTemp", "VaporPres"),
    ("BoilerTemp", "boiler_p"),
]
EXTRAS = [
    ("t", "950"),
    ("x", "0.5"),
    ("id", "run7"),
    ("T wall", "1400"),
    ("dp", "20000"),
    ("time", "10:00:00"),
]


def spellings(units):
    return st.sampled_from([(name, convert) for names, convert in units.items() for name in names.split()])


def heading(place, name, unit):
    if place == "camel":
        return name + unit[0].upper() + unit[1:] if unit[0] not in "mk" else f"{name}_{unit}"
    return (
        place.format(name, unit) if place in IN_HEADING else f"{name} ({unit})" if place == "merged" else name
    )


@st.composite
def columns_of(draw, place):
    """Each is a heading, a second line of header and two cells. Then ours, and a title that gives units."""
    groups, ours, title = [], [], []
    for index, (name, units) in enumerate(zip(draw(st.sampled_from(NAMES)), (T_UNITS, P_UNITS), strict=True)):
        unit, convert = draw(spellings(units))
        cells = [f"{convert(state[index]):.12g}" + f" {unit}" * (place == "cell") for state in (A, B)]
        group = [(heading(place, name, unit), "vapour" if place == "merged" else unit, *cells)]
        if place == "merged":
            group = [(group[0][0], "wall", *cells[::-1]), ("", *group[0][1:])]
        ours.append(group[-1])
        groups.append(group + [(f"{name}_unit", "-", unit, unit)] * (place == "column"))
        title.append(f"{name} in {unit}")
    extras = draw(st.lists(st.sampled_from(EXTRAS), unique=True))
    groups += [[(name, "-", cell, cell)] for name, cell in extras]
    return [column for group in draw(st.permutations(groups)) for column in group], ours, " and ".join(title)


@st.composite
def written_files(draw):
    """The text of a file of states A and B, and options that a user might give with it."""
    place = draw(st.sampled_from(PLACES))
    delimiter = draw(st.sampled_from([",", ";", "\t", "|", *[" ", "   ", "fixed"] * (place != "merged")]))
    columns, ours, title = draw(columns_of(place))
    mark, quote = draw(st.sampled_from(["", "", "# ", "%", "#"])), draw(st.sampled_from(["{}", '"{}"']))
    row_names, ending = (
        draw(st.sampled_from([False, False, True])),
        draw(st.sampled_from(["", "", delimiter])),
    )
    if delimiter == "fixed":
        columns = [[cell.rjust(2 + max(map(len, column))) for cell in column] for column in columns]
        ours = [next(e for e in columns if e[0].strip() == column[0]) for column in ours]
        delimiter, ending, mark, quote = "", "", "", "{}"
    spacing = "    " if delimiter == "\t" and place != "merged" and draw(st.booleans()) else delimiter
    header, units, *body = zip(*columns, strict=True)
    indent = " " * (row_names and not delimiter)
    header, units = (indent + mark + spacing.join(map(quote.format, row)) for row in (header, units))
    top = {
        **dict.fromkeys(("below", "merged"), (header, units)),
        "remarks": [header, units, indent + delimiter.join(" new".rjust(len(e[0])) for e in columns)],
        "above": [units, header],
        "labelled": [f"Units{delimiter}{units}", "Started at noon", header],
        "title": [mark + title, header],
    }.get(place, [header])
    names = [[quote.format(number)] * row_names for number in (1, 2)]
    rows = [delimiter.join([*name, *row]) + ending for name, row in zip(names, body, strict=True)]
    # Between spaces, a cell that holds its unit has no one number.
    can_count = not (place == "cell" and not delimiter.strip(" ")) and draw(st.booleans())
    options = [f"--column={k}={columns.index(e) + 1 + row_names}" for k, e in zip("Tp", ours, strict=True)]
    return "\n".join([*top, *rows]) + "\n", options * can_count


def advice_in(message):
    return [
        word
        for each in re.findall(r"(--(?:column|unit|ambient) [^\s;,.]+)", message)
        for word in each.split()
    ]


@settings(max_examples=1000)
@given(written_files())
def test_the_right_value_or_a_refusal_even_after_following_advice(tmp_path_factory, written):
    content, options = written
    source, output = (tmp_path_factory.getbasetemp() / name for name in ("layout.txt", "layout.tsv"))
    source.write_text(content, "utf-8")
    for _ in range(4):
        with contextlib.redirect_stderr(io.StringIO()) as said:
            status = main(
                ["eval", str(source), "--fluid=Cs", "--properties=viscosity", f"-o{output}", *options]
            )
        if status != 2:
            values = viscosities(output.read_text("utf-8-sig"))
            assert not (values and re.search("(?i)barg|psig", content))
            if values or not status:
                assert_allclose(values, expected([A, B]), 1e-8)
            return
        if not (advice := advice_in(said.getvalue())):
            return
        options = [*options, *advice]
