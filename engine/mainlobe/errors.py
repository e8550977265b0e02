"""The one exception that users are meant to see."""


class MainlobeError(Exception):
    """The run cannot go ahead. The message names the cause and the remedy."""
