"""The equations one by one, against the publications and against figures worked out by hand."""

import ast
import math
import re
from pathlib import Path

import numpy as np
import polars as pl
import pytest

from helpers import ROOT
from mainlobe.physics import model

EQUATIONS = Path(model.__file__).read_text("utf-8")


def value(function, *figures, **constants):
    """Apply an equation to one row: of a frame, or of arrays if it is one of those about a path."""
    if pl.Expr not in function.__annotations__.values():
        return function(*(np.array([float(each)]) for each in figures), **constants).item()
    given = (pl.lit(figure, pl.Float64) for figure in figures)
    return pl.select(function(*given, **constants)).item()


@pytest.mark.parametrize(
    ("function", "figures", "expected"),
    [
        # The paper: 320 W at half load, with 20 of 273 resource blocks always on, is 172 W.
        (model.actual_share, (0.5, 20, 273), 171.72 / 320),
        (model.actual_share, (None, None, None), 1),
        (model.eirp_w, (40, 17, 1), 40 * 10**1.6),
        (model.effective_eirp_w, (1000, 0.75, 2.56, 10), 192),
        (model.drop_m, (30, 2, 5), 33),
        (model.squared_distance_m2, (30, 40), 2500),
        (model.depression_deg, (10, 10), 45),
        (model.off_azimuth_deg, (10, 350), 20),
        (model.off_steered_deg, (50, 60), 0),
        (model.implied_v_beamwidth_deg, (20, 62), 5),
        (model.lobe_top_deg, (6, 6), 0),
        (model.lobe_bottom_deg, (6, 6), 9),
        (model.off_lobe_deg, (12, 0, 9), 3),
        # Half a beamwidth from the axis is the half-power point.
        (model.horizontal_loss_db, (0.5,), 3),
        (model.horizontal_loss_db, (0.25,), 0.75),
        (model.horizontal_loss_db, (2,), 21),
        (model.vertical_loss_db, (0.5,), 3),
        (model.far_field_m, (1, 2997.92458), 20),
        (model.density_at_1_m, (4 * math.pi,), 1),
        (model.share_of_1_m, (100, 10), 0.001),
        (model.building_loss_db, (6, 15, True), 15),
        (model.building_loss_db, (6, 15, False), 6),
        (model.envelope, (2, 3), 3),
        (model.e_field_v_m, (1,), 19.41),
        # The paper: 3200 W against 8 uW/cm2, with a tilt of 6 and a beamwidth of 6 degrees.
        (model.straight_distance_m, (3200, 0.08), 56.42),
        (model.horizontal_distance_m, (56.42, 6, 6), 56.11),
        (model.vertical_distance_m, (56.42, 6, 6), 8.826),
    ],
)
def test_an_equation_gives_the_known_figure(function, figures, expected):
    assert value(function, *figures) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("losses", "expected"), [((3, 5), 8), ((3, 40), 15), ((20, 10), 25)])
def test_no_more_loss_is_relied_on_than_the_caps_allow(losses, expected):
    assert value(model.capped_loss_db, *losses, vertical_cap_db=12, total_cap_db=25) == expected


def test_the_rearranged_cylindrical_model_is_that_of_oet_65():
    power, gain_dbi, beamwidth, length, distance = 40, 17, 65, 1.4, 2
    spread = value(
        model.cylindrical_spread_m2, distance, value(model.crossover_m, gain_dbi, beamwidth, length)
    )
    at_1_m = value(model.density_at_1_m, value(model.eirp_w, power, gain_dbi, 0))
    assert at_1_m * value(model.share_of_1_m, spread, 0) == pytest.approx(
        180 / beamwidth * power / (math.pi * distance * length)
    )


def test_every_equation_names_its_source():
    functions = [node for node in ast.parse(EQUATIONS).body if isinstance(node, ast.FunctionDef)]
    assert len(functions) > 20
    assert [f.name for f in functions if "Source:" not in ast.get_docstring(f)] == []


def test_the_manual_has_the_models_sections_in_the_same_order():
    sections = re.findall(r"\n\n\n# (.*)\n\n\n", EQUATIONS)
    titles = re.findall(r"^#+ (.*)", (ROOT / "docs" / "method.md").read_text("utf-8"), re.MULTILINE)
    assert len(sections) > 5
    assert [title for title in titles if title in sections] == sections
