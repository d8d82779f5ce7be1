"""Loops over the exported C library, compiled apart from it as a solver's would be."""

import ctypes
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from timing import Job

LOOPS = """
#include "cesium.h"
#define LOOP(name, call) \\
    int name(const double *a, const double *b, int count) { \\
        alkali_state s; \\
        int status = 0; \\
        for (int i = 0; i < count; ++i) status |= call; \\
        return status; \\
    }
LOOP(transport_Tp, alkali_cesium_transport_Tp(a[i], b[i], &s.viscosity, &s.conductivity))
LOOP(Tp, alkali_cesium_Tp(a[i], b[i], &s))
LOOP(ph, alkali_cesium_ph(a[i], b[i], &s))
LOOP(rhou, alkali_cesium_rhou(a[i], b[i], &s))
LOOP(TQ, alkali_cesium_TQ(a[i] - 400, 0.5, &s))
"""
INPUTS = {
    "transport_Tp": ("T", "p"),
    "Tp": ("T", "p"),
    "ph": ("p", "h"),
    "rhou": ("rho", "u"),
    "TQ": ("T", "T"),
}


def exported_c(states: dict[str, Any]) -> Iterator[tuple[str, Job]]:
    if not shutil.which("gcc"):
        print("Install gcc for the rows of the C export.")
        return
    with tempfile.TemporaryDirectory() as folder:
        run = partial(subprocess.run, cwd=folder, check=True, capture_output=True)
        run([sys.executable, "-m", "alkali_backend", "export", "c", "Cs"])
        Path(folder, "loops.c").write_text(LOOPS)
        run(["gcc", "-O2", "-shared", "-fPIC", "cesium.c", "loops.c", "-o", "loops.so", "-lm"])
        library = ctypes.CDLL(str(Path(folder, "loops.so")))
    for name, inputs in INPUTS.items():
        count = len(states["T"])
        job = partial(
            getattr(library, name), *(ctypes.c_void_p(states[each].ctypes.data) for each in inputs), count
        )
        assert job() == 0
        yield name, (job, count)
