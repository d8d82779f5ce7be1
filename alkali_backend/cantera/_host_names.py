"""The names of Cantera's classes that importing this adapter replaces or relies on."""

import cantera as ct

_NEEDED = {
    "FlameBase": ("solve", "restore", "from_array", "transport_model", "viscosity", "thermal_conductivity"),
    "FreeFlame": ("solve",),
    "FlowBase": ("update_state", "transport_model"),
    "SolutionArray": ("_set_loc", "_phase"),
    "Quantity": ("phase", "_phase"),
    "Solution": (
        "get_viscosity_polynomial",
        "set_viscosity_polynomial",
        "get_thermal_conductivity_polynomial",
        "set_thermal_conductivity_polynomial",
        "get_binary_diff_coeffs_polynomial",
        "set_binary_diff_coeffs_polynomial",
        "get_collision_integral_polynomials",
        "set_collision_integral_polynomial",
    ),
}


def check_names() -> None:
    """If Cantera had moved one of these, a solver could run without the model and say nothing."""
    moved = [
        f"{owner}.{name}"
        for owner, names in _NEEDED.items()
        for name in names
        if not hasattr(getattr(ct, owner, None), name)
    ]
    if moved:
        raise ImportError(
            f"Cantera {ct.__version__} is not supported, because it has moved or renamed {', '.join(moved)}. "
            "Install Cantera 3.2."
        )
