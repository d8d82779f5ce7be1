"""Where did the numbers come from? The published figures, and the fits to them."""
