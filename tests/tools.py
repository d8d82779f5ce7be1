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
