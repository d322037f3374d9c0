"""Who rides a line today: counted or estimated, where they board, and where they walk from."""
