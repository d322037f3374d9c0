"""Advice on one line: options at three levels of change, and which to adopt, if any."""
