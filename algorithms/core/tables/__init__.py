"""Tables as people keep them: reading files, finding columns and understanding cells."""
