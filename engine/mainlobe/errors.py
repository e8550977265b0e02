"""The one exception and the one warning that users are meant to see."""


class MainlobeError(Exception):
    """The run cannot go ahead. The message names the cause and the remedy."""

    @property
    def message(self) -> str:
        """Return the message as it was raised. `str` would keep only its words."""
        return self.args[0] if self.args else ""


class MainlobeWarning(UserWarning):
    """The work was done, but the user must know of something that happened on the way."""
