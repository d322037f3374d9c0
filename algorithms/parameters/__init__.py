"""What the dialogs declare, and reading it into the core's settings."""
