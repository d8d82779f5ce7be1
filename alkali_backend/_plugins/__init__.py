"""What is installed? The fluids and transport models, found through entry points."""
