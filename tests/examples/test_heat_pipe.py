"""The heat pipe's example against Sockeye, which is another program with properties of its own."""

import heat_pipe
import numpy as np
from numpy.testing import assert_allclose


def test_the_limits_are_sockeyes():
    T, theirs = np.array(list(heat_pipe.SOCKEYE)), np.array(list(heat_pipe.SOCKEYE.values())).T
    ratios = dict(zip(heat_pipe.LIMITS, heat_pipe.limits("K", T) / theirs, strict=True))
    # Each tolerance is about the error bar that our properties give to that limit.
    for name, tolerance in {"sonic": 0.03, "viscous": 0.16, "entrainment": 0.03, "capillary": 0.13}.items():
        assert_allclose(ratios[name], 1, tolerance)
    # The size of the nuclei is assumed, so only the change with temperature can be compared.
    assert_allclose(*ratios["boiling"], 0.02)


def test_the_example(folder):
    result = heat_pipe.main()
    assert ((result.uncertainty > 0.005) & (result.uncertainty < 0.3)).all()
    assert (folder / "heat_pipe.png").stat().st_size
    merits = [heat_pipe.merit(metal, 1000.0) for metal in ("Cs", "Rb", "K", "Na", "Li")]
    assert merits == sorted(merits)
