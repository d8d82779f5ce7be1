description: |-
  Rubidium vapour as an ideal gas of atoms and dimers, written by `alkali export cantera`. The phases
  are gas (no reaction; use equilibrate), reacting (finite-rate dissociation), buffered (the same with
  He, Ar, N2), buffered-all (with all six buffer gases), ionized (with the ion and the electron too,
  which only equilibrate makes) and liquid (for a Mixture with one of the others). The first phase
  holds the parameters and sources.

  The Lennard-Jones parameters are a fit to the model yargin. At 700-2000 K and dimer fractions up to
  0.2, Cantera's mixture-averaged transport is then off that model by up to: viscosity 5 %, frozen
  conductivity 4 %, atom-dimer diffusion 6 %, the atom's diffusion in He 15 %, Ar 35 %, N2 34 %. Its
  conductivity has no reaction part. alkali_backend.cantera.Solution loads this file with the model
  itself.

  The rate constant may be off by a factor of 100. It is an ESTIMATE: the rate of hard-sphere
  collisions at 1000 K on the singlet curve, with any third body within one diameter. No measurement
  was found.
phases:
- name: gas
  thermo: ideal-gas
  species: [Rb, Rb2]
  kinetics: gas
  reactions: none
  transport: mixture-averaged
  state: &id001
    T: 1000.0
    P: 70000.0
    X: {Rb: 0.94877095, Rb2: 0.05122905}
  alkali-backend: &id002
    Rb:
      model: yargin
      fluid: |
        {
          "format_version": 4,
          "name": "Rubidium",
          "symbol": "Rb",
          "cas": "7440-17-7",
          "aliases": ["Rb"],
          "additions_for": "Rb",
          "constants": {
            "source": "Molar mass: [DD22]. Melting point: [CEA]",
            "molar_mass": {"value": 0.0854678, "unit": "kg/mol"},
            "melting_point": {"value": 312.47, "unit": "K"}
          },
          "critical_point": {
            "source": "Yaws; other compilations differ by up to 7 % in temperature. The model itself has no critical point",
            "temperature": {"value": 2093, "unit": "K"},
            "pressure": {"value": 16000000.0, "unit": "Pa"},
            "molar_volume": {"value": 0.000247, "unit": "m3/mol"}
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
            "viscosity_at_1000K": {"value": 2.684e-05, "unit": "Pa s"},
            "viscosity_slope": {"value": 2.33e-08, "unit": "Pa s/K"},
            "cross_section_ratio": {"value": 2.3, "unit": "1"},
            "temperature_range": {"value": [700, 2000], "unit": "K"},
            "pressure_limit": {"value": 1500000.0, "unit": "Pa"},
            "dimer_fraction_limit": {"value": 0.21, "unit": "1"},
            "uncertainty_band_edges": {"value": [1600, 1750], "unit": "K"},
            "viscosity_uncertainty_monatomic": {"value": [0.035, 0.05, 0.06], "unit": "1"},
            "viscosity_uncertainty_saturated": {"value": [0.05, 0.07, 0.1], "unit": "1"},
            "conductivity_uncertainty_monatomic": {"value": [0.045, 0.055, 0.07], "unit": "1"},
            "conductivity_uncertainty_saturated": {"value": [0.06, 0.08, 0.1], "unit": "1"},
            "cross_section_ratio_uncertainty": {"value": 0.065, "unit": "1"}
          },
          "conductivity_excess": {
            "source": "This project's fit to the conductivity tables of [DD22], for dimer fractions up to 0.21",
            "coefficients": {"value": [0.156, 1.135], "unit": "1"}
          },
          "ionisation": {
            "source": "Saha's equation; transport effects are order-of-magnitude estimates after [DD22], with the middle of their 450-500 square angstroms",
            "energy": {"value": 4.1771, "unit": "eV"},
            "ion_cross_section": {"value": 4.75e-18, "unit": "m2"},
            "uncertainty": {"value": 2, "unit": "1"}
          },
          "atom": {
            "source": "Fit to [CEA], 298-2500 K",
            "gibbs_series": {"value": [8.984324197, 23.48096883, 2.503949148, -0.02838537758, 0.06416129111, -0.05596280269, 0.01688687795], "unit": "1"},
            "uncertainty": {"value": 0.005, "unit": "1"}
          },
          "dissociation": {
            "source": "One-range fit to the two-range function of [DD22], 300-2500 K. The uncertainties cover spectroscopy",
            "gibbs_series": {"value": [5.790183836, 10.65336318, 1.186419383, -3.777280526, 5.305683976, -2.297506309, 0.3098688693], "unit": "1"},
            "energy_uncertainty": {"value": 1200, "unit": "J/mol"}
          },
          "virial": {
            "source": "Estimate: fitted to vapour pressures alone, as no PVT data were found. A larger change than its uncertainty would contradict those pressures and the liquid's cp",
            "volume": {"value": 0.0008476264656, "unit": "m3/mol"},
            "exponent": {"value": 1.458607483, "unit": "1"},
            "uncertainty": {"value": 0.4, "unit": "1"}
          },
          "liquid": {
            "source": "Fit to the liquid of [CEA] and to the vapour pressures of [DD22] and of [Alcock]. Uncertainties are estimates from the spread between compilations",
            "gibbs_series": {"value": [-1.065968492, 19.08276119, 5.574883487, -9.635222398, 17.41366714, -13.39124375, 3.841511698], "unit": "1"},
            "uncertainty_band_edges": {"value": [700, 1200], "unit": "K"},
            "uncertainty": {"value": [0.03, 0.045, 0.11], "unit": "1"},
            "saturation_pressure_uncertainty": {"value": 0.016, "unit": "1"}
          },
          "liquid_density": {
            "source": "Fit to the [CRC] and to Shpil'rain's in [Ohse]. Uncertainties are estimates from their spread",
            "polynomial": {"value": [1608.797788, -419.7258679, -139.3697561, 215.3935624, -93.02641143], "unit": "kg/m3"},
            "uncertainty": {"value": 0.022, "unit": "1"},
            "expansion_uncertainty": {"value": 0.15, "unit": "1"}
          },
          "liquid_compressibility": {
            "source": "Fit to the speed of sound of [Blairs]. How it changes with pressure is assumed, and the uncertainty is an estimate",
            "temperature_range": {"value": [312.47, 1500], "unit": "K"},
            "uncertainty": {"value": 0.02, "unit": "1"},
            "polynomial": {"value": [-22.03738699, 2.401976498, -1.931682751, 1.002863543], "unit": "1"}
          },
          "liquid_viscosity": {
            "source": "Estimate: the law of [Makhlaichuk], with the mean shape of Na and K and 0.476 of Grosse's critical kinematic viscosity",
            "temperature_range": {"value": [350, 1500], "unit": "K"},
            "uncertainty": {"value": 0.2, "unit": "1"},
            "kinematic_scale": {"value": 1.0948e-07, "unit": "m2/s"},
            "amplitude": {"value": 0.464, "unit": "1"},
            "excluded_volume": {"value": 0.1924, "unit": "1"},
            "melting_volume": {"value": 0.1936, "unit": "1"}
          },
          "measured_liquid_viscosity": {
            "source": "[Ohse]. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [312.47, 1500], "unit": "K"},
            "uncertainty": {"value": 0.16, "unit": "1"},
            "coefficients": {"value": [-5.7652, -0.49503, 356.87], "unit": "1"}
          },
          "liquid_conductivity": {
            "source": "Fit to [HPL72]. The uncertainty is an estimate that covers [Ohse]",
            "temperature_range": {"value": [312.47, 1700], "unit": "K"},
            "uncertainty": {"value": 0.055, "unit": "1"},
            "polynomial": {"value": [38.12771418, -14.71928379, -4.040018291, 3.524522018, -1.11995755], "unit": "W/(m K)"}
          },
          "liquid_resistivity": {
            "source": "The fit of [Ohse-YamDB], for the saturated liquid. The uncertainty is an estimate from other compilations, which reach to 773 K. The last piece's b is quoted as 0.880, and is taken to be a misprint for 1.880",
            "temperature_range": {"value": [312.47, 1500], "unit": "K"},
            "uncertainty": {"value": 0.07, "unit": "1"},
            "first_piece": {"value": [312.6, 1.353, 1.051, 0.485, -0.498], "unit": "1"},
            "second_piece": {"value": [611.7, 1.689, 1.207, 0.049, 4.138], "unit": "1"},
            "third_piece": {"value": [1087.7, 2.057, 1.88, 3.153, -0.531], "unit": "1"}
          },
          "surface_tension": {
            "source": "The line of [Ohse], bent above 1300 K to vanish at the critical point. The uncertainty is an estimate from the spread between compilations",
            "temperature_range": {"value": [312.47, 1300], "unit": "K"},
            "uncertainty": {"value": 0.04, "unit": "1"},
            "value_at_800K": {"value": 0.059847, "unit": "N/m"},
            "slope": {"value": -6e-05, "unit": "N/(m K)"},
            "end_of_line": {"value": 1300, "unit": "K"},
            "uncertainty_is_absolute_from": {"value": 600, "unit": "K"}
          },
          "solid": {
            "source": "The heat of fusion and the crystal's heat capacity of [CEA], joined to the liquid's pressure. The uncertainty covers [Alcock]",
            "temperature_range": {"value": [273, 312.47], "unit": "K"},
            "uncertainty": {"value": 0.05, "unit": "1"},
            "fusion_enthalpy": {"value": 2192, "unit": "J/mol"},
            "heat_capacity": {"value": 31.2, "unit": "J/(mol K)"},
            "lowest_temperature": {"value": 250, "unit": "K"}
          },
          "buffer_diffusion": {
            "source": "Measured by [Pouliot]. The temperature exponents are estimates",
            "temperature": {"value": 297.15, "unit": "K"},
            "exponent": {"value": 1.81, "unit": "1"},
            "exponent_uncertainty": {"value": 0.1, "unit": "1"},
            "He": {"value": 3.3e-05, "unit": "m2/s", "source": "Measured at 297 K by [Pouliot]. The temperature exponent is an estimate, from classical collision integrals on the potential of [Patil], extrapolated inside 3 angstroms"},
            "He_exponent": {"value": 1.88, "unit": "1"},
            "He_uncertainty": {"value": 0.152, "unit": "1"},
            "Ne": {"value": 2.14e-05, "unit": "m2/s", "source": "Measured at 297 K by [Pouliot]. The temperature exponent is an estimate, taken from helium's and argon's"},
            "Ne_exponent": {"value": 1.84, "unit": "1"},
            "Ne_uncertainty": {"value": 0.065, "unit": "1"},
            "Ar": {"value": 1.23e-05, "unit": "m2/s", "source": "Measured at 297 K by [Pouliot]. The temperature exponent is an estimate, from classical collision integrals on this project's rough MP2 potential"},
            "Ar_exponent": {"value": 1.81, "unit": "1"},
            "Ar_uncertainty": {"value": 0.073, "unit": "1"},
            "Kr": {"value": 9.3e-06, "unit": "m2/s", "source": "Measured at 297 K by [Pouliot]. The temperature exponent is an estimate, taken from argon's"},
            "Kr_exponent": {"value": 1.81, "unit": "1"},
            "Kr_uncertainty": {"value": 0.097, "unit": "1"},
            "Xe": {"value": 7.3e-06, "unit": "m2/s", "source": "Measured at 297 K by [Pouliot]. The temperature exponent is an estimate, taken from argon's"},
            "Xe_exponent": {"value": 1.81, "unit": "1"},
            "Xe_uncertainty": {"value": 0.055, "unit": "1"},
            "N2": {"value": 1.32e-05, "unit": "m2/s", "source": "Measured at 297 K by [Pouliot]. The temperature exponent is an estimate, taken from argon's"},
            "N2_exponent": {"value": 1.81, "unit": "1"},
            "N2_uncertainty": {"value": 0.053, "unit": "1"}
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
            "cold_saturation_temperature": {"value": 700, "unit": "K"},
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
            {"key": "Pouliot", "citation": "Pouliot et al., arXiv:2602.12319"},
            {"key": "Patil", "citation": "Patil 1991, as transcribed in bcntls2016/4hetddft-isotropic"}
          ]
        }
