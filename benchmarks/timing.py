"""Times two jobs against each other."""

import timeit
from collections.abc import Callable
from typing import Any

import numpy as np

ROUNDS = 9
# A function, and how many states one call of it works out.
Job = tuple[Callable[[], Any], int]


def microseconds(mine: Job, theirs: Job, rounds: int = ROUNDS) -> tuple[float, float]:
    """Turn about, and the best of each, so that a noisy machine treats both alike."""
    times = [[timeit.timeit(job, number=1) / count for job, count in (mine, theirs)] for _ in range(rounds)]
    first, second = 1e6 * np.min(times, axis=0)
    return first, second


def heading(title: str) -> None:
    print(f"\n{title + ', in microseconds per state':62}{'ours':>9}{'other':>9}{'ratio':>8}")


def compare(label: str, mine: Job, theirs: Job) -> None:
    first, second = microseconds(mine, theirs)
    print(f"{label:62}{first:9.3f}{second:9.3f}{second / first:8.2f}")
