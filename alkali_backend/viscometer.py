"""The annular-channel viscometer of Dzis and Dyachynska 2022: readings to viscosity, and back.

    η = π μ (2 p2 + Δp) Δp* f ε_T ε_slip / (24 R T Q),    Δp* = Δp - 0.77 ρ v² + Δp²/(2 p2)

μ, ρ and v belong to the mean pressure p2 + Δp/2, and ε_slip = 1 + 6 l/δ. These are its eqs. 1, 2 and 13, with
μ, ρ, Re and v from its eqs. 3, 7, 12 and 16.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.optimize.elementwise import find_root

from ._api.state import transport
from ._constants import R
from ._errors import AlkaliError, ExtrapolationWarning, OutOfRangeError, warn
from ._inputs.arrays import accepted, as_float, flatten, unflatten
from ._parameters.fluid import Fluid, with_vapour
from ._physics.kinetic import mean_free_path
from ._physics.models import TransportModel
from ._physics.phases import Vapour
from ._physics.saturation import saturation_curve
from ._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from ._properties.rules import model_sources, warn_if_borrowed
from ._properties.uncertainty.causes import causes
from ._properties.uncertainty.derived import in_quadrature
from ._sources.reference import read_json
from ._types import Array, ArrayLike, Real

__all__ = ["CELLS", "Cell", "Run", "plan", "reduce"]

_KINETIC_ENERGY_FACTOR = 0.77
# The flow is laminar up to here.
_LARGEST_REYNOLDS = 2000
# The corrections are of first order, and so hold only while they are small.
_LARGEST_CORRECTION = 0.1


@dataclass(frozen=True, repr=False)
class Cell:
    """A viscometer's tube with a cylindrical insert.

    Parameters
    ----------
    tube_diameter, insert_diameter, length : float
        In m.
    shape_factor : float, optional
        The calibrated f at Re = 0, in m³. Without it, f is that of a narrow concentric gap, D δ³/L.
    shape_per_reynolds : float
        In m³, where f = shape_factor + shape_per_reynolds Re.
    thermal_factor, thermal_per_kelvin : float
        The cell's expansion is ε_T = thermal_factor + thermal_per_kelvin T, with T in K.
    expansion_term : bool
        Whether to keep the published Δp²/(2 p2). It counts the gas's expansion a second time, so use it only
        for a cell that was calibrated with it.
    """

    tube_diameter: float
    insert_diameter: float
    length: float
    shape_factor: float | None = None
    shape_per_reynolds: float = 0.0
    thermal_factor: float = 1.0
    thermal_per_kelvin: float = 0.0
    expansion_term: bool = False

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not isinstance(value, int | float | None):
                object.__setattr__(self, name, as_float(name, value))
        positive = self.insert_diameter, self._gap, self.length, self.thermal_factor, self.shape_factor
        if not all(each is None or 0 < each < math.inf for each in positive):
            raise OutOfRangeError(
                f"A cell's sizes and factors must be positive, and the insert inside the tube: {vars(self)}."
            )

    def __repr__(self) -> str:
        return (
            f"<Cell: tube {self.tube_diameter:g} m, insert {self.insert_diameter:g} m, length "
            f"{self.length:g} m>"
        )

    @property
    def _gap(self) -> float:
        return (self.tube_diameter - self.insert_diameter) / 2


# The source's two cells, by its numbers, with the factors of its eqs. 8-11.
CELLS = {
    number: Cell(**entry, expansion_term=True)
    for number, entry in enumerate(read_json("viscometer_cells.json")["cells"], start=1)
}


class _Readings(NamedTuple):
    viscosity: Real
    T: Real
    p: Real  # the mean pressure, to which the viscosity belongs
    outlet_pressure: Real
    pressure_drop: Real
    mass_flow: Real
    dimer_fraction: Real
    reynolds: Real
    slip_correction: Real
    kinetic_energy_correction: Real
    expansion_correction: Real
    thermal_correction: Real


class Run(_Readings):
    """A viscometer's run, as floats or arrays.

    Attributes
    ----------
    viscosity : float or ndarray
        In Pa s.
    T : float or ndarray
        In K.
    p, outlet_pressure, pressure_drop : float or ndarray
        In Pa. The first is the channel's mean pressure.
    mass_flow : float or ndarray
        In kg/s.
    dimer_fraction, reynolds : float or ndarray
        At the mean pressure.
    slip_correction, kinetic_energy_correction, expansion_correction, thermal_correction : float or ndarray
        The relative change that each makes to the viscosity.
    uncertainty : float or ndarray
        The relative one that this package's properties give to the viscosity from `reduce`, or to the flow or
        the drop from `plan`. It includes the error of the method's ideal density, and leaves out the
        readings' and the cell's own errors.
    """

    uncertainty: Real = math.nan

    def __repr__(self) -> str:
        if np.ndim(self.viscosity):
            return f"<Run: shape {np.shape(self.viscosity)}>"
        flow = f"{self.mass_flow:.4g} kg/s for a drop of {self.pressure_drop:.4g} Pa"
        return f"<Run: {self.viscosity:.4g} Pa s at {self.T:.6g} K and {self.p:.6g} Pa, {flow}>"


class _Channel:
    def __init__(self, fluid: FluidLike, cell: Cell | int, model: ModelLike) -> None:
        self.fluid: Fluid = with_vapour(find_fluid(fluid), "The viscometer")
        self.model: TransportModel = find_model(model, self.fluid)
        if not isinstance(cell, Cell) and cell not in CELLS:
            raise AlkaliError(f"cell must be a Cell or one of the published {list(CELLS)}; got {cell!r}.")
        self.cell = cell if isinstance(cell, Cell) else CELLS[cell]

    def run(self, T: Array, outlet: Array, drop: Array, flow: Array) -> Run:
        cell = self.cell
        p = outlet + drop / 2
        circumference = math.pi * (cell.tube_diameter + cell.insert_diameter) / 2
        x = Vapour(self.fluid._gibbs, T, p).x
        molar_mass = self.fluid.molar_mass * (1 + x)
        density = p * molar_mass / (R * T)
        kinetic = -_KINETIC_ENERGY_FACTOR * (flow / (circumference * cell._gap)) ** 2 / (density * drop)
        expansion = cell.expansion_term * drop / (2 * outlet)
        slip = 6 * mean_free_path(self.model.viscosity_monatomic(self.fluid, T), molar_mass, T, p) / cell._gap
        thermal = cell.thermal_factor + cell.thermal_per_kelvin * T
        per_shape = math.pi * density * drop * (1 + kinetic + expansion) * thermal * (1 + slip) / (12 * flow)
        shape = cell.shape_factor or circumference / math.pi * cell._gap**3 / cell.length
        # f depends on Re = (Re η)/η, which makes a quadratic in η.
        reynolds_viscosity = 2 * flow / circumference
        half = per_shape * shape / 2
        viscosity = half + np.sqrt(half**2 + np.abs(per_shape) * cell.shape_per_reynolds * reynolds_viscosity)
        viscosity = np.where(per_shape > 0, viscosity, half)
        return Run(
            viscosity,
            T,
            p,
            outlet,
            drop,
            flow,
            x,
            reynolds_viscosity / viscosity,
            slip,
            kinetic,
            expansion,
            thermal - 1,
        )

    def uncertainty(self, result: Callable[["_Channel"], Real], run: Run) -> Array:
        """What the fluid's causes do to a result, and the error of the method's ideal density."""
        usual = result(self)
        vapour = Vapour(self.fluid._gibbs, run.T, run.p)
        moved = (
            _Channel(each.fluid, self.cell, self.model) for each in causes(self.fluid, self.model).values()
        )
        ideal_density = vapour.v * run.p * (1 + vapour.x) / (R * run.T) - 1
        warn_if_borrowed(model_sources(self.fluid, self.model, "viscosity"))
        return np.asarray(in_quadrature(ideal_density, *(result(each) / usual - 1 for each in moved)))

    def checked(self, shape: tuple[int, ...], run: Run, uncertainty: Array, *given: Array) -> Run:
        low = self.fluid.melting_point
        high = self.fluid.limits.vapour_temperature
        inlet = run.outlet_pressure + np.nan_to_num(run.pressure_drop)
        checks = [
            ((low <= run.T) & (high >= run.T), f"T must be {low:g}-{high:g} K."),
            (
                np.all(np.isfinite(given) & (np.array(given) > 0), axis=0),
                "Pressures and the flow must be above 0.",
            ),
            (
                inlet <= saturation_curve(self.fluid).vapour_ceiling(run.T),
                "The inlet is above the saturation pressure and would condense.",
            ),
            (
                np.isfinite(run.viscosity),
                "No laminar flow of vapour below its saturation pressure has these values.",
            ),
            (run.viscosity > 0, "The flow's kinetic energy exceeds the pressure drop: check the units."),
            (
                run.reynolds <= _LARGEST_REYNOLDS,
                f"The flow is not laminar: Re must be at most {_LARGEST_REYNOLDS}.",
            ),
        ]
        good = accepted(shape, [(np.asarray(passes), message) for passes, message in checks])
        for name in ("slip_correction", "kinetic_energy_correction", "expansion_correction"):
            if np.any(np.abs(getattr(run, name)[good]) > _LARGEST_CORRECTION):
                warn(
                    f"{name} exceeds {_LARGEST_CORRECTION:.0%} here, and its formula holds only while it is "
                    "small.",
                    ExtrapolationWarning,
                )
        result = Run(*(unflatten(np.where(good, each, np.nan), shape) for each in run))
        result.uncertainty = unflatten(np.where(good, uncertainty, np.nan), shape)
        return result


def reduce(
    fluid: FluidLike,
    cell: Cell | int,
    *,
    T: ArrayLike,
    outlet_pressure: ArrayLike,
    pressure_drop: ArrayLike,
    mass_flow: ArrayLike,
    model: ModelLike = DEFAULT_MODEL,
) -> Run:
    """The viscosity from raw readings. The model gives only the mean free path of the slip correction.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    cell : Cell or int
        Your own cell, or the number of a published one.
    T : float or array_like
        The temperature in K.
    outlet_pressure : float or array_like
        In Pa.
    pressure_drop : float or array_like
        In Pa.
    mass_flow : float or array_like
        In kg/s.
    model : str or TransportModel
        The vapour's transport model.

    Returns
    -------
    Run
        It holds the viscosity and each correction.

    Raises
    ------
    OutOfRangeError
        If scalar readings are out of range. An array gets NaN and a warning.

    Examples
    --------
    >>> round(reduce("Cs", 1, T=1200, outlet_pressure=5e4, pressure_drop=400, mass_flow=3e-6).viscosity * 1e7)
    328
    """
    channel = _Channel(fluid, cell, model)
    shape, readings = flatten(
        {"T": T, "outlet_pressure": outlet_pressure, "pressure_drop": pressure_drop, "mass_flow": mass_flow}
    )
    with np.errstate(all="ignore"):
        run = channel.run(*readings)
        error = channel.uncertainty(lambda each: each.run(*readings).viscosity, run)
        return channel.checked(shape, run, error, *readings)


def plan(
    fluid: FluidLike,
    cell: Cell | int,
    *,
    T: ArrayLike,
    outlet_pressure: ArrayLike,
    pressure_drop: ArrayLike | None = None,
    mass_flow: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> Run:
    """The run that the model's viscosity would give: the flow for a drop, or the drop for a flow.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    cell : Cell or int
        Your own cell, or the number of a published one.
    T : float or array_like
        The temperature in K.
    outlet_pressure : float or array_like
        In Pa.
    pressure_drop : float or array_like, optional
        In Pa.
    mass_flow : float or array_like, optional
        In kg/s.
    model : str or TransportModel
        The vapour's transport model.

    Returns
    -------
    Run
        It holds both the flow and the drop.

    Raises
    ------
    OutOfRangeError
        If scalar readings are out of range. An array gets NaN and a warning.
    """
    if (pressure_drop is None) == (mass_flow is None):
        raise AlkaliError("Give either pressure_drop or mass_flow; the other is what plan works out.")
    channel = _Channel(fluid, cell, model)
    known = {"mass_flow": mass_flow} if pressure_drop is None else {"pressure_drop": pressure_drop}
    shape, given = flatten({"T": T, "outlet_pressure": outlet_pressure, **known})

    def run_with(each: _Channel, logarithm: Array, T: Array, outlet: Array, value: Array) -> Run:
        unknown = np.exp(logarithm)
        return each.run(T, outlet, *((unknown, value) if pressure_drop is None else (value, unknown)))

    def excess(each: _Channel, *arguments: Array) -> Array:
        """The logarithm, near the root, of the viscosity from the readings over the model's."""
        run = run_with(each, *arguments)
        return np.asarray(
            np.arcsinh(run.viscosity / each.model.viscosity(each.fluid, run.T, run.dimer_fraction) - 1)
        )

    with np.errstate(all="ignore"):
        ceiling = saturation_curve(channel.fluid).vapour_ceiling
        largest = ceiling(given[0]) - given[1] if pressure_drop is None else 1e3
        found = find_root(partial(excess, channel), (math.log(1e-30), np.log(largest)), args=tuple(given))
        root = np.where(found.success, found.x, np.nan)
        run = run_with(channel, root, *given)
        slope = excess(channel, root + 1e-4, *given) / 1e-4
        # One Newton step takes the unknown to a moved fluid's.
        error = channel.uncertainty(lambda each: np.exp(-excess(each, root, *given) / slope), run)
        run = channel.checked(shape, run, error, *given)
    good = np.isfinite(np.ravel(run.T))
    T, p, x = (np.ravel(each)[good] for each in (run.T, run.p, run.dimer_fraction))
    transport(channel.fluid, T=T, p=p, dimer_fraction=x, model=channel.model).get("viscosity")  # warns
    return run
