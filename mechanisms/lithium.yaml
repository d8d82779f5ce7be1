description: |-
  Lithium vapour as an ideal gas of atoms and dimers, written by `alkali export cantera`. The phases
  are gas (no reaction; use equilibrate), reacting (finite-rate dissociation), buffered (the same with
  He, Ar, N2), buffered-all (with all six buffer gases), ionized (with the ion and the electron too,
  which only equilibrate makes) and liquid (for a Mixture with one of the others). The first phase
  holds the parameters and sources.

  The Lennard-Jones parameters are a fit to the model yargin. At 700-2000 K and dimer fractions up to
  0.13, Cantera's mixture-averaged transport is then off that model by up to: viscosity 10 %, frozen
  conductivity 7 %, atom-dimer diffusion 13 %, the atom's diffusion in He 12 %, Ar 40 %, N2 42 %. Its
  conductivity has no reaction part. alkali_backend.cantera.Solution loads this file with the model
  itself.

  The rate constant may be off by a factor of 100. It is an ESTIMATE: the rate of hard-sphere
  collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement
  was found.
phases:
- name: gas
  thermo: ideal-gas
  species: [Li, Li2]
  kinetics: gas
  reactions: none
  transport: mixture-averaged
  state: &id001
    T: 1000.0
    P: 50.0
    X: {Li: 0.99454918, Li2: 0.00545082}
  alkali-backend: &id002
    Li:
      model: yargin
      fluid: |
        {
          "format_version": 4,
          "name": "Lithium",
          "symbol": "Li",
          "cas": "7439-93-2",
          "aliases": ["Li"],
          "additions_for": "Li",
          "constants": {
            "source": "Standard atomic weight. Melting point: [CEA]",
            "molar_mass": {"value": 0.006941, "unit": "kg/mol"},
            "melting_point": {"value": 453.69, "unit": "K"}
          },
          "critical_point": {
            "source": "Estimate in the [CRC]. The model itself has no critical point",
            "temperature": {"value": 3223, "unit": "K"},
            "pressure": {"value": 67000000.0, "unit": "Pa"},
            "molar_volume": {"value": 6.6e-05, "unit": "m3/mol"}
          },
          "limits": {
            "source": "This project's choice, from the reach of the sources below",
            "vapour_temperature": {"value": 2500, "unit": "K"},
            "saturation_temperature": {"value": 2100, "unit": "K"},
            "liquid_temperature": {"value": 2000, "unit": "K"},
            "liquid_pressure": {"value": 20000000.0, "unit": "Pa"},
            "validated_temperature": {"value": 2300, "unit": "K"},
            "validated_pressure": {"value": 1500000.0, "unit": "Pa"}
          },
          "vapour_transport": {
            "source": "A line through the monatomic viscosity of [V91], with their cross-section ratio, on a dissociation energy 8 kJ/mol below theirs. The uncertainties are estimates that cover their tables and Lithium-1985",
            "viscosity_at_1000K": {"value": 1.226e-05, "unit": "Pa s"},
            "viscosity_slope": {"value": 1.046e-08, "unit": "Pa s/K"},
            "cross_section_ratio": {"value": 3.3, "unit": "1"},
            "temperature_range": {"value": [700, 2000], "unit": "K"},
            "pressure_limit": {"value": 1000000.0, "unit": "Pa"},
            "dimer_fraction_limit": {"value": 0.13, "unit": "1"},
            "uncertainty_band_edges": {"value": [1100, 1500], "unit": "K"},
            "viscosity_uncertainty_monatomic": {"value": [0.11, 0.07, 0.04], "unit": "1"},
            "viscosity_uncertainty_saturated": {"value": [0.11, 0.13, 0.19], "unit": "1"},
            "conductivity_uncertainty_monatomic": {"value": [0.11, 0.07, 0.04], "unit": "1"},
            "conductivity_uncertainty_saturated": {"value": [0.29, 0.29, 0.2], "unit": "1"},
            "cross_section_ratio_uncertainty": {"value": 0.1, "unit": "1"}
          },
          "conductivity_excess": {
            "source": "None: the lithium tables of [VY85] follow the plain equations",
            "coefficients": {"value": [0, 0], "unit": "1"}
          },
          "ionisation": {
            "source": "Saha's equation; transport effects are order-of-magnitude estimates after [DD22], with their ion cross-section for caesium scaled by the atoms' own",
            "energy": {"value": 5.3917, "unit": "eV"},
            "ion_cross_section": {"value": 2.59e-18, "unit": "m2"},
            "uncertainty": {"value": 2, "unit": "1"}
          },
          "atom": {
            "source": "Fit to [CEA], 298-2500 K",
            "gibbs_series": {"value": [18.41298075, 19.71968917, 2.506664403, -0.03322365875, 0.05499184491, -0.03766990594, 0.009281860229], "unit": "1"},
            "uncertainty": {"value": 0.005, "unit": "1"}
          },
          "dissociation": {
            "source": "Fit to [CEA], which [JANAF] confirms. The uncertainty is an estimate",
            "gibbs_series": {"value": [12.16130156, 10.63855211, 0.7035808237, -0.255640102, -0.6612956817, 0.7072041655, -0.151503107], "unit": "1"},
            "energy_uncertainty": {"value": 1000, "unit": "J/mol"}
          },
          "virial": {
            "source": "None: the vapour pressure is met without one. Its uncertainty is an estimate",
            "volume": {"value": 0.0, "unit": "m3/mol"},
            "exponent": {"value": 0.0, "unit": "1"},
            "uncertainty": {"value": 1, "unit": "1"},
            "uncertainty_of_zero": {"value": 0.0001, "unit": "m3/mol"}
          },
          "liquid": {
            "source": "Fit to the liquid of [CEA] and to the vapour pressures of [Ohse] and of [Alcock]. Uncertainties are estimates from the spread between compilations",
            "gibbs_series": {"value": [-0.9810029279, 9.634982729, 4.217876363, -1.787461922, 1.34725419, -0.3753944462, 0.04354337511], "unit": "1"},
            "uncertainty_band_edges": {"value": [700, 1200], "unit": "K"},
            "uncertainty": {"value": [0.02, 0.02, 0.07], "unit": "1"},
            "saturation_pressure_uncertainty": {"value": 0.04, "unit": "1"}
          },
          "liquid_density": {
            "source": "Fit to [Ohse]. Uncertainties are estimates from the spread between compilations",
            "polynomial": {"value": [539.443193, -24.93900495, -80.91627029, 35.52052795, -5.13274071], "unit": "kg/m3"},
            "uncertainty": {"value": 0.005, "unit": "1"},
            "expansion_uncertainty": {"value": 0.1, "unit": "1"}
          },
          "liquid_compressibility": {
            "source": "Fit to the speed of sound of [Blairs]. How it changes with pressure is assumed, and the uncertainty is an estimate",
            "temperature_range": {"value": [453.69, 1500], "unit": "K"},
            "uncertainty": {"value": 0.02, "unit": "1"},
            "polynomial": {"value": [-23.33274549, 0.5862523402, 0.1661886756, -0.0655868859], "unit": "1"}
          },
          "liquid_viscosity": {
            "source": "Estimate: the law of [Makhlaichuk]",
            "temperature_range": {"value": [500, 1500], "unit": "K"},
            "uncertainty": {"value": 0.04, "unit": "1"},
            "kinematic_scale": {"value": 3.52e-07, "unit": "m2/s"},
            "amplitude": {"value": 0.4363, "unit": "1"},
            "excluded_volume": {"value": 0.1895, "unit": "1"},
            "melting_volume": {"value": 0.1912, "unit": "1"}
          },
          "measured_liquid_viscosity": {
            "source": "[Ohse]. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [453.69, 1500], "unit": "K"},
            "uncertainty": {"value": 0.16, "unit": "1"},
            "coefficients": {"value": [-4.16435, -0.6374, 292.131], "unit": "1"}
          },
          "liquid_conductivity": {
            "source": "Fit to [Ohse]. The uncertainty is an estimate",
            "temperature_range": {"value": [453.69, 1500], "unit": "K"},
            "uncertainty": {"value": 0.1, "unit": "1"},
            "polynomial": {"value": [16.70315043, 73.0006168, -43.1779552, 15.64727451, -2.3967302], "unit": "W/(m K)"}
          },
          "liquid_resistivity": {
            "source": "The fit of [Ohse-YamDB], for the saturated liquid. The uncertainty is an estimate from other compilations, which reach to 573 K",
            "temperature_range": {"value": [453.69, 1500], "unit": "K"},
            "uncertainty": {"value": 0.07, "unit": "1"},
            "first_piece": {"value": [453.7, 1.395, 0.622, -0.228, 0.43], "unit": "1"},
            "second_piece": {"value": [1080.5, 1.62, 0.634, 0.258, 0.314], "unit": "1"}
          },
          "surface_tension": {
            "source": "The line of [Ohse], bent above 1500 K to vanish at the critical point. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [453.69, 1500], "unit": "K"},
            "uncertainty": {"value": 0.04, "unit": "1"},
            "value_at_800K": {"value": 0.34731305, "unit": "N/m"},
            "slope": {"value": -0.000147, "unit": "N/(m K)"},
            "end_of_line": {"value": 1500, "unit": "K"},
            "uncertainty_is_absolute_from": {"value": 600, "unit": "K"}
          },
          "solid": {
            "source": "The heat of fusion and the crystal's heat capacity of [CEA], joined to the liquid's pressure. The uncertainty covers [Alcock]",
            "temperature_range": {"value": [273, 453.69], "unit": "K"},
            "uncertainty": {"value": 0.2, "unit": "1"},
            "fusion_enthalpy": {"value": 3000, "unit": "J/mol"},
            "heat_capacity": {"value": 24.9, "unit": "J/(mol K)"},
            "lowest_temperature": {"value": 250, "unit": "K"}
          },
          "buffer_diffusion": {
            "source": "Estimate: see each gas's own source",
            "temperature": {"value": 297.15, "unit": "K"},
            "exponent": {"value": 1.88, "unit": "1"},
            "exponent_uncertainty": {"value": 0.1, "unit": "1"},
            "He": {"value": 5.29e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on the potential of [Patil], extrapolated inside 3 angstroms"},
            "He_exponent": {"value": 1.82, "unit": "1"},
            "He_uncertainty": {"value": 0.35, "unit": "1"},
            "Ne": {"value": 4.67e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in helium and argon. The exponent is taken from helium's and argon's"},
            "Ne_exponent": {"value": 1.85, "unit": "1"},
            "Ne_uncertainty": {"value": 0.35, "unit": "1"},
            "Ar": {"value": 3.14e-05, "unit": "m2/s", "source": "Estimate: classical collision integrals on this project's rough MP2 potential"},
            "Ar_exponent": {"value": 1.88, "unit": "1"},
            "Ar_uncertainty": {"value": 0.35, "unit": "1"},
            "Kr": {"value": 2.91e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Kr_exponent": {"value": 1.88, "unit": "1"},
            "Kr_uncertainty": {"value": 0.35, "unit": "1"},
            "Xe": {"value": 2.49e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "Xe_exponent": {"value": 1.88, "unit": "1"},
            "Xe_uncertainty": {"value": 0.35, "unit": "1"},
            "N2": {"value": 3.14e-05, "unit": "m2/s", "source": "Estimate: the measured Rb value of [Pouliot], scaled by reduced mass and by this metal's cross-section over rubidium's in argon. The exponent is taken from argon's"},
            "N2_exponent": {"value": 1.88, "unit": "1"},
            "N2_uncertainty": {"value": 0.35, "unit": "1"}
          },
          "recombination": {
            "source": "Estimate: the rate of hard-sphere collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement was found",
            "rate_constant": {"value": 20000.0, "unit": "m6/(mol2 s)"},
            "uncertainty_factor": {"value": 100, "unit": "1"}
          },
          "uncertainty_rules": {
            "source": "This project's choice. Cold saturation pressures lie up to 10 % below those of [Alcock], and their uncertainty covers that",
            "temperature_ratio": {"value": 1.2, "unit": "1"},
            "pressure_ratio": {"value": 2, "unit": "1"},
            "cold_saturation_temperature": {"value": 1100, "unit": "K"},
            "cold_saturation_uncertainty": {"value": 0.12, "unit": "1"}
          },
          "references": [
            {"key": "CEA", "citation": "NASA Glenn's fits (nasa/cea, thermo.inp) to CODATA (Cox, Wagman and Medvedev 1989), Gurvich 1982 and JANAF"},
            {"key": "CRC", "citation": "CRC Handbook of Chemistry and Physics"},
            {"key": "V91", "citation": "Vargaftik et al. 1991, doi:10.1007/BF00506124, as transcribed in cfe316/livapordata"},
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
  species: [Li, Li2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered
  thermo: ideal-gas
  species: [Li, Li2, He, Ar, N2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered-all
  thermo: ideal-gas
  species:
  - species: [Li, Li2, He, Ar, N2]
  - {more-gases: all}
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: ionized
  thermo: ideal-gas
  species:
  - species: [Li, Li2, He, Ar, N2]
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
  state: {T: 1000.0, P: 100.0}
species:
- name: Li
  composition: {Li: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [2.506664403, -3.322365875e-05, 5.499184491e-08, -3.766990594e-11, 9.281860229e-15, 18412.98075, 2.40426490754]
    - [3.50683474139, -0.00106285964911, 3.62210916755e-07, -4.22130651085e-11, 2.23641512162e-15, 17712.0411799, -3.71461800009]
  transport: {model: gas, geometry: atom, diameter: 3.79, well-depth: 628.0}
- name: Li2
  composition: {Li: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [4.3097479823, 0.0001891927845, 7.7127937152e-07, -7.8254397738e-10, 1.70066827458e-13, 24664.65994, -0.969858145815]
    - [4.01921181657, 0.0, 0.0, 0.0, 0.0, 25678.8945606, 1.77159915967]
  transport: {model: gas, geometry: linear, diameter: 7.68, well-depth: 2500.0, rotational-relaxation: 0.1}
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
- name: Li+
  composition: {Li: 1, E: -1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, 81727.2581901, 1.74505332544]
  transport: {model: gas, geometry: atom, diameter: 3.79, well-depth: 628.0}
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
- name: Li(L)
  composition: {Li: 1}
  thermo:
    model: NASA7
    temperature-ranges: [453.69, 2000.0]
    data:
    - [4.217876363, -0.001787461922, 1.34725419e-06, -3.753944462e-10, 4.354337511e-14, -981.0029279, -19.5010749836]
  equation-of-state: {model: constant-volume, density: 402.91}
reactions:
- equation: 2 Li + M <=> Li2 + M
  type: three-body
  rate-constant: {A: 20000000000.0, b: 0.0, Ea: 0.0}
  note: In m^6/(kmol^2 s). The description says how well it is known
