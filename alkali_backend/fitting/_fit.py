"""The weighted fit of η0, A and β12² to viscosity measurements."""

import math
import os
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from .._errors import AlkaliError, AlkaliWarning, FileFormatError, OutOfRangeError, warn
from .._inputs.arrays import flatten
from .._parameters.file import load_fluid
from .._parameters.fluid import Fluid, with_vapour
from .._physics import kinetic
from .._physics.corrected import correction
from .._physics.phases import Vapour
from .._physics.saturation import saturation_curve
from .._plugins.registry import FluidLike, find_fluid, registry
from .._types import Array, ArrayLike, Real
from ._measurements import faults

_KEYS = ("viscosity_at_1000K", "viscosity_slope", "cross_section_ratio")
_SCALES = np.array([1e-5, 1e-8, 1.0])
# Three parameters need more points than that, and a span of T in K for the slope.
_FEWEST_POINTS = 5
_NARROWEST_SPAN = 20.0
# β12² is fitted only if the data pass all three.
_LEAST_PRESSURE_RATIO = 1.1
_LEAST_DIMER_FRACTION = 0.005
_LARGEST_RATIO_ERROR = 0.25
_OUTLIER = 4.5
# Scatter is not accuracy. Data that state no uncertainty get about that of the best measured metals.
_UNSTATED_UNCERTAINTY = 0.03
# Saturation at this many times the data's highest pressure counts as far from them.
_FAR_PRESSURE_RATIO = 3.0
_BANDED = ("_monatomic", "_saturated")


class FitWarning(AlkaliWarning):
    """The data cannot fix a parameter, or hold an outlier."""


def _viscosity(parameters: Array, T: Array, x: Array) -> Array:
    at_1000K, slope, ratio = parameters
    return np.asarray(
        (at_1000K + slope * (T - 1000)) * kinetic.evaluate_rational(kinetic.viscosity_rational(ratio), x)
    )


