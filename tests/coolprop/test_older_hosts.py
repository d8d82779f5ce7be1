"""`register()` on each kind of CoolProp. `.ci/run` runs this on 6.6, 6.8 and 7.2 too."""

import json
import subprocess
import sys

import CoolProp.CoolProp as real
import pytest
from tools import coolprop_release, needs_stock_fluids

import alkali_backend as ab
from alkali_backend.coolprop import register

# CoolProp keeps a fluid until its process ends. A later host is told that it is 8.0.
WITHOUT_TRANSPORT = """
import json, warnings
import CoolProp.CoolProp as real
import alkali_backend as ab
from alkali_backend.coolprop import register

version = min(real.get_global_param_string("version"), "8.0.0")
real.get_global_param_string = lambda _: version
with warnings.catch_warnings(record=True, action="always") as caught:
    register()
    register()
    register("Cs")
found = {"warnings": [str(each.message) for each in caught]}
for name in ab.fluids():
    found[name] = [real.PropsSI("D", "P", 1e4, "Q", Q, name) for Q in (0, 1)]
    found[name].append(real.PropsSI("T", "P", 1e4, "H", ab.state(name, T=1600, p=1e4).h, name))
try:
    real.PropsSI("V", "T", 1200, "P", 1e4, "Cesium")
except ValueError as error:
    found["viscosity"] = str(error)
print(json.dumps(found))
"""


@needs_stock_fluids
@pytest.mark.usefixtures("extrapolating")
def test_a_host_without_formulas_gets_the_thermodynamics_and_one_warning():
    found = json.loads(subprocess.check_output([sys.executable, "-c", WITHOUT_TRANSPORT]))
    (warning,) = found["warnings"]
    assert "8.1 or later, or the drop-in" in warning
    assert "not available" in found["viscosity"]
    for name in ab.fluids():
        assert found[name] == pytest.approx([*ab.state(name, p=1e4, Q=[0, 1]).rho, 1600], rel=2e-3)


def test_an_older_host_is_refused(monkeypatch):
    if coolprop_release() >= (7, 2):
        monkeypatch.setattr(real, "get_global_param_string", lambda _: "7.1.0")
    with pytest.raises(ab.AlkaliError, match=r"7\.2 or later.*this is [67]\..*PropsSI"):
        register()


def test_the_export_can_leave_out_the_transport_alone(alkali):
    (whole,) = json.loads(alkali("export coolprop Cs").out)
    (plain,) = json.loads(alkali("export coolprop Cs --no-transport").out)
    del whole["TRANSPORT"]
    assert plain == whole
    assert "is for coolprop" in alkali("export cantera Cs --no-transport").err
