"""A fluid as stock CoolProp needs it: a Helmholtz equation that is fitted to our Gibbs functions."""
