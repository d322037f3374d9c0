"""The errors that a user is meant to read."""


class UserError(Exception):
    """Bad input or an impossible request. The message names the cause and what to try."""


class NoRouteError(UserError):
    """The rules leave no route, so a caller with another way to search may try it."""


class Cancelled(Exception):
    """The user stopped the run."""