- name: reacting
  thermo: ideal-gas
  species: [Rb, Rb2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered
  thermo: ideal-gas
  species: [Rb, Rb2, He, Ar, N2]
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: buffered-all
  thermo: ideal-gas
  species:
  - species: [Rb, Rb2, He, Ar, N2]
  - {more-gases: all}
  kinetics: gas
  reactions: all
  transport: mixture-averaged
  state: *id001
  alkali-backend: *id002
- name: ionized
  thermo: ideal-gas
  species:
  - species: [Rb, Rb2, He, Ar, N2]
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
  state: {T: 1000.0, P: 140000.0}
species:
- name: Rb
  composition: {Rb: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [2.503949148, -2.838537758e-05, 6.416129111e-08, -5.596280269e-11, 1.688687795e-14, 8984.324197, 6.1843008846]
    - [1.29559215913, 0.00191775056614, -1.14637581749e-06, 2.92571950515e-10, -2.24598474386e-14, 9593.25365, 13.1250903603]
  transport: {model: gas, geometry: atom, diameter: 4.59, well-depth: 732.0}
- name: Rb2
  composition: {Rb: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 2500.0, 6000.0]
    data:
    - [3.821478913, 0.00372050977084, -5.17736139378e-06, 2.18558070362e-09, -2.760951134e-13, 12178.464558, 9.91073334521]
    - [4.12897775585, 0.0, 0.0, 0.0, 0.0, 12021.965434, 9.31385981156]
  transport: {model: gas, geometry: linear, diameter: 7.33, well-depth: 1890.0, rotational-relaxation: 0.1}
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
- name: Rb+
  composition: {Rb: 1, E: -1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 6000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, 58203.4620737, 5.51155961189]
  transport: {model: gas, geometry: atom, diameter: 4.59, well-depth: 732.0}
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
- name: Rb(L)
  composition: {Rb: 1}
  thermo:
    model: NASA7
    temperature-ranges: [312.47, 1700.0]
    data:
    - [5.574883487, -0.009635222398, 1.741366714e-05, -1.339124375e-08, 3.841511698e-12, -1065.968492, -19.427169647]
  equation-of-state: {model: constant-volume, density: 1188.8}
reactions:
- equation: 2 Rb + M <=> Rb2 + M
  type: three-body
  rate-constant: {A: 20000000000.0, b: 0.0, Ea: 0.0}
  note: In m^6/(kmol^2 s). The description says how well it is known
