"""Times gaps beside one look-up of the conductivity, and an array of gaps beside a loop over them."""

import numpy as np
from timing import compare, heading

import alkali_backend as ab
from alkali_backend.gap import conduction


def gaps() -> None:
    emitters = np.linspace(1200, 1550, 10_000)
    few = emitters[::200].tolist()

    def solved(T1: object, **gases: float) -> object:
        return conduction("Cs", T1, 900, 0.25e-3, reservoir_temperature=550, gases=gases).conductance

    loop = (lambda: [solved(T) for T in few], len(few))
    heading("Gaps")
    compare(
        "one gap, against one ab.state",
        loop,
        (lambda: [ab.state("Cs", T=T, p=1e5).conductivity for T in few], len(few)),
    )
    compare("10,000 gaps, against one at a time", (lambda: solved(emitters), emitters.size), loop)
    compare("the same with xenon", (lambda: solved(emitters, Xe=100.0), emitters.size), loop)


if __name__ == "__main__":
    gaps()
