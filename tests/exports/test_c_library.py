"""The C library and its Fortran module, compiled and compared with `ab.state`."""

import ctypes
import json
import math
import re
import subprocess
from functools import cache

import numpy as np
import pytest
from metals import ALL, saturation_pressure
from numpy.testing import assert_allclose, assert_array_equal
from paths import DATA
from tools import run

import alkali_backend as ab
from alkali_backend._cli import main
from alkali_backend._plugins.registry import registry

pytestmark = pytest.mark.filterwarnings("ignore::alkali_backend.AlkaliWarning")
MEMBERS = [
    "T",
    "p",
    "Q",
    "rho",
    "h",
    "s",
    "u",
    "cp",
    "cv",
    "speed_of_sound",
    "viscosity",
    "conductivity",
    "conductivity_frozen",
    "dimer_fraction",
    "speed_of_sound_homogeneous",
]
PAIRS = [("T", "p"), ("p", "h"), ("p", "s"), ("rho", "u"), ("T", "Q"), ("p", "Q")]
PAIRS += [("T", "rho"), ("p", "rho"), ("rho", "h"), ("h", "s")]
ENDINGS = {"": None, "_vapour": "gas", "_liquid": "liquid"}
CALLS = [(pair, ending) for ending in ENDINGS for pair in PAIRS if not (ending and "Q" in pair)]
PHASES = np.array(["invalid", "liquid", "twophase", "gas"])
STRICT = "-pedantic -Wall -Wextra -Werror"
STATES = 10_000


class Plugin(ab.TransportModel):
    name, citation = "plugin", "a test"

    def viscosity_monatomic(self, fluid, T):
        return np.where(np.float64(1000) < T, 3e-5 * (T / 1000) ** 0.8, 3e-8 * T)


class Branching(Plugin):
    def viscosity_monatomic(self, fluid, T):
        return np.interp(T, [700, 2000], [2e-5, 4e-5])


class BranchingUncertainty(Plugin):
    def uncertainty(self, fluid, quantity, T):
        return np.interp(T, [700, 2000], [0.03, 0.1]), 0.1


class Library:
    def __init__(self, folder, fluid, model="yargin"):
        assert main(["export", "c", str(fluid), "--model", model, "-o", str(folder)]) == 0
        self.stem, self.fluid, self.model = next(folder.glob("*.c")).stem, str(fluid), model
        # The optimiser takes several seconds, so only one fluid goes through it.
        run(
            f"gcc -std=c99 -O{2 * (fluid == 'Cs')} {STRICT} -shared -fPIC {self.stem}.c -o library.so -lm",
            folder,
        )
        self._library = ctypes.CDLL(str(folder / "library.so"))
        self.derivative_names = re.findall(r"double (d\w+_d\w+);", (folder / f"{self.stem}.h").read_text())

    def function(self, name):
        return getattr(self._library, f"alkali_{self.stem}_{name}")

    def states(self, name, a, b):
        """The structs, as rows whose last place holds the phase, and the verdicts."""
        return self.call(f"{name}_v2", a, b, len(MEMBERS) + 1)

    def derivatives(self, structs):
        values, function = (
            np.zeros((len(structs), len(self.derivative_names))),
            self.function("derivatives_v2"),
        )
        status = [function(row.ctypes, out.ctypes) for row, out in zip(structs, values, strict=True)]
        return dict(zip(self.derivative_names, values.T, strict=True)), np.array(status)

    def call(self, name, a, b, count):
        """The values, in rows, and the verdicts."""
        function, pointers = self.function(name), 2 if count == 2 else 1
        function.argtypes = [ctypes.c_double] * 2 + [ctypes.c_void_p] * pointers
        values = np.zeros((len(a), count))
        places = (range(row.ctypes.data, row.ctypes.data + 8 * pointers, 8) for row in values)
        return values, np.array([function(x, y, *place) for x, y, place in zip(a, b, places, strict=True)])