@dataclass(frozen=True, repr=False)
class ViscosityFit:
    """Fitted parameters of the vapour's viscosity, as `fit_viscosity` gives them.

    Attributes
    ----------
    base : Fluid
        The fluid that gave the dimer fractions.
    values : ndarray
        η0 in Pa s, A in Pa s/K and β12², where η1 = η0 + A (T - 1000 K).
    covariance : ndarray
        Of those. It is scaled to the scatter about the fit, so it leaves out an error common to all points.
    ratio_held : str
        If it gives a reason, β12² and its error are the base fluid's.
    T, p, dimer_fraction : ndarray
        Of each measurement, with T in K and p in Pa.
    deviations : ndarray
        Each measurement over the fit, less 1.
    """

    base: Fluid
    values: Array
    covariance: Array
    ratio_held: str
    T: Array
    p: Array
    dimer_fraction: Array
    deviations: Array  # measured/fitted - 1
    # The mean of the measurements' own relative uncertainties, or 0 if they state none.
    _stated_uncertainty: float = 0.0

    @property
    def standard_errors(self) -> Array:
        """Of `values`, in their units."""
        return np.asarray(np.sqrt(np.diag(self.covariance)))

    @property
    def correlations(self) -> Array:
        """The matrix of the correlation coefficients of `values`."""
        errors = np.maximum(self.standard_errors, 1e-150)
        return np.asarray(self.covariance / np.outer(errors, errors))

    @property
    def rms_deviation(self) -> float:
        """The root mean square of the relative `deviations`."""
        return float(np.sqrt(np.mean(self.deviations**2)))

    def _uncertainties(self) -> tuple[dict[str, Any], str]:
        """The fitted fluid's entries, and in words where they come from."""
        stated = self.base.vapour_transport
        ends = np.array([[1, T - 1000] for T in (self.T.min(), self.T.max())])
        errors = np.sqrt(np.diag(ends @ self.covariance[:2, :2] @ ends.T)) / (ends @ self.values[:2])
        spread = 2 * float(errors.max())
        of_ratio = 2 * float(self.standard_errors[2] / self.values[2])
        if self.ratio_held:
            of_ratio = stated.cross_section_ratio_uncertainty
        bands = {key: getattr(stated, key) for key in stated._entries if key.endswith(_BANDED)}
        if not stated.source.startswith("Estimate"):
            entries: dict[str, Any] = {key: [max(each, spread) for each in old] for key, old in bands.items()}
            entries["cross_section_ratio_uncertainty"] = max(of_ratio, stated.cross_section_ratio_uncertainty)
            return entries, "Uncertainties are the larger of twice the fit's standard error and those of"
        # The data replace the estimate's error in η1, which is a part of each of the four figures.
        of_data = max(spread, 2 * self.rms_deviation, self._stated_uncertainty or _UNSTATED_UNCERTAINTY)
        # The bands will be new ones, so each figure is the largest of its old bands'.
        old = {key: max(each) for key, each in bands.items()}
        replaced = min(stated.viscosity_uncertainty_monatomic) ** 2
        entries = {key: [math.sqrt(max(each**2 - replaced, 0) + of_data**2)] * 3 for key, each in old.items()}
        entries["viscosity_uncertainty_monatomic"] = [of_data] * 3
        # Saturation is known as far as the data's pressures reach, and as before well beyond them.
        curve = saturation_curve(self.base)
        near = entries["viscosity_uncertainty_saturated"][0]
        reach = np.clip(self.p.max(), curve.triple_pressure, curve.highest_pressure / _FAR_PRESSURE_RATIO)
        edges = np.asarray(curve.temperature(reach * np.array([1, _FAR_PRESSURE_RATIO])))
        if not self.ratio_held:
            # The ratio may be off by as much as the data's own error could hide.
            hidden = 0.1 * of_data / self._effect_of_ratio(0.1, self.dimer_fraction.max())
            of_ratio = max(of_ratio, min(hidden, stated.cross_section_ratio_uncertainty))
            near = math.hypot(
                of_data, self._effect_of_ratio(of_ratio, Vapour(self.base._gibbs, edges[0], reach).x)
            )
        far = max(old["viscosity_uncertainty_saturated"], near)
        entries |= {
            "uncertainty_band_edges": edges.tolist(),
            "viscosity_uncertainty_saturated": [near, math.sqrt(near * far), far],
            "cross_section_ratio_uncertainty": of_ratio,
        }
        return entries, (
            "The viscosity's uncertainty is the larger of twice the data's scatter and their own. Scatter "
            f"hides an error common to all, so {100 * _UNSTATED_UNCERTAINTY:g} % is assumed if they state "
            "none. What the data do not fix is that of"
        )

    def _effect_of_ratio(self, change: float, x: Real) -> float:
        """How far the viscosity at a dimer fraction moves with a relative change of β12²."""
        usual, moved = (kinetic.viscosity_rational(self.values[2] * each) for each in (1, 1 + change))
        return abs(float(kinetic.evaluate_rational(moved, x) / kinetic.evaluate_rational(usual, x)) - 1)

    def fluid(self, name: str | None = None, origin: str = "") -> Fluid:
        """The base fluid with these parameters and the data's range.

        Parameters
        ----------
        name : str, optional
            The new fluid's name. By default it is the base fluid's with "-fit".
        origin : str
            Whose data they are, for the fluid's source.

        Returns
        -------
        Fluid
            It serves wherever a fluid's name does.

        Raises
        ------
        AlkaliError
            If the name is not allowed, or the fitted values are no possible vapour's.
        """
        name = f"{self.base.name[:60]}-fit" if name is None else name
        installed = registry().fluids.get(name.casefold())
        if installed and not registry().yields(installed):
            raise AlkaliError(f"{name!r} names an installed fluid; give the fit a name of its own.")
        document: dict[str, Any] = self.base.to_dict() | {"name": name, "aliases": []}
        section = document["vapour_transport"]
        entries, remark = self._uncertainties()
        entries |= dict(zip(_KEYS, self.values.tolist(), strict=True)) | {
            "temperature_range": [float(self.T.min()), float(self.T.max())],
            "pressure_limit": max(float(self.p.max()), 1.0),
            "dimer_fraction_limit": math.ceil(self.dimer_fraction.max() * 1e3) / 1e3,
        }
        for key, value in entries.items():
            section[key]["value"] = value
        section["source"] = (
            f"Fit to {self.T.size} viscosity measurements{origin and f' in {origin}'}, RMS deviation "
            f"{self.rms_deviation:.2%}"
            + (f"; the cross-section ratio is not fitted, as {self.ratio_held}" if self.ratio_held else "")
            + f". {remark}: {section['source']}"
        )
        try:
            return load_fluid(document)
        except FileFormatError as error:
            raise FileFormatError(f"The fit gives no usable fluid: {error}.") from None

    def save(self, path: "str | os.PathLike[str]", name: str | None = None, origin: str = "") -> None:
        """Write `fluid(name, origin)` as a parameter file.

        Parameters
        ----------
        path : str or path
            The file, whose name must end in .json.
        name : str, optional
            The new fluid's name. By default it is the base fluid's with "-fit".
        origin : str
            Whose data they are, for the fluid's source.
        """
        self.fluid(name, origin).save(path)

    def __repr__(self) -> str:
        return (
            f"<ViscosityFit of {self.base.name}: {self.T.size} measurements, RMS deviation "
            f"{self.rms_deviation:.2%}>"
        )

    def __str__(self) -> str:
        labels = [("eta0", 1e7, "1e-7 Pa s"), ("A", 1e7, "1e-7 Pa s/K"), ("beta12^2", 1, "")]
        lines = [
            f"{self.base.name}: {self.T.size} measurements at {self.T.min():g}-{self.T.max():g} K and "
            f"{self.p.min() / 1e3:g}-{self.p.max() / 1e3:g} kPa, RMS deviation {self.rms_deviation:.2%}",
            f"{'':9}{'value':>10}{'std error':>11}  {'unit':12}  correlations",
        ]
        for (label, scale, unit), value, error, row in zip(
            labels, self.values, self.standard_errors, self.correlations, strict=True
        ):
            lines.append(
                f"{label:9}{value * scale:10.5g}{error * scale:11.2g}  {unit:12}"
                + "".join(f"{each:7.2f}" for each in row)
            )
        if self.ratio_held:
            lines.append(f"beta12^2 is held, not fitted: {self.ratio_held}.")
        return "\n".join(lines)


