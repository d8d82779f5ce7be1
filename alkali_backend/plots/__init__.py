"""Figures, as matplotlib `Figure`s that need no display. Needs the extra `plot`.

Each function takes `ax`, to draw into your own axes. Give a list for a plot of several panels; with fewer
axes than panels, the first panels are drawn.
"""

try:
    import matplotlib as _matplotlib  # noqa: F401
except ImportError as _error:
    raise ImportError("Plots need matplotlib: install alkali-backend with the extra [plot].") from _error

from ._comparisons import deviations, residuals
from ._diagrams import ph_diagram, ts_diagram
from ._transport import conductivity_parts, liquid_viscosity, pressure_effect, transport

__all__ = [
    "conductivity_parts",
    "deviations",
    "liquid_viscosity",
    "ph_diagram",
    "pressure_effect",
    "residuals",
    "transport",
    "ts_diagram",
]
