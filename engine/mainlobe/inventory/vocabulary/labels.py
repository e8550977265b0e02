"""Name Mainlobe's columns for people, in the language that they read."""

from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.support.messages import current_language, section

KINDS = ("stations", "points")
SIGNS = {"deg": "°", "W/m2": "W/m²", "uW/cm2": "µW/cm²", "mW/cm2": "mW/cm²"}


def label(field: str, unit: str | None) -> str:
    """Return a field's name in words, with its unit, as in `antenna gain (dBi)`."""
    words = section("label").get(field, section("field")[field])
    if unit in (None, headers.UNCLEAR) or fields()[field].units in (None, "count"):
        return words
    return f"{words} ({section('unit-word').get(unit, SIGNS.get(unit, unit))})"


def in_users_words(name: str) -> str:
    """Return a column such as `power_w` under a header that the user's tables could have.

    English tables have that very name. Any other text is returned as it is, and so is a name whose
    label would be read as another column.
    """
    if current_language() == "en" or not name.isascii():
        return name
    own = next((each for each in fields().values() if each.column == name), None)
    for kind in (kind for kind in (*KINDS, "plan") if own is None or kind in own.tables):
        if meant := profile.meaning(name, kind):
            header = label(meant.field, meant.unit)
            if any(each.field == meant.field for each in headers.meanings(header, kind)):
                return header
    return name
