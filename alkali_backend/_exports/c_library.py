"""A fluid as a C library with a Fortran module, from the same traced formulas that Python runs."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from .._adapter_api import (
    DEGREE,
    PROPERTIES,
    REGION_OF_MARK,
    Backend,
    Fluid,
    Name,
    Region,
    clear_vapour_kernel,
    find_flash,
    is_metastable,
    ordered_pair,
)
from . import c_interface
from .c_head import head
from .c_interface import CALLS, DERIVATIVES, MEMBERS, PHASES, Call, Names, c_signature, state_calls
from .c_syntax import Definitions, number
from .formulas import Together
from .text import block_comment, comment_lines, filled

_LEAN = ("viscosity", "conductivity")


def _define_flash(
    definitions: Definitions, fluid: Fluid, name: str, pair: tuple[str, str], phase: str | None
) -> None:
    flash = find_flash(fluid, ordered_pair(pair), phase, True)
    inputs = "a, b" if flash.pair == pair else "b, a"
    attempts = []
    for index, solver in enumerate(flash.solvers):
        kernels = {
            "start": solver.start if solver.step else None,
            "step": solver.step,
            "finish": solver.finish,
        }
        names = (definitions.function(f"{name}_{index}_{role}", kernel) for role, kernel in kernels.items())
        attempts.append(f"attempt({', '.join(names)}, {solver.most_steps}, {inputs}, point)")
    ambiguity = definitions.function(f"{name}_is_ambiguous", flash.ambiguity)
    unused = [] if attempts else ["    (void)point;"]
    definitions.add(
        f"static int flash_{name}(double a, double b, double *point)",
        "{",
        *unused,
        f"    if (!may_fix_one_state({ambiguity}, {inputs})) return 0;",
        "    return " + "\n        || ".join(attempts or ["0"]) + ";",
        "}",
    )


def _define_properties(
    definitions: Definitions, backend: Backend, label: str, names: Sequence[Name], region: Region
) -> None:
    together = Together(backend, names, region)
    name = f"{label}_{region.name.lower()}"
    quick = definitions.function(f"{name}_quick", together.quick)
    exact = definitions.function(f"{name}_exact", together.exact)
    definitions.add(
        f"static int {name}(const double *point, double *values)",
        "{",
        f"    return evaluate({quick}, {exact}, {len(names)}, point, values);",
        "}",
    )


def _define_everywhere(
    definitions: Definitions, backend: Backend, label: str, names: Callable[[Region], Sequence[Name]]
) -> None:
    for region in (*REGION_OF_MARK.values(), Region.DOME):
        _define_properties(definitions, backend, label, names(region), region)
    definitions.add(
        f"static int {label}(const double *point, double *values)",
        "{",
        *(
            f"    if (point[2] == {number(mark)}) return {label}_{region.name.lower()}(point, values);"
            for mark, region in REGION_OF_MARK.items()
        ),
        f"    return {label}_dome(point, values);",
        "}",
    )


def _definitions(backend: Backend) -> Definitions:
    definitions = Definitions()
    for call, pair, phase in state_calls():
        _define_flash(definitions, backend.fluid, call.name, pair, phase)
    _define_everywhere(definitions, backend, "all_properties", lambda _: MEMBERS)
    _define_everywhere(definitions, backend, "all_derivatives", c_interface.derivatives_in)
    for region in (Region.LIQUID, Region.VAPOUR):
        _define_properties(definitions, backend, "transport", _LEAN, region)
    _define_properties(definitions, backend, "transport", ("viscosity", "conductivity_frozen"), Region.FROZEN)
    _define_properties(definitions, backend, "tension", ("surface_tension",), Region.BUBBLE)
    definitions.function("transport_of_clear_vapour", clear_vapour_kernel(backend, _LEAN))
    definitions.function("is_metastable", is_metastable(backend.fluid))
    return definitions


def _state_functions(names: Names) -> Iterator[str]:
    for call, (a, b), phase in state_calls():
        body = f"return describe(flash_{call.name}, {int(phase is not None)}, {a}, {b}, state);"
        yield f"{c_signature(names, call)}\n{{\n    {body}\n}}"


def _functions_of_layout_1(names: Names) -> Iterator[str]:
    for a, b in c_interface.PAIRS_OF_LAYOUT_1:
        name = f"alkali_{names.stem}_{a}{b}"
        signature = f"int {name}(double {a}, double {b}, double *members)"
        body = f"return describe_in_layout_1(flash_{a}{b}, {a}, {b}, members);"
        yield f"#undef {name}\n{signature};\n{signature}\n{{\n    {body}\n}}"


def _declarations(comment: str, declare: Callable[[Call], str]) -> str:
    groups = groupby(CALLS, lambda call: call.comment)
    return "\n\n".join("\n".join([comment.format(text), *map(declare, calls)]) for text, calls in groups)


def c_files(backend: Backend) -> dict[str, str]:
    """The text of the header, the source and the Fortran module, by file name."""
    fluid = backend.fluid
    definitions = _definitions(backend)
    names = Names(fluid.name)
    paragraphs = head(backend, MEMBERS)
    units = {name: PROPERTIES[name].unit for name in MEMBERS}
    derivatives = {name: c_interface.unit_of_derivative(name) for name in DERIVATIVES}
    phases = [f"ALKALI_PHASE_{name.upper()} = {index}" for index, name in enumerate(PHASES)]
    shared = {"stem": names.stem, "file": names.file, "layout": c_interface.LAYOUT}
    shared |= {"STEM": names.stem.upper(), "molar_mass": number(fluid.molar_mass)}

    def in_c(members: dict[str, str]) -> str:
        return "\n".join(f"    double {name + ';':28}/* {unit} */" for name, unit in members.items())

    def in_fortran(members: dict[str, str]) -> str:
        # With a default, a structure constructor may leave out what later layouts added.
        return "\n".join(
            f"    real(c_double) :: {name + ' = 0':32}! {unit}" for name, unit in members.items()
        )

    header = filled(
        "library.h.in",
        **shared,
        head=block_comment(paragraphs),
        phases=", ".join(phases),
        members=in_c(units),
        derivatives=in_c(derivatives),
        symbols="\n".join(
            f"#define {names.in_c(each)} {names.symbol(each)}" for each in CALLS if each.takes_struct
        ),
        functions=_declarations("/* {} */", lambda call: f"{c_signature(names, call)};"),
    )
    source = filled(
        "library.c.in",
        **shared,
        head=block_comment(paragraphs),
        terms=DEGREE + 1,
        count=len(MEMBERS),
        count_in_layout_1=len(c_interface.MEMBERS_OF_LAYOUT_1),
        count_of_derivatives=len(DERIVATIVES),
        definitions=definitions,
        members="\n".join(f"    state->{name} = values[{i}];" for i, name in enumerate(MEMBERS)),
        derivatives="\n".join(
            f"    derivatives->{name} = values[{i}];" for i, name in enumerate(DERIVATIVES)
        ),
        functions="\n\n".join(_state_functions(names)),
        functions_of_layout_1="\n\n".join(_functions_of_layout_1(names)),
        coldest=number(fluid._coldest),
        hottest=number(backend.ranges.hottest),
    )
    module = filled(
        "library.f90.in",
        **shared,
        head="\n".join(f"! {line}".rstrip() for line in comment_lines(paragraphs)),
        module=names.module,
        phases="\n".join(f"  integer(c_int), parameter :: {each}" for each in phases),
        members=in_fortran(units),
        derivatives=in_fortran(derivatives),
        functions=_declarations("    ! {}", lambda call: c_interface.fortran_interface(names, call)),
    )
    return {f"{names.file}.h": header, f"{names.file}.c": source, f"{names.file}.f90": module}
