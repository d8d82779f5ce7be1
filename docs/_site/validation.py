"""The checks of `alkali validate` as a plot and as tables."""

import math
from functools import cache
from pathlib import Path

from matplotlib.figure import Figure

from alkali_backend.validation import Check, validate

_checks = cache(validate)
_MARKERS = {"Cs": "o", "Rb": "s", "K": "^", "Na": "v", "Li": "D", "Lithium-1985": "d"}
_TITLES = {
    "independent": "Independent evidence",
    "covered": "What the uncertainties were chosen to cover",
    "fitted": "What the package was fitted to or built from",
}


def _deviations(check: Check) -> dict[str, float]:
    return {
        metal: each
        for metal, each in zip(check.metals, check.deviations, strict=True)
        if not math.isnan(each)
    }


def plot(folder: Path, cache: Path, version: str) -> str:
    checks = [each for each in _checks() if each.is_independent and each.unit == "%"]
    checks.sort(key=lambda each: max(_deviations(each).values()))
    figure = Figure(figsize=(9, 0.34 * len(checks) + 1), layout="constrained")
    axes = figure.subplots()
    for metal, marker in _MARKERS.items():
        found = [
            (_deviations(each)[metal], row) for row, each in enumerate(checks) if metal in _deviations(each)
        ]
        axes.plot(*zip(*found, strict=True), marker, label=metal, alpha=0.8)
    names = [f"{each.source.partition(', as ')[0]}\n{each.subject}" for each in checks]
    axes.set_yticks(range(len(checks)), names, fontsize=8)
    axes.set(xscale="log", xlabel="largest deviation, %", ylim=(-0.7, len(checks) - 0.3))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(folder / "independent.png", dpi=130)
    about = "The largest deviation from each independent source, for each metal"
    return f'<p><img src="../_static/validation-plot/independent.png" alt="{about}"></p>'


def _row(check: Check) -> str:
    # What is smaller than this is rounding error.
    found = ", ".join(
        f"{metal}&nbsp;{round(each, 4):.{2 + (each >= 99.5)}g}" for metal, each in _deviations(check).items()
    )
    verdict = (
        "reported only"
        if check.limit is None
        else f"{'within' if check.passed else '**misses**'} {check.limit:g}"
    )
    return f"| {check.source} | {check.subject} | {check.count} | {found}&nbsp;{check.unit} | {verdict} |"


def tables(folder: Path, cache: Path, version: str) -> str:
    lines = []
    for group, title in _TITLES.items():
        lines += [
            f"### {title}",
            "",
            "| Source | Quantity | Figures | Largest deviation | Limit |",
            "|---" * 5 + "|",
        ]
        lines += [*(_row(each) for each in _checks() if each.group == group), ""]
    return "\n".join(lines)
