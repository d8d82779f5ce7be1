description: |-
  Cesium vapour as an ideal gas of atoms and dimers, written by `alkali export cantera`. The phases
  are gas (no reaction; use equilibrate), reacting (finite-rate dissociation), buffered (the same with
  He, Ar, N2), buffered-all (with all six buffer gases), ionized (with the ion and the electron too,
  which only equilibrate makes) and liquid (for a Mixture with one of the others). The first phase
  holds the parameters and sources.

  The Lennard-Jones parameters are a fit to the model yargin. At 700-2000 K and dimer fractions up to
  0.2, Cantera's mixture-averaged transport is then off that model by up to: viscosity 4 %, frozen
  conductivity 5 %, atom-dimer diffusion 4 %, the atom's diffusion in He 27 %, Ar 36 %, N2 37 %. Its
  conductivity has no reaction part. alkali_backend.cantera.Solution loads this file with the model
  itself.

  The rate constant may be off by a factor of 100. It is an ESTIMATE: the rate of hard-sphere
  collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement
  was found.
phases:
- name: gas
  thermo: ideal-gas
  species: [Cs, Cs2]
  kinetics: gas
  reactions: none
  transport: mixture-averaged
  state: &id001
    T: 1000.0
    P: 90000.0
    X: {Cs: 0.94466697, Cs2: 0.05533303}
  alkali-backend: &id002
    Cs:
      model: yargin
      fluid: |
        {
          "format_version": 4,
          "name": "Cesium",
          "symbol": "Cs",
          "cas": "7440-46-2",
          "aliases": ["Caesium", "Cs"],
          "additions_for": "Cs",
          "constants": {
            "source": "Molar mass: [DD22]. Melting point: [CEA]",
            "molar_mass": {"value": 0.1329054, "unit": "kg/mol"},
            "melting_point": {"value": 301.59, "unit": "K"}
          },
          "critical_point": {
            "source": "Yaws; other compilations differ by up to 7 % in temperature. The model itself has no critical point",
            "temperature": {"value": 1938, "unit": "K"},
            "pressure": {"value": 9400000.0, "unit": "Pa"},
            "molar_volume": {"value": 0.000341, "unit": "m3/mol"}
          },
          "limits": {
            "source": "This project's choice, from the reach of the sources below",
            "vapour_temperature": {"value": 2500, "unit": "K"},
            "saturation_temperature": {"value": 1900, "unit": "K"},
            "liquid_temperature": {"value": 1700, "unit": "K"},
            "liquid_pressure": {"value": 20000000.0, "unit": "Pa"},
            "validated_temperature": {"value": 2000, "unit": "K"},
            "validated_pressure": {"value": 3000000.0, "unit": "Pa"}
          },
          "vapour_transport": {
            "source": "[DD22]",
            "viscosity_at_1000K": {"value": 2.924e-05, "unit": "Pa s"},
            "viscosity_slope": {"value": 2.56e-08, "unit": "Pa s/K"},
            "cross_section_ratio": {"value": 2.2, "unit": "1"},
            "temperature_range": {"value": [700, 2000], "unit": "K"},
            "pressure_limit": {"value": 1500000.0, "unit": "Pa"},
            "dimer_fraction_limit": {"value": 0.21, "unit": "1"},
            "uncertainty_band_edges": {"value": [1600, 1750], "unit": "K"},
            "viscosity_uncertainty_monatomic": {"value": [0.03, 0.045, 0.05], "unit": "1"},
            "viscosity_uncertainty_saturated": {"value": [0.05, 0.07, 0.1], "unit": "1"},
            "conductivity_uncertainty_monatomic": {"value": [0.04, 0.05, 0.08], "unit": "1"},
            "conductivity_uncertainty_saturated": {"value": [0.06, 0.08, 0.1], "unit": "1"},
            "cross_section_ratio_uncertainty": {"value": 0.052, "unit": "1"}
          },
          "conductivity_excess": {
            "source": "This project's fit to the conductivity tables of [DD22], for dimer fractions up to 0.21",
            "coefficients": {"value": [0.16, 1.221], "unit": "1"}
          },
          "ionisation": {
            "source": "Saha's equation; transport effects are order-of-magnitude estimates after [DD22], with the middle of their 450-500 square angstroms",
            "energy": {"value": 3.8939, "unit": "eV"},
            "ion_cross_section": {"value": 4.75e-18, "unit": "m2"},
            "uncertainty": {"value": 2, "unit": "1"}
          },
          "atom": {
            "source": "Fit to [CEA], 298-2500 K",
            "gibbs_series": {"value": [8.452879278, 24.17440504, 2.517965078, -0.08788313503, 0.1480983246, -0.1110773073, 0.03230395731], "unit": "1"},
            "uncertainty": {"value": 0.005, "unit": "1"}
          },
          "dissociation": {
            "source": "One-range fit to the two-range function of [DD22], 300-2500 K. The uncertainties cover spectroscopy",
            "gibbs_series": {"value": [5.173335919, 12.00955411, 1.893586435, -7.257608354, 10.42043864, -5.168381002, 0.8429451625], "unit": "1"},
            "energy_uncertainty": {"value": 1000, "unit": "J/mol"},
            "least_constant_uncertainty": {"value": 0.185, "unit": "1"}
          },
          "virial": {
            "source": "Estimate: fitted to vapour pressures alone, as no PVT data were found",
            "volume": {"value": 0.0004805160603, "unit": "m3/mol"},
            "exponent": {"value": 0.9054197627, "unit": "1"},
            "uncertainty": {"value": 1, "unit": "1"}
          },
          "liquid": {
            "source": "Fit to the liquid of [CEA] and to the vapour pressures of [DD22] and of [Alcock]. Uncertainties are estimates from the spread between compilations",
            "gibbs_series": {"value": [-1.005632779, 15.99723731, 4.150665154, 0.8624594854, -5.209181363, 4.921251633, -1.107688412], "unit": "1"},
            "uncertainty_band_edges": {"value": [700, 1200], "unit": "K"},
            "uncertainty": {"value": [0.075, 0.06, 0.11], "unit": "1"},
            "saturation_pressure_uncertainty": {"value": 0.02, "unit": "1"}
          },
          "liquid_density": {
            "source": "Fit to the [CRC] and to Shpil'rain's in [Ohse]. Uncertainties are estimates from their spread",
            "polynomial": {"value": [2012.603272, -591.9395859, 67.63925906, -35.78229902, -14.18223196], "unit": "kg/m3"},
            "uncertainty": {"value": 0.01, "unit": "1"},
            "expansion_uncertainty": {"value": 0.1, "unit": "1"}
          },
          "liquid_compressibility": {
            "source": "Fit to the speed of sound of [Blairs]. How it changes with pressure is assumed, and the uncertainty is an estimate",
            "temperature_range": {"value": [301.59, 1500], "unit": "K"},
            "uncertainty": {"value": 0.02, "unit": "1"},
            "polynomial": {"value": [-21.63097776, 1.690216748, -0.6749639238, 0.4916045035], "unit": "1"}
          },
          "liquid_viscosity": {
            "source": "Estimate: the law of [Makhlaichuk], with the mean shape of Na and K and 0.476 of Grosse's critical kinematic viscosity",
            "temperature_range": {"value": [350, 1500], "unit": "K"},
            "uncertainty": {"value": 0.2, "unit": "1"},
            "kinematic_scale": {"value": 9.044e-08, "unit": "m2/s"},
            "amplitude": {"value": 0.464, "unit": "1"},
            "excluded_volume": {"value": 0.1924, "unit": "1"},
            "melting_volume": {"value": 0.1936, "unit": "1"}
          },
          "measured_liquid_viscosity": {
            "source": "[Ohse]. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [301.59, 1500], "unit": "K"},
            "uncertainty": {"value": 0.16, "unit": "1"},
            "coefficients": {"value": [-6.4072, -0.40767, 432.75], "unit": "1"}
          },
          "liquid_conductivity": {
            "source": "Fit to [HPL72]. The uncertainty is an estimate that covers [Ohse]",
            "temperature_range": {"value": [301.59, 1700], "unit": "K"},
            "uncertainty": {"value": 0.1, "unit": "1"},
            "polynomial": {"value": [14.72663154, 24.70779919, -30.46747975, 9.230290578, -0.7103151902], "unit": "W/(m K)"},
            "uncertainty_at_hot_end": {"value": 0.41, "unit": "1"}
          },
          "liquid_resistivity": {
            "source": "The fit of [Ohse-YamDB], for the saturated liquid. The uncertainty is an estimate, taken from the other metals, as no second compilation was found",
            "temperature_range": {"value": [301.59, 1500], "unit": "K"},
            "uncertainty": {"value": 0.07, "unit": "1"},
            "first_piece": {"value": [301.5, 1.567, 0.88, -0.03, 0.739], "unit": "1"},
            "second_piece": {"value": [532.3, 1.794, 1.0, 0.516, -0.652], "unit": "1"},
            "third_piece": {"value": [652.4, 1.886, 1.076, 0.343, 4.426], "unit": "1"}
          },
          "surface_tension": {
            "source": "The line of [Ohse], bent above 1300 K to vanish at the critical point. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [301.59, 1300], "unit": "K"},
            "uncertainty": {"value": 0.04, "unit": "1"},
            "value_at_800K": {"value": 0.04587791, "unit": "N/m"},
            "slope": {"value": -4.9e-05, "unit": "N/(m K)"},
            "end_of_line": {"value": 1300, "unit": "K"},
            "uncertainty_is_absolute_from": {"value": 600, "unit": "K"}
          },
          "solid": {
            "source": "The heat of fusion and the crystal's heat capacity of [CEA], joined to the liquid's pressure. The uncertainty covers [Alcock]",
            "temperature_range": {"value": [273, 301.59], "unit": "K"},
            "uncertainty": {"value": 0.05, "unit": "1"},
            "fusion_enthalpy": {"value": 2096, "unit": "J/mol"},
            "heat_capacity": {"value": 32.2, "unit": "J/(mol K)"},
            "lowest_temperature": {"value": 250, "unit": "K"}
          },
          "buffer_diffusion": {
            "source": "Estimate: see each gas's own source",
            "temperature": {"value": 297.15, "unit": "K"},
            "exponent": {"value": 1.79, "unit": "1"},
            "exponent_uncertainty": {"value": 0.1, "unit": "1"},
            "He": {"value": 3.28e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on the potential of [Patil], extrapolated inside 3 angstroms"},
            "He_exponent": {"value": 1.9, "unit": "1"},
            "He_uncertainty": {"value": 0.25, "unit": "1"},
            "Ne": {"value": 1.98e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in helium and argon. The exponent is taken from helium's and argon's"},
            "Ne_exponent": {"value": 1.84, "unit": "1"},
            "Ne_uncertainty": {"value": 0.2, "unit": "1"},
            "Ar": {"value": 1.1e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on this project's rough MP2 potential"},
            "Ar_exponent": {"value": 1.79, "unit": "1"},
            "Ar_uncertainty": {"value": 0.14, "unit": "1"},
            "Kr": {"value": 8.22e-06, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Kr_exponent": {"value": 1.79, "unit": "1"},
            "Kr_uncertainty": {"value": 0.2, "unit": "1"},
            "Xe": {"value": 6.29e-06, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Xe_exponent": {"value": 1.79, "unit": "1"},
            "Xe_uncertainty": {"value": 0.2, "unit": "1"},
            "N2": {"value": 1.23e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "N2_exponent": {"value": 1.79, "unit": "1"},
            "N2_uncertainty": {"value": 0.2, "unit": "1"}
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
            "cold_saturation_temperature": {"value": 850, "unit": "K"},
            "cold_saturation_uncertainty": {"value": 0.05, "unit": "1"}
          },
          "references": [
            {"key": "DD22", "citation": "Dzis and Dyachynska 2022, doi:10.30525/978-9934-26-193-0-16"},
            {"key": "CEA", "citation": "NASA Glenn's fits (nasa/cea, thermo.inp) to CODATA (Cox, Wagman and Medvedev 1989), Gurvich 1982 and JANAF"},
            {"key": "Alcock", "citation": "Alcock, Itkin and Horrigan 1984, doi:10.1179/cmq.1984.23.3.309, as transcribed in the chemicals and ARC packages"},
            {"key": "CRC", "citation": "CRC Handbook of Chemistry and Physics"},
            {"key": "Ohse", "citation": "Ohse (ed.), Handbook of Thermodynamic and Transport Properties of Alkali Metals, 1985, as transcribed in Yamdb (Weier et al. 2025, doi:10.5334/jors.493)"},
            {"key": "Blairs", "citation": "Blairs 2007, as transcribed in Yamdb (Weier et al. 2025, doi:10.5334/jors.493)"},
            {"key": "Makhlaichuk", "citation": "Makhlaichuk 2017, doi:10.15407/ujpe62.08.0672"},
            {"key": "HPL72", "citation": "Ho, Powell and Liley 1972, doi:10.1063/1.3253100, as transcribed in the thermo package 0.6.1"},
            {"key": "Ohse-YamDB", "citation": "Ohse (ed.), Handbook of Thermodynamic and Transport Properties of Alkali Metals, 1985, p. 730, as quoted in hsugawa8651/YamDB.jl"},
            {"key": "Patil", "citation": "Patil 1991, as transcribed in bcntls2016/4hetddft-isotropic"},
            {"key": "Pouliot", "citation": "Pouliot et al., arXiv:2602.12319"}
          ]
        }
- name: reacting
  thermo: ideal-gas
  species: [Cs, Cs2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered
  thermo: ideal-gas
  species: [Cs, Cs2, He, Ar, N2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered-all
  thermo: ideal-gas
  species:
  - species: [Cs, Cs2, He, Ar, N2]
  - {more-gases: all}
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: ionized
  thermo: ideal-gas
  species:
  - species: [Cs, Cs2, He, Ar, N2]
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
  state: {T: 1000.0, P: 180000.0}
species:
- name: Cs
  composition: {Cs: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [2.517965078, -8.788313503e-05, 1.480983246e-07, -1.110773073e-10, 3.230395731e-14, 8452.879278, 6.78091848015]
    - [6.89960793032, -0.00470521978477, 1.56560887918e-06, -1.41841046074e-10, 1.14725265084e-15, 5454.03823021, -19.9231431582]
  transport: {model: gas, geometry: atom, diameter: 5.09, well-depth: 588.0}
- name: Cs2
  composition: {Cs: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [3.142343721, 0.00708184208394, -1.01242419908e-05, 4.9462263874e-09, -7.7833724788e-13, 11732.422637, 14.6327145429]
    - [4.45142504616, 0.0, 0.0, 0.0, 0.0, 10961.1414928, 8.61739709284]
  transport: {model: gas, geometry: linear, diameter: 8.1, well-depth: 1460.0, rotational-relaxation: 0.1}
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
- name: Cs+
  composition: {Cs: 1, E: -1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, 54387.1684748, 6.17294934949]
  transport: {model: gas, geometry: atom, diameter: 5.09, well-depth: 588.0}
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
- name: Cs(L)
  composition: {Cs: 1}
  thermo:
    model: NASA7
    temperature-ranges: [301.59, 1700.0]
    data:
    - [4.150665154, 0.0008624594854, -5.209181363e-06, 4.921251633e-09, -1.107688412e-12, -1005.632779, -12.6745418188]
  equation-of-state: {model: constant-volume, density: 1473.9}
reactions:
- equation: 2 Cs + M <=> Cs2 + M
  type: three-body
  rate-constant: {A: 20000000000.0, b: 0.0, Ea: 0.0}
  note: In m^6/(kmol^2 s). The description says how well it is known
