"""What a user's editor, help() and type checker see."""

import pydoc
import subprocess
import sys

import alkali_backend as ab

PROGRAM = """
import numpy as np
import alkali_backend as ab
one, many = ab.state("Cs", T=1200, p=4e5), ab.state("Cs", T=np.array([1200.0]), p=4e5)
def report(state: ab.State) -> None: ...
report(one); report(many)
flux: float = one.conductivity * round(one.uncertainty("h"))
many.viscosity.reshape(1, 1), many.validity("h").shape, one.validity("h").upper()
mixed = ab.mixture({"Cs": 0.05, "Ar": 0.95}, T=1100, p=1e5)
dew: float = mixed.dew_point + mixed.mole_fractions["Cs"] + mixed.binary_diffusion("Cs", "Ar")
ab.mixture({"Cs": "saturated", "Ar": np.ones(2)}, T=500, p=1e5).prandtl_frozen.shape
mixed.latent_heat  # error
ratio: float = one.fluid.vapour_transport.cross_section_ratio
one.viscosty  # error
one.viscosity.shape  # error
one.viscosity = 1.0  # error
one.fluid.vapour_transport.cross_section  # error
one.fluid.solid.heat_capacity  # error
"""


def test_a_users_mypy_knows_every_property_and_no_other(folder):
    lines = [*PROGRAM.splitlines(), *(f"value_{name}: float = one.{name}" for name in ab.State.units)]
    (folder / "user.py").write_text("\n".join(lines))
    command = [sys.executable, "-m", "mypy", "--strict", "--no-error-summary", "user.py"]
    report = subprocess.run(command, capture_output=True, text=True).stdout
    flagged = {int(line.split(":")[1]) for line in report.splitlines() if ": error:" in line}
    assert flagged == {number for number, line in enumerate(lines, 1) if line.endswith("# error")}, report


def test_help_shows_real_types_and_each_parameters_unit():
    page = pydoc.plain(pydoc.render_doc(ab.state))
    # Python 3.14 shows an annotation as it was written.
    assert "T: float | " in page or "T: ArrayLike | None" in page
    assert "object" not in page
    assert "The pressure in Pa." in page


def test_help_gives_each_propertys_meaning_unit_and_regions():
    page = " ".join(pydoc.plain(pydoc.render_doc(ab.State)).replace("|", " ").split())
    for name, unit in ab.State.units.items():
        meaning, details = (
            " ".join(each.split()) for each in getattr(ab.State, name).__doc__.rsplit("\n\n", 1)
        )
        assert name in dir(ab.State) and f"{name} {meaning} {details}" in page
        assert (unit == "1" or f"in {unit}" in meaning) and details.startswith(f"Unit: {unit}. Exists for: ")
