"""The one exception that users are meant to see."""


class MainlobeError(Exception):
    """The run cannot go ahead. The message names the cause and the remedy."""

    @property
    def message(self) -> str:
        """Return the message as it was raised. `str` would keep only its words."""
        return self.args[0] if self.args else ""
