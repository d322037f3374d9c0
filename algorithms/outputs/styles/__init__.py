"""How the layers are drawn."""
