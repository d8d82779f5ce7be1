description: |-
  Sodium vapour as an ideal gas of atoms and dimers, written by `alkali export cantera`. The phases
  are gas (no reaction; use equilibrate), reacting (finite-rate dissociation), buffered (the same with
  He, Ar, N2), buffered-all (with all six buffer gases), ionized (with the ion and the electron too,
  which only equilibrate makes) and liquid (for a Mixture with one of the others). The first phase
  holds the parameters and sources.

  The Lennard-Jones parameters are a fit to the model yargin. At 700-2000 K and dimer fractions up to
  0.2, Cantera's mixture-averaged transport is then off that model by up to: viscosity 12 %, frozen
  conductivity 8 %, atom-dimer diffusion 13 %, the atom's diffusion in He 16 %, Ar 39 %, N2 40 %. Its
  conductivity has no reaction part. alkali_backend.cantera.Solution loads this file with the model
  itself.

  The rate constant may be off by a factor of 100. It is an ESTIMATE: the rate of hard-sphere
  collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement
  was found.
phases:
- name: gas
  thermo: ideal-gas
  species: [Na, Na2]
  kinetics: gas
  reactions: none
  transport: mixture-averaged
  state: &id001
    T: 1000.0
    P: 10000.0
    X: {Na: 0.95667391, Na2: 0.04332609}
  alkali-backend: &id002
    Na:
      model: yargin
      fluid: |
        {
          "format_version": 4,
          "name": "Sodium",
          "symbol": "Na",
          "cas": "7440-23-5",
          "aliases": ["Na"],
          "additions_for": "Na",
          "constants": {
            "source": "Standard atomic weight. Melting point: [CEA]",
            "molar_mass": {"value": 0.02298977, "unit": "kg/mol"},
            "melting_point": {"value": 371.01, "unit": "K"}
          },
          "critical_point": {
            "source": "[FL]. The model itself has no critical point",
            "temperature": {"value": 2503.7, "unit": "K"},
            "pressure": {"value": 25640000.0, "unit": "Pa"},
            "molar_volume": {"value": 0.000104976, "unit": "m3/mol"}
          },
          "limits": {
            "source": "This project's choice, from the reach of the sources below",
            "vapour_temperature": {"value": 2500, "unit": "K"},
            "saturation_temperature": {"value": 1800, "unit": "K"},
            "liquid_temperature": {"value": 1700, "unit": "K"},
            "liquid_pressure": {"value": 20000000.0, "unit": "Pa"},
            "validated_temperature": {"value": 2000, "unit": "K"},
            "validated_pressure": {"value": 3000000.0, "unit": "Pa"}
          },
          "vapour_transport": {
            "source": "Estimate: lines through the calculation of [Bouledroua] for the atoms, and a cross-section ratio read off the dissociation energy between caesium's and lithium's",
            "viscosity_at_1000K": {"value": 1.877e-05, "unit": "Pa s"},
            "viscosity_slope": {"value": 1.51e-08, "unit": "Pa s/K"},
            "cross_section_ratio": {"value": 2.74, "unit": "1"},
            "temperature_range": {"value": [700, 2000], "unit": "K"},
            "pressure_limit": {"value": 1500000.0, "unit": "Pa"},
            "dimer_fraction_limit": {"value": 0.21, "unit": "1"},
            "uncertainty_band_edges": {"value": [1100, 1500], "unit": "K"},
            "viscosity_uncertainty_monatomic": {"value": [0.1, 0.1, 0.1], "unit": "1"},
            "viscosity_uncertainty_saturated": {"value": [0.16, 0.16, 0.16], "unit": "1"},
            "conductivity_uncertainty_monatomic": {"value": [0.1, 0.1, 0.1], "unit": "1"},
            "conductivity_uncertainty_saturated": {"value": [0.35, 0.35, 0.35], "unit": "1"},
            "cross_section_ratio_uncertainty": {"value": 0.2, "unit": "1"}
          },
          "conductivity_excess": {
            "source": "None: the lithium tables of [VY85] follow the plain equations",
            "coefficients": {"value": [0, 0], "unit": "1"}
          },
          "ionisation": {
            "source": "Saha's equation; transport effects are order-of-magnitude estimates after [DD22], with their ion cross-section for caesium scaled by the atoms' own",
            "energy": {"value": 5.1391, "unit": "eV"},
            "ion_cross_section": {"value": 3.08e-18, "unit": "m2"},
            "uncertainty": {"value": 2, "unit": "1"}
          },
          "atom": {
            "source": "Fit to [CEA], 298-2500 K",
            "gibbs_series": {"value": [12.18292808, 21.51281614, 2.505676496, -0.02330397278, 0.03024046084, -0.01658377953, 0.003475716877], "unit": "1"},
            "uncertainty": {"value": 0.005, "unit": "1"}
          },
          "dissociation": {
            "source": "Fit to [CEA], which [JANAF] confirms. The uncertainty is an estimate",
            "gibbs_series": {"value": [8.56559093, 10.10193185, 0.6236839591, -0.1193400684, -1.327270726, 1.438714885, -0.340022161], "unit": "1"},
            "energy_uncertainty": {"value": 1000, "unit": "J/mol"}
          },
          "virial": {
            "source": "Estimate: fitted to vapour pressures and to the saturated vapour of [FL]",
            "volume": {"value": 0.001207953296, "unit": "m3/mol"},
            "exponent": {"value": 4.421145731, "unit": "1"},
            "uncertainty": {"value": 0.5, "unit": "1"}
          },
          "third_virial": {
            "source": "Estimate: fitted with the second. It stands in for larger clusters",
            "coefficient": {"value": 1.571562094e-09, "unit": "m3/(mol Pa)"},
            "exponent": {"value": 6.132755907, "unit": "1"},
            "uncertainty": {"value": 0.5, "unit": "1"}
          },
          "liquid": {
            "source": "Fit to the liquid of [CEA] and to the vapour pressures of [Ohse] and of [Alcock]. Uncertainties are estimates from the spread between compilations",
            "gibbs_series": {"value": [-0.9693652999, 12.81891469, 4.430161997, -2.008819308, 1.022742287, -0.009102030227, 0.02984010289], "unit": "1"},
            "uncertainty_band_edges": {"value": [700, 1200], "unit": "K"},
            "uncertainty": {"value": [0.035, 0.015, 0.08], "unit": "1"},
            "saturation_pressure_uncertainty": {"value": 0.02, "unit": "1"}
          },
          "liquid_density": {
            "source": "Fit to [Ohse]. Uncertainties are estimates from the spread between compilations",
            "polynomial": {"value": [972.1415344, -48.67968251, -288.4585189, 190.3496505, -46.79381257], "unit": "kg/m3"},
            "uncertainty": {"value": 0.007, "unit": "1"},
            "expansion_uncertainty": {"value": 0.1, "unit": "1"}
          },
          "liquid_compressibility": {
            "source": "Fit to the speed of sound of [Blairs]. How it changes with pressure is assumed, and the uncertainty is an estimate",
            "temperature_range": {"value": [371.01, 1500], "unit": "K"},
            "uncertainty": {"value": 0.02, "unit": "1"},
            "polynomial": {"value": [-22.9547328, 1.655878864, -0.7527698372, 0.3162488815], "unit": "1"}
          },
          "liquid_viscosity": {
            "source": "Estimate: the law of [Makhlaichuk]",
            "temperature_range": {"value": [380, 1500], "unit": "K"},
            "uncertainty": {"value": 0.09, "unit": "1"},
            "kinematic_scale": {"value": 1.81e-07, "unit": "m2/s"},
            "amplitude": {"value": 0.4568, "unit": "1"},
            "excluded_volume": {"value": 0.193, "unit": "1"},
            "melting_volume": {"value": 0.194, "unit": "1"}
          },
          "measured_liquid_viscosity": {
            "source": "[Ohse]. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [371.01, 1500], "unit": "K"},
            "uncertainty": {"value": 0.16, "unit": "1"},
            "coefficients": {"value": [-6.4406, -0.3958, 556.835], "unit": "1"}
          },
          "liquid_conductivity": {
            "source": "Fit to [Ohse]. The uncertainty is an estimate",
            "temperature_range": {"value": [371.01, 1500], "unit": "K"},
            "uncertainty": {"value": 0.1, "unit": "1"},
            "polynomial": {"value": [128.8204633, -131.9281508, 86.37342314, -35.02450632, 6.025508652], "unit": "W/(m K)"}
          },
          "liquid_resistivity": {
            "source": "The fit of [Ohse-YamDB], for the saturated liquid. The uncertainty is an estimate from other compilations, which reach to 1100 K",
            "temperature_range": {"value": [371.01, 1500], "unit": "K"},
            "uncertainty": {"value": 0.07, "unit": "1"},
            "first_piece": {"value": [371.0, 0.974, 1.44, -0.365, 1.041], "unit": "1"}
          },
          "surface_tension": {
            "source": "The line of [Ohse], bent above 1500 K to vanish at the critical point. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [371.01, 1500], "unit": "K"},
            "uncertainty": {"value": 0.04, "unit": "1"},
            "value_at_800K": {"value": 0.15455787, "unit": "N/m"},
            "slope": {"value": -0.000101, "unit": "N/(m K)"},
            "end_of_line": {"value": 1500, "unit": "K"},
            "uncertainty_is_absolute_from": {"value": 600, "unit": "K"}
          },
          "solid": {
            "source": "The heat of fusion and the crystal's heat capacity of [CEA], joined to the liquid's pressure. The uncertainty covers [Alcock]",
            "temperature_range": {"value": [273, 371.01], "unit": "K"},
            "uncertainty": {"value": 0.05, "unit": "1"},
            "fusion_enthalpy": {"value": 2598, "unit": "J/mol"},
            "heat_capacity": {"value": 28.3, "unit": "J/(mol K)"},
            "lowest_temperature": {"value": 250, "unit": "K"}
          },
          "buffer_diffusion": {
            "source": "Estimate: see each gas's own source",
            "temperature": {"value": 297.15, "unit": "K"},
            "exponent": {"value": 1.83, "unit": "1"},
            "exponent_uncertainty": {"value": 0.1, "unit": "1"},
            "He": {"value": 4.37e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on the potential of [Patil], extrapolated inside 3 angstroms"},
            "He_exponent": {"value": 1.83, "unit": "1"},
            "He_uncertainty": {"value": 0.35, "unit": "1"},
            "Ne": {"value": 3.09e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in helium and argon. The exponent is taken from helium's and argon's"},
            "Ne_exponent": {"value": 1.83, "unit": "1"},
            "Ne_uncertainty": {"value": 0.35, "unit": "1"},
            "Ar": {"value": 1.9e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on this project's rough MP2 potential"},
            "Ar_exponent": {"value": 1.83, "unit": "1"},
            "Ar_uncertainty": {"value": 0.35, "unit": "1"},
            "Kr": {"value": 1.65e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Kr_exponent": {"value": 1.83, "unit": "1"},
            "Kr_uncertainty": {"value": 0.35, "unit": "1"},
            "Xe": {"value": 1.38e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Xe_exponent": {"value": 1.83, "unit": "1"},
            "Xe_uncertainty": {"value": 0.35, "unit": "1"},
            "N2": {"value": 1.98e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "N2_exponent": {"value": 1.83, "unit": "1"},
            "N2_uncertainty": {"value": 0.35, "unit": "1"}
          },
          "recombination": {
            "source": "Estimate: the rate of hard-sphere collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement was found",
            "rate_constant": {"value": 20000.0, "unit": "m6/(mol2 s)"},
            "uncertainty_factor": {"value": 100, "unit": "1"}
          },
          "uncertainty_rules": {
            "source": "This project's choice. Cold saturation pressures have the uncertainty that [Alcock] state",
            "temperature_ratio": {"value": 1.2, "unit": "1"},
            "pressure_ratio": {"value": 2, "unit": "1"},
            "cold_saturation_temperature": {"value": 900, "unit": "K"},
            "cold_saturation_uncertainty": {"value": 0.05, "unit": "1"}
          },
          "references": [
            {"key": "CEA", "citation": "NASA Glenn's fits (nasa/cea, thermo.inp) to CODATA (Cox, Wagman and Medvedev 1989), Gurvich 1982 and JANAF"},
            {"key": "FL", "citation": "Fink and Leibowitz 1995, ANL/RE-95/2, as transcribed in public heat-pipe codes"},
            {"key": "Bouledroua", "citation": "Bouledroua, ITC14, abstract P1-11"},
            {"key": "VY85", "citation": "Vargaftik and Yargin in Ohse's handbook of 1985, as transcribed in cfe316/livapordata"},
            {"key": "DD22", "citation": "Dzis and Dyachynska 2022, doi:10.30525/978-9934-26-193-0-16"},
            {"key": "JANAF", "citation": "Chase 1998, as transcribed in the janaf package"},
            {"key": "Ohse", "citation": "Ohse (ed.), Handbook of Thermodynamic and Transport Properties of Alkali Metals, 1985, as transcribed in Yamdb (Weier et al. 2025, doi:10.5334/jors.493)"},
            {"key": "Alcock", "citation": "Alcock, Itkin and Horrigan 1984, doi:10.1179/cmq.1984.23.3.309, as transcribed in the chemicals and ARC packages"},
            {"key": "Blairs", "citation": "Blairs 2007, as transcribed in Yamdb (Weier et al. 2025, doi:10.5334/jors.493)"},
            {"key": "Makhlaichuk", "citation": "Makhlaichuk 2017, doi:10.15407/ujpe62.08.0672"},
            {"key": "Ohse-YamDB", "citation": "Ohse (ed.), Handbook of Thermodynamic and Transport Properties of Alkali Metals, 1985, p. 730, as quoted in hsugawa8651/YamDB.jl"},
            {"key": "Patil", "citation": "Patil 1991, as transcribed in bcntls2016/4hetddft-isotropic"},
            {"key": "Pouliot", "citation": "Pouliot et al., arXiv:2602.12319"}
          ]
        }
- name: reacting
  thermo: ideal-gas
  species: [Na, Na2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered
  thermo: ideal-gas
  species: [Na, Na2, He, Ar, N2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered-all
  thermo: ideal-gas
  species:
  - species: [Na, Na2, He, Ar, N2]
  - {more-gases: all}
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: ionized
  thermo: ideal-gas
  species:
  - species: [Na, Na2, He, Ar, N2]
  - {more-gases: all}
  - {charged: all}
  kinetics: gas
  reactions: all
  transport: ionized-gas
  state: *id001
  alkali-backend: *id002
- name: liquid
  thermo: fixed-stoichiometry
  species:
  - {condensed: all}
  state: {T: 1000.0, P: 20000.0}
species:
- name: Na
  composition: {Na: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [2.505676496, -2.330397278e-05, 3.024046084e-08, -1.658377953e-11, 3.475716877e-15, 12182.92808, 4.20421609733]
    - [2.73177432714, -0.000138463482322, -1.67692998752e-08, 1.64461813508e-11, -6.32601627397e-16, 11980.0818573, 2.73810979126]
  transport: {model: gas, geometry: atom, diameter: 4.32, well-depth: 490.0}
- name: Na2
  composition: {Na: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [4.3876690329, 7.273212284e-05, 1.38775164768e-06, -1.47188244406e-09, 3.46973594754e-13, 15800.26523, 2.61475650556]
    - [3.79843999464, 0.0, 0.0, 0.0, 0.0, 17131.4749043, 7.46582543306]
  transport: {model: gas, geometry: linear, diameter: 7.38, well-depth: 2500.0, rotational-relaxation: 0.1}
- name: He
  composition: {He: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 0.915561]
  transport: {model: gas, geometry: atom, diameter: 2.576, well-depth: 10.2}
  note: As in Cantera's ammonia-CO-H2-Alzueta-2023.yaml, with its entropy taken from 1 bar to 1 atm
- name: Ar
  composition: {Ar: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 1000.0, 5000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 4.366]
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 4.366]
  transport: {model: gas, geometry: atom, diameter: 3.33, well-depth: 136.5}
  note: GRI-Mech 3.0, as in Cantera's gri30.yaml
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 1000.0, 5000.0]
    data:
    - [3.298677, 0.0014082404, -3.963222e-06, 5.641515e-09, -2.444854e-12, -1020.8999, 3.950372]
    - [2.92664, 0.0014879768, -5.68476e-07, 1.0097038e-10, -6.753351e-15, -922.7977, 5.980528]
  transport: {model: gas, geometry: linear, diameter: 3.621, well-depth: 97.53, polarizability: 1.76, rotational-relaxation: 4.0}
  note: GRI-Mech 3.0, as in Cantera's gri30.yaml
more-gases:
- name: Ne
  composition: {Ne: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 3.34216]
  transport: {model: gas, geometry: atom, diameter: 2.579, well-depth: 78.8}
  note: NASA Glenn's thermo.inp, with its entropy taken from 1 bar to 1 atm. The Lennard-Jones parameters are this project's fit to the viscosity of NASA Glenn's trans.inp
- name: Kr
  composition: {Kr: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 5.477794]
  transport: {model: gas, geometry: atom, diameter: 3.501, well-depth: 216.4}
  note: NASA Glenn's thermo.inp, with its entropy taken from 1 bar to 1 atm. The Lennard-Jones parameters are this project's fit to the viscosity of NASA Glenn's trans.inp
- name: Xe
  composition: {Xe: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 6.151291]
  transport: {model: gas, geometry: atom, diameter: 3.845, well-depth: 287.3}
  note: NASA Glenn's thermo.inp, with its entropy taken from 1 bar to 1 atm. The Lennard-Jones parameters are this project's fit to the viscosity of NASA Glenn's trans.inp
charged:
- name: Na+
  composition: {Na: 1, E: -1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, 72565.7360202, 3.54130146235]
  transport: {model: gas, geometry: atom, diameter: 4.32, well-depth: 490.0}
  note: The transport parameters are the atom's
- name: E
  composition: {E: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, -11.7378531865]
  transport: {model: gas, geometry: atom, diameter: 2.05, well-depth: 145.0}
  note: As in Cantera's gri30_ion.yaml, at 1 atm
condensed:
- name: Na(L)
  composition: {Na: 1}
  thermo:
    model: NASA7
    temperature-ranges: [371.01, 1700.0]
    data:
    - [4.430161997, -0.002008819308, 1.022742287e-06, -9.102030227e-12, 2.984010289e-14, -969.3652999, -17.7835602315]
  equation-of-state: {model: constant-volume, density: 741.22}
reactions:
- equation: 2 Na + M <=> Na2 + M
  type: three-body
  rate-constant: {A: 20000000000.0, b: 0.0, Ea: 0.0}
  note: In m^6/(kmol^2 s). The description says how well it is known
