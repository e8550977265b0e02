"""Build the `questions` table, with those on which the most verdicts depend first."""

from typing import Annotated

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.open_values.overruled import count_overruled
from mainlobe.assess.preparation.apertures import LONGER
from mainlobe.assess.preparation.directions import assumed_h_deg
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.inventory import Catalogue, LazyInventoryFrames
from mainlobe.frames.questions import Waiting
from mainlobe.frames.results import QuestionTable
from mainlobe.inventory.questions.wording import in_words
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.rules.schema import Method
from mainlobe.support.messages import say_each, section

CODE = pl.col("code")
COUNTS = ["points_waiting", "stations_waiting", "points_to_measure"]
# This many points that rest on overruling a gain weigh as much as one that is held up.
OVERRULED_PER_WAITING = 10
ORDER = [
    pl.max_horizontal("points_waiting", pl.col("points_overruled") // OVERRULED_PER_WAITING),
    pl.col("stations_waiting"),
    pl.col("always"),
    pl.col("points_to_measure"),
]


def question_table(
    waiting: Annotated[pl.LazyFrame, Waiting],
    frames: LazyInventoryFrames,
    criteria: Criteria,
) -> QuestionTable:
    """List the questions that bear on an unsettled verdict, and those that are always asked."""
    if frames["catalogue"].head(1).collect().is_empty():
        return no_rows(QuestionTable)
    counts = waiting.group_by("question_number").agg(
        points_waiting=(pl.col("held_up") & pl.col("point").is_not_null()).sum(),
        stations_waiting=(pl.col("held_up") & pl.col("station").is_not_null()).sum(),
        points_to_measure=pl.col("to_measure").sum(),
    )
    asked = (
        frames["catalogue"]
        .join(counts, on="question_number", how="left")
        .join(count_overruled(frames, criteria).lazy(), on="question_number", how="left")
        .filter(pl.col("always") | pl.col("points_waiting").is_not_null())
        .with_columns(pl.col(COUNTS).fill_null(0))
        .sort(*ORDER, "question_number", descending=[True] * len(ORDER) + [False])
        .collect()
    )
    asked = asked.with_columns(*texts(asked, criteria.method), answer=pl.lit(None, pl.String))
    return asked.select(names_of(QuestionTable))


def texts(questions: Catalogue, method: Method, in_short: bool = False) -> list[pl.Series]:
    """Return the `question` and `taken_as` of each question, in the current language."""
    question = in_words(questions, in_short)
    return questions.select(question=question, taken_as=_taken_as(method)).get_columns()


def _taken_as(method: Method) -> pl.Expr:
    """Describe the range that stands in for each answer."""
    shares = method.least_v_beamwidth_share, method.most_v_beamwidth_share
    ranges = {
        "missing-tilt": [pl.lit(end) for end in method.assumed_downtilt_deg],
        "missing-h-beamwidth": [assumed_h_deg(method, end) for end in (0, 1)],
        "missing-v-beamwidth": [pl.lit(round(100 * share)) for share in shares],
        "missing-length": [pl.lit(100), pl.lit(100 * LONGER)],
        "missing-h-steering": [pl.lit(0), pl.lit(method.assumed_steering_deg[0])],
        "missing-v-steering": [pl.lit(0), pl.lit(method.assumed_steering_deg[1])],
    }

    def text(code: str) -> pl.Expr:
        low, high = (
            end.cast(pl.Float64).round(1).pipe(as_digits)
            for end in ranges.get(code, [pl.col("low"), pl.col("high")])
        )
        return say_each(f"taken-as.{code}", low=low, high=high)

    return pl.coalesce(pl.when(code == CODE).then(text(code)) for code in section("taken-as"))
