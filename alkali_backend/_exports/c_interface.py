"""What the C library offers: its structs, its calls and their names, in C and in Fortran."""

from typing import NamedTuple

from .._adapter_api import PROPERTIES, SATURATION_BAND, Derivative, Region

# Raise this whenever a struct changes. It is part of the symbol of every call that takes one.
LAYOUT = 2
MEMBERS_OF_LAYOUT_1 = (
    *("T", "p", "Q", "rho", "h", "s", "u", "cp", "cv", "speed_of_sound"),
    *("viscosity", "conductivity", "conductivity_frozen", "dimer_fraction"),
)
PAIRS_OF_LAYOUT_1 = (("T", "p"), ("p", "h"), ("p", "s"), ("rho", "u"), ("T", "Q"), ("p", "Q"))
MEMBERS = (*MEMBERS_OF_LAYOUT_1, "speed_of_sound_homogeneous")
PAIRS = (*PAIRS_OF_LAYOUT_1, ("T", "rho"), ("p", "rho"), ("rho", "h"), ("h", "s"))
# The ending of a call's name, and the phase that it imposes.
ENDINGS = {"": None, "_vapour": "gas", "_liquid": "liquid"}
PHASES = ("none", "liquid", "twophase", "vapour")

# Each is what is differentiated, by what, and what is held constant.
DERIVATIVES = {
    "d{}_d{}_{}".format(*variables.split()): variables.split()
    for variables in (
        *("rho T p", "rho p T", "h T p", "h p T", "u T rho"),
        *("p rho u", "p u rho", "T rho u", "T u rho", "h rho p", "h p rho", "s rho p", "s p rho"),
        *("rho p h", "rho h p", "T p Q", "rho p Q", "h p Q"),
    )
}

_LONGEST_FORTRAN_NAME = 63
_LONGEST_STEM = 43
# A file of one of these names would hide a system header, or be a device on Windows.
_TAKEN_FILE_NAMES = """
    assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg
    stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar
    wchar wctype aio alloca byteswap cpio crtdefs corecrt dirent dlfcn endian err error fcntl features fnmatch
    getopt glob iconv io langinfo libintl link malloc memory mpi omp paths poll process pthread pwd regex sal
    sched search semaphore spawn strings syscall syslog tar termios unistd unwind utime values vcruntime wait
    windows xlocale aux con nul prn
"""


class Call(NamedTuple):
    name: str
    comment: str
    # Numbers that go in, numbers that come out, and the structs "state" and "derivatives".
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]

    @property
    def takes_struct(self) -> bool:
        return "state" in (*self.inputs, *self.outputs)


def state_calls() -> list[tuple[Call, tuple[str, str], str | None]]:
    """Each with its pair of inputs and the phase that it imposes."""
    band = (
        f"Within {100 * SATURATION_BAND:g} % of the saturation pressure it counts as saturated, and gives 0."
    )
    comments = {
        None: "The equilibrium state that two inputs fix: liquid, wet or vapour.",
        "gas": (
            f"The vapour alone. Beyond saturation the result is 1 (metastable) or 2, never the liquid. {band}"
        ),
        "liquid": (
            f"The liquid alone. Beyond saturation the result is 1 (metastable) or 2, never the vapour. {band}"
        ),
    }
    return [
        (Call("".join(pair) + ending, comments[phase], pair, ("state",)), pair, phase)
        for ending, phase in ENDINGS.items()
        for pair in PAIRS
        if not (phase and "Q" in pair)
    ]


_LEAN = "Of the liquid, or of the vapour in equilibrium. The last two calls impose the phase."
CALLS = (
    *(call for call, _, _ in state_calls()),
    Call("derivatives", "The derivatives at a state that a call above gave.", ("state",), ("derivatives",)),
    *(Call(f"transport_Tp{ending}", _LEAN, ("T", "p"), ("viscosity", "conductivity")) for ending in ENDINGS),
    Call(
        "transport_Tx",
        "Of the vapour at a dimer mole fraction, for finite-rate solvers. No pressure is checked.",
        ("T", "dimer_fraction"),
        ("viscosity", "conductivity_frozen"),
    ),
    Call("tension_T", "Of the saturated liquid, in N/m.", ("T",), ("surface_tension",)),
)


def derivatives_in(region: Region) -> list[Derivative]:
    """Inside the dome T and p cannot be varied apart, and asking as for one phase gives NaN there."""
    return [
        Derivative(of, ((by, held),), held == "Q" or (region is Region.DOME and {by, held} != {"T", "p"}))
        for of, by, held in DERIVATIVES.values()
    ]


def unit_of_derivative(name: str) -> str:
    top, bottom = (PROPERTIES[each].unit for each in DERIVATIVES[name][:2])
    return f"{top} per {bottom}"


class Names:
    """The names in the code that follow from a fluid's."""

    def __init__(self, fluid_name: str) -> None:
        self.stem = stem = fluid_name.lower().replace("-", "_")[:_LONGEST_STEM]
        is_device = stem[:3] in ("com", "lpt") and len(stem) == 4 and stem[3].isdigit()
        self.file = f"{stem}_fluid" if is_device or stem in _TAKEN_FILE_NAMES.split() else stem
        in_module = ["state", "derivatives", *(f"phase_{each}" for each in PHASES)]
        self.module = f"alkali_{stem}_fluid" if stem in in_module else f"alkali_{stem}"

    def in_c(self, call: Call) -> str:
        return f"alkali_{self.stem}_{call.name}"

    def symbol(self, call: Call) -> str:
        return f"{self.in_c(call)}_v{LAYOUT}" if call.takes_struct else self.in_c(call)

    def in_fortran(self, call: Call) -> str:
        return f"alkali_{self.stem[: _LONGEST_FORTRAN_NAME - len('alkali__' + call.name)]}_{call.name}"


def _is_struct(argument: str) -> bool:
    return argument in ("state", "derivatives")


def c_signature(names: Names, call: Call) -> str:
    inputs = (
        f"const alkali_{each} *{each}" if _is_struct(each) else f"double {each}" for each in call.inputs
    )
    outputs = (f"{f'alkali_{each}' if _is_struct(each) else 'double'} *{each}" for each in call.outputs)
    return f"int {names.in_c(call)}({', '.join((*inputs, *outputs))})"


def fortran_interface(names: Names, call: Call) -> str:
    def declared(argument: str, intent: str) -> str:
        if _is_struct(argument):
            return f"      type(alkali_{argument}), intent({intent}) :: {argument}"
        return f"      real(c_double), {'value' if intent == 'in' else 'intent(out)'} :: {argument}"

    lines = (
        f"    integer(c_int) function {names.in_fortran(call)}( &",
        f"        {', '.join((*call.inputs, *call.outputs))}) &",
        f'        bind(c, name="{names.symbol(call)}")',
        "      import",
        *(declared(each, "in") for each in call.inputs),
        *(declared(each, "out") for each in call.outputs),
        "    end function",
    )
    return "\n".join(lines)
