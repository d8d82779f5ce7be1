"""The formulas: no I/O, no host, no range checks.

They use only arithmetic and `_kernels.operations` and never branch on a value, so one text serves floats,
arrays, complex steps and the tracer in `_kernels`.
"""
