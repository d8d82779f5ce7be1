"""A fluid as a C library with a Fortran module, from the same traced formulas that Python runs."""

from collections.abc import Sequence

from .._core import (
    DEGREE,
    PROPERTIES,
    REGION_OF_MARK,
    Backend,
    Fluid,
    Region,
    clear_vapour_kernel,
    find_flash,
)
from .c_head import head
from .c_syntax import Definitions, number
from .formulas import Together
from .text import block_comment, comment_lines, filled

MEMBERS = (
    *("T", "p", "Q", "rho", "h", "s", "u", "cp", "cv", "speed_of_sound"),
    *("viscosity", "conductivity", "conductivity_frozen", "dimer_fraction"),
)
PAIRS = (("T", "p"), ("p", "h"), ("p", "s"), ("rho", "u"), ("T", "Q"), ("p", "Q"))
# A Fortran name has at most 63 characters, of which ours take 20.
_LONGEST_STEM = 43


def _define_flash(definitions: Definitions, fluid: Fluid, pair: tuple[str, str]) -> None:
    flash, name, attempts = find_flash(fluid, pair, None, True), "".join(pair), []
    for index, solver in enumerate(flash.solvers):
        kernels = {
            "start": solver.start if solver.step else None,
            "step": solver.step,
            "finish": solver.finish,
        }
        names = (definitions.function(f"{name}_{index}_{role}", kernel) for role, kernel in kernels.items())
        attempts.append(f"attempt({', '.join(names)}, {solver.most_steps}, a, b, point)")
    ambiguity = definitions.function(f"{name}_is_ambiguous", flash.ambiguity)
    definitions.add(
        f"static int flash_{name}(double a, double b, double *point)",
        "{",
        f"    if (!may_fix_one_state({ambiguity}, a, b)) return 0;",
        "    return " + "\n        || ".join(attempts) + ";",
        "}",
    )


def _define_properties(
    definitions: Definitions, backend: Backend, label: str, names: Sequence[str], region: Region
) -> None:
    together, name = Together(backend, names, region), f"{label}_{region.name.lower()}"
    quick = definitions.function(f"{name}_quick", together.quick)
    exact = definitions.function(f"{name}_exact", together.exact)
    definitions.add(
        f"static int {name}(const double *point, double *values)",
        "{",
        f"    return evaluate({quick}, {exact}, {len(names)}, point, values);",
        "}",
    )


def _definitions(backend: Backend) -> Definitions:
    definitions, lean = Definitions(), ("viscosity", "conductivity")
    for pair in PAIRS:
        _define_flash(definitions, backend.fluid, pair)
    for region in (*REGION_OF_MARK.values(), Region.DOME):
        _define_properties(definitions, backend, "all", MEMBERS, region)
    for region in (Region.LIQUID, Region.VAPOUR):
        _define_properties(definitions, backend, "transport", lean, region)
    _define_properties(definitions, backend, "transport", ("viscosity", "conductivity_frozen"), Region.FROZEN)
    definitions.function("transport_of_clear_vapour", clear_vapour_kernel(backend, lean))
    return definitions


def c_files(backend: Backend) -> dict[str, str]:
    """The text of the header, the source and the Fortran module, by file name."""
    fluid, definitions = backend.fluid, _definitions(backend)
    stem = fluid.name.lower().replace("-", "_")[:_LONGEST_STEM]
    paragraphs = head(backend, MEMBERS)

    def for_each_pair(template: str) -> str:
        return "".join(filled(template, stem=stem, a=a, b=b) for a, b in PAIRS).rstrip()

    header = filled(
        "library.h.in",
        head=block_comment(paragraphs),
        stem=stem,
        STEM=stem.upper(),
        members="\n".join(f"    double {name + ';':21}/* {PROPERTIES[name].unit} */" for name in MEMBERS),
        functions=for_each_pair("pair.h.in"),
    )
    source = filled(
        "library.c.in",
        head=block_comment(paragraphs),
        stem=stem,
        terms=DEGREE + 1,
        count=len(MEMBERS),
        definitions=definitions,
        regions="\n".join(
            f"    if (point[2] == {number(mark)}) return all_{region.name.lower()}(point, values);"
            for mark, region in REGION_OF_MARK.items()
        ),
        members="\n".join(f"    state->{name} = values[{i}];" for i, name in enumerate(MEMBERS)),
        functions=for_each_pair("pair.c.in"),
        coldest=number(fluid._coldest),
        hottest=number(fluid.limits.vapour_temperature),
    )
    module = filled(
        "library.f90.in",
        head="\n".join(f"! {line}".rstrip() for line in comment_lines(paragraphs)),
        stem=stem,
        members="\n".join(f"    real(c_double) :: {name:21}! {PROPERTIES[name].unit}" for name in MEMBERS),
        functions=for_each_pair("pair.f90.in"),
    )
    return {f"{stem}.h": header, f"{stem}.c": source, f"{stem}.f90": module}
