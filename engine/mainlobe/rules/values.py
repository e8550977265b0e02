"""The kinds of single value of which a rule set is made."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from mainlobe.rules import formula
from mainlobe.support.messages import current_language, say

SIGN_COLOURS = {
    "green": "#2E7D32",
    "blue": "#1F5FA8",
    "yellow": "#FFD100",
    "orange": "#F08000",
    "red": "#C0392B",
}


def _number(value: Any) -> Any:
    return formula.value_at(value) if isinstance(value, str) else value


def _formula(value: Any) -> Any:
    if isinstance(value, str):
        formula.parse(value)
    return value


def _threshold(value: Any) -> float | str:
    """Keep a formula in the frequency or the distance as text, and make a number of any other."""
    if not isinstance(value, str | float | int):
        raise ValueError(say("rules.threshold"))
    tree = formula.parse(str(value).strip(), formula.WITH_DISTANCE)
    if any(formula.mentions(tree, name) for name in formula.WITH_DISTANCE):
        return str(value)
    if (number := formula.value_at(str(value))) <= 0:
        raise ValueError(say("rules.not-positive", value=value))
    return number


def _wording(value: Any) -> Any:
    if isinstance(value, str):
        return {"en": value}
    if not value or not isinstance(value, dict):
        raise ValueError(say("rules.wording"))
    return value


def _colour(value: Any) -> str:
    colour = SIGN_COLOURS.get(str(value).strip().lower(), str(value).strip())
    if not re.fullmatch("#[0-9A-Fa-f]{6}", colour):
        raise ValueError(say("rules.colour", allowed=", ".join(SIGN_COLOURS)))
    return colour.upper()


Colour = Annotated[str, BeforeValidator(_colour)]
Number = Annotated[float, BeforeValidator(_number)]
Positive = Annotated[Number, Field(gt=0)]
NotNegative = Annotated[Number, Field(ge=0)]
Share = Annotated[Number, Field(ge=0, le=1)]
Factor = Annotated[Number, Field(gt=0, le=1)]
Formula = Annotated[str, BeforeValidator(_formula)]
Threshold = Annotated[float | str, BeforeValidator(_threshold)]
# Text for people is one string, or one string for each language.
Wording = Annotated[
    dict[str, str], BeforeValidator(_wording, json_schema_input_type=str | dict[str, str])
]


def worded(wording: dict[str, str]) -> str:
    """Return the text in the current language, or else in the first language that it has."""
    return wording.get(current_language()) or next(iter(wording.values()), "")


# This gives the symbol of each customary unit, and how many of that unit make 1 W/m2.
DISPLAY_UNITS = {
    "W/m2": ("W/m²", 1),
    "uW/cm2": ("µW/cm²", 100),
    "mW/cm2": ("mW/cm²", 0.1),
    "V/m": ("W/m²", 1),
}
