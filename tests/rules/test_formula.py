import math

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mainlobe.rules import formula

F = 900.0
leaves = st.one_of(st.just(("f", F)), st.floats(0.01, 100).map(lambda x: (repr(x), x)))
# Text and value are built side by side, so the value owes nothing to the parser.
formulas = st.recursive(
    leaves,
    lambda inner: st.one_of(
        st.tuples(inner, inner).map(lambda p: (f"({p[0][0]} + {p[1][0]})", p[0][1] + p[1][1])),
        st.tuples(inner, inner).map(lambda p: (f"{p[0][0]}*{p[1][0]}", p[0][1] * p[1][1])),
        st.tuples(inner, inner).map(lambda p: (f"{p[0][0]}/({p[1][0]})", p[0][1] / p[1][1])),
        inner.map(lambda p: (f"sqrt({p[0]})", math.sqrt(p[1]))),
        inner.map(lambda p: (f"({p[0]})^-1.5", p[1] ** -1.5)),
    ),
    max_leaves=4,
).filter(lambda pair: len(pair[0]) <= formula.MAX_LENGTH)


@settings(max_examples=200)
@given(formulas)
def test_a_formula_has_its_arithmetic_value_as_a_number_and_as_an_expression(pair):
    text, value = pair
    assert formula.value_at(text, F) == pytest.approx(value)
    column = formula.evaluate(formula.parse(text), pl.lit(F))
    assert pl.select(column).item() == pytest.approx(value)


@settings(max_examples=500)
@given(st.text("0123456789.ef+-*/^()% sqrt_[]'²", max_size=30))
def test_any_text_is_a_finite_number_or_a_value_error(text):
    try:
        value = formula.value_at(text, F)
    except ValueError as refusal:
        assert text[:10] in str(refusal)
    else:
        assert math.isfinite(value)


@pytest.mark.parametrize(
    ("text", "value"), [("-2^2", -4), ("2^3^2", 512), ("8/4/2", 1), ("5-2-1", 2), ("1+2*3", 7)]
)
def test_precedence(text, value):
    assert formula.value_at(text) == value
