"""The errors that a user is meant to read."""


class UserError(Exception):
    """A user error is bad input or an impossible request. It names the cause and what to try."""


class NoRouteError(UserError):
    """A no-route error means that the rules leave no route.

    A caller with another way to search may then try it.
    """


class NoRowsError(UserError):
    """This error says that a table has a header, and nothing below it."""


class Cancelled(Exception):
    """A cancellation means that the user stopped the run."""
