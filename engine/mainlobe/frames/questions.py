"""The frames that hold the sure figures, and that trace unsettled verdicts to their questions."""

from typing import Annotated

import polars as pl

from mainlobe.frames.common import POINT, STATION
from mainlobe.frames.declaration import Frame, flag, number, ratio
from mainlobe.frames.exposure import CHECK, GROUP, OUTCOME
from mainlobe.frames.inventory import QUESTION, TOPIC

SURE_RATIO = ratio(
    "sure_ratio",
    "The ratio that holds at the most favourable open values, without the sources that are "
    "blocked. It is blank unless the calculation fails at the worst ones.",
)
SHIELDED = flag("shielded", "The excess is gone once the sources that are blocked are left out.")
SureGroups = Annotated[
    pl.DataFrame,
    Frame("One group of one check at one point.", POINT, CHECK, GROUP, SURE_RATIO, SHIELDED),
]
SureCases = Annotated[
    pl.DataFrame,
    Frame(
        "One station at one point: the excess that it surely answers for, or else its own part.",
        STATION,
        POINT,
        CHECK,
        SURE_RATIO,
        SHIELDED,
    ),
]
EXCESS = (*POINT, *CHECK, *GROUP)
Stakes = Annotated[
    pl.DataFrame,
    Frame(
        "A group that may exceed a check at a point, and a question whose answer may lower it.",
        EXCESS,
        OUTCOME,
        flag("sure", "The group exceeds whatever the answers are."),
        QUESTION,
        TOPIC,
        number("source", "The station that the question is about, unless it is about the point."),
        ratio("gap", "By how much of the limit the answer could lower the group's figure."),
        flag("major", "The answer matters enough for the verdict to count as waiting for it."),
    ),
]
Answerable = Annotated[
    pl.DataFrame,
    Frame("Such a group, and a station that may answer for its excess.", EXCESS, STATION, OUTCOME),
]
StationStakes = Annotated[
    pl.DataFrame,
    Frame("A question whose answer may free a station from answering.", Stakes, STATION),
]
Waiting = Annotated[
    pl.DataFrame,
    Frame(
        "A question that is worth asking, and a point or a station for whose sake it is.",
        QUESTION,
        number("point station", "The point or the station. The other is null."),
        flag("held_up", "Its verdict is INCOMPLETE, and waits for the answer."),
        flag("to_measure", "It is a point to be measured, whose figure the answer may lower."),
    ),
]
