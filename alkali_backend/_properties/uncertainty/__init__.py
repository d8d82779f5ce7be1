"""How well a value is known: what the sources state, the causes, and what follows from them."""
