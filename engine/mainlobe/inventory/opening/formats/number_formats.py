"""Find the words that a cell's number format shows with its figure, as in `0" ft"`.

They count as if they were typed. The figure keeps all of its digits, whatever the format shows.
"""

import operator
import re
from functools import cache

_TOKEN = r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|(?i:general)|G/通用格式|[0#?][0#?,.]*(?:[eE][-+][0#]+)?|.'
_COMPARISONS = {
    "<=": operator.le, ">=": operator.ge, "<>": operator.ne,
    "<": operator.lt, ">": operator.gt, "=": operator.eq,
}  # fmt: skip
_TELLING = r"[^\W\d_]|°"
# In the tokens of a section, this stands for the text of a cell that holds no number.
TEXT = "@"
# Excel does not list its own formats in the file. These are percentages and an elapsed time.
BUILT_IN = {9: "0%", 10: "0.00%", 46: "[h]:mm:ss"}


@cache
def _sections(code: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in re.findall(_TOKEN, code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _is_figure(token: str) -> bool:
    return token[0] in "0#?" or token.lower() in ("general", "g/通用格式")


def _literal(token: str) -> str:
    if token[0] in "[_*":
        return ""
    return token.strip('"') if token[0] == '"' else token.removeprefix("\\")


def _words(section: list[str]) -> str:
    return "".join(_literal(token) for token in section if not _is_figure(token) and token != TEXT)


def _is_time(section: list[str]) -> bool:
    """Return whether a section shows a date or a time. Only its seconds can have decimals."""
    has_codes = any(re.fullmatch(r"(?i)[ymdhs]|\[(?:h+|m+|s+)\]", token) for token in section)
    first = next(filter(_is_figure, section), None)
    return has_codes and (first is None or "." in section[: section.index(first)])


def _is_elapsed(section: list[str]) -> bool:
    hours = any(re.fullmatch(r"(?i)\[h+\]", token) for token in section)
    return _is_time(section) and (hours or bool(re.search("[°度]", _words(section))))


@cache
def has_words(code: str) -> bool:
    """Return whether a format shows anything that could change what its figure means."""
    return any(
        _is_elapsed(section) if _is_time(section) else re.search(_TELLING, _words(section))
        for section in _sections(code)
    )


@cache
def is_telling(code: str) -> bool:
    """Return whether a format has words, or shows a percentage. 150% is stored as 1.5."""
    return has_words(code) or any("%" in section for section in _sections(code))


def shown(value: float, code: str) -> str:
    """Return a number with the words that its format gives it."""
    sections = [section for section in _sections(code)[:3] if TEXT not in section] or [["0"]]
    section = _section_for(value, sections)
    sign = "-" if value < 0 else ""
    if _is_elapsed(section):  # Excel's users keep an angle as a time, to have minutes and seconds.
        minutes, seconds = divmod(round(abs(value) * 86_400, 4), 60)
        marked = f"{sign}{minutes // 60:.0f}°{minutes % 60:.0f}'{seconds:.4f}\""
        return marked + "".join(re.findall("[NSEW]", _words(section)))
    figures = [index for index, token in enumerate(section) if _is_figure(token)]
    if "%" in section:
        return f"{100 * value:.15g}%"
    if not re.search(_TELLING, _words(section)) or _is_time(section):
        return f"{value:.15g}"
    if not figures:
        return _words(section)
    before, after = (_words(part) for part in (section[: figures[0]], section[figures[-1] + 1 :]))
    # A negative figure with words of its own, such as S for N, is shown without its sign.
    if re.findall(_TELLING, _words(section)) != re.findall(_TELLING, _words(sections[0])):
        sign = sign if "-" in before else ""
    if sign:
        before, after = before.strip("-( "), after.replace(")", "") if "(" in before else after
    return (
        before + sign + _digits(abs(value), section[figures[0] : figures[-1] + 1]) + after
    ).strip()


def _section_for(value: float, sections: list[list[str]]) -> list[str]:
    conditions = [re.search(r"\[(<=|>=|<>|<|>|=)(-?[\d.]+)\]", "".join(own)) for own in sections]
    if any(conditions):
        for section, condition in zip(sections, conditions, strict=True):
            if not condition or _COMPARISONS[condition[1]](value, float(condition[2])):
                return section
    index = 1 if value < 0 else 2 if value == 0 else 0
    return sections[index] if index < len(sections) else sections[0]


def _digits(value: float, tokens: list[str]) -> str:
    """Fill a figure's places from the right, as `00"°"00"′"00` does. A last comma scales it."""
    value /= 1000 ** (len(tokens[-1]) - len(tokens[-1].rstrip(",")))
    whole, point, fraction = f"{value:.15g}".partition(".")
    text = point + fraction
    for token in tokens[:0:-1]:
        places = len(re.findall("[0#?]", token.partition(".")[0])) if _is_figure(token) else 0
        text = (whole[-places:].zfill(places) if places else _literal(token)) + text
        whole = whole[:-places] if places else whole
    return whole.zfill(tokens[0].partition(".")[0].count("0")) + text


def around_text(code: str) -> tuple[str, str] | None:
    """Return the words that a format puts before and after a cell of text, if there are any."""
    for section in _sections(code):
        if TEXT in section and re.search(_TELLING, _words(section)):
            place = section.index(TEXT)
            return _words(section[:place]), _words(section[place + 1 :])
    return None
