"""Which state do two inputs fix, and if none, why?"""
