"""Programs from outside Python, which some tests run."""

import os
import shutil
import subprocess

import pytest


def require(*programs):
    """Skips the test where one is missing, unless the run has been told to skip nothing."""
    if os.name == "nt":
        pytest.skip("these tests use the commands of a POSIX system")
    for program in programs:
        if not shutil.which(program):
            stop = pytest.fail if os.environ.get("ALKALI_SKIP_NOTHING") else pytest.skip
            stop(f"{program} is not installed")


def run(command, folder):
    require(command.split()[0])
    done = subprocess.run(command.split(), cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout[-2000:] + done.stderr[:2000]
    return done.stdout


def coolprop_release():
    from CoolProp.CoolProp import get_global_param_string

    return tuple(map(int, get_global_param_string("version").split(".")[:2]))


def needs_coolprop(major, minor, lacking):
    """Skips a test on an older CoolProp, and says what that lacks."""
    return pytest.mark.skipif(
        coolprop_release() < (major, minor), reason=f"CoolProp before {major}.{minor} lacks {lacking}"
    )


needs_stock_fluids = needs_coolprop(7, 2, "the means to load our equation of state")
needs_stock_transport = needs_coolprop(8, 1, "transport by formulas")
