"""How a user's numbers, arrays and units come in."""
