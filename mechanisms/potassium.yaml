description: |-
  Potassium vapour as an ideal gas of atoms and dimers, written by `alkali export cantera`. The phases
  are gas (no reaction; use equilibrate), reacting (finite-rate dissociation), buffered (the same with
  He, Ar, N2), buffered-all (with all six buffer gases), ionized (with the ion and the electron too,
  which only equilibrate makes) and liquid (for a Mixture with one of the others). The first phase
  holds the parameters and sources.

  The Lennard-Jones parameters are a fit to the model yargin. At 700-2000 K and dimer fractions up to
  0.2, Cantera's mixture-averaged transport is then off that model by up to: viscosity 7 %, frozen
  conductivity 6 %, atom-dimer diffusion 11 %, the atom's diffusion in He 22 %, Ar 41 %, N2 42 %. Its
  conductivity has no reaction part. alkali_backend.cantera.Solution loads this file with the model
  itself.

  The rate constant may be off by a factor of 100. It is an ESTIMATE: the rate of hard-sphere
  collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement
  was found.
phases:
- name: gas
  thermo: ideal-gas
  species: [K, K2]
  kinetics: gas
  reactions: none
  transport: mixture-averaged
  state: &id001
    T: 1000.0
    P: 40000.0
    X: {K: 0.95851133, K2: 0.04148867}
  alkali-backend: &id002
    K:
      model: yargin
      fluid: |
        {
          "format_version": 4,
          "name": "Potassium",
          "symbol": "K",
          "cas": "7440-09-7",
          "aliases": ["K"],
          "additions_for": "K",
          "constants": {
            "source": "Standard atomic weight. Melting point: [CEA]",
            "molar_mass": {"value": 0.0390983, "unit": "kg/mol"},
            "melting_point": {"value": 336.86, "unit": "K"}
          },
          "critical_point": {
            "source": "Estimate in the [CRC]. The model itself has no critical point",
            "temperature": {"value": 2223, "unit": "K"},
            "pressure": {"value": 16000000.0, "unit": "Pa"},
            "molar_volume": {"value": 0.000209, "unit": "m3/mol"}
          },
          "limits": {
            "source": "This project's choice, from the reach of the sources below",
            "vapour_temperature": {"value": 2500, "unit": "K"},
            "saturation_temperature": {"value": 1800, "unit": "K"},
            "liquid_temperature": {"value": 1700, "unit": "K"},
            "liquid_pressure": {"value": 20000000.0, "unit": "Pa"},
            "validated_temperature": {"value": 2000, "unit": "K"},
            "validated_pressure": {"value": 4300000.0, "unit": "Pa"}
          },
          "vapour_transport": {
            "source": "Estimate: lines through the calculation of [Bouledroua] for the atoms, and a cross-section ratio read off the dissociation energy between caesium's and lithium's",
            "viscosity_at_1000K": {"value": 1.775e-05, "unit": "Pa s"},
            "viscosity_slope": {"value": 1.54e-08, "unit": "Pa s/K"},
            "cross_section_ratio": {"value": 2.37, "unit": "1"},
            "temperature_range": {"value": [700, 2000], "unit": "K"},
            "pressure_limit": {"value": 1500000.0, "unit": "Pa"},
            "dimer_fraction_limit": {"value": 0.21, "unit": "1"},
            "uncertainty_band_edges": {"value": [1100, 1500], "unit": "K"},
            "viscosity_uncertainty_monatomic": {"value": [0.1, 0.1, 0.1], "unit": "1"},
            "viscosity_uncertainty_saturated": {"value": [0.16, 0.16, 0.16], "unit": "1"},
            "conductivity_uncertainty_monatomic": {"value": [0.1, 0.1, 0.1], "unit": "1"},
            "conductivity_uncertainty_saturated": {"value": [0.25, 0.25, 0.25], "unit": "1"},
            "cross_section_ratio_uncertainty": {"value": 0.2, "unit": "1"}
          },
          "conductivity_excess": {
            "source": "None: the lithium tables of [VY85] follow the plain equations",
            "coefficients": {"value": [0, 0], "unit": "1"}
          },
          "ionisation": {
            "source": "Saha's equation; transport effects are order-of-magnitude estimates after [DD22], with their ion cross-section for caesium scaled by the atoms' own",
            "energy": {"value": 4.3407, "unit": "eV"},
            "ion_cross_section": {"value": 4.24e-18, "unit": "m2"},
            "uncertainty": {"value": 2, "unit": "1"}
          },
          "atom": {
            "source": "Fit to [CEA], 298-2500 K",
            "gibbs_series": {"value": [9.960243427, 22.28405642, 2.493008114, 0.01327519141, 0.01761818971, -0.03574931143, 0.01357141262], "unit": "1"},
            "uncertainty": {"value": 0.005, "unit": "1"}
          },
          "dissociation": {
            "source": "Fit to [CEA], with the dimer's enthalpy lowered by 2870 J/mol to meet [JANAF] and spectroscopy. The uncertainty is an estimate",
            "gibbs_series": {"value": [6.264638421, 10.96183667, 1.303018511, -3.44939166, 3.253669344, -0.4197372481, -0.1730144533], "unit": "1"},
            "energy_uncertainty": {"value": 1000, "unit": "J/mol"},
            "least_constant_uncertainty": {"value": 0.07, "unit": "1"}
          },
          "virial": {
            "source": "Estimate: fitted to vapour pressures and to the saturated vapour of [INL]",
            "volume": {"value": 0.0006038946564, "unit": "m3/mol"},
            "exponent": {"value": 1.294845899, "unit": "1"},
            "uncertainty": {"value": 0.5, "unit": "1"}
          },
          "third_virial": {
            "source": "Estimate: fitted with the second. It stands in for larger clusters",
            "coefficient": {"value": 8.46949347e-36, "unit": "m3/(mol Pa)"},
            "exponent": {"value": 6.0, "unit": "1"},
            "uncertainty": {"value": 0.5, "unit": "1"}
          },
          "liquid": {
            "source": "Fit to the liquid of [CEA] and to the vapour pressures of [Ohse] and of [Alcock]. Uncertainties are estimates from the spread between compilations",
            "gibbs_series": {"value": [-1.021865512, 14.6765823, 4.516964224, -2.46255399, 1.610556059, -0.0256208496, 0.05595257152], "unit": "1"},
            "uncertainty_band_edges": {"value": [700, 1200], "unit": "K"},
            "uncertainty": {"value": [0.04, 0.075, 0.15], "unit": "1"},
            "saturation_pressure_uncertainty": {"value": 0.015, "unit": "1"}
          },
          "liquid_density": {
            "source": "Fit to [Ohse]. Uncertainties are estimates from the spread between compilations",
            "polynomial": {"value": [914.5883443, -271.2111856, 64.75585598, -38.30141575, 3.774727391], "unit": "kg/m3"},
            "uncertainty": {"value": 0.005, "unit": "1"},
            "expansion_uncertainty": {"value": 0.1, "unit": "1"}
          },
          "liquid_compressibility": {
            "source": "Fit to the speed of sound of [Blairs]. How it changes with pressure is assumed, and the uncertainty is an estimate",
            "temperature_range": {"value": [336.86, 1500], "unit": "K"},
            "uncertainty": {"value": 0.02, "unit": "1"},
            "polynomial": {"value": [-22.060265, 1.109212102, -0.03721563854, 0.1359339977], "unit": "1"}
          },
          "liquid_viscosity": {
            "source": "Estimate: the law of [Makhlaichuk]",
            "temperature_range": {"value": [380, 1500], "unit": "K"},
            "uncertainty": {"value": 0.1, "unit": "1"},
            "kinematic_scale": {"value": 1.65e-07, "unit": "m2/s"},
            "amplitude": {"value": 0.4712, "unit": "1"},
            "excluded_volume": {"value": 0.1919, "unit": "1"},
            "melting_volume": {"value": 0.1932, "unit": "1"}
          },
          "measured_liquid_viscosity": {
            "source": "[Ohse]. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [336.86, 1500], "unit": "K"},
            "uncertainty": {"value": 0.16, "unit": "1"},
            "coefficients": {"value": [-6.4846, -0.42903, 485.32], "unit": "1"}
          },
          "liquid_conductivity": {
            "source": "Fit to [Ohse]. The uncertainty is an estimate",
            "temperature_range": {"value": [336.86, 1500], "unit": "K"},
            "uncertainty": {"value": 0.1, "unit": "1"},
            "polynomial": {"value": [75.5685, -58.7519, 14.0155, 2.91257379e-12, -7.14802821e-13], "unit": "W/(m K)"}
          },
          "liquid_resistivity": {
            "source": "The fit of [Ohse-YamDB], for the saturated liquid. The uncertainty is an estimate from other compilations, which reach to 773 K",
            "temperature_range": {"value": [336.86, 1500], "unit": "K"},
            "uncertainty": {"value": 0.07, "unit": "1"},
            "first_piece": {"value": [336.4, 1.146, 1.154, 0.494, 0.287], "unit": "1"},
            "second_piece": {"value": [1090.3, 1.901, 1.882, 0.933, 13.67], "unit": "1"}
          },
          "surface_tension": {
            "source": "The line of [Ohse], bent above 1500 K to vanish at the critical point. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [336.86, 1500], "unit": "K"},
            "uncertainty": {"value": 0.04, "unit": "1"},
            "value_at_800K": {"value": 0.08102057, "unit": "N/m"},
            "slope": {"value": -6.9e-05, "unit": "N/(m K)"},
            "end_of_line": {"value": 1500, "unit": "K"},
            "uncertainty_is_absolute_from": {"value": 600, "unit": "K"}
          },
          "solid": {
            "source": "The heat of fusion and the crystal's heat capacity of [CEA], joined to the liquid's pressure. The uncertainty covers [Alcock]",
            "temperature_range": {"value": [273, 336.86], "unit": "K"},
            "uncertainty": {"value": 0.08, "unit": "1"},
            "fusion_enthalpy": {"value": 2321, "unit": "J/mol"},
            "heat_capacity": {"value": 29.7, "unit": "J/(mol K)"},
            "lowest_temperature": {"value": 250, "unit": "K"}
          },
          "buffer_diffusion": {
            "source": "Estimate: see each gas's own source",
            "temperature": {"value": 297.15, "unit": "K"},
            "exponent": {"value": 1.83, "unit": "1"},
            "exponent_uncertainty": {"value": 0.1, "unit": "1"},
            "He": {"value": 3.68e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on the potential of [Patil], extrapolated inside 3 angstroms"},
            "He_exponent": {"value": 1.86, "unit": "1"},
            "He_uncertainty": {"value": 0.35, "unit": "1"},
            "Ne": {"value": 2.45e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in helium and argon. The exponent is taken from helium's and argon's"},
            "Ne_exponent": {"value": 1.85, "unit": "1"},
            "Ne_uncertainty": {"value": 0.35, "unit": "1"},
            "Ar": {"value": 1.47e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on this project's rough MP2 potential"},
            "Ar_exponent": {"value": 1.83, "unit": "1"},
            "Ar_uncertainty": {"value": 0.35, "unit": "1"},
            "Kr": {"value": 1.22e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Kr_exponent": {"value": 1.83, "unit": "1"},
            "Kr_uncertainty": {"value": 0.35, "unit": "1"},
            "Xe": {"value": 9.99e-06, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Xe_exponent": {"value": 1.83, "unit": "1"},
            "Xe_uncertainty": {"value": 0.35, "unit": "1"},
            "N2": {"value": 1.57e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "N2_exponent": {"value": 1.83, "unit": "1"},
            "N2_uncertainty": {"value": 0.35, "unit": "1"}
          },
          "recombination": {
            "source": "Estimate: the rate of hard-sphere collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement was found",
            "rate_constant": {"value": 30000.0, "unit": "m6/(mol2 s)"},
            "uncertainty_factor": {"value": 100, "unit": "1"}
          },
          "uncertainty_rules": {
            "source": "This project's choice. Cold saturation pressures have the uncertainty that [Alcock] state",
            "temperature_ratio": {"value": 1.2, "unit": "1"},
            "pressure_ratio": {"value": 2, "unit": "1"},
            "cold_saturation_temperature": {"value": 1000, "unit": "K"},
            "cold_saturation_uncertainty": {"value": 0.05, "unit": "1"}
          },
          "references": [
            {"key": "CEA", "citation": "NASA Glenn's fits (nasa/cea, thermo.inp) to CODATA (Cox, Wagman and Medvedev 1989), Gurvich 1982 and JANAF"},
            {"key": "CRC", "citation": "CRC Handbook of Chemistry and Physics"},
            {"key": "Bouledroua", "citation": "Bouledroua, ITC14, abstract P1-11"},
            {"key": "VY85", "citation": "Vargaftik and Yargin in Ohse's handbook of 1985, as transcribed in cfe316/livapordata"},
            {"key": "DD22", "citation": "Dzis and Dyachynska 2022, doi:10.30525/978-9934-26-193-0-16"},
            {"key": "JANAF", "citation": "Chase 1998, as transcribed in the janaf package"},
            {"key": "INL", "citation": "the Sodium-NaK Engineering Handbook, as transcribed in idaholab/sodium and idaholab/potassium"},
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
  species: [K, K2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered
  thermo: ideal-gas
  species: [K, K2, He, Ar, N2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered-all
  thermo: ideal-gas
  species:
  - species: [K, K2, He, Ar, N2]
  - {more-gases: all}
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: ionized
  thermo: ideal-gas
  species:
  - species: [K, K2, He, Ar, N2]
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
  state: {T: 1000.0, P: 80000.0}
species:
- name: K
  composition: {K: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [2.493008114, 1.327519141e-05, 1.761818971e-08, -3.574931143e-11, 1.357141262e-14, 9960.243427, 5.06296645997]
    - [0.249019321079, 0.00295352548032, -1.46581331365e-06, 3.20816338274e-10, -2.24357121152e-14, 11329.3167352, 18.399655068]
  transport: {model: gas, geometry: atom, diameter: 4.81, well-depth: 615.0}
- name: K2
  composition: {K: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [3.682997717, 0.00347594204282, -3.21843296458e-06, 3.4823862524e-10, 2.0015727854e-13, 13655.848433, 8.16502924791]
    - [5.51751900777, 0.0, 0.0, 0.0, 0.0, 10479.2820705, -3.78769388318]
  transport: {model: gas, geometry: linear, diameter: 7.61, well-depth: 2500.0, rotational-relaxation: 0.1}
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
- name: K+
  composition: {K: 1, E: -1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, 61076.6456315, 4.33894518427]
  transport: {model: gas, geometry: atom, diameter: 4.81, well-depth: 615.0}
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
- name: K(L)
  composition: {K: 1}
  thermo:
    model: NASA7
    temperature-ranges: [336.86, 1700.0]
    data:
    - [4.516964224, -0.00246255399, 1.610556059e-06, -2.56208496e-11, 5.595257152e-14, -1021.865512, -16.5255011633]
  equation-of-state: {model: constant-volume, density: 666.03}
reactions:
- equation: 2 K + M <=> K2 + M
  type: three-body
  rate-constant: {A: 30000000000.0, b: 0.0, Ea: 0.0}
  note: In m^6/(kmol^2 s). The description says how well it is known
