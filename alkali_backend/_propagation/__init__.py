"""The uncertainty of a user's own calculation."""
