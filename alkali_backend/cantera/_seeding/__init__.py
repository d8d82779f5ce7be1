"""A metal's flame chemistry, added to a user's mechanism."""
