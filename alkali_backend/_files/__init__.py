"""What the rows and columns of a user's table mean, and where that is in doubt."""
