"""`.ci/run` freezes this with PyInstaller, and compares what it prints with a plain run."""

import alkali_backend as ab

assert len(ab.fluids()) >= 6
for name in ab.fluids():
    vapour = ab.state(name, T=1300, Q=1, model="yargin-kinetic")
    mixed = ab.mixture({name: 0.01, "Ar": 0.99}, T=1300, p=1e5)
    print(name, vapour.viscosity, vapour.uncertainty("viscosity"), mixed.conductivity)
print(ab.gap.conduction("Cs", 1300, 800, 0.25e-3, p=159).flux)
