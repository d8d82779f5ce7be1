"""What tests over several metals share."""

import numpy as np
import pytest

import alkali_backend as ab

ALL = ["Cs", "Rb", "K", "Na", "Li"]
# For figures that are published for these two alone.
heavy = pytest.mark.parametrize("metal", ["Cs", "Rb"])


def saturation_pressure(fluid, T):
    """Held level above the top of the dome."""
    return ab.state(fluid, T=np.minimum(T, fluid.limits.liquid_temperature), Q=1).p