@pytest.fixture(scope="module", params=[*ALL, "fitted", "format 1", "plugin"])
def library(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("c")
    files = {"fitted": DATA / "releases/0.1.0/fitted.json", "format 1": DATA / "format_1.json"}
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(registry().models, "plugin", Plugin())
        is_plugin = request.param == "plugin"
        yield (
            Library(folder, "Rb", "plugin")
            if is_plugin
            else Library(folder, files.get(request.param, request.param))
        )


@cache
def seeded_inputs(fluid, pair):
    """States of every region, and a fifth of them spoilt."""
    random, fluid = np.random.default_rng(7), ab.state(fluid, T=1200, Q=1).fluid
    T = random.uniform(230, 2600, STATES)
    Q = random.choice([0.0, 1.0, 0.5], STATES) ** random.uniform(0.01, 12, STATES)
    p = np.nan_to_num(saturation_pressure(fluid, T), nan=1e-3) * 10 ** random.uniform(-4, 4, STATES)
    single, wet = ab.state(fluid, T=T, p=p), ab.state(fluid, T=T, Q=Q)
    is_wet = random.random(STATES) < (1 if "Q" in pair else 0.3)
    inputs = np.array([np.where(is_wet, wet.get(name), single.get(name)) for name in pair])
    for row in inputs:
        spoilt, lacking = random.random(STATES) < 0.1, np.isnan(row)
        row[lacking] = random.choice(row[~lacking], lacking.sum()) * random.uniform(0.5, 2, lacking.sum())
        with np.errstate(all="ignore"):
            row[spoilt] *= random.choice([np.nan, np.inf, -np.inf, 0, -1, 1e-9, 1e9, 1e300, 3], spoilt.sum())
    return inputs


def verdicts(states, names, has_state, may_lack=False):
    validity = np.array([states.validity(name) for name in names])
    is_doubtful = ((validity == "extrapolated") | ((validity == "invalid") & ~np.array(may_lack))).any(0)
    return np.where(has_state, is_doubtful, 2)


def has_no_meaning(states):
    """Which members each state lacks by their nature, and not by a limit."""
    Q, is_wet = states.Q, (states.Q > 0) & (states.Q < 1)
    is_liquid = (states.phase == "liquid") | (Q == 0)
    lacking = dict.fromkeys(MEMBERS[:7], np.zeros(Q.size, bool)) | dict.fromkeys(MEMBERS[7:], is_wet)
    is_stiff = is_liquid & (not states.fluid.liquid_compressibility)
    lacking |= dict.fromkeys(["conductivity_frozen", "dimer_fraction"], is_wet | is_liquid)
    lacking |= dict.fromkeys(["cv", "speed_of_sound"], is_wet | is_stiff)
    return list((lacking | {"speed_of_sound_homogeneous": is_stiff}).values())


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(("pair", "ending"), CALLS, ids="".join)
def test_states(library, pair, ending):
    a, b = seeded_inputs(library.fluid, pair)[:, : STATES // 5 if ending else STATES]
    values, status = library.states("".join(pair) + ending, a, b)
    options = {"model": library.model, "phase": ENDINGS[ending]}
    states = ab.state(library.fluid, **{pair[0]: a, pair[1]: b}, **options)
    assert_array_equal(status, verdicts(states, MEMBERS, states.phase != "invalid", has_no_meaning(states)))
    assert_array_equal(PHASES[values.view(np.intc)[:, -2]], states.phase)
    assert ending or np.bincount(status).min() > 100
    for name, found in zip(MEMBERS, values.T, strict=False):
        # These pass through zero.
        floor = {"Q": 1e-10, "h": 1e-6, "u": 1e-6}.get(name, 0.0)
        expected = np.array(states.get(name))
        if name == "p" and "p" not in pair:
            # In a liquid it magnifies the last digit of NumPy's own exp and log. Floats use libm's, like C.
            for i in np.flatnonzero(states.phase == "liquid"):
                expected[i] = ab.state(states.fluid, **{pair[0]: a[i], pair[1]: b[i]}, **options).p
        assert_allclose(found, expected, 1e-10, floor, err_msg=name)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_lean_calls(library):
    T, p = seeded_inputs(library.fluid, ("T", "p"))
    x = np.random.default_rng(1).uniform(-0.3, 1.02, STATES) ** 3
    frozen = ab.transport(library.fluid, T=T, dimer_fraction=x, model=library.model)
    calls = [("transport_Tx", x, frozen, "conductivity_frozen")]
    for ending, phase in ENDINGS.items():
        states = ab.state(library.fluid, T=T, p=p, model=library.model, phase=phase)
        calls.append((f"transport_Tp{ending}", p, states, "conductivity"))
    for name, second, states, conductivity in calls:
        values, status = library.call(name, T, second, 2)
        assert_allclose(values.T, [states.viscosity, states.get(conductivity)], 1e-10)
        assert_array_equal(status, verdicts(states, ["viscosity", conductivity], states.phase != "invalid"))
    tension = ctypes.c_double()
    assert library.function("tension_T")(ctypes.c_double(800), ctypes.byref(tension)) == 0
    assert tension.value == pytest.approx(ab.state(library.fluid, T=800, Q=0).surface_tension, 1e-12)


def test_a_cold_cell_does_not_get_the_liquids_conductivity(library):
    boiling = ab.state(library.fluid, p=1e5, Q=1)
    T, p = [boiling.T - 1, boiling.T - 400], [1e5, 1e5]
    values, status = library.call("transport_Tp_vapour", T, p, 2)
    assert status.tolist() == [1, 2] and values[0, 1] == pytest.approx(boiling.conductivity, rel=0.2)


@pytest.mark.parametrize("region", ["vapour", "liquid", "dome"])
def test_derivatives_match_differences(library, region):
    """Two directions in the plane of states give every derivative, by a ratio of Jacobians."""
    fluid = ab.state(library.fluid, T=1200, Q=1).fluid
    T = np.linspace(650, 1450, 9)
    name, second = {
        "vapour": ("p", 0.5 * saturation_pressure(fluid, T)),
        "liquid": ("p", np.full(9, 4e6)),
        "dome": ("Q", np.linspace(0.01, 0.99, 9)),
    }[region]

    def difference(dT, factor):
        ends = [ab.state(fluid, T=T + s * dT, **{name: second * (1 + s * factor)}) for s in (1, -1)]
        return {key: ends[0].get(key) - ends[1].get(key) for key in ("T", "p", "Q", "rho", "h", "s", "u")}

    one, other = difference(0.01, 0), difference(0, 1e-3 if region == "liquid" else 1e-4)
    found, status = library.derivatives(library.states(f"T{name}", T, second)[0])
    assert len(found) == 18 and status.max() < 2
    for key, values in found.items():
        of, by, held = re.fullmatch(r"d(\w+)_d(\w+)_(\w+)", key).groups()
        is_incompressible = region == "liquid" and not fluid.liquid_compressibility
        if {by, held} == {"T", "p"} if region == "dome" else held == "Q":
            assert np.isnan(values).all(), key
        elif not (is_incompressible and np.isnan(values).all()):
            top, bottom = (one[each] * other[held] - other[each] * one[held] for each in (of, by))
            assert_allclose(values, top / bottom, 2e-6, err_msg=key)


def test_derivatives_on_the_edges_of_the_dome_and_beyond(library):
    structs = library.states("TQ", [1000, 1000, 100], [0, 1, 0.5])[0]
    found, status = library.derivatives(structs)
    assert status[2] == 2 and np.isnan([each[2] for each in found.values()]).all()
    edges, beside = (
        [ab.state(library.fluid, T=T, Q=[0, 1]) for T in Ts] for Ts in ([1000], [999.99, 1000.01])
    )
    assert_allclose(found["dh_dT_p"][:2], edges[0].cp, 1e-10)
    for name in ("T", "rho", "h"):
        slope = (beside[1].get(name) - beside[0].get(name)) / (beside[1].p - beside[0].p)
        assert_allclose(found[f"d{name}_dp_Q"][:2], slope, 1e-6)


@pytest.fixture(scope="module")
def two_metals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("two")
    for metal in ("Cs", "Rb"):
        assert main(["export", "c", metal, "-o", str(folder)]) == 0
    run(f"gcc -std=c99 {STRICT} -c cesium.c rubidium.c", folder)
    return folder


def test_no_global_state(two_metals):
    symbols = re.findall(r"(\w) (\S+)$", run("nm cesium.o", two_metals), re.MULTILINE)
    assert {name for kind, name in symbols if kind == "U"} <= {"exp", "log", "sqrt", "__stack_chk_fail"}
    assert all(name.startswith("alkali_cesium_") for kind, name in symbols if kind.isupper() and kind != "U")
    assert {kind for kind, _ in symbols} == set("UTtr")


def test_two_metals_in_one_program_in_c_plus_plus(two_metals):
    (two_metals / "main.cpp").write_text("""
#include <cstdio>
#include "cesium.h"
#include "rubidium.h"
int main() {
    alkali_state a, b;
    const int status = alkali_cesium_Tp(1200, 4e5, &a) + alkali_rubidium_pQ(1e5, 1, &b);
    std::printf("%.17g %.17g", a.viscosity, b.T);
    return status;
}""")
    run(f"g++ {STRICT} main.cpp cesium.o rubidium.o -o both", two_metals)
    expected = ab.state("Cs", T=1200, p=4e5).viscosity, ab.state("Rb", p=1e5, Q=1).T
    assert_allclose(np.array(run(str(two_metals / "both"), two_metals).split(), float), expected, 1e-12)


def test_every_function_from_fortran(two_metals):
    at, wet = ab.state("Cs", T=1200, p=4e5), ab.state("Cs", T=1000, Q=0.5)

    def arguments(state, pair):
        return ", &\n".join(f"{state.get(name):.17e}".replace("e", "d") for name in pair)

    liquid = ab.state("Cs", T=600, p=4e6)
    calls = [(p, end, liquid if end == "_liquid" else wet if "Q" in p else at) for p, end in CALLS]
    body = "".join(
        f"i = alkali_cesium_{''.join(pair)}{ending}({arguments(state, pair)}, s)\nprint *, i, s\n"
        for pair, ending, state in calls
    )
    (two_metals / "main.f90").write_text(f"""
use alkali_cesium
use alkali_rubidium, only: alkali_rubidium_Tp
implicit none
type(alkali_state) :: s
type(alkali_derivatives) :: d
double precision :: eta, lambda
integer :: i
{body}i = alkali_cesium_transport_Tp(1200d0, 4d5, eta, lambda)
print *, i, eta, lambda
i = alkali_cesium_transport_Tx(1200d0, 0.1d0, eta, lambda)
print *, i, eta, lambda
i = alkali_cesium_derivatives(s, d)
print *, i, d%dh_dT_p, s%phase - ALKALI_PHASE_LIQUID
i = alkali_cesium_transport_Tp_vapour(1200d0, 4d5, eta, lambda)
i = i + alkali_cesium_tension_T(600d0, eta)
print *, i, eta, lambda
i = alkali_cesium_transport_Tp_liquid(600d0, 4d6, eta, lambda)
print *, i, eta, lambda
if (abs(ALKALI_CESIUM_MOLAR_MASS - 0.132905d0) > 1d-6) error stop
i = alkali_rubidium_Tp(100d0, 4d5, s)
print *, i, s%viscosity
end
""")
    run(f"gfortran -std=f2008 {STRICT} cesium.f90 rubidium.f90 main.f90 cesium.o rubidium.o -o f", two_metals)
    frozen = ab.transport("Cs", T=1200, dimer_fraction=0.1)
    expected = [
        [
            0,
            *(s.get(n) if s.validity(n) == "valid" else math.nan for n in MEMBERS),
            list(PHASES).index(s.phase),
        ]
        for _, _, s in calls
    ]
    expected += [[0, at.viscosity, at.conductivity], [0, frozen.viscosity, frozen.conductivity_frozen]]
    expected += [[0, liquid.cp, 0], [0, liquid.surface_tension, at.conductivity]]
    expected += [[0, liquid.viscosity, liquid.conductivity]]
    printed = np.array(run(str(two_metals / "f"), two_metals).split(), float)
    assert_allclose(printed, np.hstack([*expected, 2, math.nan]), 1e-9)


def header_of_release_0_2(stem):
    members = " ".join(f"double {name};" for name in MEMBERS[:14])
    return (
        "#ifndef ALKALI_STATE_DEFINED\n#define ALKALI_STATE_DEFINED\n"
        f"typedef struct alkali_state {{ {members} }} alkali_state;\n#endif\n"
        f"int alkali_{stem}_Tp(double T, double p, alkali_state *state);\n"
    )


def test_structs_of_different_releases_do_not_meet_unnoticed(two_metals):
    def fails(code, *objects):
        (two_metals / "mixed.c").write_text(code)
        command = ["gcc", "mixed.c", *objects, "-lm", "-o", "mixed"]
        return subprocess.run(command, cwd=two_metals, capture_output=True, text=True).stderr

    old, new = header_of_release_0_2("rubidium"), '#include "cesium.h"\n'
    assert "Export them all anew" in fails(old + new + "int main(void) {}")
    assert "alkali_state" in fails(new + old + "int main(void) {}")
    later = (two_metals / "rubidium.h").read_text().replace("LAYOUT != 2", "LAYOUT != 3")
    assert "Export them all anew" in fails(new + later + "int main(void) {}")
    (two_metals / "old.c").write_text("int alkali_cesium_Tp(double T, double p, void *s) { return 0; }")
    main = "int main(void) { alkali_state s; return alkali_cesium_Tp(1200, 4e5, &s); }"
    assert "alkali_cesium_Tp_v2" in fails(new + main, "old.c")


@pytest.mark.parametrize("pair", PAIRS[:6], ids="".join)
def test_a_caller_that_knows_the_struct_of_release_0_2_gets_just_that(library, pair):
    a, b = (each[:200] for each in seeded_inputs(library.fluid, pair))
    (old, status), (new, expected) = (
        library.call("".join(pair), a, b, 16),
        library.states("".join(pair), a, b),
    )
    assert_array_equal(old[:, :14], new[:, :14])
    assert_array_equal(status, expected)
    assert not old[:, 14:].any()


@pytest.mark.parametrize("name", ["state", "Math", "phase-liquid", "x" * 64])
def test_no_name_breaks_the_code(alkali, folder, name):
    parameters = json.loads((DATA / "format_1.json").read_text()) | {"name": name, "aliases": []}
    (folder / "odd.json").write_text(json.dumps(parameters))
    assert alkali("export c odd.json").status == 0
    stem = next(folder.glob("*.c")).stem
    run(f"gcc -std=c99 {STRICT} -I. -fsyntax-only {stem}.c", folder)
    run(f"gfortran -std=f2008 {STRICT} -fsyntax-only {stem}.f90", folder)


def test_the_head(two_metals):
    for name in ("cesium.h", "cesium.c", "cesium.f90"):
        head = (two_metals / name).read_text()[:12000]
        assert all(part in head for part in ("yargin", "doi:", "W/(m K)", "250-2500 K", "700-2000 K", " %"))


def test_a_fluids_text_stays_a_comment(alkali, folder):
    text = 'a */ #error x /* b ??/\n#error y\r\x00\u202e \\\n$ " !$omp & ' + "*\\" * 80 + "/"
    parameters = json.loads(alkali("export parameters Cs").out) | {"name": "9-Odd", "aliases": []}
    parameters["vapour_transport"]["source"] = parameters["virial"]["source"] = text
    (folder / "odd.json").write_text(json.dumps(parameters))
    assert alkali("export c odd.json").status == 0
    assert "#error x" in (folder / "9_odd.h").read_text("utf-8")
    run(f"gcc -std=c99 {STRICT} -fsyntax-only 9_odd.c", folder)
    run(f"gfortran {STRICT} -fopenmp -fsyntax-only 9_odd.f90", folder)


@pytest.mark.parametrize(
    ("model", "name"), [(Branching, "viscosity"), (BranchingUncertainty, "conductivity")]
)
def test_a_model_that_cannot_be_traced(alkali, folder, monkeypatch, model, name):
    monkeypatch.setitem(registry().models, "plugin", model())
    status, _, err = alkali("export c Cs --model plugin -o out")
    assert status == 2 and f"{name} cannot be traced" in err
    assert not list(folder.iterdir())


def test_no_file_is_written_unless_all_can_be(alkali, folder):
    (folder / "cesium.f90").mkdir()
    assert alkali("export c Cs").status == 2
    assert [each.name for each in folder.iterdir()] == ["cesium.f90"]
