"""From viscosity measurements to a fluid parameter file."""

from .._files.options import ReadOptions
from ._fit import FitWarning, ViscosityFit, fit_viscosity
from ._measurements import Measurements, read_measurements

__all__ = ["FitWarning", "Measurements", "ReadOptions", "ViscosityFit", "fit_viscosity", "read_measurements"]
