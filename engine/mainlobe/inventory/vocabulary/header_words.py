"""Account for every word of a header, as a field's name, a unit or a remark, or as unknown."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import Field, data, fields, squash

# A slash is a word of its own, because `W/channel` and `W channel` do not mean the same.
_WORD = r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[\d.]*\d|[^\W_]|[%°/]"
# The letters of a unit do not run on over these gaps: `(m) m` is not mm, and `M` above `W` is
# not mW. Only `dB(m)` and `in (m)` go on into a bracket.
_GAP = (
    r"(?i)(?<=[a-z])(?: *[)\]】;]|(?<!\bin)(?:\n|(?<!db) *[(\[【])|(?<=m)[ _]+(?=m\b))"
    r"[\s;()\[\]【】]*(?=[a-z])"
)


@dataclass(frozen=True)
class Term:
    """A known run of words. Its role is `name`, `base`, `variant`, `unit`, `crs` and so on."""

    role: str
    value: str | int | None = None
    length: int = 0


@dataclass(frozen=True)
class Account:
    """What a header says, if it is taken to be about one field."""

    terms: tuple[Term, ...]
    unknown: tuple[tuple[int, int], ...]  # Where each unknown word starts and ends.

    def values(self, role: str) -> list[str | int | None]:
        return [term.value for term in self.terms if term.role == role]

    @property
    def names_the_field(self) -> bool:
        return bool(self.values("name") or (self.values("base") and self.values("variant")))


@cache
def plain(header: str) -> str:
    """Return a header in plain characters, without the type, range and step of a template."""
    text = unicodedata.normalize("NFKC", header.replace("º", "°").replace("˚", "°"))
    text = re.sub(r"\s*\n\s*", "\n", text.replace("\r", "\n").replace("_x000D_", ""))
    for pattern in data("headers")["specifications"]:
        text = re.sub(pattern, " ", text, flags=re.IGNORECASE)
    return text.strip(" \n:")


def has_word(header: str, words: list[str]) -> bool:
    """Return whether a header holds one of these words, or of these runs of words.

    A word in Latin letters must stand whole, as `tilt` does in `DigitalTilt2` and not in `stilts`.
    """
    runs = _runs_of(header)
    return any(f" {word} " in runs if word.isascii() else squash(word) in runs for word in words)


@cache
def _runs_of(header: str) -> str:
    whole = " ".join(re.findall("[a-z]+", header.lower()))
    return f" {' '.join(re.findall('[a-z]+', parted(header)))} | {whole} |{squash(header)}|"


def parted(header: str) -> str:
    """Return a header in lower case, with a space between its words however they were joined."""
    text = unicodedata.normalize("NFKC", header).replace("_", " ")
    between = r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[!-~])(?=[^!-~])"
    return re.sub(between + r"|(?<=[^!-~])(?=[!-~])", " ", text).lower()


@cache
def names_of_field(name: str) -> dict[str, int]:
    """Return each header of a field, squashed, with its rank."""
    ranked = list(enumerate(fields()[name].aliases))
    return {squash(alias): rank for rank, aliases in ranked[::-1] for alias in aliases}


@cache
def _terms(name: str, kind: str) -> dict[str, Term]:
    """Return the known runs of words in the header of a field. A later role replaces an earlier."""
    field, words = fields()[name], data("headers")
    roles: list[tuple[str, dict[str, str | int | None]]] = [
        ("remark", dict.fromkeys([*words["remarks"], *field.remarks]))
    ]
    if field.units:
        roles.append(("remark", dict.fromkeys(words["subjects"].get(kind, []))))
    if field.units and kind == "stations":
        listed = data("channels")["technologies"].items()
        roles.append(("technology", {w: each for each, own in listed for w in own}))
    if field.name in ("latitude", "longitude", "x", "y"):
        roles.append(("crs", dict(crs.by_word())))
    for side, own in words["hemispheres"].get(name, {}).items():
        roles.append(("hemisphere", dict.fromkeys(own, side)))
    for base in field.variant.get("of", []):
        roles.append(("base", dict(names_of_field(base))))
    roles += [
        ("unit", {lead + s: unit for s, unit in field.spellings.items() for lead in ("", "in")}),
        ("variant", dict.fromkeys(field.variant.get("words", []))),
        ("name", dict(names_of_field(name))),
    ]
    keyed = ((role, _key(word), value) for role, own in roles for word, value in own.items())
    return {key: Term(role, value, len(key)) for role, key, value in keyed}


def _key(word: str) -> str:
    return "/" * word.startswith("/") + squash(word)


def account_for(text: str, field: Field, kind: str) -> Account:
    """Cover a header with known terms, so that as few letters as possible are left unknown.

    Terms may run together, as in `powerdbm`, but a word is either wholly known or wholly unknown.
    """
    terms, key, word_at, slashes = _terms(field.name, kind), "", {}, set()
    after_gaps = {gap.end() for gap in re.finditer(_GAP, text)}
    for word in re.finditer(_WORD, text):
        if word[0] == "/":
            slashes.add(len(key))
        elif squashed := squash(word[0]):
            word_at[len(key)] = (len(squashed), word.span())
            key += squashed
    gaps = [place for place, (_, span) in word_at.items() if span[0] in after_gaps]
    # For each length of the key, this holds its count of unknown letters and its best account.
    best: dict[int, tuple[int, Account]] = {0: (0, Account((), ()))}

    def offer(end: int, cost: int, account: Account) -> None:
        if end not in best or (cost, len(account.terms)) < (best[end][0], len(best[end][1].terms)):
            best[end] = (cost, account)

    for start in (start for start in range(len(key)) if start in best):
        cost, so_far = best[start]
        for end in range(len(key), start, -1):
            run = key[start:end]
            term = (start in slashes and terms.get(f"/{run}")) or terms.get(run)
            if term and not (term.role == "unit" and any(start < gap < end for gap in gaps)):
                offer(end, cost, Account((*so_far.terms, term), so_far.unknown))
        if start in word_at:
            length, span = word_at[start]
            offer(start + length, cost + length, Account(so_far.terms, (*so_far.unknown, span)))
    return best[len(key)][1]


def unknown_words(text: str, account: Account) -> str:
    """Return the words that an account leaves unknown, as they were typed."""
    said, last = "", -1
    for start, end in account.unknown:
        said += ("" if start == last else " ") + text[start:end]
        last = end
    return said.strip()
