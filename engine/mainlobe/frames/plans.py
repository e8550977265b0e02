"""The frames of `assess.plans`, and the columns that a plan adds to the results."""

from typing import Annotated

import polars as pl

from mainlobe.frames.common import NAME, OPERATOR, STATION, STATION_ID, VERDICT
from mainlobe.frames.declaration import Frame, figure, flag, number, ratio, text
from mainlobe.frames.zones import SITE_ID

BEFORE = (
    *text("before_verdict", "The verdict as built, if the run has a plan. A new station has none."),
    *ratio("before_ratio", "The highest ratio as built."),
)
PLAN_HEADROOM = figure(
    "plan_headroom_db",
    "dB",
    "How much more power its planned rows could send with no verdict worse than it is as built. "
    "The figures of all stations hold together.",
)
PLAN_NOTE = text("plan_note", "What the plan changes, with the filed and the new values.")
OF_STATIONS = (
    *BEFORE,
    *text(
        "after_verdict",
        "The verdict with the plan. It is `verdict` only for a station that the plan changes.",
    ),
    *ratio("after_ratio", "The highest ratio with the plan."),
    *flag("caused_by_plan", "The plan takes it to FAIL, or from PASS to an excess."),
    *PLAN_HEADROOM,
    *PLAN_NOTE,
)
CAPS = figure(
    "plan_max_power_w plan_max_eirp_w",
    "W",
    "A planned row's nominal power and EIRP at its station's `plan_headroom_db`.",
)
OF_ANTENNAS = (*CAPS, *PLAN_NOTE)

Standing = Annotated[
    pl.DataFrame,
    Frame(
        "One station or one point, in the order of their numbers.",
        text("verdict", "Its verdict. A station that does not exist has none."),
        ratio("ratio", "Its highest ratio."),
    ),
]
Blame = Annotated[
    pl.DataFrame,
    Frame(
        "One planned station that must give way, with the worst excess that it causes.",
        STATION,
        number("rank", "How grave that is: 1 for MEASURE, 2 for INCOMPLETE and 3 for FAIL."),
        number("point", "Where it is. It is null on the ground, or if it is a lost exemption."),
        number("check_number", "The check that is exceeded. It is null for a lost exemption."),
        ratio("ratio share", "The sum there, and the station's part of it."),
    ),
]
PlanTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each site's station that a plan or a trial changes.",
        SITE_ID,
        STATION_ID,
        OPERATOR,
        NAME,
        text(
            "fit",
            "`fits` as planned, fits at a `lower-power`, needs `another-change`, or `waits` for an "
            "answer.",
        ),
        BEFORE,
        VERDICT,
        ratio("worst_ratio", "As in `stations`."),
        PLAN_HEADROOM,
        figure(
            "power_w eirp_w", "W", "Its strongest planned row's power, or else that row's EIRP."
        ),
        CAPS,
        text("advice", "What keeps it from fitting as planned."),
        PLAN_NOTE,
        text("reason_points", "The points that the advice may name, one to a line."),
    ),
]
