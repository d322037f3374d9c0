"""The reading of layers and files into arrays in metres. It needs no Processing context."""
