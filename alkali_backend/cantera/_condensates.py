"""The pure condensed compounds that a gas may form, and how near it is to forming each."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import cantera as ct
import numpy as np

from .._adapter_api import Fluid
from .._errors import AlkaliWarning, warn
from . import _nasa
from ._species import Contents
from ._theory import mole_fractions, whole
from ._thermo import Entry, liquid_species

# In K. Most of the crystals' fits start there.
COLDEST = 300.0
# In m³/kmol. As in NASA's CEA, a condensate takes up no room.
_NO_VOLUME = 1e-9
# A species with a smaller mole fraction says nothing of the elements' potentials.
_ABSENT = 1e-60
# The solvers leave ln(saturation ratio) this uncertain.
SATURATED = 1e-4


class Condensate:
    def __init__(self, entry: Entry) -> None:
        volume = {"equation-of-state": {"model": "constant-volume", "molar-volume": _NO_VOLUME}}
        self._species = ct.Species.from_dict(entry | volume)
        self._thermo = self._species.thermo
        self.name: str = self._species.name
        self.composition: Mapping[str, float] = self._species.composition
        self.is_graphite = self.composition.keys() == {"C"}
        self._range = self._thermo.min_temp, self._thermo.max_temp

    def covers(self, T: float) -> bool:
        """Outside its range a fit can seem stabler than the true phase. At a transition the hotter counts."""
        return bool(self._range[0] <= T < self._range[1])

    def g_over_RT(self, T: float) -> float:
        return float((self._thermo.h(T) / T - self._thermo.s(T)) / ct.gas_constant)

    def new_phase(self) -> Any:
        return ct.Solution(thermo="fixed-stoichiometry", species=[self._species])


@lru_cache(maxsize=64)
def _of_elements(fluids: tuple[Fluid, ...], elements: tuple[str, ...]) -> list[Condensate]:
    liquids = [liquid_species(fluid) for fluid in fluids]
    return [Condensate(entry) for entry in (*liquids, *_nasa.entries("condensed", elements))]


def log_saturation_ratios(gas: Any, found: Contents) -> dict[Condensate, float]:
    """ln S = Σ n_e λ_e - g/RT for each condensate of the gas's elements, where λ are their potentials.

    The gas must be in equilibrium, since only then do its species agree on the potentials.
    """
    X = mole_fractions(gas)
    present = X > _ABSENT
    held = found.elements[present]
    # The abundant species are the surest, but only traces fix the oxygen's potential in a balanced gas.
    weights = X[present] ** 0.1
    potentials = whole(gas).chemical_potentials[present] / (ct.gas_constant * gas.T)
    solved = np.linalg.lstsq(held * weights[:, None], potentials * weights)[0].tolist()
    names = gas.element_names
    of_element = {names[k]: solved[k] for k in np.flatnonzero(held.any(axis=0))}
    T = max(gas.T, COLDEST)
    fluids = tuple(metal.backend.fluid for metal in found.metals if metal.backend.fluid.symbol in of_element)
    return {
        each: sum(count * of_element[name] for name, count in each.composition.items())
        - each.g_over_RT(gas.T)
        for each in _of_elements(fluids, tuple(of_element))
        if each.covers(T)
    }


def _solved(gas: Any, condensates: Sequence[Condensate], **options: Any) -> list[float]:
    mixture = ct.Mixture([(gas, 1.0), *((each.new_phase(), 0.0) for each in condensates)])
    mixture.T = gas.T
    mixture.P = gas.P
    mixture.equilibrate("TP", **options)
    return [mixture.phase_moles(index + 1) for index in range(len(condensates))]


def equilibrate_with(gas: Any, condensates: Sequence[Condensate]) -> list[float]:
    """At the gas's T and p. It gives the moles of each for one mole of the gas as it was."""
    state = gas.state
    try:
        return _solved(gas, condensates, solver="vcs")
    except ct.CanteraError:
        # That solver cycles on some sooting gases. The other fails far more often, but seldom on those.
        gas.state = state
        return _solved(gas, condensates, solver="gibbs", max_steps=5000)


def ratios_of_salts(gas: Any, found: Contents) -> dict[Condensate, float]:
    """`log_saturation_ratios` of the metals' condensates, once any graphite has left the gas."""
    ratios = log_saturation_ratios(gas, found)
    if soot := [each for each, ratio in ratios.items() if each.is_graphite and ratio > SATURATED]:
        state = gas.state
        try:
            equilibrate_with(gas, soot)
            ct.Solution.equilibrate(gas, "TP")
            ratios = log_saturation_ratios(gas, found)
        finally:
            gas.state = state
    return {each: ratio for each, ratio in ratios.items() if not each.is_graphite}


def warn_if_one_would_form(gas: Any, found: Contents, subject: str) -> None:
    """For a gas in equilibrium. The text holds no state, so a loop shows it once."""
    try:
        ratios = ratios_of_salts(gas, found)
    except ct.CanteraError:
        ratios = {
            each: ratio for each, ratio in log_saturation_ratios(gas, found).items() if not each.is_graphite
        }
    if max(ratios.values(), default=0.0) > SATURATED:
        warn(
            f"A compound of the metal would condense from {subject}, so the gas holds too much of the metal. "
            "alkali_backend.cantera.condense(gas) takes that out, and dew_point(gas) says where it starts.",
            AlkaliWarning,
        )
