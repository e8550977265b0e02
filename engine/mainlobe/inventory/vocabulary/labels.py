"""Name Mainlobe's columns for people, in the language that they read."""

from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.support.messages import current_language, section

SIGNS = {"deg": "°", "W/m2": "W/m²", "uW/cm2": "µW/cm²", "mW/cm2": "mW/cm²"}


def label(field: str, unit: str | None) -> str:
    """Return a field's name in words, with its unit, as in `antenna gain (dBi)`."""
    words = section("label").get(field, section("field")[field])
    if unit in (None, headers.UNCLEAR) or fields()[field].units in (None, "count"):
        return words
    return f"{words} ({section('unit-word').get(unit, SIGNS.get(unit, unit))})"


def in_users_words(name: str) -> str:
    """Return a column such as `power_w` under a header that the user's tables could have.

    English tables have that very name. Any other text is returned as it is.
    """
    if current_language() == "en" or not name.isascii():
        return name
    meant = profile.meaning(name, "stations") or profile.meaning(name, "points")
    return label(meant.field, meant.unit) if meant else name