def _why_ratio_is_not_fixed(p: Array, x: Array) -> str:
    if p.max() < _LEAST_PRESSURE_RATIO * p.min():
        return "the data are at one pressure"
    return (
        f"the data hold almost no dimers (at most {x.max():.2%})" if x.max() < _LEAST_DIMER_FRACTION else ""
    )


def fit_viscosity(
    fluid: FluidLike, T: ArrayLike, p: ArrayLike, viscosity: ArrayLike, uncertainty: ArrayLike | None = None
) -> ViscosityFit:
    """Fit the vapour's viscosity to measurements, by minimising Σ((η_i - η(T_i, p_i))/Δη_i)² (DD22 eq. 47).

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    T : array_like
        The temperatures in K.
    p : array_like
        The pressures in Pa.
    viscosity : array_like
        The measured values in Pa s.
    uncertainty : float or array_like, optional
        Δη/η. Without it the points count alike, and the fitted fluid is given at least 3 %.

    Returns
    -------
    ViscosityFit
        Its `fluid` method makes a fluid of it.

    Raises
    ------
    AlkaliError
        If a point is no vapour in range, or the points are too few to fit.

    Warns
    -----
    FitWarning
        If the data cannot fix a parameter, or hold an outlier.
    """
    base = with_vapour(find_fluid(fluid), "A fit")
    given = {
        "T": T,
        "p": p,
        "viscosity": viscosity,
        "uncertainty": 0.01 if uncertainty is None else uncertainty,
    }
    T, p, measured, relative = (each.copy() for each in flatten(given)[1])
    if unusable := faults(base, T, p, measured, relative):
        raise OutOfRangeError(f"Measurement {min(unusable)}, counting from 0: {unusable[min(unusable)]}.")
    if T.size < _FEWEST_POINTS or np.ptp(T) < _NARROWEST_SPAN:
        raise AlkaliError(
            f"A fit needs {_FEWEST_POINTS} or more measurements over {_NARROWEST_SPAN:g} K or more; "
            f"got {T.size} over {np.ptp(T) if T.size else 0:g} K."
        )
    x = np.asarray(Vapour(base._gibbs, T, p).x)
    stated = base.vapour_transport
    start = np.array([getattr(stated, key) for key in _KEYS])

    # The fitted fluid keeps the base's corrections, so the parameters must meet the data with them.
    measured = measured / correction(base, "viscosity", T, x)

    def residuals(parameters: Array) -> Array:
        return np.asarray((measured - _viscosity(parameters, T, x)) / (relative * measured))

    def solve(count: int) -> tuple[Array, Array, float]:
        """The best values with the first `count` free, the Jacobian of all three, and the scatter."""

        def values(free: Array) -> Array:
            return np.concatenate([free * _SCALES[:count], start[count:]])

        bounds = np.array([[0, -np.inf, 0.3], [np.inf, np.inf, 20]])[:, :count]
        result = least_squares(
            lambda free: residuals(values(free)),
            (start / _SCALES)[:count],
            bounds=bounds,
            xtol=1e-13,
            ftol=1e-13,
            gtol=1e-13,
        )
        if not result.success:
            raise AlkaliError(f"The fit did not converge: {result.message}")
        best = values(result.x)
        jacobian = np.column_stack([residuals(best + step * 1e-20j).imag * 1e20 for step in np.diag(_SCALES)])
        return best, jacobian, math.sqrt(2 * result.cost / (T.size - count))

    held = _why_ratio_is_not_fixed(p, x)
    if not held:
        best, jacobian, scatter = solve(3)
        sensitivity = np.linalg.pinv(jacobian, rcond=1e-15)
        covariance = scatter**2 * sensitivity @ sensitivity.T
        error = math.sqrt(covariance[2, 2]) / best[2]
        if error > _LARGEST_RATIO_ERROR or np.linalg.cond(jacobian) > 1e8 or not 0.301 < best[2] < 19.9:
            held = (
                "the dimer fraction varies too little at a given temperature to fix it within "
                f"{_LARGEST_RATIO_ERROR:.0%}"
            )
    if held:
        best, jacobian, scatter = solve(2)
        sensitivity = np.linalg.pinv(jacobian[:, :2])
        # The error of the held ratio moves η0 and A too.
        shift = (
            np.append(-sensitivity @ jacobian[:, 2], 1) * start[2] * stated.cross_section_ratio_uncertainty
        )
        covariance = np.pad(scatter**2 * sensitivity @ sensitivity.T, (0, 1)) + np.outer(shift, shift)
        warn(
            f"The data cannot fix beta12^2: {held}. It is held at {start[2]:g}, the value of {base.name}.",
            FitWarning,
        )
    deviations = measured / _viscosity(best, T, x) - 1
    misfit = np.abs(residuals(best))
    worst = int(np.argmax(misfit))
    if misfit[worst] > _OUTLIER * scatter and abs(deviations[worst]) > 0.01:
        warn(
            f"The measurement at {T[worst]:g} K and {p[worst]:g} Pa is {deviations[worst]:+.1%} from the "
            "fit. It is kept; check it.",
            FitWarning,
        )
    own = 0.0 if uncertainty is None else float(np.mean(relative))
    return ViscosityFit(base, best, covariance * np.outer(_SCALES, _SCALES), held, T, p, x, deviations, own)
