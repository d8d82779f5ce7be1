"""The properties of a metal in buffer gases."""
